//! Shortening a reason. Where some quantities add up to more than is allowed, any excess beyond 1 is slack, and as
//! much can be left unsaid (Feydy and Stuckey 2009).

use std::cmp::Reverse;

use crate::engine::Past;
use crate::model::Var;

/// What one variable adds to a total that is too great.
#[derive(Clone, Copy, Debug)]
pub struct Share<T> {
    /// Whatever the caller needs to cite it.
    pub of: T,
    pub var: Var,
    /// How much of it is to be cited.
    pub amount: i128,
    /// It can be lessened by multiples of this.
    pub step: i128,
}

impl<T> Share<T> {
    /// A share that is cited in full or not at all.
    pub fn whole(of: T, var: Var, amount: i64) -> Self {
        let amount = amount.into();
        Self {
            of,
            var,
            amount,
            step: amount,
        }
    }

    fn lessen(&mut self, slack: &mut i128) {
        if self.amount > 0 && *slack >= self.step {
            let cut = self.amount.min(*slack - *slack % self.step);
            self.amount -= cut;
            *slack -= cut;
        }
    }
}

/// Spends the slack: on the suspect, then on leaving out the shares that changed last, then on weakening the
/// others. Shares that come to nothing are removed. Returns the slack that is left.
pub fn lessen<T>(shares: &mut Vec<Share<T>>, mut slack: i128, past: &Past) -> i128 {
    if slack > 0 {
        shares.sort_by_cached_key(|share| {
            (
                Some(share.var) != past.suspect(),
                Reverse(past.changed_at(share.var)),
            )
        });
        for share in shares.iter_mut() {
            if share.amount <= slack || Some(share.var) == past.suspect() {
                share.lessen(&mut slack);
            }
        }
        for share in shares.iter_mut() {
            share.lessen(&mut slack);
        }
    }
    shares.retain(|share| share.amount > 0);
    slack
}
