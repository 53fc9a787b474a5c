//! What a search does, told as events.

mod event;

pub use event::{Cause, Chooser, Credit, Event, Observer, RunKind};
