//! The events of a search, and the observer that receives them.
//!
//! A search is a series of nodes. A node opens with [`Event::Decision`], with [`Event::Run`] for a root or, under
//! learning, with [`Event::Split`] or [`Event::Backjump`]. Its propagation ends in [`Event::Fixpoint`] or
//! [`Event::Conflict`].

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
    /// A learned clause, by its number.
    Clause(u32),
}

/// Something about the values that one variable has left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fact {
    /// `x = v`.
    Equal(Var, i64),
    /// `x ≠ v`.
    NotEqual(Var, i64),
    /// `x ≤ v`.
    AtMost(Var, i64),
    /// `x ≥ v`.
    AtLeast(Var, i64),
    /// `x` has no value from the first number to the second. A reason says so in place of over 4,096 facts `x ≠ v`.
    Outside(Var, i64, i64),
}

impl Fact {
    /// The variable that it is about.
    pub fn var(self) -> Var {
        match self {
            Self::Equal(var, _)
            | Self::NotEqual(var, _)
            | Self::AtMost(var, _)
            | Self::AtLeast(var, _)
            | Self::Outside(var, ..) => var,
        }
    }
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
    /// The random probing that initialises a heuristic, or that of presolve, which has found that the decision fails.
    Probing,
    /// The caller.
    User,
    /// Nobody: the decision refutes the latest open assignment.
    Refutation,
    /// The search by linear relaxation, which branches where its optimum is fractional.
    Relaxation,
    /// An earlier run, whose branch this one takes again in order to go on where that one stopped.
    Resumption,
    /// Another worker, which has given the variable a different value: the two divide the tree between them.
    Division,
    /// A value of a permutation, which scores better than the variable that was next. The decision gives it a place.
    ScarceValue,
}

/// What a run, the search between two restarts, is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunKind {
    /// Ordinary complete search.
    Complete,
    /// One random dive that initialises a heuristic.
    Probing,
    /// Search near an earlier solution. Its root assumes some of that solution's values.
    Neighbourhood,
    /// Search under a bound well past the best solution.
    Bold,
    /// Takes up a solution from elsewhere. Its root assumes all of that solution's values.
    Given,
    /// Search under a limit just past the proved bound, or with costly terms at their best, in order to move that bound.
    Bounding,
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
    /// A decision that leaves its variable several values, which only a learning search takes. The variable joins the queue.
    #[non_exhaustive]
    Split {
        /// [`Fact::AtMost`], [`Fact::AtLeast`] or [`Fact::NotEqual`]. It opens a level, as an assignment does.
        fact: Fact,
        /// Who chose the variable.
        chooser: Chooser,
    },
    /// A learning search undoes its latest decisions, and goes on with a fact that it now knows.
    #[non_exhaustive]
    Backjump {
        /// How many decisions stay open, assignments and splits alike.
        depth: usize,
        /// What holds below those decisions. If there is a clause, its filter call comes next and makes that so.
        fact: Fact,
        /// The number of the clause that has just been learned. Without one, enumeration is done with the last
        /// decision undone, and `fact` refutes that.
        clause: Option<u32>,
        /// For a detailed observer, the clause: one of these must hold. The first is `fact`.
        literals: &'a [Fact],
    },
    /// The root of a run takes a fact for granted. Only an observer that wants reasons is told, since they may cite it.
    #[non_exhaustive]
    Assume {
        /// A value kept from a solution, or a limit on the cost.
        fact: Fact,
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
        /// If the observer wants reasons: facts that held before, and that rule these values out through the
        /// filtered constraint and the declared domains.
        because: &'a [Fact],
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
        /// If the observer wants reasons: facts that hold, and with which the constraint has no solution.
        because: &'a [Fact],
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

    /// Whether removals and conflicts are to come with their reasons, which are built only if so.
    fn wants_reasons(&self) -> bool {
        false
    }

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
