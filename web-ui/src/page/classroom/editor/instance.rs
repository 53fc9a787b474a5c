//! The editor's XCSP3 side.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::code::Code;
use super::{Head, PAUSE};
use crate::formats::saved::Edit;
use crate::formats::script::{Script, is_pycsp3};
use crate::page::classroom::examples::edited;
use crate::page::classroom::storage;
use crate::page::host;
use crate::page::state::{Action, Fault, Language, Part, PythonAction, Source, State, use_store};
use crate::protocol::explanation::Question;

const SHOWS: &[Part] = &[
    Part::Source,
    Part::Outline,
    Part::Text,
    Part::Problem,
    Part::Editor,
    Part::Explanation,
];

/// The reader's error, or else its warning, and whether it is the warning.
pub fn fault(state: &State) -> Option<(Fault, bool)> {
    let error = state.problem.as_ref().filter(|it| it.place.is_some());
    let problem = error.or_else(|| state.outline.as_ref()?.warning.as_ref())?;
    let (line, column) = problem.place?;
    let fault = Fault {
        message: problem.message.clone(),
        line,
        column,
    };
    Some((fault, error.is_none()))
}

/// The fault in words, with a button that goes to it.
pub fn alert(state: &State, dispatcher: UseReducerDispatcher<State>) -> Html {
    let Some((
        Fault {
            message,
            line,
            column,
        },
        is_warning,
    )) = fault(state)
    else {
        return Html::default();
    };
    let where_from = match state.editor.language {
        Language::Pycsp3 => "In the XCSP3, ",
        Language::Xcsp3 => "",
    };
    html! {
        <div class={classes!("alert", is_warning.then_some("warning"))}>
            <p role="alert">{ where_from }{ message }</p>
            <button onclick={move |_| dispatcher.dispatch(Action::ShowInEditor { line, column })}>{ "Show" }</button>
        </div>
    }
}

#[component]
pub fn InstanceText() -> Html {
    let store = use_store(SHOWS);
    // The last text typed, and the last that has been loaded. Both last until another instance takes their place.
    let (typed, loaded) = (
        use_mut_ref(|| None::<Source>),
        use_mut_ref(|| None::<Source>),
    );
    let timer = use_mut_ref(|| None::<Timeout>);
    let is_saved = use_state_eq(|| true);
    use_effect_with(store.source.clone(), {
        let (dispatcher, typed, timer) = (store.dispatcher(), typed.clone(), timer.clone());
        let loaded = loaded.clone();
        move |source| {
            if source.is_some() && *source != *loaded.borrow() {
                typed.take();
                timer.take();
                dispatcher.dispatch(Action::Ask(Question::Text));
            }
        }
    });
    // What was typed just before the editor closed is still loaded.
    use_effect_with((), {
        let timer = timer.clone();
        move |()| move || drop(timer.take().map(Timeout::forget))
    });
    let on_change = {
        let (store, typed, is_saved) = (store.clone(), typed.clone(), is_saved.setter());
        move |text: String| {
            if is_pycsp3(&text) {
                timer.take();
                let script = Script::new("model.py", &text);
                return store.dispatch(Action::Python(PythonAction::OpenEdit(script)));
            }
            let name = match &store.source {
                Some(source) if source.is_edit => source.name.to_string(),
                _ => store.file_name(" (edited)"),
            };
            let edit = Edit {
                name,
                text,
                current: true,
            };
            is_saved.set(storage::save(&edit));
            let (source, dispatcher) = (edited(edit), store.dispatcher());
            typed.replace(Some(source.clone()));
            let loaded = loaded.clone();
            let revise = move || {
                loaded.replace(Some(source.clone()));
                dispatcher.dispatch(Action::Revise(source));
            };
            timer.replace(Some(Timeout::new(PAUSE, revise)));
        }
    };

    let model = store.source.as_ref().and_then(|it| it.script.as_ref());
    let (text, refusal) = match (&store.answers.text, &store.source) {
        (Some(Ok(text)), _) => (Some(text.clone()), None),
        (Some(Err(refusal)), _) => (None, Some(refusal.clone())),
        (None, Some(_)) => (None, None),
        (None, None) if store.python.script.is_some() => {
            (None, Some("The model has not been compiled yet.".into()))
        }
        (None, None) => (Some("".into()), None),
    };
    let on_download = (refusal.is_none() || model.is_some()).then(|| {
        let (store, text) = (store.clone(), text.clone());
        Callback::from(move |_| {
            let own = typed.borrow().clone().or_else(|| store.source.clone());
            let own = own.filter(|source| source.is_edit || source.script.is_some());
            let own = own.map(|source| Rc::from(String::from_utf8_lossy(&source.bytes)));
            if let Some(text) = own.or_else(|| text.clone()) {
                host::download(&store.file_name(".xml"), "application/xml", &text);
            }
        })
    });
    let (fault, is_warning) = fault(&store).unzip();
    let snapshot = store.snapshot.as_ref();
    html! {
        <>
            <Head {on_download} />
            if let Some(refusal) = refusal {
                <p class="notice">{ &*refusal }</p>
            } else {
                <Code key={model.is_some().to_string()} language={Language::Xcsp3} read_only={model.is_some()} {text}
                    {fault} is_warning={is_warning == Some(true)} jump={store.editor.jump} {on_change}
                    at_work={snapshot.and_then(|snapshot| snapshot.explanation.at_work)} />
            }
            { alert(&store, store.dispatcher()) }
            if let Some(model) = model {
                <p class="notice">{ format!("This is compiled from {}. To change it, edit the model.", model.name) }</p>
            }
            if !*is_saved { <p class="notice">{ "The browser refuses to keep this edit. Download it before you leave." }</p> }
        </>
    }
}
