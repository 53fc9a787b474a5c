//! Events kept as values: a step owns what its event borrows, and a filter call holds its removals.

use solver_core::unstable::Literal;
use solver_core::{Cause, Chooser, Credit, Event, Heuristic, RunKind, Var};

/// Every value of `var` from `low` to `high` that was still there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Removed {
    pub var: Var,
    pub low: i64,
    pub high: i64,
    pub count: u64,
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
    Split {
        literal: Literal,
        chooser: Chooser,
    },
    Backjump {
        depth: usize,
        literal: Literal,
        /// The clause just learned, with `literal` first. Enumeration jumps back without one.
        clause: Option<Vec<Literal>>,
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
            Event::Split { fact, chooser, .. } => Self::Split {
                literal: Literal::from_decided(fact),
                chooser,
            },
            Event::Backjump {
                depth,
                fact,
                clause,
                literals,
                ..
            } => Self::Backjump {
                depth,
                literal: Literal::from_decided(fact),
                clause: clause.map(|_| {
                    literals
                        .iter()
                        .copied()
                        .map(Literal::from_decided)
                        .collect()
                }),
            },
            Event::Assume { .. } => return,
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
        matches!(self, Self::Run { .. }) || self.literal().is_some()
    }

    /// As [`Opening::literal`](super::Opening::literal), if the step opens a node.
    pub fn literal(&self) -> Option<Literal> {
        match *self {
            Self::Decision {
                var,
                value,
                positive: true,
                ..
            } => Some(Literal::Equal(var, value)),
            Self::Decision { var, value, .. } => Some(Literal::NotEqual(var, value)),
            Self::Split { literal, .. } | Self::Backjump { literal, .. } => Some(literal),
            _ => None,
        }
    }

    /// As [`Opening::imposed`](super::Opening::imposed).
    pub fn imposed(&self) -> Option<Literal> {
        match self {
            Self::Backjump {
                clause: Some(_), ..
            } => None,
            _ => self.literal(),
        }
    }

    /// The variable of an assignment or a split, and who chose it.
    pub fn choice(&self) -> Option<(Var, Chooser)> {
        match *self {
            Self::Decision {
                var,
                positive: true,
                chooser,
                ..
            } => Some((var, chooser)),
            Self::Split { literal, chooser } => Some((literal.var(), chooser)),
            _ => None,
        }
    }
}

pub(super) fn opens_node(event: Event<'_>) -> bool {
    matches!(
        event,
        Event::Run { .. } | Event::Decision { .. } | Event::Split { .. } | Event::Backjump { .. }
    )
}

/// Whether the cursor can rest on the event.
pub(super) fn is_step(event: Event<'_>) -> bool {
    !matches!(event, Event::Remove { .. } | Event::Assume { .. })
}
