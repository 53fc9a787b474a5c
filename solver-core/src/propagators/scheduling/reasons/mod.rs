//! Why tasks do not fit. Bounds are cited no tighter than the argument needs, so that a learned clause rules out
//! many schedules at once.

mod energy;
mod machine;
mod timetable;

pub(super) use energy::explain_overload;
pub(super) use machine::explain_machine;
pub(super) use timetable::explain_timetable;

use super::{Capacity, Operand, Task};
use crate::engine::{Past, Reason};

impl Operand {
    pub(super) fn past_bounds(self, past: &Past) -> (i64, i64) {
        match self {
            Self::Constant(value) => (value, value),
            Self::Variable(var) => past.bounds(var),
        }
    }

    pub(super) fn cite_at_least(self, bound: i64, reason: &mut Reason) {
        if let Self::Variable(var) = self {
            reason.at_least(var, bound);
        }
    }
}

impl Capacity {
    fn past_max(&self, past: &Past) -> i64 {
        match self {
            Self::Constant(value) => *value,
            Self::Variable(var, offset) => past.max(*var) + offset,
            Self::Extent(spans) => {
                let start = spans.iter().map(|span| past.min(span.origin)).min();
                let end = spans
                    .iter()
                    .map(|span| past.max(span.origin) + span.length.past_bounds(past).1)
                    .max();
                end.zip(start).map_or(0, |(end, start)| end - start)
            }
        }
    }

    fn cite_at_most(&self, bound: i64, past: &Past, reason: &mut Reason) {
        match self {
            Self::Constant(_) => {}
            Self::Variable(var, offset) => reason.at_most(*var, bound.saturating_sub(*offset)),
            Self::Extent(spans) => {
                let start = spans
                    .iter()
                    .map(|span| past.min(span.origin))
                    .min()
                    .unwrap_or(0);
                for span in spans.iter() {
                    reason.at_least(span.origin, start);
                    reason.at_most(span.origin, start + bound - span.length.past_bounds(past).1);
                    if let Operand::Variable(length) = span.length {
                        reason.max(length);
                    }
                }
            }
        }
    }
}

/// A task at its least length and height, in time that runs forwards or backwards.
#[derive(Clone, Copy)]
struct Placed {
    task: Task,
    forwards: bool,
    /// The earliest and the latest start.
    est: i64,
    lst: i64,
    length: i64,
    height: i64,
}

impl Placed {
    /// The tasks that were certain to take some time.
    fn all(tasks: impl Iterator<Item = Task>, forwards: bool, past: &Past) -> Vec<Self> {
        let place = |task: Task| {
            let (min, max) = past.bounds(task.span.origin);
            let length = task.span.length.past_bounds(past).0;
            let (est, lst) = if forwards {
                (min, max)
            } else {
                (-max - length, -min - length)
            };
            Self {
                task,
                forwards,
                est,
                lst,
                length,
                height: task.height.past_bounds(past).0,
            }
        };
        tasks
            .map(place)
            .filter(|placed| placed.length > 0)
            .collect()
    }

    /// The earliest completion time.
    fn ect(&self) -> i64 {
        self.est + self.length
    }

    /// The latest completion time.
    fn lct(&self) -> i64 {
        self.lst + self.length
    }

    fn is_suspect(&self, past: &Past) -> bool {
        past.suspect() == Some(self.task.span.origin)
    }

    fn cite_size(&self, reason: &mut Reason) {
        self.task.span.length.cite_at_least(self.length, reason);
        self.task.height.cite_at_least(self.height, reason);
    }

    /// It starts at `time` or later.
    fn cite_from(&self, time: i64, reason: &mut Reason) {
        if self.forwards {
            reason.at_least(self.task.span.origin, time);
        } else {
            reason.at_most(self.task.span.origin, -time - self.length);
        }
    }

    /// It starts at `time` or earlier.
    fn cite_by(&self, time: i64, reason: &mut Reason) {
        if self.forwards {
            reason.at_most(self.task.span.origin, time);
        } else {
            reason.at_least(self.task.span.origin, -time - self.length);
        }
    }

    /// It runs wholly from `start` to `end`.
    fn cite_within(&self, start: i64, end: i64, reason: &mut Reason) {
        self.cite_size(reason);
        self.cite_from(start, reason);
        self.cite_by(end - self.length, reason);
    }
}
