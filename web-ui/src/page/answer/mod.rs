//! The answer so far: in a line, and in a tab with the solution's pictures, the bounds and the statistics.

mod arrays;
mod bounds;
mod exports;
mod figure;
mod gap;
mod notices;
mod pictures;
mod shown;
mod solution;
mod statistics;
mod stepper;
mod tab;
mod verdict;

pub use exports::save_solutions;
pub use notices::Notices;
pub use tab::AnswerTab;
pub use verdict::Verdict;
