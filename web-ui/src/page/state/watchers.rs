//! Who must render again when a part of the state changes.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use super::{Part, State};

pub struct Watcher {
    parts: &'static [Part],
    render: Box<dyn Fn()>,
}

pub struct Watchers {
    state: RefCell<Rc<State>>,
    all: RefCell<Vec<Weak<Watcher>>>,
}

impl Watchers {
    pub fn new(state: Rc<State>) -> Self {
        Self {
            state: RefCell::new(state),
            all: RefCell::default(),
        }
    }

    pub fn state(&self) -> Rc<State> {
        self.state.borrow().clone()
    }

    /// Calls `render` after each change to one of `parts`, until the result is dropped.
    pub fn watch(&self, parts: &'static [Part], render: impl Fn() + 'static) -> Rc<Watcher> {
        let watcher = Rc::new(Watcher {
            parts,
            render: Box::new(render),
        });
        self.all.borrow_mut().push(Rc::downgrade(&watcher));
        watcher
    }

    pub fn publish(&self, new: Rc<State>) {
        let old = self.state.replace(new.clone());
        self.all
            .borrow_mut()
            .retain(|watcher| watcher.strong_count() > 0);
        // A copy, since a render may add watchers.
        let all = self.all.borrow().clone();
        for watcher in all.iter().filter_map(Weak::upgrade) {
            if watcher.parts.iter().any(|part| part.differs(&old, &new)) {
                (watcher.render)();
            }
        }
    }
}
