//! Work on a thread of its own, which never touches the interpreter.
//!
//! Python waits for news in short spells without the interpreter's lock. Between them it runs callbacks and signal
//! handlers, and it can take the answer so far whatever the thread is busy with.

use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{mem, thread};

use pyo3::prelude::*;
use serde_json::json;
use solver_core::unstable::doubt;
use solver_core::{ErrorKind, Instance};

use crate::fault::Fault;

/// A few milliseconds of work.
pub const SLICE: u64 = 100_000;
/// Enough for the deepest expression that the reader accepts.
const STACK_BYTES: usize = 256 << 20;

/// The answer so far.
pub trait Record: Send + 'static {
    fn json(&mut self, seconds: f64) -> String;
}

#[derive(Default)]
struct State {
    /// JSON objects that Python has not yet taken.
    news: Vec<String>,
    /// From when news is posted until Python has dealt with it and comes back for more.
    is_held: bool,
    is_stopped: bool,
}

/// What a job's thread shares with Python.
pub struct Desk<R: ?Sized> {
    changed: Condvar,
    state: Mutex<State>,
    record: Mutex<R>,
}

impl<R: ?Sized> Desk<R> {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn record(&self) -> MutexGuard<'_, R> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Changes the record, unless the job is stopped. If `change` gives news, this waits until Python has dealt with
    /// it, so a callback that stops the search has seen its last solution.
    pub fn update(&self, change: impl FnOnce(&mut R) -> Option<String>) -> ControlFlow<()> {
        let mut state = self.lock();
        if state.is_stopped {
            return ControlFlow::Break(());
        }
        if let Some(news) = change(&mut self.record()) {
            state.news.push(news);
            state.is_held = true;
            self.changed.notify_all();
        }
        let waited = self
            .changed
            .wait_while(state, |state| state.is_held && !state.is_stopped);
        if waited.unwrap_or_else(PoisonError::into_inner).is_stopped {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    /// Tells Python something that needs no reply.
    pub fn post(&self, news: serde_json::Value) {
        self.lock().news.push(news.to_string());
        self.changed.notify_all();
    }

    pub fn read(&self, bytes: &[u8]) -> Result<Instance, Fault> {
        let instance = Instance::read(bytes)?;
        if let Some(doubt) = doubt(instance.model()) {
            self.post(json!({ "doubt": Fault::from(doubt).json() }));
        }
        Ok(instance)
    }
}

#[pyclass(frozen, module = "pickdom._native")]
pub struct Job {
    desk: Arc<Desk<dyn Record>>,
}

impl Job {
    pub fn start<R: Record>(
        record: R,
        work: impl FnOnce(&Desk<R>) -> Result<(), Fault> + Send + 'static,
    ) -> PyResult<Self> {
        let desk = Arc::new(Desk {
            changed: Condvar::new(),
            state: Mutex::default(),
            record: Mutex::new(record),
        });
        let own = desk.clone();
        let run = move || {
            let result =
                panic::catch_unwind(AssertUnwindSafe(|| work(&own))).unwrap_or_else(|_| {
                    let cause = "the solver stopped on an internal fault";
                    Err(Fault::new(ErrorKind::Internal, cause))
                });
            own.post(match result {
                Ok(()) => json!({ "end": true }),
                Err(fault) => json!({ "fault": fault.json() }),
            });
        };
        thread::Builder::new().stack_size(STACK_BYTES).spawn(run)?;
        Ok(Self { desk })
    }
}

#[pymethods]
impl Job {
    fn wait(&self, py: Python<'_>, seconds: f64) -> Vec<String> {
        let patience = Duration::try_from_secs_f64(seconds).unwrap_or_default();
        py.detach(|| {
            let mut state = self.desk.lock();
            if state.news.is_empty() {
                state.is_held = false;
                self.desk.changed.notify_all();
            }
            let changed = &self.desk.changed;
            let waited = changed.wait_timeout_while(state, patience, |state| state.news.is_empty());
            let (mut state, _) = waited.unwrap_or_else(PoisonError::into_inner);
            mem::take(&mut state.news)
        })
    }

    fn stop(&self, py: Python<'_>) -> Vec<String> {
        py.detach(|| {
            let mut state = self.desk.lock();
            state.is_stopped = true;
            self.desk.changed.notify_all();
            mem::take(&mut state.news)
        })
    }

    fn answer(&self, py: Python<'_>, seconds: f64) -> String {
        py.detach(|| self.desk.record().json(seconds))
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.desk.lock().is_stopped = true;
        self.desk.changed.notify_all();
    }
}
