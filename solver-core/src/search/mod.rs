//! Binary branching with restarts and branch and bound, and with nogoods or learned clauses.

mod answer;
mod asides;
mod auto;
mod auxiliary_names;
mod backjumps;
mod backoff;
mod bandit;
mod births;
mod bivs;
mod bounds;
mod brancher;
mod causes;
mod core_guided;
mod decisions;
mod detailed;
mod inspect;
mod last_conflict;
mod lns;
mod offers;
mod plan;
mod planner;
mod probes;
mod relaxed;
mod restarts;
mod runs;
mod scarce_values;
mod side;
mod solutions;
mod solver;
mod splitting;
mod steps;
mod team;
#[cfg(test)]
pub(crate) mod tests;
mod weights;

pub use answer::{Progress, Statistics, Status};
pub use causes::{Kept, Provenance};
pub use solver::Solver;
pub use team::{Letter, News, Scoreboard, Seat};
