//! How far below the best cost a complete search looks. After an improvement it asks for twice as much.

use crate::options::{Options, Part};
use crate::search::plan::Report;

#[derive(Clone)]
pub struct BoldSteps {
    is_on: bool,
    step: i64,
}

impl BoldSteps {
    pub fn new(options: &Options) -> Self {
        Self {
            is_on: options.has(Part::BoldSteps),
            step: 1,
        }
    }

    /// The next run's limit, if it is to ask for more than any improvement. `floor` is the proved bound.
    pub fn next(&self, best_cost: i64, floor: i64) -> Option<i64> {
        let step = self.step.min(best_cost.saturating_sub(floor) / 2);
        (self.is_on && step > 1).then(|| best_cost - step)
    }

    /// `best_cost` is from before the run.
    pub fn review(&mut self, last: &Report, best_cost: Option<i64>) {
        self.step = match (&last.found, best_cost) {
            (Some(found), Some(best)) => best.saturating_sub(found.cost).saturating_mul(2),
            (Some(_), None) => 1,
            (None, _) => (self.step / 8).max(1),
        };
    }
}
