//! What each run is to do, and what it did. A run is the search between two restarts.

use std::rc::Rc;

use crate::engine::{Literal, RunKind};
use crate::model::Var;
use crate::options::ValueOrder;
use crate::propagators::scheduling::{PartialOrder, Precedence};
use crate::random::Random;

#[derive(Clone)]
pub struct Run {
    pub kind: RunKind,
    /// Which of the brancher's heuristics is in charge.
    pub heuristic: usize,
    /// Which value to try where no guide says.
    pub values: ValueOrder,
    /// A value for each variable, tried first while it is left.
    pub guide: Option<Rc<[i64]>>,
    /// Whether it learns a clause from each conflict, and jumps back.
    pub learns: bool,
    /// Whether the variables of its last conflicts go before the heuristic's choice.
    pub follows_last_conflict: bool,
    /// Whether a value of a permutation may go before the chosen variable.
    pub seeks_scarce_values: bool,
    /// Whether enumeration may start from its first solution. If not, it only reports that as its phase.
    pub may_enumerate: bool,
    /// Whether its report is to have [`Report::phase`].
    pub reports_phase: bool,
    /// Whether its report is to have [`Report::core`] if its assumptions fail. A solution is then only its phase.
    pub seeks_core: bool,
    /// Whether it is a step of annealing. Its solutions are then only for its report, and bind no later run.
    pub is_step: bool,
    /// It ends after this many conflicts.
    pub cutoff: u64,
    /// It also ends at its first conflict after this much work.
    pub most_work: u64,
    pub assumptions: Option<Assumptions>,
    /// The part of an earlier run's [`Report::open_branch`] that it has still to take again.
    pub resumed: Vec<Literal>,
}

/// What a run takes for granted, for as long as it lasts.
#[derive(Clone, Default)]
pub struct Assumptions {
    /// The greatest cost that is wanted.
    pub limit: Option<i64>,
    /// Those that are already false are passed over.
    pub literals: Vec<Literal>,
    /// Variables to branch on first, in this order.
    pub sequence: Vec<Var>,
    pub order: Option<KeptOrder>,
}

/// The order that tasks keep from a solution.
#[derive(Clone)]
pub struct KeptOrder {
    pub propagator: PartialOrder,
    pub precedences: Vec<Precedence>,
    pub schedule: Rc<[i64]>,
}

impl Run {
    pub fn complete(values: ValueOrder, cutoff: u64) -> Self {
        Self {
            kind: RunKind::Complete,
            heuristic: 0,
            values,
            guide: None,
            learns: false,
            follows_last_conflict: true,
            seeks_scarce_values: false,
            may_enumerate: true,
            reports_phase: false,
            seeks_core: false,
            is_step: false,
            cutoff,
            most_work: u64::MAX,
            assumptions: None,
            resumed: Vec::new(),
        }
    }

    /// Under the first heuristic that needs learning, or else under any of the classical ones before it.
    pub fn neighbourhood(
        values: ValueOrder,
        cutoff: u64,
        learns: bool,
        classical_count: usize,
        random: &mut Random,
    ) -> Self {
        Self {
            kind: RunKind::Neighbourhood,
            learns,
            follows_last_conflict: !learns,
            heuristic: if learns {
                classical_count
            } else {
                random.index(classical_count)
            },
            ..Self::complete(values, cutoff)
        }
    }
}

/// A solution of the network, auxiliaries included.
#[derive(Clone)]
pub struct Incumbent {
    pub cost: i64,
    pub values: Rc<[i64]>,
}

/// One of the searches of `auto` that can exhaust the whole space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prover {
    /// Under this one of the brancher's heuristics.
    Classical(usize),
    Learning,
    Relaxed,
}

#[derive(Clone, Default)]
pub struct Report {
    pub work: u64,
    /// The run's last solution.
    pub found: Option<Incumbent>,
    /// Whether another worker found that one first.
    pub was_heard: bool,
    /// Whether it left nothing to search under its assumptions.
    pub exhausted: bool,
    /// The assumptions that cannot all hold.
    pub core: Option<Vec<Literal>>,
    /// No improvement costs less than this, as far as all runs so far have proved.
    pub floor: i64,
    /// The largest subtree that it closed is 2 to the minus this of the search space.
    pub closed_bits: Option<f64>,
    pub prover: Option<Prover>,
    /// For a prover, how many of its conflicts were sampled. Each ruled out 2 to the minus some bits of the search space.
    pub samples: u64,
    pub sampled_bits: f64,
    /// If it was a classical run over the whole space and was cut off, its open decisions, the latest first. A run that
    /// takes them again goes on where this one stopped, since the nogoods skip all that has been searched.
    pub open_branch: Option<Vec<Literal>>,
    pub conflicts: u64,
    /// The total of the LBDs of the clauses that it learned.
    pub lbd_total: u64,
    /// Phase saving: its guide, updated with the values that were fixed when it was cut off.
    pub phase: Option<Rc<[i64]>>,
}
