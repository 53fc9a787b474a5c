//! The open instance, its options and its best solution outlast the tab.

mod comparison;
mod recent;
mod restoring;
mod saving;
mod shelf;

pub use comparison::{restore_comparison, show_comparison, use_kept_comparison};
pub use recent::RecentFiles;
pub use restoring::{last_setup, script_setup};
pub use saving::use_saving;

use super::host;

/// Session storage belongs to one tab and survives its reload. This item says which entry the tab has open.
const OPEN_ENTRY: &str = "pickdom.open";

fn open_entry() -> Option<String> {
    let storage = host::window().session_storage().ok()??;
    storage.get_item(&host::own_name(OPEN_ENTRY)).ok()?
}

fn set_open_entry(id: &str) {
    if let Ok(Some(storage)) = host::window().session_storage() {
        storage.set_item(&host::own_name(OPEN_ENTRY), id).ok();
    }
}
