//! Bounds on the value of an expression, from the bounds of its variables.

use super::{Expr, Model, Operator, VALUE_LIMIT, Var};

/// The integers from `low` to `high`. An end that passes 128 bits becomes infinite, so nothing wraps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: i128,
    pub high: i128,
}

/// Stands for infinity as a high end, and its negation as a low end.
const INFINITY: i128 = i128::MAX;

impl Interval {
    pub fn new(low: i128, high: i128) -> Self {
        // The end nearer to zero stays finite: no value is at least infinity.
        Self {
            low: low.clamp(-INFINITY, INFINITY - 1),
            high: high.clamp(1 - INFINITY, INFINITY),
        }
    }

    pub fn point(value: i128) -> Self {
        Self::new(value, value)
    }

    pub fn between((low, high): (i64, i64)) -> Self {
        Self::new(low.into(), high.into())
    }

    /// Bounds on the expression, wherever it has a value.
    pub fn of(expr: &Expr, bounds: &dyn Fn(Var) -> (i64, i64)) -> Self {
        let (operator, operands) = match expr {
            Expr::Const(value) => return Self::point((*value).into()),
            Expr::Var(var) => return Self::between(bounds(*var)),
            Expr::Call(operator, _) if operator.is_test() => return Self::new(0, 1),
            Expr::Call(Operator::If, operands) => (Operator::If, &operands[1..]),
            Expr::Call(operator, operands) => (*operator, &operands[..]),
        };
        let mut result = Self::of(&operands[0], bounds);
        for operand in &operands[1..] {
            result = result.joined(operator, Self::of(operand, bounds));
        }
        result.mapped(operator)
    }

    // These two are not inlined, to keep the stack frames of `of` small.
    #[inline(never)]
    fn joined(self, operator: Operator, other: Self) -> Self {
        match operator {
            Operator::Add => self.plus(other),
            Operator::Sub | Operator::Dist => self.minus(other),
            Operator::Mul => self.times(other),
            Operator::Div => self.quotient(other),
            Operator::Mod => self.remainder(other),
            Operator::Pow => self.raised(other),
            Operator::Min => Self::new(self.low.min(other.low), self.high.min(other.high)),
            Operator::Max => Self::new(self.low.max(other.low), self.high.max(other.high)),
            Operator::If => self.hull(other),
            _ => unreachable!("{operator:?} is a test or has one operand"),
        }
    }

    #[inline(never)]
    fn mapped(self, operator: Operator) -> Self {
        match operator {
            Operator::Neg => self.negated(),
            Operator::Abs | Operator::Dist => self.absolute(),
            Operator::Sqr => self.absolute().times(self.absolute()),
            _ => self,
        }
    }

    /// Whether a variable can hold it.
    pub fn fits(self) -> bool {
        self.magnitude() < VALUE_LIMIT.into()
    }

    pub fn contains(self, value: i128) -> bool {
        (self.low..=self.high).contains(&value)
    }

    pub fn is_boolean(self) -> bool {
        self.low >= 0 && self.high <= 1
    }

    /// The greatest distance from zero.
    pub fn magnitude(self) -> i128 {
        self.high.max(-self.low)
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// With one more value at each end.
    pub fn widened(self) -> Self {
        self.plus(Self::new(-1, 1))
    }

    /// With each value moved to the nearest one in `window`.
    pub fn clamped(self, window: Self) -> Self {
        Self::new(
            self.low.clamp(window.low, window.high),
            self.high.clamp(window.low, window.high),
        )
    }

    pub fn negated(self) -> Self {
        Self::new(-self.high, -self.low)
    }

    pub fn plus(self, other: Self) -> Self {
        let add = |a: i128, b: i128| {
            if a.abs() == INFINITY {
                a
            } else if b.abs() == INFINITY {
                b
            } else {
                a.saturating_add(b)
            }
        };
        Self::new(add(self.low, other.low), add(self.high, other.high))
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    pub fn times(self, other: Self) -> Self {
        self.corners(other, i128::saturating_mul)
    }

    /// The quotients, cut toward zero, by the divisors other than 0.
    pub fn quotient(self, divisor: Self) -> Self {
        let divide = |a: i128, b: i128| {
            if a.abs() == INFINITY {
                a * b.signum()
            } else {
                a / b
            }
        };
        let by = |low: i128, high: i128| self.corners(Self::new(low, high), divide);
        match (divisor.low < 0, divisor.high > 0) {
            (true, true) => by(divisor.low, -1).hull(by(1, divisor.high)),
            (true, false) => by(divisor.low, divisor.high.min(-1)),
            (false, _) => by(divisor.low.max(1), divisor.high.max(1)),
        }
    }

    fn absolute(self) -> Self {
        Self::new(self.low.max(-self.high).max(0), self.magnitude())
    }

    /// For an operation that is monotonic in each operand.
    fn corners(self, other: Self, operation: fn(i128, i128) -> i128) -> Self {
        let corner = |a, b| Self::point(operation(a, b));
        corner(self.low, other.low)
            .hull(corner(self.low, other.high))
            .hull(corner(self.high, other.low))
            .hull(corner(self.high, other.high))
    }

    fn remainder(self, divisor: Self) -> Self {
        let largest = match divisor.magnitude() {
            INFINITY => INFINITY,
            magnitude => (magnitude - 1).max(0),
        };
        Self::new(self.low.clamp(-largest, 0), self.high.clamp(0, largest))
    }

    fn raised(self, exponent: Self) -> Self {
        // From 128 on, any base above 1 gives infinity.
        let greatest_exponent = exponent.high.clamp(0, 128) as u32;
        let largest = self.magnitude().saturating_pow(greatest_exponent).max(1);
        let is_even = exponent.low == exponent.high && exponent.low % 2 == 0;
        if self.low >= 0 || is_even {
            Self::new(0, largest)
        } else {
            Self::new(-largest, largest)
        }
    }
}

impl Model {
    /// Bounds on a term over the declared domains.
    pub fn interval(&self, term: &Expr) -> Interval {
        Interval::of(term, &|var| self.domain(var).bounds().unwrap_or((0, 0)))
    }
}
