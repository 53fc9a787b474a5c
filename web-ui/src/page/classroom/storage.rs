//! The browser's local storage, which may be refused or full.

use crate::formats::saved::Saved;
use crate::page::host;

fn storage() -> Option<web_sys::Storage> {
    host::window().local_storage().ok()?
}

pub fn load<Item: Saved>() -> Result<Option<Item>, String> {
    storage()
        .and_then(|storage| storage.get_item(Item::KEY).ok()?)
        .map(|json| Item::read(&json))
        .transpose()
}

/// Returns whether the browser took it.
pub fn save<Item: Saved>(item: &Item) -> bool {
    storage().is_some_and(|storage| storage.set_item(Item::KEY, &item.write()).is_ok())
}
