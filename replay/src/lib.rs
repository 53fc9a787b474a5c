//! A search recorded as a tree, and replayed to any step.
//!
//! The solver is deterministic, so only the tree and a few copies of the solver are kept. The steps within a node are
//! found by running it again from the nearest copy.

mod checkpoints;
mod cursor;
mod heat;
mod history;
mod landmarks;
mod losses;
mod mail;
mod recording;
mod replay;
mod runner;
mod scene;
mod step;
#[cfg(test)]
mod tests;
mod tree;

pub use cursor::{Cursor, Forced, Grain, Motion};
pub use heat::HeatMap;
pub use history::FilterCall;
pub use losses::{Exclusion, Loss, Remover};
pub use mail::Mail;
pub use recording::{Recording, Standing};
pub use replay::{Moment, Replay};
pub use runner::Runner;
pub use step::{Removed, Step};
pub use tree::{Ending, IndexedTree, Opening, Tree};
