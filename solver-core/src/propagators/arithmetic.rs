//! Arithmetic that is not a weighted sum: `x * y`, `|x|`, `x²`, `x ^ y`, and sums and distances on small domains.
//!
//! [`Times`], [`Magnitude`] and [`Power`] narrow bounds by interval arithmetic, in constant time. [`Shifted`] is
//! domain consistent, and costs a shift or two for each value of its step.

use crate::engine::{Conflict, Context, Filtered, Propagator, Traits, VALUE_LIMIT, Wake};
use crate::model::Var;

fn keep_between_wide(context: &mut Context, var: Var, low: i128, high: i128) -> Filtered {
    let narrow = |bound: i128| bound.clamp((-VALUE_LIMIT).into(), VALUE_LIMIT.into()) as i64;
    context.keep_between(var, narrow(low), narrow(high))
}

/// `x * y = product`, on bounds.
#[derive(Clone)]
pub struct Times {
    pub x: Var,
    pub y: Var,
    pub product: Var,
}

impl Times {
    /// Narrows `factor` to the quotients of the product by the other factor.
    fn divide(&self, factor: Var, other: Var, context: &mut Context) -> Filtered {
        if !context.contains(self.product, 0) {
            context.remove(other, 0)?;
        } else if context.contains(other, 0) {
            return Ok(());
        }
        let (min, max) = context.bounds(other);
        let nearest_zero = [context.at_most(other, -1), context.at_least(other, 1)];
        let (mut low, mut high) = (i64::MAX, i64::MIN);
        for divisor in nearest_zero.into_iter().flatten().chain([min, max]) {
            for dividend in [context.min(self.product), context.max(self.product)] {
                let (dividend, divisor) = (dividend * divisor.signum(), divisor.abs());
                let floor = dividend.div_euclid(divisor);
                let ceiling = floor + i64::from(floor * divisor != dividend);
                low = low.min(ceiling);
                high = high.max(floor);
            }
        }
        context.keep_between(factor, low, high)
    }
}

impl Propagator for Times {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::BOUNDS.each(&[self.x, self.y, self.product])
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let ((a, b), (c, d)) = (context.bounds(self.x), context.bounds(self.y));
        let corners = [(a, c), (a, d), (b, c), (b, d)].map(|(x, y)| i128::from(x) * i128::from(y));
        let (mut low, mut high) = (i128::MAX, i128::MIN);
        for corner in corners {
            low = low.min(corner);
            high = high.max(corner);
        }
        keep_between_wide(context, self.product, low, high)?;
        if low == high {
            return context.entailed();
        }
        context.spend(2);
        self.divide(self.x, self.y, context)?;
        self.divide(self.y, self.x, context)
    }
}

/// `|x| = result`, or `x² = result`, on the bounds of the result and of each sign of `x`.
#[derive(Clone)]
pub struct Magnitude {
    pub x: Var,
    pub result: Var,
    pub squared: bool,
}

impl Propagator for Magnitude {
    fn watches(&self) -> Vec<(Var, Wake)> {
        vec![(self.x, Wake::ANY), (self.result, Wake::BOUNDS)]
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let nearest_zero = [context.at_most(self.x, 0), context.at_least(self.x, 0)];
        let least = nearest_zero
            .into_iter()
            .flatten()
            .map(i64::abs)
            .min()
            .ok_or(Conflict)?;
        let greatest = context.max(self.x).max(-context.min(self.x));
        let image = |magnitude: i64| {
            i128::from(magnitude) * if self.squared { magnitude.into() } else { 1 }
        };
        keep_between_wide(context, self.result, image(least), image(greatest))?;
        let (mut low, mut high) = context.bounds(self.result);
        if self.squared {
            low = if low == 0 { 0 } else { (low - 1).isqrt() + 1 };
            high = high.isqrt();
        }
        context.keep_between(self.x, -high, high)?;
        context.remove_range(self.x, 1 - low, low - 1)
    }
}

