//! Bounds on the value of an expression, from the bounds of its variables.

use crate::compile::Builder;
use crate::compile::builder::{narrow, too_large};
use crate::error::Error;
use crate::model::{Expr, Operator};
use crate::propagators::arithmetic::power;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::compile) struct Interval {
    pub low: i128,
    pub high: i128,
}

impl Interval {
    fn new(low: i128, high: i128) -> Self {
        Self { low, high }
    }

    /// Whether a variable can hold it.
    pub fn fits(self) -> bool {
        narrow(self.low).and(narrow(self.high)).is_some()
    }

    pub fn contains(self, value: i128) -> bool {
        (self.low..=self.high).contains(&value)
    }

    pub fn is_boolean(self) -> bool {
        self.low >= 0 && self.high <= 1
    }

    fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    fn negated(self) -> Option<Self> {
        Some(Self::new(self.high.checked_neg()?, self.low.checked_neg()?))
    }

    fn plus(self, other: Self) -> Option<Self> {
        Some(Self::new(
            self.low.checked_add(other.low)?,
            self.high.checked_add(other.high)?,
        ))
    }

    fn absolute(self) -> Option<Self> {
        let negated = self.negated()?;
        Some(Self::new(
            self.low.max(negated.low).max(0),
            self.high.max(negated.high),
        ))
    }

    /// For an operation that is monotonic in each operand.
    fn corners(self, other: Self, operation: fn(i128, i128) -> Option<i128>) -> Option<Self> {
        let corner = |a, b| operation(a, b).map(|value| Self::new(value, value));
        let low_side = corner(self.low, other.low)?.hull(corner(self.low, other.high)?);
        Some(
            low_side
                .hull(corner(self.high, other.low)?)
                .hull(corner(self.high, other.high)?),
        )
    }

    fn quotient(self, divisor: Self) -> Option<Self> {
        let by = |low: i128, high: i128| self.corners(Self::new(low, high), i128::checked_div);
        match (divisor.low < 0, divisor.high > 0) {
            (true, true) => Some(by(divisor.low, -1)?.hull(by(1, divisor.high)?)),
            (true, false) => by(divisor.low, divisor.high.min(-1)),
            (false, _) => by(divisor.low.max(1), divisor.high.max(1)),
        }
    }

    fn remainder(self, divisor: Self) -> Option<Self> {
        let largest = (divisor.absolute()?.high - 1).max(0);
        Some(Self::new(
            self.low.clamp(-largest, 0),
            self.high.clamp(0, largest),
        ))
    }

    fn raised(self, exponent: Self) -> Option<Self> {
        let largest = power(self.absolute()?.high, exponent.high.max(0))?.max(1);
        let is_even = exponent.low == exponent.high && exponent.low % 2 == 0;
        Some(Self::new(
            if self.low >= 0 || is_even {
                0
            } else {
                -largest
            },
            largest,
        ))
    }
}

impl Builder {
    pub(in crate::compile) fn interval(&self, expr: &Expr) -> Result<Interval, Error> {
        self.checked_interval(expr)
            .ok_or_else(|| too_large("a term"))
    }

    pub(super) fn checked_interval(&self, expr: &Expr) -> Option<Interval> {
        use Operator::*;
        let (operator, operands) = match expr {
            Expr::Const(value) => return Some(Interval::new((*value).into(), (*value).into())),
            Expr::Var(var) => {
                return Some(Interval::new(
                    self.domains.min(*var).into(),
                    self.domains.max(*var).into(),
                ));
            }
            Expr::Call(operator, operands) => (*operator, operands),
        };
        let at = |position: usize| self.checked_interval(&operands[position]);
        let fold = |step: fn(Interval, Interval) -> Option<Interval>| {
            (1..operands.len()).try_fold(at(0)?, |so_far, next| step(so_far, at(next)?))
        };
        let square = |operand: Interval| operand.corners(operand, i128::checked_mul);
        match operator {
            Neg => at(0)?.negated(),
            Abs => at(0)?.absolute(),
            Sqr => square(at(0)?.absolute()?),
            Add => fold(Interval::plus),
            Sub => at(0)?.plus(at(1)?.negated()?),
            Mul => fold(|a, b| a.corners(b, i128::checked_mul)),
            Div => at(0)?.quotient(at(1)?),
            Mod => at(0)?.remainder(at(1)?),
            Pow => at(0)?.raised(at(1)?),
            Min => fold(|a, b| Some(Interval::new(a.low.min(b.low), a.high.min(b.high)))),
            Max => fold(|a, b| Some(Interval::new(a.low.max(b.low), a.high.max(b.high)))),
            Dist => at(0)?.plus(at(1)?.negated()?)?.absolute(),
            If => Some(at(1)?.hull(at(2)?)),
            Lt | Le | Ge | Gt | Eq | Ne | Not | And | Or | Xor | Iff | Imp | In | NotIn => {
                Some(Interval::new(0, 1))
            }
        }
    }
}
