//! Events kept as values: a step owns what its event borrows, and a filter call holds its removals.

use solver_core::{Cause, Chooser, Credit, Event, Heuristic, RunKind, Var};

use super::Cursor;

/// Every value of `var` from `low` to `high` that was still there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Removed {
    pub var: Var,
    pub low: i64,
    pub high: i64,
    pub count: u64,
}

/// A removal, with where and why it happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Removal {
    pub removed: Removed,
    pub cause: Cause,
    /// `None` under constraint propagation.
    pub pick: Option<Var>,
    /// The filter call.
    pub at: Cursor,
}

/// What the cursor can rest on. See [`Event`] for the fields.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Run {
        number: u64,
        heuristic: Heuristic,
        kind: RunKind,
    },
    Decision {
        var: Var,
        value: i64,
        positive: bool,
        chooser: Chooser,
    },
    Pick {
        var: Var,
        postponed: bool,
    },
    Filter {
        cause: Cause,
        removals: Vec<Removed>,
    },
    Fixpoint,
    Conflict {
        cause: Cause,
        wiped: Option<Var>,
        credits: Vec<Credit>,
    },
    Solution {
        cost: Option<i64>,
    },
}

impl Step {
    /// Adds an event to the steps before it.
    pub(super) fn append(steps: &mut Vec<Self>, event: Event<'_>) {
        let step = match event {
            Event::Run {
                number,
                heuristic,
                kind,
                ..
            } => Self::Run {
                number,
                heuristic,
                kind,
            },
            Event::Decision {
                var,
                value,
                positive,
                chooser,
                ..
            } => Self::Decision {
                var,
                value,
                positive,
                chooser,
            },
            Event::Pick { var, postponed, .. } => Self::Pick { var, postponed },
            Event::Filter { cause, .. } => Self::Filter {
                cause,
                removals: Vec::new(),
            },
            Event::Split { .. } | Event::Backjump { .. } | Event::Assume { .. } => return,
            Event::Fixpoint => Self::Fixpoint,
            Event::Conflict {
                cause,
                wiped,
                credits,
                ..
            } => Self::Conflict {
                cause,
                wiped,
                credits: credits.to_vec(),
            },
            Event::Solution { cost, .. } => Self::Solution { cost },
            Event::Remove {
                var,
                low,
                high,
                count,
                ..
            } => {
                if let Some(Self::Filter { removals, .. }) = steps.last_mut() {
                    removals.push(Removed {
                        var,
                        low,
                        high,
                        count,
                    });
                }
                return;
            }
            // `Event` is non-exhaustive, so the compiler does not ask for a step when an event is added.
            _ => unreachable!("{event:?} has no step"),
        };
        steps.push(step);
    }

    pub fn opens_node(&self) -> bool {
        matches!(self, Self::Run { .. } | Self::Decision { .. })
    }
}

/// The removals among the first steps of a node, in order.
pub fn removals(node: u32, steps: &[Step]) -> Vec<Removal> {
    let (mut found, mut pick) = (Vec::new(), None);
    for (entry, step) in steps.iter().zip(0..) {
        match *entry {
            Step::Pick { var, .. } => pick = Some(var),
            Step::Filter {
                cause,
                ref removals,
            } => {
                let at = Cursor { node, step };
                found.extend(removals.iter().map(|&removed| Removal {
                    removed,
                    cause,
                    pick,
                    at,
                }));
            }
            _ => {}
        }
    }
    found
}
