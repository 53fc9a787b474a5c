//! The worker's way out to the page.

use js_sys::{Array, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::DedicatedWorkerGlobalScope;

use crate::browser;
use crate::protocol::Reply;

pub fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

pub fn post(reply: &Reply) {
    let message = browser::encode(reply);
    let node_buffer = ["Explore", "update", "Frame", "nodes", "buffer"]
        .into_iter()
        .try_fold(message.clone(), |object, key| {
            Reflect::get(&object, &key.into())
                .ok()
                .filter(JsValue::is_object)
        });
    let transferred: Array = node_buffer.into_iter().collect();
    scope()
        .post_message_with_transfer(&message, &transferred)
        .expect("a message can be cloned");
}
