//! Binary branching with restarts, nogoods and branch and bound.

mod answer;
mod auto;
mod auxiliary_names;
mod bivs;
mod brancher;
mod inspect;
mod last_conflict;
mod plan;
mod planner;
mod restarts;
mod runs;
mod solver;
mod steps;
#[cfg(test)]
mod tests;

pub use answer::{Progress, Statistics, Status};
pub use solver::Solver;
