//! The endgame: once a proof seems within reach, the search that is nearest to it has the solver to itself for a while.
//!
//! Each complete search gets an estimate of its whole tree: the work of a conflict, over the share of the search space
//! that a typical conflict rules out (after Knuth 1975). That is rough, and mostly far too high, but a hopeless search
//! lies many orders of magnitude from one within reach.

use crate::options::{Options, Part};
use crate::search::plan::{Prover, Report};

/// The estimates mean little before this much work.
const FIRST_AT: u64 = 10_000_000;
/// A proof is within reach if its estimate is at most 2 to this power times the work so far. Without an
/// objective it must be nearer, since there may be a solution, which varied runs find sooner.
const REACH_BITS: f64 = 13.0;
const SATISFYING_REACH_BITS: f64 = 3.0;
/// Each slice that fails adds this to the bits of its prover's estimate, so that a rival gets its chance.
const DOUBT_BITS: f64 = 2.0;
/// The learning and the relaxed search may have had too little work to be judged by: under a twentieth. They then get
/// a trial of twice that, unless their estimate is this far out of reach.
const TRIAL_DIVISOR: u64 = 20;
const HOPELESS_BITS: f64 = 12.0;
/// Fewer conflicts than this give no estimate.
const LEAST_SAMPLES: f64 = 5.0;
/// What is left of a prover's record after each of its runs.
const MEMORY: f64 = 0.9;

#[derive(Clone, Copy, Default)]
struct Record {
    /// Totals of its recent runs.
    work: f64,
    conflicts: f64,
    samples: f64,
    sampled_bits: f64,
    doubt: f64,
    /// The work that it has had. A trial is also booked in advance, since dives may take all of it.
    spent: u64,
}

impl Record {
    fn add(&mut self, run: &Report) {
        self.work = MEMORY * self.work + run.work as f64;
        self.conflicts = MEMORY * self.conflicts + run.conflicts as f64;
        self.samples = MEMORY * self.samples + run.samples as f64;
        self.sampled_bits = MEMORY * self.sampled_bits + run.sampled_bits;
        self.spent += run.work;
    }

    /// The logarithm of the work that a proof would take.
    fn estimate(&self) -> Option<f64> {
        let bits = self.sampled_bits / self.samples + self.doubt;
        (self.samples >= LEAST_SAMPLES).then(|| libm::log2(self.work / self.conflicts) + bits)
    }
}

/// A time slice, counted in work, in which every run is one prover's.
#[derive(Clone, Copy)]
pub struct Slice {
    pub prover: Prover,
    /// The solver's work at which it ends.
    pub ends_at: u64,
    is_trial: bool,
}

#[derive(Clone)]
pub struct Endgame {
    reach_bits: f64,
    /// Since the last improvement.
    records: Vec<(Prover, Record)>,
    /// The solver's work before which no slice begins.
    due_at: u64,
    pub slice: Option<Slice>,
}

impl Endgame {
    pub fn new(options: &Options, has_objective: bool) -> Self {
        Self {
            reach_bits: if has_objective {
                REACH_BITS
            } else {
                SATISFYING_REACH_BITS
            },
            records: Vec::new(),
            due_at: match options.has(Part::Endgame) {
                true if options.hasty => 0,
                true => FIRST_AT,
                false => u64::MAX,
            },
            slice: None,
        }
    }

    fn record(&mut self, prover: Prover) -> &mut Record {
        let known = self.records.iter().position(|it| it.0 == prover);
        let at = known.unwrap_or_else(|| {
            self.records.push((prover, Record::default()));
            self.records.len() - 1
        });
        &mut self.records[at].1
    }

    /// `now` is all the solver's work.
    pub fn review(&mut self, last: &Report, now: u64, improved: bool) {
        if let Some(prover) = last.prover {
            self.record(prover).add(last);
        }
        if let Some(slice) = self.slice.take_if(|slice| now >= slice.ends_at)
            && !slice.is_trial
        {
            self.record(slice.prover).doubt += DOUBT_BITS;
            self.due_at = self.due_at.max(now + now / 2);
        }
        if improved {
            // A proof is wasted on a solution that is about to be beaten, and the trees have shrunk.
            self.due_at = self.due_at.max(2 * now);
            self.records.clear();
        }
    }

