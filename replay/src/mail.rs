//! The log of what other workers have told the watched one, which all its copies share.
//!
//! A letter falls due just past the furthest node that any copy has reached. No copy can then have gone by without it,
//! so every copy opens it at the same step.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use solver_core::Solver;
use solver_core::unstable::team::{Letter, News, Seat};

/// Once the log is this large, it takes only solutions and bounds.
const MOST_BYTES: usize = 64 << 20;

#[derive(Default)]
pub struct Mail {
    /// Each after the node in which it falls due.
    letters: RefCell<Vec<(u64, Letter)>>,
    furthest_node: Cell<u64>,
    bytes: Cell<usize>,
}

impl Mail {
    pub fn post_news(&self, mut news: News) {
        if self.bytes.get() > MOST_BYTES && !news.drop_lemmas() {
            return;
        }
        self.bytes.update(|bytes| bytes + news.memory_estimate());
        self.post(Letter::News(Arc::new(news)));
    }

    pub fn post_seat(&self, seat: Seat) {
        self.post(Letter::Seat(seat));
    }

    fn post(&self, letter: Letter) {
        let due = self.furthest_node.get() + 1;
        self.letters.borrow_mut().push((due, letter));
    }

    /// Up to the end of this node, the search is that of a solver alone. `None` while all of it is.
    pub fn last_own_node(&self) -> Option<u64> {
        self.letters.borrow().first().map(|(due, _)| due - 1)
    }

    /// Hands a copy the letters that it lacks. It has had `delivered`, and this returns how many it has now.
    pub(super) fn deliver(&self, solver: &mut Solver, delivered: usize) -> usize {
        let letters = self.letters.borrow();
        for (due, letter) in &letters[delivered..] {
            solver.receive_at(*due, letter.clone());
        }
        letters.len()
    }

    /// A copy has run up to here.
    pub(super) fn note(&self, solver: &Solver) {
        self.furthest_node.update(|node| node.max(solver.clock()));
    }

    pub(super) fn memory_estimate(&self) -> usize {
        self.bytes.get()
    }
}
