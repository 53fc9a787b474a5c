//! How far a propagation has come: the pick that is under way, and how it ended.

use super::{Cause, Wake};
use crate::model::Var;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failure {
    pub cause: Cause,
    /// The variable that would have lost its last value, if the failure was of that kind.
    pub wiped: Option<Var>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Paused,
    Fixpoint,
    Conflict(Failure),
}

/// The variable whose watchers are being gone through.
#[derive(Clone, Copy)]
pub(super) struct Pick {
    pub var: Var,
    pub events: Wake,
    pub changed_at: u64,
    pub next_watch: usize,
    pub watch_end: usize,
    pub next_nogood: usize,
}

impl Pick {
    /// A further pick of `var`, which wakes nobody.
    pub fn postponed(var: Var) -> Self {
        Self {
            var,
            events: Wake::NONE,
            changed_at: 0,
            next_watch: 0,
            watch_end: 0,
            next_nogood: 0,
        }
    }
}
