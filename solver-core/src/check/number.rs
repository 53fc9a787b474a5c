//! Integers of any size. One beyond 128 bits keeps its sign and a lower bound on its magnitude, which is enough
//! to compare it with something small. An operation that would need more gives [`Fault::Overflow`].

use std::cmp::Ordering;

/// Why a term has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Makes the nearest enclosing test false.
    ZeroDivisor,
    Overflow,
}

pub type Checked<T> = Result<T, Fault>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    Exact(i128),
    /// This, or further from zero on the same side. It is at least 2 in magnitude.
    Beyond(i128),
}

use Number::{Beyond, Exact};

fn beyond(bound: i128) -> Checked<Number> {
    if bound.unsigned_abs() < 2 {
        return Err(Fault::Overflow);
    }
    Ok(Beyond(bound))
}

impl Number {
    pub fn exact(self) -> Checked<i128> {
        match self {
            Exact(value) => Ok(value),
            Beyond(_) => Err(Fault::Overflow),
        }
    }

    /// The value nearest to zero that it may have.
    pub fn nearest(self) -> i128 {
        let (Exact(value) | Beyond(value)) = self;
        value
    }

    pub fn is_true(self) -> bool {
        self.nearest() != 0
    }

    pub fn negated(self) -> Self {
        match self {
            Exact(value) if value != i128::MIN => Exact(-value),
            _ => Beyond(self.nearest().saturating_neg()),
        }
    }

    pub fn absolute(self) -> Self {
        if self.nearest() < 0 {
            self.negated()
        } else {
            self
        }
    }

    pub fn plus(self, other: Self) -> Checked<Self> {
        let total = self.nearest().saturating_add(other.nearest());
        if let (Exact(a), Exact(b)) = (self, other) {
            return Ok(a.checked_add(b).map_or(Beyond(total), Exact));
        }
        let opposes = |part| matches!(part, Beyond(bound) if bound.signum() != total.signum());
        if opposes(self) || opposes(other) {
            return Err(Fault::Overflow);
        }
        beyond(total)
    }

    pub fn times(self, other: Self) -> Self {
        if let (Exact(a), Exact(b)) = (self, other)
            && let Some(product) = a.checked_mul(b)
        {
            return Exact(product);
        }
        match self.nearest().saturating_mul(other.nearest()) {
            0 => Exact(0),
            bound => Beyond(bound),
        }
    }

    pub fn quotient(self, divisor: Self) -> Checked<Self> {
        match (self, divisor) {
            (_, Exact(0)) => Err(Fault::ZeroDivisor),
            (_, Exact(-1)) => Ok(self.negated()),
            (Exact(a), Exact(b)) => Ok(Exact(a / b)),
            (Beyond(a), Exact(b)) => beyond(a / b),
            (Exact(a), Beyond(b)) if a / b == 0 => Ok(Exact(0)),
            _ => Err(Fault::Overflow),
        }
    }

    pub fn remainder(self, divisor: Self) -> Checked<Self> {
        match (self, divisor) {
            (_, Exact(0)) => Err(Fault::ZeroDivisor),
            (_, Exact(1 | -1)) => Ok(Exact(0)),
            (Exact(a), Exact(b)) => Ok(Exact(a % b)),
            (Exact(a), Beyond(b)) if a / b == 0 => Ok(self),
            _ => Err(Fault::Overflow),
        }
    }

    /// With a negative exponent, the real result is cut toward zero.
    pub fn raised(self, exponent: Self) -> Checked<Self> {
        match self {
            _ if exponent == Exact(0) => return Ok(Exact(1)),
            Exact(0 | 1) => return Ok(self),
            Exact(-1) => {}
            _ if exponent.nearest() < 0 => return Ok(Exact(0)),
            _ => {}
        }
        let is_negative = self.nearest() < 0 && exponent.exact()? % 2 != 0;
        let (base, times) = (
            self.absolute().nearest(),
            exponent.nearest().clamp(0, 128) as u32,
        );
        let magnitude = match (self, exponent, base.checked_pow(times)) {
            (Exact(_), Exact(_), Some(power)) if self != Exact(i128::MIN) => Exact(power),
            _ => Beyond(base.saturating_pow(times)),
        };
        Ok(if is_negative {
            magnitude.negated()
        } else {
            magnitude
        })
    }

    pub fn order(self, other: Self) -> Checked<Ordering> {
        let order = self.nearest().cmp(&other.nearest());
        // Moving away from zero must not be able to change the order.
        let keeps = |number, order| match number {
            Exact(_) => true,
            Beyond(bound) => bound.cmp(&0) == order,
        };
        if keeps(self, order) && keeps(other, order.reverse()) {
            Ok(order)
        } else {
            Err(Fault::Overflow)
        }
    }

    pub fn greater(self, other: Self) -> Checked<Self> {
        match (self, other) {
            (Beyond(a), Beyond(b)) if a.signum() == b.signum() => Ok(Beyond(a.max(b))),
            _ if self.order(other)?.is_lt() => Ok(other),
            _ => Ok(self),
        }
    }

    pub fn lesser(self, other: Self) -> Checked<Self> {
        match (self, other) {
            (Beyond(a), Beyond(b)) if a.signum() == b.signum() => Ok(Beyond(a.min(b))),
            _ if self.order(other)?.is_gt() => Ok(other),
            _ => Ok(self),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With small bounds in place of huge ones, the exact result is at hand to test each claim against.
    #[test]
    fn what_is_said_of_an_inexact_number_is_true_of_each_value_that_it_stands_for() {
        type Operation = fn(Number, Number) -> Checked<Number>;
        let operations: [Operation; 8] = [
            Number::plus,
            |a, b| Ok(a.times(b)),
            Number::quotient,
            Number::remainder,
            Number::raised,
            Number::greater,
            Number::lesser,
            |a, b| Ok(Exact(a.order(b)? as i128)),
        ];
        let stands_for = |number, value: i128| match number {
            Exact(exact) => exact == value,
            Beyond(bound) => bound.signum() == value.signum() && bound.abs() <= value.abs(),
        };
        let mut pairs = Vec::new();
        for value in -7..=7 {
            let numbers = (-7..=7).flat_map(beyond).chain([Exact(value)]);
            pairs.extend(
                numbers
                    .filter(|&it| stands_for(it, value))
                    .map(|it| (it, value)),
            );
        }
        for (at, operation) in operations.iter().enumerate() {
            for &(a, x) in &pairs {
                for &(b, y) in &pairs {
                    if let Ok(claim) = operation(a, b) {
                        let truth = operation(Exact(x), Exact(y)).unwrap().nearest();
                        assert!(stands_for(claim, truth), "operation {at} on {a:?}, {b:?}");
                    }
                }
            }
        }
    }
}
