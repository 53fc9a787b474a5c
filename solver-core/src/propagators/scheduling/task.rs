//! What the scheduling propagators work on.

use std::rc::Rc;

use super::TIME_LIMIT;
use crate::engine::{Conflict, Context, Domains, Filtered, Wake};
use crate::model::Var;

/// A length or a height. Most are constants, which need no variable.
#[derive(Clone, Copy, Debug)]
pub enum Operand {
    Constant(i64),
    Variable(Var),
}

impl Operand {
    #[inline]
    pub fn bounds(self, domains: &Domains) -> (i64, i64) {
        match self {
            Self::Constant(value) => (value, value),
            Self::Variable(var) => domains.bounds(var),
        }
    }

    #[inline]
    pub fn min(self, domains: &Domains) -> i64 {
        self.bounds(domains).0
    }

    #[inline]
    pub fn max(self, domains: &Domains) -> i64 {
        self.bounds(domains).1
    }

    #[inline]
    pub fn can_be_zero(self, domains: &Domains) -> bool {
        match self {
            Self::Constant(value) => value == 0,
            Self::Variable(var) => domains.contains(var, 0),
        }
    }

    #[inline]
    pub(super) fn remove_above(self, context: &mut Context, bound: i64) -> Filtered {
        match self {
            Self::Constant(value) if value > bound => Err(Conflict),
            Self::Constant(_) => Ok(()),
            Self::Variable(var) => context.remove_above(var, bound),
        }
    }

    pub(super) fn watch(self, events: Wake) -> Option<(Var, Wake)> {
        match self {
            Self::Constant(_) => None,
            Self::Variable(var) => Some((var, events)),
        }
    }
}

/// The extent of a task in time, or of a box along one axis.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub origin: Var,
    pub length: Operand,
}

impl Span {
    /// Whether its times can be added up without overflow.
    pub(super) fn is_within_limit(self, domains: &Domains) -> bool {
        let (est, lst) = domains.bounds(self.origin);
        let (shortest, longest) = self.length.bounds(domains);
        est.min(shortest) > -TIME_LIMIT && lst.max(longest) < TIME_LIMIT
    }

    pub(super) fn watches(self) -> impl Iterator<Item = (Var, Wake)> {
        [(self.origin, Wake::BOUNDS)]
            .into_iter()
            .chain(self.length.watch(Wake::MIN))
    }
}

/// Its height is never negative. It runs only if its length is positive.
#[derive(Clone, Copy, Debug)]
pub struct Task {
    pub span: Span,
    pub height: Operand,
}

/// The most that the running tasks may weigh.
#[derive(Clone, Debug)]
pub enum Capacity {
    Constant(i64),
    /// A variable plus an offset.
    Variable(Var, i64),
    /// The stretch of an axis that these spans can cover.
    Extent(Rc<[Span]>),
}

impl Capacity {
    pub fn max(&self, domains: &Domains) -> i64 {
        match self {
            Self::Constant(value) => *value,
            Self::Variable(var, offset) => domains.max(*var) + offset,
            Self::Extent(spans) => {
                let start = spans.iter().map(|span| domains.min(span.origin)).min();
                let end = spans
                    .iter()
                    .map(|span| domains.max(span.origin) + span.length.max(domains))
                    .max();
                end.zip(start).map_or(0, |(end, start)| end - start)
            }
        }
    }

    pub(super) fn watches_with(&self, tasks: &[Task]) -> Vec<(Var, Wake)> {
        let own = match self {
            Self::Constant(_) => Vec::new(),
            Self::Variable(var, _) => vec![(*var, Wake::MAX)],
            Self::Extent(spans) => {
                let watches = |span: &Span| {
                    [(span.origin, Wake::BOUNDS)]
                        .into_iter()
                        .chain(span.length.watch(Wake::MAX))
                };
                spans.iter().flat_map(watches).collect()
            }
        };
        tasks
            .iter()
            .flat_map(|task| task.span.watches().chain(task.height.watch(Wake::MIN)))
            .chain(own)
            .collect()
    }
}
