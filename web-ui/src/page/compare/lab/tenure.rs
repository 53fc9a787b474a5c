//! Only one browser tab at a time holds the stored study. Two would make every run twice, and slow each other's clocks.

use js_sys::Function;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::storage::Storage;
use super::study::Study;
use super::{Lab, State};
use crate::page::host;
use crate::protocol::compare::Activity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tenure {
    /// Waiting for the lock, or for the storage.
    Opening,
    Held,
    InAnotherTab,
}

impl Lab {
    /// Opens the stored study whenever this tab gets the lock, and closes it whenever another tab takes the lock.
    pub(super) fn follow_lock(&self) {
        let lab = self.clone();
        let on_change = Closure::<dyn Fn(bool)>::new(move |is_held| {
            let turn = lab.0.lock_changes.get() + 1;
            lab.0.lock_changes.set(turn);
            if lab.update(State::keep_unsaved_study) {
                return;
            }
            if is_held {
                lab.update(|state| state.close_study(Tenure::Opening));
                spawn_local(lab.clone().restore(turn));
            } else {
                lab.update(|state| state.close_study(Tenure::InAnotherTab));
            }
        });
        let take_lock: Function = host::request_lock("study", &on_change.into_js_value());
        self.0.take_lock.set(take_lock).ok();
    }

    /// Takes the study from the tab that has it.
    pub fn take_over(&self) {
        self.update(|state| state.tenure = Tenure::Opening);
        if let Some(take_lock) = self.0.take_lock.get() {
            take_lock.call0(&JsValue::NULL).ok();
        }
    }

    async fn restore(self, turn: u32) {
        let opened =
            Storage::open(self.on(|state, cause| state.storage_failure = Some(cause))).await;
        if turn != self.0.lock_changes.get() {
            return;
        }
        let restored = opened.map_err(|error| host::describe(&error));
        let restored = restored.and_then(|(storage, entries)| Study::restore(storage, entries));
        self.update(|state| {
            state.tenure = Tenure::Held;
            match restored {
                Ok(study) => state.study = study,
                Err(cause) => state.storage_failure = Some(cause),
            }
            if !state.study.files.is_empty() {
                if !state.plan_is_given {
                    state.plan = state.study.plan.clone();
                }
                state.resume_race();
                state.analysis_is_stale = true;
                state.follow_course();
            }
        });
    }
}

impl State {
    /// A study that could not be stored exists only in this tab, so it stays, and leaves the storage to the other tab.
    fn keep_unsaved_study(&mut self) -> bool {
        let is_unsaved = self.storage_failure.is_some() && !self.study.files.is_empty();
        if is_unsaved {
            self.study.storage = None;
        }
        is_unsaved
    }

    fn close_study(&mut self, tenure: Tenure) {
        self.pool.cancel(Activity::Study);
        self.study = Study::default();
        self.storage_failure = None;
        self.analysis_is_stale = true;
        self.tenure = tenure;
    }
}
