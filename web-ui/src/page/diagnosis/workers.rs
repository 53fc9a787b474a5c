//! Owns the inquiries' workers, and carries out what the state wants of them.

use yew::prelude::*;

use crate::page::host;
use crate::page::state::{Action, DiagnosisAction, Errand, Store};
use crate::page::worker_handle::WorkerHandle;
use crate::protocol::{Reply, Request, diagnosis};

#[hook]
pub fn use_inquiry_workers(store: &Store) {
    let (store, workers) = (store.clone(), use_mut_ref(|| [None, None]));
    use_effect(move || {
        for errand in store.diagnosis.take_errands() {
            match errand {
                Errand::Hire(topic, number) => {
                    let worker = hire(number, &store);
                    workers.borrow_mut()[topic as usize] = worker;
                }
                Errand::Send(topic, request) => {
                    if let Some(worker) = &workers.borrow()[topic as usize] {
                        worker.send(&Request::Diagnose(request));
                    }
                }
                Errand::Dismiss(topic) => workers.borrow_mut()[topic as usize] = None,
                Errand::Download { name, text } => host::download(&name, "application/xml", &text),
            }
        }
    });
}

fn hire(number: u32, store: &Store) -> Option<WorkerHandle> {
    let dispatcher = store.dispatcher();
    let hear = Callback::from(move |reply| {
        dispatcher.dispatch(Action::Diagnose(DiagnosisAction::Receive(number, reply)))
    });
    let on_reply = hear.filter_reform(|reply| match reply {
        Reply::Diagnosis(reply) => Some(reply),
        Reply::Crashed(cause) => Some(diagnosis::Reply::Failed(format!(
            "the solver crashed or ran out of memory ({cause})"
        ))),
        _ => None,
    });
    WorkerHandle::spawn(Callback::from(move |reply| {
        on_reply.emit(reply);
    }))
    .map_err(|cause| hear.emit(diagnosis::Reply::Failed(cause)))
    .ok()
}
