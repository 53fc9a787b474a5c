//! The editor's PyCSP3 side: the model, its arguments, and its run.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::code::Code;
use super::{Head, instance};
use crate::formats::script::Script;
use crate::page::classroom::python::keep_script;
use crate::page::host;
use crate::page::state::{
    Action, Language, LiveStore, Part, PythonAction, Stage, State, Store, use_live_store, use_store,
};

const SHOWS: &[Part] = &[
    Part::Python,
    Part::Source,
    Part::Outline,
    Part::Problem,
    Part::Editor,
];

/// The script that the editor starts with: the open one, or else the example's source, or else a new model.
#[hook]
fn use_first_script(store: &Store) -> Option<Rc<Script>> {
    let example = store.source.as_ref().and_then(|it| it.example.clone());
    let first = use_state(|| match &store.python.script {
        None if example.is_none() => Some(Rc::new(Script::starter())),
        open => open.clone(),
    });
    let (is_known, setter, dispatcher) = (first.is_some(), first.setter(), store.dispatcher());
    use_effect_with((), move |()| {
        let Some(id) = example.filter(|_| !is_known) else {
            return;
        };
        spawn_local(async move {
            match host::fetch_text(&format!("examples/{id}.py")).await {
                Ok(text) => setter.set(Some(Rc::new(Script::new(&format!("{id}.py"), &text)))),
                Err(message) => dispatcher.dispatch(Action::Fail(message.into())),
            }
        });
    });
    (*first).clone()
}

/// Changes the script as it stands when an event comes.
#[derive(Clone)]
struct Typist {
    store: LiveStore,
    first: Option<Rc<Script>>,
}

impl Typist {
    fn script(&self) -> Option<Rc<Script>> {
        let open = self.store.latest().python.script;
        open.or_else(|| self.first.clone())
    }

    fn dispatch(&self, action: PythonAction) {
        self.store.dispatcher().dispatch(Action::Python(action));
    }

    fn change(&self, change: impl FnOnce(&mut Script)) {
        if let Some(script) = self.script() {
            let mut script = Rc::unwrap_or_clone(script);
            change(&mut script);
            self.dispatch(PythonAction::Type(script));
            // An effect might come only after the user has left.
            keep_script(&self.store.latest(), &self.store.dispatcher());
        }
    }

    fn field(&self, name: &'static str, value: &str, set: fn(&mut Script, String)) -> Html {
        let typist = self.clone();
        let oninput = move |event: InputEvent| {
            let value = event.target_unchecked_into::<HtmlInputElement>().value();
            typist.change(|script| set(script, value));
        };
        html! {
            <label class="field">{ name }
                <input type="text" spellcheck="false" autocapitalize="off" value={value.to_owned()} {oninput} />
            </label>
        }
    }

    fn file(&self, name: &str) -> Html {
        let (typist, own_name) = (self.clone(), name.to_owned());
        let onclick = move |_| {
            typist.change(|script| {
                script.files.retain(|file| file.name != own_name);
                if script.data == own_name {
                    script.data.clear();
                }
            });
        };
        html! {
            <span class="chip">{ name }<button class="link" aria-label={format!("Remove {name}")} {onclick}>{ "×" }</button></span>
        }
    }
}

/// Where the run stands, in a line.
fn progress(state: &State) -> Html {
    let python = &state.python;
    let loading = |words: &'static str, share: Option<f64>| {
        html! { <>{ words }<progress aria-label="Loading Python" value={share.map(|share| share.to_string())} /></> }
    };
    let words = match (&python.run, &python.script) {
        (Some(run), _) => match run.stage {
            Stage::Loading(share) => return loading("Loading Python", Some(share)),
            Stage::Starting => return loading("Starting Python", None),
            Stage::Waiting | Stage::Running | Stage::Done => "Running…",
        },
        (None, None) => "Type, or press Run.",
        (None, Some(script)) if script.is_from_link => {
            "This Python came in a link. It runs only when you press Run."
        }
        _ if python.was_stopped => "Stopped.",
        _ if python.fault.is_some() => "Failed.",
        _ if state.is_script_compiled() => "Compiled.",
        _ => "Not run yet.",
    };
    words.into()
}

#[component]
pub fn ModelText() -> Html {
    let store = use_store(SHOWS);
    let first = use_first_script(&store);
    let typist = Typist {
        store: use_live_store(),
        first: first.clone(),
    };
    let (python, script) = (&store.python, typist.script().unwrap_or_default());
    let on_download = first.is_some().then(|| {
        let script = script.clone();
        Callback::from(move |_| host::download(&script.name, "text/x-python", &script.text))
    });
    let on_change = {
        let typist = typist.clone();
        move |text: String| typist.change(|script| script.text = text.into())
    };
    let is_running = python.run.is_some();
    let run_or_stop = {
        let (typist, is_open) = (typist.clone(), python.script.is_some());
        move |_| match typist.script() {
            _ if is_running => typist.dispatch(PythonAction::Stop),
            Some(script) if !is_open => typist.dispatch(PythonAction::Try(script)),
            _ => typist.dispatch(PythonAction::Run),
        }
    };
    let dispatcher = store.dispatcher();
    html! {
        <>
            <Head {on_download} />
            <div class="model-arguments">
                { typist.field("-data", &script.data, |script, value| script.data = value) }
                { typist.field("-variant", &script.variant, |script, value| script.variant = value) }
                if !script.files.is_empty() {
                    <p class="model-files">{ for script.files.iter().map(|file| typist.file(&file.name)) }</p>
                }
            </div>
            <Code language={Language::Pycsp3} text={first.map(|first| first.text.clone())}
                fault={python.fault.clone()} jump={store.editor.jump} {on_change} />
            if !python.output.is_empty() {
                <pre class="model-output" role="log" aria-label="Output" tabindex="0">{ &*python.output }</pre>
            }
            if let Some(fault) = python.fault.clone() {
                <div class="alert">
                    <p role="alert">{ &fault.message }</p>
                    if fault.line > 0 {
                        <button onclick={move |_| dispatcher.dispatch(Action::Python(PythonAction::ShowFault))}>{ "Show" }</button>
                    }
                </div>
            }
            { instance::alert(&store, store.dispatcher()) }
            if let Some(warning) = python.storage_warning { <p class="notice">{ warning }</p> }
            <footer class="model-run">
                <button onclick={run_or_stop}>{ if is_running { "Stop Python" } else { "Run" } }</button>
                <p class="muted">{ progress(&store) }</p>
            </footer>
        </>
    }
}
