//! How the complete runs' work is shared between the classical and the learning search.
//!
//! A learned clause is worth several classical conflicts, but not hundreds. So learning gets more of the work where
//! its conflicts come cheaply, and twice that while it has found the latest solution.

use crate::search::plan::Report;
use crate::search::weights::Weights;

/// The two get equal work where a conflict with learning costs this many without.
const FAIR_PRICE: f64 = 5.0;
/// The least and the most work that learning gets for each unit of the classical search.
const LEAST_SHARE: f64 = 0.15;
const GREATEST_SHARE: f64 = 2.0;
/// What is left of a record after each run.
const MEMORY: f64 = 0.98;

#[derive(Clone, Copy, Default)]
struct Record {
    work: f64,
    conflicts: f64,
}

impl Record {
    fn price(&self) -> f64 {
        (self.work + 1.0) / (self.conflicts + 1.0)
    }
}

#[derive(Clone, Default)]
pub struct Share {
    classical: Record,
    learning: Record,
    /// Whether the last run that found a solution was one that learns.
    learning_found: bool,
    /// Learning runs while this is negative.
    learning_excess: f64,
}

impl Share {
    pub fn is_learning_due(&self, weights: Weights) -> bool {
        weights.classical == 0.0 || (weights.learning > 0.0 && self.learning_excess < 0.0)
    }

    pub fn review(&mut self, last: &Report, learned: bool, weights: Weights) {
        let record = if learned {
            &mut self.learning
        } else {
            &mut self.classical
        };
        record.work = MEMORY * record.work + last.work as f64;
        record.conflicts = MEMORY * record.conflicts + last.conflicts as f64;
        if last.found.is_some() {
            self.learning_found = learned;
        }
        self.learning_excess += last.work as f64
            * if learned {
                weights.classical / self.learning_share()
            } else {
                -weights.learning
            };
    }

    fn learning_share(&self) -> f64 {
        let by_price = FAIR_PRICE * self.classical.price() / self.learning.price();
        let by_solutions = if self.learning_found { 2.0 } else { 1.0 };
        (by_price * by_solutions).clamp(LEAST_SHARE, GREATEST_SHARE)
    }
}
