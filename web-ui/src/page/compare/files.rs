//! Getting files and folders from the user, by a dialog or by a drop.

use gloo_events::EventListener;
use js_sys::{Array, Promise, Reflect};
use study::is_instance_name;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    DataTransfer, File, FileSystemDirectoryEntry, FileSystemEntry, FileSystemFileEntry,
    HtmlInputElement,
};

use crate::page::host;

/// A file and its path, or why it could not be had.
pub type Given = Result<(String, File), String>;

pub fn is_results_name(name: &str) -> bool {
    name.to_ascii_lowercase().ends_with(".jsonl")
}

/// A file that the user named is always taken; one in a folder only if it looks like an instance or like results.
fn is_wanted(path: &str) -> bool {
    path.rsplit_once('/')
        .is_none_or(|(_, name)| is_instance_name(name) || is_results_name(name))
}

/// Opens the browser's dialog.
pub fn choose(folder: bool, then: impl FnOnce(Vec<Given>) + 'static) {
    let input: HtmlInputElement = host::document()
        .create_element("input")
        .expect("the tag is valid")
        .unchecked_into();
    input.set_type("file");
    input.set_multiple(true);
    input.set_webkitdirectory(folder);
    let chooser = input.clone();
    EventListener::once(&input, "change", move |_| {
        let files = chooser
            .files()
            .map(|files| Array::from(&files))
            .unwrap_or_default();
        let with_path = |file: JsValue| {
            let path = Reflect::get(&file, &"webkitRelativePath".into())
                .ok()
                .and_then(|path| path.as_string());
            let file: File = file.unchecked_into();
            (
                path.filter(|path| !path.is_empty())
                    .unwrap_or_else(|| file.name()),
                file,
            )
        };
        then(
            files
                .iter()
                .map(with_path)
                .filter(|(path, _)| is_wanted(path))
                .map(Ok)
                .collect(),
        );
    })
    .forget();
    input.click();
}

/// What was dropped. It must be taken during the event, and can be listed later.
pub struct Dropped {
    files: Vec<File>,
    folders: Vec<FileSystemEntry>,
}

impl Dropped {
    pub fn take(data: &DataTransfer) -> Self {
        let (mut files, mut folders) = (Vec::new(), Vec::new());
        for item in (0..data.items().length()).filter_map(|at| data.items().get(at)) {
            match item
                .webkit_get_as_entry()
                .ok()
                .flatten()
                .filter(FileSystemEntry::is_directory)
            {
                Some(folder) => folders.push(folder),
                None => files.extend(item.get_as_file().ok().flatten()),
            }
        }
        Self { files, folders }
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty() && self.folders.is_empty()
    }

    pub fn is_one_instance(&self) -> bool {
        self.folders.is_empty()
            && matches!(&self.files[..], [file] if !is_results_name(&file.name()))
    }

    pub async fn list(self) -> Vec<Given> {
        let mut given: Vec<Given> = self
            .files
            .into_iter()
            .map(|file| Ok((file.name(), file)))
            .collect();
        let mut entries = self.folders;
        while let Some(entry) = entries.pop() {
            let path = entry.full_path().trim_start_matches('/').to_owned();
            let complain = |error| format!("Cannot read {path}: {}", host::describe(&error));
            if entry.is_directory() {
                match children(entry.unchecked_ref()).await {
                    Ok(children) => entries.extend(children),
                    Err(error) => given.push(Err(complain(error))),
                }
            } else if is_wanted(&path) {
                let entry: FileSystemFileEntry = entry.unchecked_into();
                let file = Promise::new(&mut |done, fail| {
                    entry.file_with_callback_and_callback(&done, &fail)
                });
                let file = JsFuture::from(file).await.map_err(complain);
                given.push(file.map(|file| (path, file.unchecked_into())));
            }
        }
        given
    }
}

async fn children(folder: &FileSystemDirectoryEntry) -> Result<Vec<FileSystemEntry>, JsValue> {
    let (reader, mut children) = (folder.create_reader(), Vec::new());
    // A browser hands them over a hundred at a time.
    loop {
        let batch = Promise::new(&mut |done, fail| {
            if let Err(error) = reader.read_entries_with_callback_and_callback(&done, &fail) {
                fail.call1(&JsValue::NULL, &error).ok();
            }
        });
        let batch: Array = JsFuture::from(batch).await?.unchecked_into();
        if batch.length() == 0 {
            return Ok(children);
        }
        children.extend(batch.iter().map(JsCast::unchecked_into));
    }
}
