//! The answer so far: in a line, and in a pane with the solution, the bounds and the statistics.

mod bounds;
mod grids;
mod pane;
mod verdict;

pub use pane::AnswerPane;
pub use verdict::Verdict;
