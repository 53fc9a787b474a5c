//! What `replay`, `study` and the page need of a literal, to keep it and to write it.

use crate::engine::{Fact, Literal};
use crate::model::ValueSet;

impl Literal {
    /// The fact of a split or a backjump, or one of a clause. Only a reason has facts that are not literals.
    pub fn from_decided(fact: Fact) -> Self {
        match fact {
            Fact::Equal(var, value) => Self::Equal(var, value),
            Fact::NotEqual(var, value) => Self::NotEqual(var, value),
            Fact::AtMost(var, value) => Self::AtMost(var, value),
            Fact::AtLeast(var, value) => Self::AtLeast(var, value),
            Fact::Outside(..) => unreachable!("no search decides {fact:?}"),
        }
    }

    /// What the variable is compared with.
    pub fn operand(self) -> i64 {
        let (Self::Equal(_, value)
        | Self::NotEqual(_, value)
        | Self::AtMost(_, value)
        | Self::AtLeast(_, value)) = self;
        value
    }

    pub fn symbol(self) -> char {
        match self {
            Self::Equal(..) => '=',
            Self::NotEqual(..) => '≠',
            Self::AtMost(..) => '≤',
            Self::AtLeast(..) => '≥',
        }
    }

    /// The integers for which it is false.
    pub fn excluded(self) -> ValueSet {
        match self {
            Self::Equal(_, value) => ValueSet::range(value, value).complement(),
            Self::NotEqual(_, value) => ValueSet::range(value, value),
            Self::AtMost(_, value) => ValueSet::range(i64::MIN, value).complement(),
            Self::AtLeast(_, value) => ValueSet::range(value, i64::MAX).complement(),
        }
    }

    /// Whether it is true when its variable has this value.
    pub fn allows(self, value: i64) -> bool {
        Self::Equal(self.var(), value).implies(self)
    }
}
