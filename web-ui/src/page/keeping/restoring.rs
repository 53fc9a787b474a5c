//! Turns what is stored into a search to open.

use std::rc::Rc;

use yew::prelude::*;

use super::shelf::{EDIT, Entry, SCRIPT, Shelf};
use crate::formats::examples;
use crate::formats::saved::OpenScript;
use crate::page::classroom::fetch_example;
use crate::page::state::{Kept, ResultAction, Setup, Source, State};

/// The stored solution goes with the source only if it is of the same bytes.
async fn setup_with(
    shelf: &Shelf,
    Entry { id, work }: &Entry,
    source: Source,
) -> Result<Setup, String> {
    let is_same = study::digest(&source.bytes) == work.digest;
    let kept = Kept {
        solution: shelf.solution(id).await?.filter(|_| is_same),
        time_limit: work.time_limit,
        node_cap: work.node_cap,
        cores: work.cores,
    };
    Ok(Setup {
        kept: Some(kept),
        ..Setup::new(source, work.options.clone())
    })
}

/// For a file or an example.
pub(super) async fn setup_of(shelf: &Shelf, entry: &Entry) -> Result<Setup, String> {
    let setup = async {
        let source = match &entry.work.example {
            Some(id) => fetch_example(id).await?,
            None => Source::new(&entry.work.name, shelf.file(&entry.id).await?),
        };
        setup_with(shelf, entry, source).await
    };
    let describe = |cause: String| {
        format!(
            "Cannot open the stored {}: {}.",
            entry.work.name,
            cause.trim_end_matches('.')
        )
    };
    setup.await.map_err(describe)
}

/// `None` unless the shelf has what the script compiles to.
pub async fn script_setup(open: &OpenScript) -> Option<Setup> {
    let digest = open.digest.as_ref()?;
    let shelf = Shelf::open().await.ok()?;
    let entries = shelf.list().await.ok()?.entries;
    let entry = entries.iter().find(|entry| entry.id == SCRIPT)?;
    let bytes = shelf.file(SCRIPT).await.ok()?;
    if study::digest(&bytes) != *digest {
        return None;
    }
    let source = Source::compiled(Rc::new(open.script.clone()), bytes);
    setup_with(&shelf, entry, source).await.ok()
}

async fn stored_setup(edit: Option<Source>) -> Result<Option<Setup>, String> {
    // Storage that is refused holds nothing. The page says so once there is something to keep.
    let Ok(shelf) = Shelf::open().await else {
        return Ok(None);
    };
    let listing = shelf
        .list()
        .await
        .map_err(|cause| format!("Cannot read the stored files: {cause}."))?;
    let entries = listing.entries.iter().filter(|entry| entry.id != SCRIPT);
    let (edits, others): (Vec<_>, Vec<_>) = entries.partition(|entry| entry.id == EDIT);
    if let Some(source) = edit {
        let Some(entry) = edits.first() else {
            return Ok(None);
        };
        return setup_with(&shelf, entry, source).await.map(Some);
    }
    let open = super::open_entry();
    let own = others.iter().find(|entry| Some(&entry.id) == open.as_ref());
    match (own.or(others.first()), listing.unreadable.clone()) {
        (Some(entry), _) => setup_of(&shelf, entry).await.map(Some),
        (None, Some(cause)) => Err(cause),
        (None, None) => Ok(None),
    }
}

/// The edit that the user has left, or else what this tab had open, or else what any tab had open last.
pub async fn last_setup(
    edit: Option<Source>,
    dispatcher: &UseReducerDispatcher<State>,
) -> Option<Setup> {
    let stored = stored_setup(edit.clone()).await.unwrap_or_else(|message| {
        dispatcher.dispatch(ResultAction::ShowStorageNotice(Some(message)).into());
        None
    });
    stored.or_else(|| Some(Setup::new(edit?, examples::options())))
}
