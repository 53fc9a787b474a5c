//! What a search has to say.

use serde::{Deserialize, Serialize};

/// Why [`Solver::run`](crate::Solver::run) returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// The budget is spent, or the observer wanted a pause.
    Paused,
    /// There is a new solution to read.
    Solution,
    /// The search is over, or has reached its node limit.
    Finished,
}

/// The best answer so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// No solution has been found, and none ruled out.
    #[default]
    Unknown,
    /// There is a solution; under an objective, a better one may exist.
    Satisfiable,
    /// There is no solution.
    Unsatisfiable,
    /// No solution is better than the one found.
    Optimum,
}

/// The counts of a search. They are the same on every platform.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Statistics {
    /// Decisions, refutations and backjumps.
    pub nodes: u64,
    /// Propagations that failed.
    pub conflicts: u64,
    /// Solutions found; under an objective, improvements.
    pub solutions: u64,
    /// Returns to the root.
    pub restarts: u64,
    /// Nogoods recorded.
    pub nogoods: u64,
    /// Clauses learned, the deleted ones included. JSON leaves out a 0.
    #[serde(skip_serializing_if = "is_zero")]
    pub clauses: u64,
    /// Calls to propagators, nogoods and clauses.
    pub filter_calls: u64,
    /// Variables picked from the propagation queue.
    pub picks: u64,
    /// The budget used.
    pub work: u64,
    /// Whether the search space was exhausted.
    pub complete: bool,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}
