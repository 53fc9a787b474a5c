//! The study in IndexedDB: one object store of text keys. Each write is a transaction, so it is whole or absent.

use js_sys::{Array, Promise};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};
use yew::Callback;

use crate::page::host;

const DATABASE: &str = "pickdom-compare";
const STORE: &str = "study";

pub struct Storage {
    database: IdbDatabase,
    on_failure: Callback<String>,
}

async fn outcome(request: &IdbRequest) -> Result<JsValue, JsValue> {
    let settled = Promise::new(&mut |done, _| {
        request.set_onsuccess(Some(&done));
        request.set_onerror(Some(&done));
    });
    JsFuture::from(settled).await?;
    request
        .error()?
        .map_or_else(|| request.result(), |error| Err(error.into()))
}

impl Storage {
    /// Also gives all that is stored, in the order of the keys.
    pub async fn open(
        on_failure: Callback<String>,
    ) -> Result<(Self, Vec<(String, JsValue)>), JsValue> {
        let factory = host::window()
            .indexed_db()?
            .ok_or("this browser has no IndexedDB")?;
        let request = factory.open_with_u32(DATABASE, 1)?;
        let _upgrade = gloo_events::EventListener::once(&request, "upgradeneeded", {
            let request = request.clone();
            move |_| {
                drop(request.result().and_then(|it| {
                    it.unchecked_into::<IdbDatabase>()
                        .create_object_store(STORE)
                }))
            }
        });
        let database: IdbDatabase = outcome(&request).await?.unchecked_into();
        let store = database.transaction_with_str(STORE)?.object_store(STORE)?;
        let (keys, values) = (store.get_all_keys()?, store.get_all()?);
        // Requests finish in order, so the keys are there once the values are.
        let values = Array::from(&outcome(&values).await?);
        let keys = Array::from(&keys.result()?);
        let entries = keys
            .iter()
            .map(|key| key.as_string().unwrap_or_default())
            .zip(values.iter())
            .collect();
        Ok((
            Self {
                database,
                on_failure,
            },
            entries,
        ))
    }

    pub fn put(&self, key: &str, value: &JsValue) {
        self.write(|store| store.put_with_key(value, &key.into()));
    }

    pub fn clear(&self) {
        self.write(IdbObjectStore::clear);
    }

    fn write(&self, change: impl FnOnce(&IdbObjectStore) -> Result<IdbRequest, JsValue>) {
        let begun = self
            .database
            .transaction_with_str_and_mode(STORE, IdbTransactionMode::Readwrite);
        let begun = begun
            .and_then(|transaction| change(&transaction.object_store(STORE)?).map(|_| transaction));
        let on_failure = self.on_failure.clone();
        spawn_local(async move {
            let transaction = match begun {
                Ok(transaction) => transaction,
                Err(error) => return on_failure.emit(host::describe(&error)),
            };
            // A full disk shows only as the abortion of the transaction.
            let settled = Promise::new(&mut |done, fail| {
                transaction.set_oncomplete(Some(&done));
                transaction.set_onabort(Some(&fail));
            });
            if JsFuture::from(settled).await.is_err() {
                on_failure.emit(
                    transaction
                        .error()
                        .map_or("a write was aborted".into(), |error| error.name()),
                );
            }
        });
    }
}
