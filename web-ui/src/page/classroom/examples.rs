//! The menu of examples, with the last edit and the stored files among them.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::storage;
use crate::formats::examples;
use crate::formats::saved::Edit;
use crate::page::controls::menu;
use crate::page::host;
use crate::page::keeping::RecentFiles;
use crate::page::state::{Action, Part, Setup, Source, Tab, use_store};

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
    let store = use_store(&[Part::Source]);
    let dispatcher = store.dispatcher();
    let open = Callback::from(move |source: Result<Source, String>| {
        dispatcher.dispatch(Action::ShowTab(Tab::Explore));
        dispatcher.dispatch(Action::Follow(None));
        dispatcher.dispatch(match source {
            Ok(source) => Action::Load(Setup::new(source, examples::options())),
            Err(message) => Action::Fail(message.into()),
        });
    });
    let last_edit = use_memo(store.source.clone(), |_| {
        storage::load::<Edit>().ok().flatten().map(|edit| edit.name)
    });
    let resume = open.reform(|_| {
        storage::load().and_then(|edit| edit.map(edited).ok_or("The edit is gone.".into()))
    });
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
            <RecentFiles />
            { for items }
        </>
    };
    menu("Examples", "commands examples", content)
}
