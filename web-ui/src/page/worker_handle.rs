//! One worker, seen from the page.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ErrorEvent, MessageEvent, Worker};
use yew::Callback;

use super::host;
use crate::browser;
use crate::protocol::{Reply, Request};

/// Requests wait until the worker listens. However it dies, that comes as [`Reply::Crashed`]. Dropping ends it.
pub struct WorkerHandle {
    worker: Worker,
    /// `None` once the worker listens.
    held_back: Rc<RefCell<Option<Vec<JsValue>>>>,
    _listeners: [EventListener; 2],
}

impl WorkerHandle {
    pub fn spawn(on_reply: Callback<Reply>) -> Result<Self, String> {
        let worker = host::spawn_worker().map_err(|error| {
            format!(
                "The browser refused to start the solver: {}",
                host::describe(&error)
            )
        })?;
        let held_back = Rc::new(RefCell::new(Some(Vec::new())));
        let on_message = EventListener::new(&worker, "message", {
            let (worker, held_back, on_reply) =
                (worker.clone(), held_back.clone(), on_reply.clone());
            move |event| match browser::decode(event.unchecked_ref::<MessageEvent>().data()) {
                Reply::Ready => held_back
                    .take()
                    .iter()
                    .flatten()
                    .for_each(|message| post(&worker, message)),
                reply => on_reply.emit(reply),
            }
        });
        let on_error = EventListener::new(&worker, "error", move |event| {
            let cause = event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message);
            on_reply.emit(Reply::Crashed(
                cause.unwrap_or_else(|| "its script did not load".into()),
            ));
        });
        Ok(Self {
            worker,
            held_back,
            _listeners: [on_message, on_error],
        })
    }

    pub fn send(&self, request: &Request) {
        let message = browser::encode(request);
        match &mut *self.held_back.borrow_mut() {
            Some(messages) => messages.push(message),
            None => post(&self.worker, &message),
        }
    }
}

fn post(worker: &Worker, message: &JsValue) {
    worker
        .post_message(message)
        .expect("a message can be cloned");
}

impl Drop for WorkerHandle {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
