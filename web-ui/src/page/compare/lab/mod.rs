//! The Compare tab's state, shared between its view and whatever it waits for: workers, files and storage.

pub mod analysis;
mod intake;
pub mod pool;
pub mod race;
mod state;
mod storage;
pub mod study;
pub mod tenure;

use std::cell::{Cell, OnceCell, Ref, RefCell};
use std::rc::{Rc, Weak};

use gloo_timers::callback::Timeout;
use js_sys::Function;
use yew::Callback;

pub use crate::formats::plan;
pub use state::State;

use crate::browser::now;
use crate::formats::comparison::Comparison;
use crate::page::state::{Setup, Source};
use crate::protocol::Reply;
use crate::protocol::compare::Activity;
use pool::Pool;

const REDRAW_MILLISECONDS: u32 = 120;

struct Shared {
    state: RefCell<State>,
    redraw: Callback<()>,
    on_explore: Callback<Setup>,
    redraw_is_due: Cell<bool>,
    /// While results arrive, they are not analysed again before this time.
    next_analysis: Cell<f64>,
    /// How often the study's lock has come or gone.
    lock_changes: Cell<u32>,
    take_lock: OnceCell<Function>,
}

#[derive(Clone)]
pub struct Lab(Rc<Shared>);

impl Lab {
    pub fn new(redraw: Callback<()>, on_explore: Callback<Setup>) -> Self {
        let lab = Self(Rc::new_cyclic(|shared: &Weak<Shared>| {
            let shared = shared.clone();
            let on_reply = Callback::from(move |(worker, reply)| {
                if let Some(shared) = shared.upgrade() {
                    Self(shared).receive(worker, reply);
                }
            });
            let state = RefCell::new(State::new(Pool::new(on_reply)));
            Shared {
                state,
                redraw,
                on_explore,
                redraw_is_due: Cell::new(false),
                next_analysis: Cell::new(0.0),
                lock_changes: Cell::new(0),
                take_lock: OnceCell::new(),
            }
        }));
        lab.follow_lock();
        lab
    }

    pub fn state(&self) -> Ref<'_, State> {
        self.0.state.borrow()
    }

    /// Called while rendering, so it asks for no redraw.
    pub fn follow_explore(&self, source: Source) {
        self.0.state.borrow_mut().source = Some(source);
    }

    /// Called while rendering, like `follow_explore`.
    pub fn take_up(&self, comparison: &Comparison) {
        self.0.state.borrow_mut().take_up(comparison.clone());
    }

    /// A listener that opens a search in Explore.
    pub fn open_in_explore<Event>(&self, setup: Setup) -> Callback<Event> {
        self.0.on_explore.reform(move |_| setup.clone())
    }

    /// Makes a change that the user is waiting to see.
    pub fn update<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let result = self.change(change);
        self.0.next_analysis.set(0.0);
        self.redraw();
        result
    }

    /// A listener that makes a change.
    pub fn on<Event>(&self, change: impl Fn(&mut State, Event) + 'static) -> Callback<Event> {
        let lab = self.clone();
        Callback::from(move |event| lab.update(|state| change(state, event)))
    }

    fn change<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let mut state = self.0.state.borrow_mut();
        let result = change(&mut state);
        state.schedule();
        result
    }

    fn receive(&self, worker: u32, reply: Reply) {
        self.change(|state| state.receive(worker, reply));
        self.redraw_soon();
    }

    /// One redraw serves all the changes of the next moments.
    fn redraw_soon(&self) {
        if !self.0.redraw_is_due.replace(true) {
            let lab = self.clone();
            Timeout::new(REDRAW_MILLISECONDS, move || {
                lab.0.redraw_is_due.set(false);
                lab.redraw();
            })
            .forget();
        }
    }

    fn redraw(&self) {
        {
            let state = &mut *self.0.state.borrow_mut();
            let began = now();
            let is_due = began >= self.0.next_analysis.get() || !state.pool.has(Activity::Study);
            if state.analysis_is_stale && is_due {
                state.analyse();
                self.0
                    .next_analysis
                    .set(now() + (20.0 * (now() - began)).max(1000.0));
            }
            if let Some(race) = state
                .race
                .as_mut()
                .filter(|_| !state.pool.has(Activity::Race))
            {
                race.inquire(&self.on(|state, reply| {
                    if let Some(race) = &mut state.race {
                        race.answer(reply);
                    }
                }));
            }
        }
        self.0.redraw.emit(());
    }
}
