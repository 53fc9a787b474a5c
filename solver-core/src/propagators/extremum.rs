//! A variable equals the greatest, or the least, of some terms. Bounds consistent.

use std::rc::Rc;

use crate::engine::{Context, Domains, Filtered, Propagator, Trailed, Traits, Wake};
use crate::model::Var;

/// Written for the maximum; the minimum is the maximum of everything negated.
#[derive(Clone)]
pub struct Extremum<const MAXIMUM: bool> {
    /// Each a variable and an offset.
    terms: Rc<[(Var, i64)]>,
    result: Var,
    /// No term exceeds this.
    ceiling: Trailed<i64>,
    /// The two terms that last had the greatest upper bounds.
    leaders: [usize; 2],
}

impl<const MAXIMUM: bool> Extremum<MAXIMUM> {
    pub fn new(terms: Vec<(Var, i64)>, result: Var, domains: &mut Domains) -> Self {
        Self {
            terms: terms.into(),
            result,
            ceiling: domains.trailed(i64::MAX),
            leaders: [0; 2],
        }
    }

    #[inline]
    fn bounds(domains: &Domains, (var, offset): (Var, i64)) -> (i64, i64) {
        let (min, max) = domains.bounds(var);
        if MAXIMUM {
            (min + offset, max + offset)
        } else {
            (-max - offset, -min - offset)
        }
    }

    #[inline]
    fn keep(context: &mut Context, (var, offset): (Var, i64), low: i64, high: i64) -> Filtered {
        let (low, high) = if MAXIMUM { (low, high) } else { (-high, -low) };
        context.keep_between(var, low - offset, high - offset)
    }
}

impl<const MAXIMUM: bool> Propagator for Extremum<MAXIMUM> {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::BOUNDS.each(self.terms.iter().map(|(var, _)| var).chain([&self.result]))
    }

    fn notice(&mut self, context: &mut Context, position: usize) -> bool {
        let (low, high) = Self::bounds(context, (self.result, 0));
        let [first, second] = self
            .leaders
            .map(|leader| Self::bounds(context, self.terms[leader]));
        high < context.get(self.ceiling)
            || self
                .terms
                .get(position)
                .is_some_and(|&term| Self::bounds(context, term).0 > low)
            || first.1 < high
            || (first.0 < low && (second.1 < low || self.leaders[0] == self.leaders[1]))
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        context.spend(self.terms.len() / 4);
        let ceiling = Self::bounds(context, (self.result, 0)).1;
        let (mut floor, mut first, mut second) = (i64::MIN, (i64::MIN, 0), (i64::MIN, 0));
        for (position, &term) in self.terms.iter().enumerate() {
            let (low, mut high) = Self::bounds(context, term);
            if high > ceiling {
                Self::keep(context, term, low, ceiling)?;
                high = Self::bounds(context, term).1;
            }
            floor = floor.max(low);
            if high > first.0 {
                (first, second) = ((high, position), first);
            } else if high > second.0 {
                second = (high, position);
            }
        }
        self.leaders = [first.1, second.1];
        context.set(self.ceiling, first.0);
        Self::keep(context, (self.result, 0), floor, first.0)?;
        if floor == first.0 {
            return context.entailed();
        }
        let (low, high) = Self::bounds(context, (self.result, 0));
        if second.0 < low {
            Self::keep(context, self.terms[first.1], low, high)
        } else {
            Ok(())
        }
    }

    fn traits(&self) -> Traits {
        Traits::INCREMENTAL
    }
}
