//! What a search does: told as events, recorded as a tree, and replayed to any step.

mod cursor;
mod event;
mod step;
mod tree;

pub use cursor::{Cursor, Forced, Grain, Motion};
pub use event::{Cause, Chooser, Credit, Event, Observer, RunKind};
pub use step::{Removal, Removed, Step, removals};
pub use tree::{Ending, Opening, Tree};
