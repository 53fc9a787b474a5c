//! `low <= Σ terms <= high` and `Σ terms ≠ value`, added up afresh at each call in O(n): for short sums, reified
//! ones, and those that need 128 bits.
//!
//! The range is bounds consistent, with the other terms taken as real intervals (see Harvey and Schimpf 2002). `≠`
//! is domain consistent.

use std::ops::{Add, Div, Mul, Rem, Sub};

use super::Term;
use super::reasons::explain_outside;
use crate::engine::{Conflict, Context, Domains, Filtered, Past, Propagator, Reason, Traits, Wake};
use crate::model::Var;
use crate::propagators::reified::Refutable;

/// An integer type in which the compiler has found that no partial sum overflows.
pub trait Number:
    Copy
    + Ord
    + From<i64>
    + Into<i128>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Rem<Output = Self>
    + 'static
{
    /// The nearest `i64`.
    fn narrow(self) -> i64;
    /// The same number, which fits.
    fn from_wide(number: i128) -> Self;
}

impl Number for i64 {
    #[inline]
    fn narrow(self) -> i64 {
        self
    }

    fn from_wide(number: i128) -> Self {
        number as i64
    }
}

impl Number for i128 {
    fn narrow(self) -> i64 {
        self.clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }

    fn from_wide(number: i128) -> Self {
        number
    }
}

struct SumBounds<N> {
    least: N,
    most: N,
    /// The greatest span of one term.
    widest: N,
}

#[inline]
fn sum_bounds<N: Number>(terms: &[Term], domains: &Domains) -> SumBounds<N> {
    let zero = N::from(0);
    let mut sum = SumBounds {
        least: zero,
        most: zero,
        widest: zero,
    };
    for term in terms {
        let (low, high) = term.bounds::<N>(domains);
        sum.least = sum.least + low;
        sum.most = sum.most + high;
        sum.widest = sum.widest.max(high - low);
    }
    sum
}

/// `low <= Σ terms <= high`, bounds consistent.
#[derive(Clone)]
pub struct SumBetween<N> {
    terms: Box<[Term]>,
    low: N,
    high: N,
    two_sided: bool,
}

impl<N: Number> SumBetween<N> {
    pub fn new(terms: &[Term], low: i128, high: i128, domains: &Domains) -> Self {
        let two_sided = low > sum_bounds::<i128>(terms, domains).least;
        Self {
            terms: terms.into(),
            low: N::from_wide(low),
            high: N::from_wide(high),
            two_sided,
        }
    }
}

impl<N: Number> Propagator for SumBetween<N> {
    fn watches(&self) -> Vec<(Var, Wake)> {
        let events = |term: &Term| {
            if self.two_sided {
                Wake::BOUNDS
            } else {
                term.rise()
            }
        };
        self.terms
            .iter()
            .map(|term| (term.var, events(term)))
            .collect()
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let SumBounds {
            least,
            most,
            widest,
        } = sum_bounds::<N>(&self.terms, context);
        if least > self.high || most < self.low {
            return Err(Conflict);
        }
        if least >= self.low && most <= self.high {
            return context.entailed();
        }
        let (room_up, room_down) = (self.high - least, most - self.low);
        if widest <= room_up.min(room_down) {
            return Ok(());
        }
        for term in &self.terms {
            let (low, high) = term.bounds::<N>(context);
            if high - low > room_up {
                term.limit_rise(room_up, context)?;
            }
            if high - low > room_down {
                // The room is counted from the greatest value before the line above lowered it.
                let (new_low, new_high) = term.bounds::<N>(context);
                if new_high < high - room_down {
                    return Err(Conflict);
                }
                if new_low < high - room_down {
                    term.negated()
                        .limit_rise(new_high - (high - room_down), context)?;
                }
            }
        }
        Ok(())
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        explain_outside(&self.terms, self.low.into(), self.high.into(), past, reason)
    }

    fn traits(&self) -> Traits {
        Traits {
            idempotent: !self.two_sided,
            ..Traits::default()
        }
    }
}

impl<N: Number> Refutable for SumBetween<N> {
    fn is_refuted(&mut self, domains: &Domains) -> bool {
        let SumBounds { least, most, .. } = sum_bounds::<N>(&self.terms, domains);
        least > self.high || most < self.low
    }
}

/// `Σ terms ≠ value`, domain consistent.
#[derive(Clone)]
pub struct SumNotEqual<N> {
    terms: Box<[Term]>,
    value: N,
}

impl<N: Number> SumNotEqual<N> {
    pub fn new(terms: &[Term], value: i128) -> Self {
        Self {
            terms: terms.into(),
            value: N::from_wide(value),
        }
    }

    /// Unless two terms are open: the open one, if any, and what it must not be.
    fn remainder(&self, domains: &Domains) -> Option<(Option<Term>, N)> {
        let (mut open, mut rest) = (None, self.value);
        for &term in &self.terms {
            match domains.value(term.var) {
                Some(value) => rest = rest - N::from(term.coeff) * N::from(value),
                None if open.is_some() => return None,
                None => open = Some(term),
            }
        }
        Some((open, rest))
    }
}

impl<N: Number> Propagator for SumNotEqual<N> {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::FIXED.each(self.terms.iter().map(|term| &term.var))
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        match self.remainder(context) {
            None => return Ok(()),
            Some((None, rest)) if rest == 0.into() => return Err(Conflict),
            Some((Some(term), rest)) if rest % term.coeff.into() == 0.into() => {
                context.remove(term.var, (rest / term.coeff.into()).narrow())?;
            }
            Some(_) => {}
        }
        context.entailed()
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        let product =
            |term: &Term| Some(i128::from(term.coeff) * i128::from(past.value(term.var)?));
        if self.terms.iter().map(product).sum::<Option<i128>>() != Some(self.value.into()) {
            return false;
        }
        for term in &self.terms {
            reason.bounds(term.var);
        }
        true
    }
}

impl<N: Number> Refutable for SumNotEqual<N> {
    fn is_refuted(&mut self, domains: &Domains) -> bool {
        matches!(self.remainder(domains), Some((None, rest)) if rest == 0.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn an_equation_narrows_both_ends() {
        let after = propagate(["0..9", "0..2"], |[x, y], domains| {
            let terms = [Term { coeff: 1, var: x }, Term { coeff: 2, var: y }];
            SumBetween::<i64>::new(&terms, 7, 7, domains)
        });
        assert_eq!(after.unwrap(), ["3..7", "0..2"]);
    }

    #[test]
    fn the_last_open_term_loses_one_value() {
        let after = propagate(["1", "0..5"], |[x, y], _| {
            SumNotEqual::<i64>::new(&[Term { coeff: 1, var: x }, Term { coeff: 2, var: y }], 7)
        });
        assert_eq!(after.unwrap(), ["1", "0..2 4..5"]);
    }
}
