//! The stored files, as items of a menu.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::restoring::setup_of;
use super::shelf::{Entry, Shelf};
use crate::page::state::{Action, Part, State, use_store};

type Dispatcher = UseReducerDispatcher<State>;

async fn stored_files() -> Result<Vec<Entry>, String> {
    let mut entries = Shelf::open().await?.list().await?.entries;
    entries.retain(Entry::is_file);
    Ok(entries)
}

async fn open(entry: Entry, dispatcher: Dispatcher) {
    dispatcher.dispatch(Action::ExpectFile);
    let setup = async { setup_of(&Shelf::open().await?, &entry).await }.await;
    dispatcher.dispatch(Action::ShowInstance);
    dispatcher.dispatch(Action::Follow(None));
    dispatcher.dispatch(setup.map_or_else(|message| Action::Fail(message.into()), Action::Load));
}

async fn forget(entry: Entry, dispatcher: Dispatcher, files: UseStateSetter<Vec<Entry>>) {
    if let Err(cause) = async { Shelf::open().await?.forget(&entry.id).await }.await {
        dispatcher.dispatch(Action::Fail(
            format!("Cannot forget {}: {cause}.", entry.work.name).into(),
        ));
    }
    files.set(stored_files().await.unwrap_or_default());
}

#[component]
pub fn RecentFiles() -> Html {
    let (store, files) = (use_store(&[Part::Storage]), use_state_eq(Vec::new));
    let setter = files.setter();
    use_effect_with(store.results.storage_revision, move |_| {
        spawn_local(async move { setter.set(stored_files().await.unwrap_or_default()) });
    });
    let item = |entry: &Entry| {
        let on_open = {
            let (entry, dispatcher) = (entry.clone(), store.dispatcher());
            move |_| spawn_local(open(entry.clone(), dispatcher.clone()))
        };
        let on_forget = {
            let (entry, dispatcher, files) = (entry.clone(), store.dispatcher(), files.setter());
            move |_| spawn_local(forget(entry.clone(), dispatcher.clone(), files.clone()))
        };
        html! {
            <div class="recent-file">
                <button class="menu-item" onclick={on_open}>
                    <strong>{ &entry.work.name }</strong><span class="muted small">{ "Your file, kept in this browser" }</span>
                </button>
                <button class="link small" aria-label={format!("Forget {}", entry.work.name)} onclick={on_forget}>
                    { "Forget" }
                </button>
            </div>
        }
    };
    files.iter().map(item).collect()
}
