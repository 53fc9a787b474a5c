//! Opening a file of the user's, by the button or by dropping it on the page.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, File, HtmlInputElement};
use yew::prelude::*;

use super::host;
use super::state::{Action, Source, State, use_live_store};

/// The page and the worker each hold the file, and a wasm program has 4 GB at most.
const LARGEST_FILE: f64 = 1e9;

fn open(file: File, dispatcher: UseReducerDispatcher<State>) {
    dispatcher.dispatch(Action::ExpectFile);
    wasm_bindgen_futures::spawn_local(async move {
        let read = if file.size() > LARGEST_FILE {
            Err(format!(
                "{} is over 1 GB, too large for a browser tab. Use the pickdom command.",
                file.name()
            ))
        } else {
            host::read_file(&file).await
        };
        dispatcher.dispatch(Action::ShowInstance);
        dispatcher.dispatch(match read {
            Ok(bytes) => Action::Open(Source::new(&file.name(), bytes)),
            Err(message) => Action::Fail(message.into()),
        });
    });
}

/// Takes the files dropped anywhere, unless a part of the page has taken them by preventing the default.
fn listen_for_drops(dispatcher: UseReducerDispatcher<State>) -> [EventListener; 2] {
    let listen = |kind, on_files: Box<dyn Fn(Option<File>)>| {
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&host::window(), kind, options, move |event| {
            let data = event
                .dyn_ref::<DragEvent>()
                .and_then(DragEvent::data_transfer);
            let files = data.filter(|data| {
                data.types().includes(&"Files".into(), 0) && !event.default_prevented()
            });
            if let Some(data) = files {
                event.prevent_default();
                on_files(data.files().and_then(|files| files.get(0)));
            }
        })
    };
    let on_drop = move |file: Option<File>| {
        file.into_iter()
            .for_each(|file| open(file, dispatcher.clone()))
    };
    [
        listen("dragover", Box::new(drop)),
        listen("drop", Box::new(on_drop)),
    ]
}

#[component]
pub fn OpenFile() -> Html {
    let dispatcher = use_live_store().dispatcher();
    use_memo((), |()| listen_for_drops(dispatcher.clone()));
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            open(file, dispatcher.clone());
        }
        // Otherwise choosing the same file again, after mending it, would be no change.
        input.set_value("");
    };
    html! {
        <label class="button open-file">{ "Open file" }<input type="file" {onchange} /></label>
    }
}