    /// Begins a slice if one is due. It takes as much work as all before it, and the other runs then get half as much as
    /// that comes to. Only the `candidates` get trials.
    pub fn plan(&mut self, now: u64, candidates: &[Prover]) {
        if self.slice.is_some() || now < self.due_at {
            return;
        }
        let reach = libm::log2(now as f64) + self.reach_bits;
        for &prover in candidates {
            let (record, fair) = (self.record(prover), now / TRIAL_DIVISOR);
            if record.spent < fair && record.estimate() < Some(reach + HOPELESS_BITS) {
                record.spent = 2 * fair;
                self.slice = Some(Slice {
                    prover,
                    ends_at: now + 2 * fair,
                    is_trial: true,
                });
                return;
            }
        }
        let records = self.records.iter();
        let estimates = records.filter_map(|(prover, record)| Some((*prover, record.estimate()?)));
        if let Some((prover, estimate)) = estimates.min_by(|a, b| a.1.total_cmp(&b.1))
            && estimate <= reach
        {
            self.slice = Some(Slice {
                prover,
                ends_at: 2 * now,
                is_trial: false,
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLASSICAL: Prover = Prover::Classical(1);

    /// A run of a twentieth of `FIRST_AT`, whose estimate is 2 to this power times `FIRST_AT`.
    fn run(prover: Prover, bits: f64, samples: u64) -> Report {
        Report {
            prover: Some(prover),
            work: FIRST_AT / TRIAL_DIVISOR,
            conflicts: 50,
            samples,
            sampled_bits: samples as f64 * (bits + libm::log2(50.0 * TRIAL_DIVISOR as f64)),
            ..Report::default()
        }
    }

    fn after(runs: &[Report], has_objective: bool) -> Endgame {
        let mut endgame = Endgame::new(&Options::default(), has_objective);
        for run in runs {
            endgame.review(run, 0, false);
        }
        endgame
    }

    fn slice(endgame: &mut Endgame, now: u64, candidates: &[Prover]) -> Option<(Prover, u64)> {
        endgame.review(&Report::default(), now, false);
        endgame.plan(now, candidates);
        endgame.slice.map(|slice| (slice.prover, slice.ends_at))
    }

    #[test]
    fn a_slice_needs_an_estimate_within_reach() {
        let begins = |bits, samples, has_objective| {
            let mut endgame = after(&[run(CLASSICAL, bits, samples)], has_objective);
            slice(&mut endgame, FIRST_AT, &[]).is_some()
        };
        assert!(begins(12.9, 5, true) && !begins(13.1, 5, true));
        assert!(begins(2.9, 5, false) && !begins(3.1, 5, false));
        assert!(!begins(0.0, 4, true));
    }

    #[test]
    fn the_nearest_prover_goes_first_and_then_a_close_rival() {
        let runs = [run(CLASSICAL, 6.0, 9), run(Prover::Learning, 5.0, 9)];
        let endgame = &mut after(&runs, true);
        assert_eq!(slice(endgame, FIRST_AT - 1, &[]), None);
        let first = Some((Prover::Learning, 2 * FIRST_AT));
        assert_eq!(slice(endgame, FIRST_AT, &[]), first);
        assert_eq!(slice(endgame, 2 * FIRST_AT - 1, &[]), first);
        assert_eq!(slice(endgame, 2 * FIRST_AT, &[]), None);
        assert_eq!(slice(endgame, 3 * FIRST_AT - 1, &[]), None);
        let second = Some((CLASSICAL, 6 * FIRST_AT));
        assert_eq!(slice(endgame, 3 * FIRST_AT, &[]), second);
    }

    #[test]
    fn a_prover_with_little_work_gets_one_trial_unless_it_is_hopeless() {
        let (now, candidates) = (2 * FIRST_AT, &[Prover::Relaxed]);
        let trial = Some((Prover::Relaxed, now + now / 10));
        let after_a_run = |bits| after(&[run(Prover::Relaxed, bits, 9)], true);
        assert_eq!(slice(&mut after_a_run(25.9), now, candidates), trial);
        assert_eq!(slice(&mut after_a_run(26.1), now, candidates), None);
        let endgame = &mut after(&[], true);
        assert_eq!(slice(endgame, now, candidates), trial);
        assert_eq!(slice(endgame, now + now / 10, candidates), None);
    }

    #[test]
    fn a_better_solution_puts_the_proof_off() {
        let endgame = &mut after(&[], true);
        endgame.review(&Report::default(), FIRST_AT, true);
        endgame.review(&run(CLASSICAL, 0.0, 9), FIRST_AT, false);
        assert_eq!(slice(endgame, 2 * FIRST_AT - 1, &[]), None);
        assert!(slice(endgame, 2 * FIRST_AT, &[]).is_some());
    }
}
