//! Weighted sums of distinct variables with coefficients other than 0.

mod exact;
mod incremental;
mod reasons;
mod recomputed;
mod two_valued;

pub use exact::{collect_terms, common_divisor};
pub use incremental::{EachAtMost, Limit, SumAtMost};
pub use reasons::explain_outside;
pub use recomputed::{Number, SumBetween, SumNotEqual};
pub use two_valued::TwoValuedSum;

use crate::engine::{Context, Domains, Filtered, Wake};
use crate::model::Var;

/// `coeff * var`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub coeff: i64,
    pub var: Var,
}

impl Term {
    pub fn negated(self) -> Self {
        Self {
            coeff: -self.coeff,
            ..self
        }
    }

    /// The least and the greatest value of the product.
    #[inline]
    pub fn bounds<N: Number>(self, domains: &Domains) -> (N, N) {
        let (min, max) = domains.bounds(self.var);
        let (a, b) = (
            N::from(self.coeff) * N::from(min),
            N::from(self.coeff) * N::from(max),
        );
        (a.min(b), a.max(b))
    }

    /// The event that raises the least value of the product.
    fn rise(self) -> Wake {
        if self.coeff > 0 { Wake::MIN } else { Wake::MAX }
    }

    /// Keeps the product at most `room` above its least value; `room` is less than its present span.
    #[inline]
    fn limit_rise<N: Number>(self, room: N, context: &mut Context) -> Filtered {
        let magnitude = N::from(self.coeff.abs());
        let steps = if room < magnitude {
            0
        } else if self.coeff.abs() == 1 {
            room.narrow()
        } else {
            (room / magnitude).narrow()
        };
        if self.coeff > 0 {
            context.remove_above(self.var, context.min(self.var) + steps)
        } else {
            context.remove_below(self.var, context.max(self.var) - steps)
        }
    }
}
