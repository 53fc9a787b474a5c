//! Carries out what the state wants: it owns Explore's worker, and the clock of playing.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::{Interval, Timeout};
use js_sys::{Array, Uint8Array};
use yew::prelude::*;

use super::answer::save_solutions;
use super::cores::Helpers;
use super::host;
use super::state::{Action, Effect, Pace, Store};
use super::worker_handle::WorkerHandle;
use crate::protocol::Request;

type Slot = Rc<RefCell<Option<WorkerHandle>>>;

#[hook]
pub fn use_effects(store: &Store) {
    let worker: Slot = use_mut_ref(|| None);
    let helpers = use_mut_ref(Helpers::default);
    let trace = use_memo((), |()| Array::new());
    use_effect({
        let store = store.clone();
        move || {
            store
                .take_effects()
                .into_iter()
                .for_each(|effect| carry_out(effect, &worker, &helpers, &trace, &store))
        }
    });
    let is_playing = matches!(store.pace, Pace::Playing | Pace::ReplayingNode);
    let dispatcher = store.dispatcher();
    use_effect_with(
        is_playing.then_some((1000.0 / store.speed) as u32),
        move |period| {
            let clock = period
                .map(|period| Interval::new(period, move || dispatcher.dispatch(Action::Tick)));
            move || drop(clock)
        },
    );
}

fn carry_out(
    effect: Effect,
    worker: &Slot,
    helpers: &RefCell<Helpers>,
    trace: &Array,
    store: &Store,
) {
    match effect {
        Effect::Send(request) => send(&request, worker, store),
        // The next request starts the new one, so a worker that cannot start is not tried without end.
        Effect::ReplaceWorker => drop(worker.take()),
        Effect::Helper(number, order) => helpers.borrow_mut().carry_out(number, order, store),
        Effect::KeepTrace(lines) => drop(trace.push(&Uint8Array::from(&lines[..]))),
        Effect::EndTrace(is_wanted) => {
            if is_wanted {
                host::download_parts(&store.file_name(".trace.jsonl"), "application/jsonl", trace);
            }
            trace.set_length(0);
        }
        Effect::SaveSolutions(export, parts) => save_solutions(store, export, &parts),
        Effect::AwaitPaint => {
            let worker = worker.clone();
            let ask = move || {
                worker
                    .borrow()
                    .iter()
                    .for_each(|worker| worker.send(&Request::NextFrame))
            };
            Timeout::new(0, ask).forget();
        }
    }
}

fn send(request: &Request, worker: &Slot, store: &Store) {
    if worker.borrow().is_none() {
        let dispatcher = store.dispatcher();
        match WorkerHandle::spawn(Callback::from(move |reply| {
            dispatcher.dispatch(Action::Receive(reply))
        })) {
            Ok(spawned) => drop(worker.replace(Some(spawned))),
            Err(message) => store.dispatch(Action::Fail(message.into())),
        }
    }
    worker
        .borrow()
        .iter()
        .for_each(|worker| worker.send(request));
}
