//! What a search does: told as events, recorded as a tree, and replayed to any step.

mod checkpoints;
mod cursor;
mod heat;
mod history;
mod landmarks;
mod recording;
mod replay;
mod runner;
mod scene;
mod step;
#[cfg(test)]
mod tests;
mod tree;

pub use crate::engine::{Cause, Chooser, Credit, Event, Observer, RunKind};
pub use cursor::{Cursor, Forced, Grain, Motion};
pub use heat::HeatMap;
pub use recording::{Recording, Standing};
pub use replay::{Moment, Replay};
pub use runner::Runner;
pub use step::{Removal, Removed, Step, removals};
pub use tree::{Ending, Opening, Tree};