/// `base` to the power `exponent`, cut toward zero. `None` beyond 128 bits.
pub fn power(base: i128, exponent: i128) -> Option<i128> {
    match (base, exponent) {
        (1, _) | (_, 0) => Some(1),
        (-1, _) => Some(if exponent % 2 == 0 { 1 } else { -1 }),
        (0, _) | (_, ..0) => Some(0),
        _ => base.checked_pow(exponent.try_into().ok()?),
    }
}

/// `base ^ exponent = result`. It narrows the bounds of the result where the power grows with both operands, and
/// otherwise waits for them.
#[derive(Clone)]
pub struct Power {
    pub base: Var,
    pub exponent: Var,
    pub result: Var,
}

impl Propagator for Power {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::BOUNDS.each(&[self.base, self.exponent])
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let (base, exponent) = (context.bounds(self.base), context.bounds(self.exponent));
        if (base.0 < 1 || exponent.0 < 0) && (base.0 < base.1 || exponent.0 < exponent.1) {
            return Ok(());
        }
        let least = power(base.0.into(), exponent.0.into()).ok_or(Conflict)?;
        keep_between_wide(
            context,
            self.result,
            least,
            power(base.1.into(), exponent.1.into()).unwrap_or(i128::MAX),
        )
    }
}

/// `x = y + step + offset`, or with `either_way` `|x - y - offset| = step`. Domain consistent, by shifting whole
/// domains: `x` and `y` each span at most 64 values.
#[derive(Clone)]
pub struct Shifted {
    pub x: Var,
    pub y: Var,
    pub step: Var,
    pub offset: i64,
    pub either_way: bool,
}

impl Propagator for Shifted {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(&[self.x, self.y, self.step])
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        use crate::engine::bits::shift;
        let (x_from, y_from) = (context.min(self.x), context.min(self.y));
        let (xs, ys) = (
            context.window(self.x, x_from),
            context.window(self.y, y_from),
        );
        let (gap, either_way) = (y_from + self.offset - x_from, self.either_way);
        let (mut kept_xs, mut kept_ys) = (0, 0);
        if either_way {
            context.keep_between(self.step, 0, gap.abs() + 63)?;
        } else {
            context.keep_between(self.step, -gap - 63, -gap + 63)?;
        }
        context.spend(context.size(self.step) as usize / 8);
        context.retain(self.step, |_, step| {
            let mut meet = |distance| {
                let met = xs & shift(ys, distance);
                kept_xs |= met;
                kept_ys |= shift(met, -distance);
                met != 0
            };
            meet(gap + step) | (either_way && meet(gap - step))
        })?;
        context.keep_window(self.x, x_from, kept_xs)?;
        context.keep_window(self.y, y_from, kept_ys)
    }

    fn traits(&self) -> Traits {
        Traits::IDEMPOTENT
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn a_product_bounds_its_factors() {
        let after = propagate(["1..9", "3..4", "10..13"], |[x, y, product], _| Times {
            x,
            y,
            product,
        });
        assert_eq!(after.unwrap(), ["3..4", "3..4", "10..13"]);
    }

    #[test]
    fn a_square_bounds_both_signs() {
        let after = propagate(["-9..9", "3..10"], |[x, result], _| Magnitude {
            x,
            result,
            squared: true,
        });
        assert_eq!(after.unwrap(), ["-3..-2 2..3", "4..9"]);
    }

    #[test]
    fn a_power_lies_between_those_of_the_bounds() {
        let after = propagate(["2..3", "2..3", "0..99"], |[base, exponent, result], _| {
            Power {
                base,
                exponent,
                result,
            }
        });
        assert_eq!(after.unwrap(), ["2..3", "2..3", "4..27"]);
    }

    #[test]
    fn a_distance_leaves_holes() {
        let after = propagate(["0..9", "5", "2 7"], |[x, y, step], _| Shifted {
            x,
            y,
            step,
            offset: 0,
            either_way: true,
        });
        assert_eq!(after.unwrap(), ["3 7", "5", "2"]);
    }
}
