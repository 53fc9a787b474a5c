//! The browser's local storage, which may be refused or full.

use crate::formats::saved::Saved;
use crate::page::host;

fn storage() -> Option<web_sys::Storage> {
    host::window().local_storage().ok()?
}

/// Until this copy of the page has saved the item, it reads the one that version 0.1.0 kept for the whole origin.
pub fn load<Item: Saved>() -> Result<Option<Item>, String> {
    let get = |key: &str| storage()?.get_item(key).ok()?;
    get(&host::own_name(Item::KEY))
        .or_else(|| get(Item::KEY))
        .map(|json| Item::read(&json))
        .transpose()
}

/// Returns whether the browser took it.
pub fn save<Item: Saved>(item: &Item) -> bool {
    let key = host::own_name(Item::KEY);
    storage().is_some_and(|storage| storage.set_item(&key, &item.write()).is_ok())
}

pub fn remove<Item: Saved>() {
    if let Some(storage) = storage() {
        storage.remove_item(&host::own_name(Item::KEY)).ok();
    }
}
