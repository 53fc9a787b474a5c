//! The events of a search, and the observer that receives them.
//!
//! A search is a series of nodes. A node opens with [`Event::Decision`], or with [`Event::Run`] for a root, and
//! its propagation ends in [`Event::Fixpoint`] or [`Event::Conflict`].

use crate::model::Var;
use crate::options::Heuristic;

/// What filtered a domain, or failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// A propagator, by its number in the solver.
    Propagator(u32),
    /// A nogood recorded at a restart, by its number.
    Nogood(u32),
}

/// Who chose the variable of a decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Chooser {
    /// The heuristic in charge.
    Heuristic,
    /// Last-conflict reasoning, which overrides the heuristic.
    LastConflict,
    /// Neighbourhood search, trying the variables of a solution in another order.
    Neighbourhood,
    /// The random probing that initialises a heuristic.
    Probing,
    /// The caller.
    User,
    /// Nobody: the decision refutes the latest open assignment.
    Refutation,
}

/// What a run, the search between two restarts, is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunKind {
    /// Ordinary complete search.
    Complete,
    /// One random dive that initialises a heuristic.
    Probing,
    /// Search near an earlier solution. Its root keeps some of that solution's values, without any event.
    Neighbourhood,
    /// Search under a bound well past the best solution.
    Bold,
}

/// One entry of the list L: a pick that removed values.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Credit {
    /// The picked variable.
    pub var: Var,
    /// How many values the pick removed, from any domain.
    pub delta: u64,
    /// How many picks the entry stands for. That is 1 until L passes 65,536 entries plus two for each variable;
    /// then each variable's entries are added up, so that an endless propagation takes no more memory.
    pub picks: u64,
    /// What pick/dom adds to the variable's degree at a conflict: in the mode in use, or else in mode 3.
    pub increment: f64,
}

/// One thing that the search did.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A run starts at the root. Every run but number 0 is a restart, which closes all open decisions.
    #[non_exhaustive]
    Run {
        /// Runs count from 0.
        number: u64,
        /// The heuristic in charge.
        heuristic: Heuristic,
        /// What the run is for.
        kind: RunKind,
    },
    /// `var = value`, or its refutation `var ≠ value` after backtracking. The variable joins the queue.
    #[non_exhaustive]
    Decision {
        /// The variable.
        var: Var,
        /// The value.
        value: i64,
        /// True for `=`.
        positive: bool,
        /// Who chose the variable.
        chooser: Chooser,
    },
    /// A variable leaves the queue, and its constraints are about to be filtered.
    #[non_exhaustive]
    Pick {
        /// The variable.
        var: Var,
        /// True if this further pick only runs a costly propagator that waited for an empty queue.
        postponed: bool,
    },
    /// A filter call. Its removals follow.
    #[non_exhaustive]
    Filter {
        /// What is filtered.
        cause: Cause,
    },
    /// The latest filter call removed the values of `var` from `low` to `high`, an unbroken run.
    #[non_exhaustive]
    Remove {
        /// The variable.
        var: Var,
        /// The smallest value removed.
        low: i64,
        /// The largest value removed.
        high: i64,
        /// How many values that was.
        count: u64,
    },
    /// Propagation ended with nothing left to remove.
    Fixpoint,
    /// Propagation failed.
    #[non_exhaustive]
    Conflict {
        /// The filter call that failed.
        cause: Cause,
        /// The variable that would have lost its last value, if the failure was of that kind.
        wiped: Option<Var>,
        /// The list L, in order. It is empty under constraint propagation.
        credits: &'a [Credit],
    },
    /// The fixpoint just reached is a solution.
    #[non_exhaustive]
    Solution {
        /// Its objective value.
        cost: Option<i64>,
    },
}

/// Receives the events of a search. Watching never changes a decision.
pub trait Observer {
    /// Whether [`Event::Pick`], [`Event::Filter`] and [`Event::Remove`] are wanted. Without them, watching is
    /// nearly free.
    const DETAILED: bool = true;

    /// Called for each event, in order.
    fn observe(&mut self, event: Event<'_>);

    /// Asked after each step; `true` makes the solver return at once, ready to go on.
    fn wants_pause(&self) -> bool {
        false
    }
}

/// Nobody is watching.
impl Observer for () {
    const DETAILED: bool = false;

    fn observe(&mut self, _: Event<'_>) {}
}
