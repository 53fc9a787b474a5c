//! The helpers that search beside Explore's worker: their handles, their control and their lines.

mod control;
mod handles;
mod lines;

pub use control::CoresControl;
pub use handles::Helpers;
pub use lines::WorkerLines;
