//! An estimate of the work that a complete search would take: the work of a conflict, over the share of the search
//! space that a typical conflict rules out (after Knuth 1975). That is rough, and mostly far too high, but a hopeless
//! search lies many orders of magnitude from one within reach.

use crate::search::plan::Report;

/// Fewer conflicts than this give no estimate.
const LEAST_SAMPLES: f64 = 5.0;
/// What is left of the totals after each run.
const MEMORY: f64 = 0.9;

/// What one prover has done since the last improvement.
#[derive(Clone, Copy, Default)]
pub struct Record {
    /// Totals of its recent runs.
    work: f64,
    conflicts: f64,
    samples: f64,
    sampled_bits: f64,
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
        self.samples = MEMORY * self.samples + run.samples as f64;
        self.sampled_bits = MEMORY * self.sampled_bits + run.sampled_bits;
        self.spent += run.work;
    }

    /// The logarithm of the work that a proof would take.
    pub fn estimate(&self) -> Option<f64> {
        if self.samples < LEAST_SAMPLES {
            return None;
        }
        Some(libm::log2(self.work / self.conflicts) + self.sampled_bits / self.samples)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Of 16 conflicts, which take 2^6 units of work each and rule out 2^-20 of the space each.
    fn estimate(samples: u64) -> Option<f64> {
        let mut record = Record::default();
        record.add(&Report {
            work: 1024,
            conflicts: 16,
            samples,
            sampled_bits: 20.0 * samples as f64,
            ..Report::default()
        });
        record.estimate()
    }

    #[test]
    fn it_is_the_work_of_a_conflict_over_the_share_that_one_rules_out() {
        assert_eq!(estimate(5), Some(26.0));
        assert_eq!(estimate(4), None);
    }
}
