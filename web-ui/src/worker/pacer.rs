//! Turns time into the solver's units of work, which know no clock.

use crate::browser;

/// How long one call of the solver should take, in milliseconds.
const CALL: f64 = 4.0;
const LEAST_BUDGET: u64 = 2_000;
const GREATEST_BUDGET: u64 = 2_000_000;

pub struct Pacer {
    budget: u64,
}

impl Default for Pacer {
    fn default() -> Self {
        Self {
            budget: LEAST_BUDGET,
        }
    }
}

impl Pacer {
    /// Calls `work` with a budget. It returns how much of that it knows to have used; this returns the milliseconds.
    pub fn time<E>(&mut self, work: impl FnOnce(u64) -> Result<u64, E>) -> Result<f64, E> {
        let start = browser::now();
        let used = work(self.budget)?;
        let taken = browser::now() - start;
        if taken > 2.0 * CALL {
            self.budget = (self.budget / 2).max(LEAST_BUDGET);
        } else if taken < CALL / 2.0 && used >= self.budget / 2 {
            self.budget = (self.budget * 2).min(GREATEST_BUDGET);
        }
        Ok(taken)
    }
}
