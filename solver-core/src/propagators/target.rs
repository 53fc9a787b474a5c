//! What a constraint's condition asks of the quantity that it computes, without a variable for the quantity.

use crate::engine::{Conflict, Context, Domains, Filtered, Past, Reason, VALUE_LIMIT, Wake};
use crate::model::Var;

#[derive(Clone, Copy, Debug)]
pub enum Target {
    Between(i64, i64),
    Equal(Var),
    /// At most the variable plus the offset.
    AtMost(Var, i64),
    AtLeast(Var, i64),
}

impl Target {
    pub fn watch(self) -> Option<(Var, Wake)> {
        match self {
            Self::Between(..) => None,
            Self::Equal(var) => Some((var, Wake::BOUNDS)),
            Self::AtMost(var, _) => Some((var, Wake::MAX)),
            Self::AtLeast(var, _) => Some((var, Wake::MIN)),
        }
    }

    /// The least and the greatest quantity that can still pass.
    #[inline]
    pub fn bounds(self, domains: &Domains) -> (i64, i64) {
        match self {
            Self::Between(low, high) => (low, high),
            Self::Equal(var) => domains.bounds(var),
            Self::AtMost(var, offset) => (-VALUE_LIMIT, domains.max(var) + offset),
            Self::AtLeast(var, offset) => (domains.min(var) + offset, VALUE_LIMIT),
        }
    }

    /// Whether a quantity of 0 can turn out to be too little.
    pub fn may_need_some(self, domains: &Domains) -> bool {
        match self {
            Self::Between(low, _) => low > 0,
            Self::Equal(var) => domains.max(var) > 0,
            Self::AtMost(..) => false,
            Self::AtLeast(var, offset) => domains.max(var) + offset > 0,
        }
    }

    /// The quantity is known to lie from `least` to `most`.
    #[inline]
    pub fn narrow(self, context: &mut Context, least: i64, most: i64) -> Filtered {
        match self {
            Self::Between(low, high) if low.max(least) > high.min(most) => Err(Conflict),
            Self::Between(..) => Ok(()),
            Self::Equal(var) => context.keep_between(var, least, most),
            Self::AtMost(var, offset) => context.remove_below(var, least - offset),
            Self::AtLeast(var, offset) => context.remove_above(var, most - offset),
        }
    }

    /// Whether every quantity from `least` to `most` passes, whatever else happens.
    #[inline]
    pub fn always_passes(self, domains: &Domains, least: i64, most: i64) -> bool {
        match self {
            Self::Between(low, high) => low <= least && most <= high,
            Self::Equal(var) => domains.bounds(var) == (most, least),
            Self::AtMost(var, offset) => most <= domains.min(var) + offset,
            Self::AtLeast(var, offset) => least >= domains.max(var) + offset,
        }
    }
}

/// For reasons.
impl Target {
    /// As [`Target::bounds`].
    pub fn past_bounds(self, past: &Past) -> (i64, i64) {
        match self {
            Self::Between(low, high) => (low, high),
            Self::Equal(var) => past.bounds(var),
            Self::AtMost(var, offset) => (-VALUE_LIMIT, past.max(var) + offset),
            Self::AtLeast(var, offset) => (past.min(var) + offset, VALUE_LIMIT),
        }
    }

    /// No quantity above `most` could pass.
    pub fn cite_at_most(self, most: i64, reason: &mut Reason) {
        match self {
            Self::Equal(var) => reason.at_most(var, most),
            Self::AtMost(var, offset) => reason.at_most(var, most - offset),
            Self::Between(..) | Self::AtLeast(..) => {}
        }
    }

    /// No quantity below `least` could pass.
    pub fn cite_at_least(self, least: i64, reason: &mut Reason) {
        match self {
            Self::Equal(var) => reason.at_least(var, least),
            Self::AtLeast(var, offset) => reason.at_least(var, least - offset),
            Self::Between(..) | Self::AtMost(..) => {}
        }
    }
}
