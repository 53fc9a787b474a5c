//! The menu of examples, with the last edits and the stored files among them.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::storage;
use crate::formats::examples;
use crate::formats::saved::{Edit, ScriptEdit};
use crate::page::controls::menu;
use crate::page::host;
use crate::page::keeping::RecentFiles;
use crate::page::state::{Action, Part, PythonAction, Setup, Source, Tab, use_store};

pub async fn fetch(id: &str) -> Result<Source, String> {
    let example = examples::find(id)?;
    let text = host::fetch_text(&example.path()).await?;
    Ok(Source {
        example: Some(id.into()),
        ..Source::new(&example.title, text.into_bytes())
    })
}

pub fn edited(edit: Edit) -> Source {
    Source {
        is_edit: true,
        ..Source::new(&edit.name, edit.text.into_bytes())
    }
}

#[component]
pub fn ExamplesMenu() -> Html {
    let store = use_store(&[Part::Source, Part::Python]);
    let dispatcher = store.dispatcher();
    let open = Callback::from(move |source: Result<Source, String>| {
        dispatcher.dispatch(Action::ShowTab(Tab::Explore));
        dispatcher.dispatch(Action::Follow(None));
        dispatcher.dispatch(match source {
            Ok(source) => {
                let example = source
                    .example
                    .as_ref()
                    .and_then(|id| examples::find(id).ok());
                let options = example.map_or_else(examples::options, examples::Example::options);
                Action::Load(Setup::new(source, options))
            }
            Err(message) => Action::Fail(message.into()),
        });
    });
    let last_edit = use_memo(store.source.clone(), |_| {
        storage::load::<Edit>().ok().flatten().map(|edit| edit.name)
    });
    let resume = open.reform(|_| {
        storage::load().and_then(|edit| edit.map(edited).ok_or("The edit is gone.".into()))
    });
    // While a script is being edited, it is the last edit itself.
    let last_script = use_memo(
        (store.python.opening, store.python.is_edited),
        |&(_, is_edited)| {
            let saved = storage::load::<ScriptEdit>().ok().flatten();
            saved.filter(|_| !is_edited).map(|edit| edit.script.name)
        },
    );
    let resume_script = {
        let dispatcher = store.dispatcher();
        move |_| {
            if let Ok(Some(ScriptEdit { script })) = storage::load() {
                dispatcher.dispatch(Action::Python(PythonAction::OpenEdit(script)));
            }
        }
    };
    let items = examples::all().iter().map(|example| {
        let (open, dispatcher) = (open.clone(), store.dispatcher());
        let onclick = move |_| {
            let open = open.clone();
            dispatcher.dispatch(Action::ExpectFile);
            spawn_local(async move { open.emit(fetch(&example.id).await) });
        };
        html! {
            <button class="menu-item" {onclick}>
                <strong>{ &example.title }</strong><span class="muted small">{ &example.watch }</span>
            </button>
        }
    });
    let content = html! {
        <>
            if let Some(name) = &*last_edit {
                <button class="menu-item" onclick={resume}>
                    <strong>{ "Your last edit" }</strong><span class="muted small">{ name }</span>
                </button>
            }
            if let Some(name) = &*last_script {
                <button class="menu-item" onclick={resume_script}>
                    <strong>{ "Your last PyCSP3 model" }</strong><span class="muted small">{ name }</span>
                </button>
            }
            <RecentFiles />
            { for items }
        </>
    };
    menu("Examples", "commands examples", content)
}
