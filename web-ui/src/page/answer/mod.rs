//! The answer so far: in a line, and in a tab with the solution, the bounds and the statistics.

mod bounds;
mod grids;
mod pane;
mod tab;
mod verdict;

pub use tab::AnswerTab;
pub use verdict::Verdict;
