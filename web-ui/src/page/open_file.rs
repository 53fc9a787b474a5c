//! Opening the user's files, by the button or by dropping them on the page.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, File, FileList, HtmlInputElement};
use yew::prelude::*;

use super::host;
use super::state::{Action, PythonAction, Source, State, use_live_store};
use crate::formats::script::{TextFile, has_ending};

/// The page and the worker each hold the file, and a wasm program has 4 GB at most.
const LARGEST_FILE: f64 = 1e9;
/// A model's files are copied several times on their way to Python.
const LARGEST_FOR_PYTHON: f64 = 1e8;

async fn read_instance(file: &File) -> Result<Action, String> {
    if file.size() > LARGEST_FILE {
        return Err(format!(
            "{} is over 1 GB, too large for a browser tab. Use the pickdom command.",
            file.name()
        ));
    }
    let bytes = host::read_file(file).await?;
    Ok(Action::Open(Source::new(&file.name(), bytes)))
}

async fn read_for_python(files: &[File]) -> Result<Action, String> {
    if files.iter().map(|file| file.size()).sum::<f64>() > LARGEST_FOR_PYTHON {
        return Err("A model and its data are limited to 100 MB here. \
                    Run the model with Python, and open the .xml file that it writes."
            .into());
    }
    let mut texts = Vec::new();
    for file in files {
        texts.push(TextFile::decode(file.name(), &host::read_file(file).await?));
    }
    Ok(Action::Python(PythonAction::OpenFiles(texts)))
}

/// Opens a PyCSP3 model with its files, or data for one, or else the first file as an instance.
fn open(files: Option<FileList>, dispatcher: UseReducerDispatcher<State>) {
    let Some(list) = files.filter(|list| list.length() > 0) else {
        return;
    };
    let files: Vec<File> = (0..list.length()).filter_map(|at| list.get(at)).collect();
    dispatcher.dispatch(Action::ExpectFile);
    wasm_bindgen_futures::spawn_local(async move {
        let has_model = files.iter().any(|file| has_ending(&file.name(), ".py"));
        let instance = files.iter().find(|file| !has_ending(&file.name(), ".json"));
        let action = match instance {
            Some(file) if !has_model => read_instance(file).await,
            _ => read_for_python(&files).await,
        };
        dispatcher.dispatch(Action::ShowInstance);
        dispatcher.dispatch(action.unwrap_or_else(|message| Action::Fail(message.into())));
    });
}

/// Takes the files dropped anywhere, unless a part of the page has taken them by preventing the default.
fn listen_for_drops(dispatcher: UseReducerDispatcher<State>) -> [EventListener; 2] {
    let listen = |kind, on_files: Box<dyn Fn(Option<FileList>)>| {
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
                on_files(data.files());
            }
        })
    };
    let on_drop = move |files| open(files, dispatcher.clone());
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
        open(input.files(), dispatcher.clone());
        // Otherwise choosing the same file again, after mending it, would be no change.
        input.set_value("");
    };
    html! {
        <label class="button open-file">{ "Open file" }<input type="file" multiple=true {onchange} /></label>
    }
}
