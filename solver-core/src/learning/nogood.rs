//! The premises under analysis. Only the strongest bound on each side of a variable is kept, so that a weaker one
//! never has to be explained (Feydy, Schutt and Stuckey 2013).

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::engine::{Literal, Position, Premise, ROOT};
use crate::model::Var;

/// A bound that the nogood holds, or with the position [`ROOT`] one that it does not.
#[derive(Clone, Copy)]
struct Bound {
    value: i64,
    position: Position,
}

const NO_LOWER: Bound = Bound {
    value: i64::MIN,
    position: ROOT,
};
const NO_UPPER: Bound = Bound {
    value: i64::MAX,
    position: ROOT,
};

#[derive(Clone, Default)]
pub struct Nogood {
    /// For each variable.
    lower: Vec<Bound>,
    upper: Vec<Bound>,
    /// The premises `x ≠ v`.
    holes: FxHashMap<(Var, i64), Position>,
    /// Every premise, the latest on top, among some that have been removed since.
    by_date: BinaryHeap<Premise>,
}

impl Nogood {
    pub fn make_room(&mut self, variable_count: usize) {
        self.lower.resize(variable_count, NO_LOWER);
        self.upper.resize(variable_count, NO_UPPER);
    }

    /// The position of the earliest premise that implies the literal, if one does.
    #[inline]
    pub fn implying(&self, literal: Literal) -> Option<Position> {
        let index = literal.var().index();
        let from_below = |value| Some(self.lower[index]).filter(|bound| bound.value >= value);
        let from_above = |value| Some(self.upper[index]).filter(|bound| bound.value <= value);
        let bound = match literal {
            Literal::AtLeast(_, value) => from_below(value),
            Literal::AtMost(_, value) => from_above(value),
            Literal::NotEqual(var, value) => match self.holes.get(&(var, value)) {
                Some(&position) => return Some(position),
                None => from_below(value + 1).or_else(|| from_above(value - 1)),
            },
            Literal::Equal(..) => None,
        };
        bound.map(|bound| bound.position)
    }

    /// Returns whether the premise says anything new.
    #[inline]
    pub fn insert(&mut self, premise: Premise) -> bool {
        let is_new = self.implying(premise.literal).is_none();
        if is_new {
            self.remember(premise);
            self.by_date.push(premise);
        }
        is_new
    }

    /// Has [`Nogood::implying`] know of a premise, which must be forgotten again.
    #[inline]
    pub fn remember(&mut self, Premise { position, literal }: Premise) {
        match literal {
            Literal::AtLeast(var, value) => self.lower[var.index()] = Bound { value, position },
            Literal::AtMost(var, value) => self.upper[var.index()] = Bound { value, position },
            Literal::NotEqual(var, value) => {
                self.holes.insert((var, value), position);
            }
            Literal::Equal(..) => unreachable!("an equality is cited as two bounds"),
        }
    }

    #[inline]
    pub fn forget(&mut self, literal: Literal) {
        match literal {
            Literal::AtLeast(var, _) => self.lower[var.index()] = NO_LOWER,
            Literal::AtMost(var, _) => self.upper[var.index()] = NO_UPPER,
            Literal::NotEqual(var, value) | Literal::Equal(var, value) => {
                self.holes.remove(&(var, value));
            }
        }
    }

    /// Whether the literal is a premise that no other implies.
    #[inline]
    fn holds(&mut self, literal: Literal) -> bool {
        match literal {
            Literal::AtLeast(var, value) => self.lower[var.index()].value == value,
            Literal::AtMost(var, value) => self.upper[var.index()].value == value,
            Literal::NotEqual(var, value) | Literal::Equal(var, value) => {
                if value < self.lower[var.index()].value || value > self.upper[var.index()].value {
                    self.forget(literal);
                }
                self.holes.contains_key(&(var, value))
            }
        }
    }

    #[inline]
    pub fn latest(&mut self) -> Option<Premise> {
        loop {
            let top = *self.by_date.peek()?;
            if self.holds(top.literal) {
                return Some(top);
            }
            self.by_date.pop();
        }
    }

    #[inline]
    pub fn pop_latest(&mut self) -> Option<Premise> {
        let latest = self.latest()?;
        self.by_date.pop();
        self.forget(latest.literal);
        Some(latest)
    }

    /// Removes and returns the opposite bound, if it and this one fix the variable between them.
    #[inline]
    pub fn take_meeting_bound(&mut self, literal: Literal) -> Option<Premise> {
        let (opposite, bound) = match literal {
            Literal::AtLeast(var, value) if self.upper[var.index()].value == value => {
                (Literal::AtMost(var, value), self.upper[var.index()])
            }
            Literal::AtMost(var, value) if self.lower[var.index()].value == value => {
                (Literal::AtLeast(var, value), self.lower[var.index()])
            }
            _ => return None,
        };
        self.forget(opposite);
        Some(Premise {
            position: bound.position,
            literal: opposite,
        })
    }

    /// The premises, the earliest first.
    pub fn premises(&mut self) -> Vec<Premise> {
        let mut premises = self.by_date.clone().into_sorted_vec();
        premises.retain(|premise| self.holds(premise.literal));
        premises.dedup();
        premises
    }

    /// Empties the nogood into a list, the latest first.
    pub fn drain_into(&mut self, premises: &mut Vec<Premise>) {
        premises.clear();
        let mut all = std::mem::take(&mut self.by_date).into_vec();
        premises.extend(all.drain(..).filter(|premise| self.holds(premise.literal)));
        self.by_date = all.into();
        premises.sort_unstable_by(|a, b| b.cmp(a));
        premises.dedup();
        for premise in premises {
            self.forget(premise.literal);
        }
    }
}
