//! An estimate of the work that a complete search would take: the work of a conflict, over the share of the search
//! space that a typical conflict rules out (after Knuth 1975). That is rough, and mostly far too high, but a hopeless
//! search lies many orders of magnitude from one within reach.

use crate::search::plan::{Prover, Report};

/// Fewer conflicts than this give no estimate.
const LEAST_SAMPLES: f64 = 5.0;
/// What is left of the totals after each run.
const MEMORY: f64 = 0.9;
/// A clause that spans every level of its branch says no more than a backtrack, and is soon deleted. Such clauses add
/// this many bits to the estimate. The power makes that fade quickly as clauses get shorter.
const FUTILE_LEARNING_BITS: f64 = 5.0;
const FADING_POWER: f64 = 8.0;

/// What one prover has done since the last improvement.
#[derive(Clone, Copy, Default)]
pub struct Record {
    /// Totals of its recent runs.
    work: f64,
    conflicts: f64,
    lbds: f64,
    samples: f64,
    sampled_bits: f64,
    sampled_depths: f64,
    /// Whether its last run learned clauses.
    pub learns: bool,
    /// All its work. A trial is also booked in advance, since dives may take all of it.
    pub spent: u64,
    /// Its work in slices other than trials.
    pub sliced: u64,
}

impl Record {
    pub fn add(&mut self, run: &Report) {
        self.work = MEMORY * self.work + run.work as f64;
        self.conflicts = MEMORY * self.conflicts + run.conflicts as f64;
        self.learns = run.lbd_total > 0;
        if run.prover == Some(Prover::Learning) {
            self.lbds = MEMORY * self.lbds + run.lbd_total as f64;
        }
        self.samples = MEMORY * self.samples + run.samples as f64;
        self.sampled_bits = MEMORY * self.sampled_bits + run.sampled_bits;
        self.sampled_depths = MEMORY * self.sampled_depths + run.sampled_depths as f64;
        self.spent += run.work;
    }

    /// The logarithm of the work that a proof would take.
    pub fn estimate(&self) -> Option<f64> {
        if self.samples < LEAST_SAMPLES {
            return None;
        }
        let depth = (self.sampled_depths / self.samples).max(1.0);
        let span = (self.lbds / self.conflicts / depth).min(1.0);
        let futility = FUTILE_LEARNING_BITS * libm::pow(span, FADING_POWER);
        Some(libm::log2(self.work / self.conflicts) + self.sampled_bits / self.samples + futility)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Of 16 conflicts at depth 10, which take 2^6 units of work each and rule out 2^-20 of the space each.
    fn estimate(prover: Prover, lbd: u64, samples: u64) -> Option<f64> {
        let mut record = Record::default();
        record.add(&Report {
            prover: Some(prover),
            work: 1024,
            conflicts: 16,
            lbd_total: 16 * lbd,
            samples,
            sampled_bits: 20.0 * samples as f64,
            sampled_depths: 10 * samples,
            ..Report::default()
        });
        record.estimate()
    }

    #[test]
    fn it_is_the_work_of_a_conflict_over_the_share_that_one_rules_out() {
        assert_eq!(estimate(Prover::Classical(0), 0, 5), Some(26.0));
        assert_eq!(estimate(Prover::Classical(0), 0, 4), None);
    }

    #[test]
    fn clauses_as_long_as_their_branch_count_against_learning() {
        assert_eq!(estimate(Prover::Learning, 10, 5), Some(31.0));
        assert!(estimate(Prover::Learning, 6, 5).unwrap() < 26.1);
        assert_eq!(estimate(Prover::Relaxed, 10, 5), Some(26.0));
    }
}
