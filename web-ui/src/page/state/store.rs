//! How components reach the state.

use std::ops::Deref;
use std::rc::Rc;

use yew::prelude::*;

use super::{Action, Part, State, Watchers};

/// The state as it was when a component rendered, and the way to change it.
#[derive(Clone)]
pub struct Store {
    state: Rc<State>,
    dispatcher: UseReducerDispatcher<State>,
}

impl Store {
    pub fn dispatch(&self, action: Action) {
        self.dispatcher.dispatch(action);
    }

    pub fn dispatcher(&self) -> UseReducerDispatcher<State> {
        self.dispatcher.clone()
    }
}

impl Deref for Store {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

/// Gives the present state at any time. As a context it never changes, so it renders nothing by itself.
#[derive(Clone)]
pub struct LiveStore {
    watchers: Rc<Watchers>,
    reducer: UseReducerHandle<State>,
}

impl LiveStore {
    /// The state that the page shows.
    pub fn now(&self) -> Store {
        Store {
            state: self.watchers.state(),
            dispatcher: self.dispatcher(),
        }
    }

    /// The state after every action so far. On a busy page that is ahead of [`LiveStore::now`], since Yew lets
    /// input go before rendering and effects.
    pub fn latest(&self) -> State {
        // A handle keeps each state that was read through it, so a copy does the reading.
        State::clone(&self.reducer.clone())
    }

    pub fn dispatcher(&self) -> UseReducerDispatcher<State> {
        self.reducer.dispatcher()
    }
}

impl PartialEq for LiveStore {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.watchers, &other.watchers)
    }
}

/// Owns the state. The component that calls this renders after every action, and must provide the result as a context.
#[hook]
pub fn use_new_store() -> LiveStore {
    let reducer = use_reducer(State::new);
    let state = Rc::new(State::clone(&reducer));
    let watchers = use_memo((), |()| Watchers::new(state.clone()));
    watchers.publish(state);
    LiveStore { watchers, reducer }
}

/// For a component that shows nothing of the state, but dispatches, or reads it when an event comes.
#[hook]
pub fn use_live_store() -> LiveStore {
    use_context().expect("the app provides the store")
}

/// Renders the component again when one of `parts` changes. They must cover all that it and its callbacks read.
#[hook]
pub fn use_store(parts: &'static [Part]) -> Store {
    let live = use_live_store();
    let render = use_force_update();
    use_memo((), |()| {
        live.watchers.watch(parts, move || render.force_update())
    });
    live.now()
}
