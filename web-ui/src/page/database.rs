//! IndexedDB, as futures. Each database here has one object store.

use gloo_events::EventListener;
use js_sys::Promise;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{IdbDatabase, IdbRequest, IdbTransaction};

use super::host;

pub enum IfAbsent {
    Create,
    Fail,
}

pub async fn open(
    name: &str,
    store: &'static str,
    if_absent: IfAbsent,
) -> Result<IdbDatabase, JsValue> {
    let factory = host::window()
        .indexed_db()?
        .ok_or("this browser has no IndexedDB")?;
    let request = factory.open_with_u32(name, 1)?;
    let opening = request.clone();
    let _upgrade = EventListener::once(&request, "upgradeneeded", move |_| {
        let (Ok(database), Some(transaction)) = (opening.result(), opening.transaction()) else {
            return;
        };
        let database: IdbDatabase = database.unchecked_into();
        match if_absent {
            IfAbsent::Create => drop(database.create_object_store(store)),
            IfAbsent::Fail => drop(transaction.abort()),
        }
    });
    Ok(outcome(&request).await?.unchecked_into())
}

/// The request must not have finished yet.
pub async fn outcome(request: &IdbRequest) -> Result<JsValue, JsValue> {
    let settled = Promise::new(&mut |done, _| {
        request.set_onsuccess(Some(&done));
        request.set_onerror(Some(&done));
    });
    JsFuture::from(settled).await?;
    request
        .error()?
        .map_or_else(|| request.result(), |error| Err(error.into()))
}

/// A full disk shows only here, as the abortion of the transaction.
pub async fn committed(transaction: &IdbTransaction) -> Result<(), String> {
    let settled = Promise::new(&mut |done, fail| {
        transaction.set_oncomplete(Some(&done));
        transaction.set_onabort(Some(&fail));
    });
    match JsFuture::from(settled).await {
        Ok(_) => Ok(()),
        Err(_) => Err(transaction
            .error()
            .map_or("a write was aborted".into(), |error| error.name())),
    }
}
