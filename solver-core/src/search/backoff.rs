//! The share of the work for a method that may earn nothing: generous while it succeeds, and then ever smaller.

/// A bound succeeds when it has moved by the gap that is left, divided by this.
const GAP_DIVISOR: i64 = 8;

#[derive(Clone, Copy)]
pub struct Shares {
    /// The method's work for each unit of all other work, at most and at least.
    pub greatest: f64,
    pub least: f64,
    /// It keeps the greatest share for this much work, plus twice what it took to its last success.
    pub grace: u64,
}

impl Shares {
    /// For a method that earns nothing on most problems.
    pub const fn modest(grace: u64) -> Self {
        Self {
            greatest: 0.4,
            least: 0.015,
            grace,
        }
    }
}

#[derive(Clone)]
pub struct Backoff {
    /// Multiplies the share.
    emphasis: f64,
    shares: Shares,
    spent: u64,
    spent_at_success: u64,
    /// The solver's work at which the method's next turn is due.
    due_at: u64,
    /// How far it has moved the bound since its last success.
    rise: i64,
}

impl Backoff {
    pub fn new(first_turn_at: u64, shares: Shares, is_on: bool) -> Self {
        Self {
            emphasis: 1.0,
            shares,
            spent: 0,
            spent_at_success: 0,
            due_at: if is_on { first_turn_at } else { u64::MAX },
            rise: 0,
        }
    }

    pub fn emphasise(&mut self, factor: f64) {
        self.emphasis = factor;
    }

    /// `u64::MAX` for never.
    pub fn due_at(&self) -> u64 {
        if self.emphasis > 0.0 {
            self.due_at
        } else {
            u64::MAX
        }
    }

    /// Forgets the record so far.
    pub fn begin_again(&mut self, shares: Shares) {
        self.shares = shares;
        (self.spent, self.spent_at_success) = (0, 0);
    }

    pub fn set_least_share(&mut self, least: f64) {
        self.shares.least = least;
    }

    pub fn postpone(&mut self, work: u64) {
        self.due_at = self.due_at.saturating_add(work);
    }

    pub fn stop(&mut self) {
        self.due_at = u64::MAX;
    }

    /// A turn that took this much work has ended at `now`.
    pub fn charge(&mut self, work: u64, now: u64, succeeded: bool) {
        self.spent += work;
        if succeeded {
            self.spent_at_success = self.spent;
        }
        let patience =
            ((2 * self.spent_at_success + self.shares.grace) as f64 / self.spent as f64).min(1.0);
        let share = (self.shares.greatest * patience * patience).max(self.shares.least);
        // A method without emphasis may have been in its turn when it lost that.
        let emphasis = if self.emphasis > 0.0 {
            self.emphasis
        } else {
            1.0
        };
        self.due_at = now + (work as f64 / (share * emphasis)) as u64;
    }

    /// As [`Backoff::charge`], for a turn that raised the lower bound by so much. One that creeps does not succeed.
    pub fn charge_for_bound(&mut self, work: u64, now: u64, rise: i64, gap: i64) {
        self.rise = self.rise.saturating_add(rise);
        let succeeded = self.rise > gap.max(0) / GAP_DIVISOR;
        if succeeded {
            self.rise = 0;
        }
        self.charge(work, now, succeeded);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn share_of_a_long_search(succeeds: bool) -> f64 {
        let (mut backoff, mut now, mut spent) =
            (Backoff::new(0, Shares::modest(4_000_000), true), 0, 0);
        while now < 2_000_000_000 {
            spent += 100_000;
            backoff.charge(100_000, now + 100_000, succeeds);
            now = backoff.due_at();
        }
        spent as f64 / now as f64
    }

    #[test]
    fn a_method_that_earns_nothing_costs_little() {
        assert!(share_of_a_long_search(false) < 0.03);
        assert!(share_of_a_long_search(true) > 0.25);
    }
}
