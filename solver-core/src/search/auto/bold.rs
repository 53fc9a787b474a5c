//! How far below the best cost a complete search looks. After an improvement it asks for twice as much.

use crate::options::{Options, Part};
use crate::search::plan::Report;

#[derive(Clone)]
pub struct BoldSteps {
    is_on: bool,
    step: i64,
    /// No solution costs less than this.
    floor: i64,
    /// The limit of the last run, if that was bold.
    limit: Option<i64>,
}

impl BoldSteps {
    pub fn new(options: &Options) -> Self {
        Self {
            is_on: options.has(Part::BoldSteps),
            step: 1,
            floor: i64::MIN,
            limit: None,
        }
    }

    /// The next run's limit, if it is to ask for more than any improvement. `least` is what the root's domains leave.
    pub fn next(&mut self, best_cost: i64, least: i64) -> Option<i64> {
        let gap = best_cost.saturating_sub(self.floor.max(least));
        let step = self.step.min(gap / 2);
        self.limit = (self.is_on && step > 1).then(|| best_cost - step);
        self.limit
    }

    /// `best_cost` is from before the run.
    pub fn review(&mut self, last: &Report, best_cost: Option<i64>) {
        self.step = match (&last.found, best_cost) {
            (Some(found), Some(best)) => best.saturating_sub(found.cost).saturating_mul(2),
            (Some(_), None) => 1,
            (None, _) => (self.step / 8).max(1),
        };
        if let Some(limit) = self.limit.take()
            && last.exhausted
        {
            self.floor = limit + 1;
        }
    }
}
