//! A comparison of one variable with a constant.

use std::ops::Not;

use super::{Context, Domains, Fact, Filtered, Wake};
use crate::model::Var;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Literal {
    Equal(Var, i64),
    NotEqual(Var, i64),
    AtMost(Var, i64),
    AtLeast(Var, i64),
}

impl Literal {
    /// The 0/1 variable is 1.
    pub fn positive(var: Var) -> Self {
        Self::AtLeast(var, 1)
    }

    pub fn var(self) -> Var {
        let (Self::Equal(var, _)
        | Self::NotEqual(var, _)
        | Self::AtMost(var, _)
        | Self::AtLeast(var, _)) = self;
        var
    }

    /// `None` while it can be either.
    #[inline(always)]
    pub fn truth(self, domains: &Domains) -> Option<bool> {
        let (min, max) = domains.bounds(self.var());
        let decided = |is_true: bool, is_false: bool| (is_true | is_false).then_some(is_true);
        match self {
            Self::Equal(var, value) => {
                decided(min == max && min == value, !domains.contains(var, value))
            }
            Self::NotEqual(var, value) => {
                decided(!domains.contains(var, value), min == max && min == value)
            }
            Self::AtMost(_, value) => decided(max <= value, min > value),
            Self::AtLeast(_, value) => decided(min >= value, max < value),
        }
    }

    #[inline(always)]
    pub fn is_true(self, domains: &Domains) -> bool {
        (!self).is_false(domains)
    }

    #[inline(always)]
    pub fn is_false(self, domains: &Domains) -> bool {
        match self {
            Self::Equal(var, value) => !domains.contains(var, value),
            Self::NotEqual(var, value) => domains.value(var) == Some(value),
            Self::AtMost(var, value) => domains.min(var) > value,
            Self::AtLeast(var, value) => domains.max(var) < value,
        }
    }

    #[inline(always)]
    pub fn enforce(self, context: &mut Context) -> Filtered {
        match self {
            Self::Equal(var, value) => context.fix(var, value),
            Self::NotEqual(var, value) => context.remove(var, value),
            Self::AtMost(var, value) => context.remove_above(var, value),
            Self::AtLeast(var, value) => context.remove_below(var, value),
        }
    }

    /// Whether `other` is true wherever this is.
    pub fn implies(self, other: Self) -> bool {
        let (min, max) = match self {
            Self::Equal(_, value) => (value, value),
            Self::AtMost(_, value) => (i64::MIN, value),
            Self::AtLeast(_, value) => (value, i64::MAX),
            Self::NotEqual(..) => return self == other,
        };
        self.var() == other.var()
            && match other {
                Self::Equal(_, value) => min == value && max == value,
                Self::NotEqual(_, value) => value < min || value > max,
                Self::AtMost(_, value) => max <= value,
                Self::AtLeast(_, value) => min >= value,
            }
    }

    /// The events that can make the literal false.
    pub fn watch_false(self) -> (Var, Wake) {
        match self {
            Self::Equal(var, _) => (var, Wake::ANY),
            Self::NotEqual(var, _) => (var, Wake::FIXED),
            Self::AtMost(var, _) => (var, Wake::MIN),
            Self::AtLeast(var, _) => (var, Wake::MAX),
        }
    }

    /// The events that can decide the literal either way.
    pub fn watch(self) -> (Var, Wake) {
        match self {
            Self::Equal(var, _) | Self::NotEqual(var, _) => (var, Wake::ANY),
            Self::AtMost(var, _) | Self::AtLeast(var, _) => (var, Wake::BOUNDS),
        }
    }
}

impl Not for Literal {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        match self {
            Self::Equal(var, value) => Self::NotEqual(var, value),
            Self::NotEqual(var, value) => Self::Equal(var, value),
            Self::AtMost(var, value) => Self::AtLeast(var, value + 1),
            Self::AtLeast(var, value) => Self::AtMost(var, value - 1),
        }
    }
}

impl From<Literal> for Fact {
    fn from(literal: Literal) -> Self {
        match literal {
            Literal::Equal(var, value) => Self::Equal(var, value),
            Literal::NotEqual(var, value) => Self::NotEqual(var, value),
            Literal::AtMost(var, value) => Self::AtMost(var, value),
            Literal::AtLeast(var, value) => Self::AtLeast(var, value),
        }
    }
}
