//! The endgame: one long classical run, once the short ones suggest that it could finish the proof.
//!
//! A run that is cut off has refuted some part of the search space. Its work divided by that part estimates the size of
//! the whole tree (see Kilby, Slaney, Thiébaux and Walsh 2006). The estimate is rough, but hopeless searches lie many
//! orders of magnitude from those within reach.

use crate::engine::RunKind;
use crate::options::{Options, Part, ValueOrder};
use crate::search::plan::{Assumptions, Report, Run};

/// The estimates mean little before this much work.
const FIRST_AT: u64 = 10_000_000;
/// A proof is tried if it is estimated at this share of the work so far. Estimates are mostly too low.
const PROMISING: f64 = 0.5;
/// What is left of a heuristic's record after each of its runs.
const MEMORY: f64 = 0.8;

#[derive(Clone, Copy, Default)]
struct Record {
    work: f64,
    refuted_share: f64,
}

impl Record {
    /// Infinite if nothing has been refuted.
    fn estimate(&self) -> f64 {
        (self.work + 1.0) / self.refuted_share
    }
}

#[derive(Clone)]
pub struct Endgame {
    values: ValueOrder,
    /// One for each classical heuristic.
    records: Vec<Record>,
    /// The heuristic of the run under way, if that is a classical one over the whole space.
    measured: Option<usize>,
    /// The solver's work before which no proof is tried.
    due_at: u64,
}

impl Endgame {
    pub fn new(options: &Options, heuristic_count: usize) -> Self {
        Self {
            values: options.value,
            records: vec![Record::default(); heuristic_count],
            measured: None,
            due_at: match options.has(Part::Endgame) {
                true if options.hasty => 0,
                true => FIRST_AT,
                false => u64::MAX,
            },
        }
    }

    /// The long run, if it is due. It may take as much work as all before it, and the other runs get as much again.
    pub fn next(&mut self, now: u64, best_cost: Option<i64>) -> Option<Run> {
        let estimates = self.records.iter().map(Record::estimate).enumerate();
        let (heuristic, estimate) = estimates.min_by(|a, b| a.1.total_cmp(&b.1))?;
        if now < self.due_at || estimate >= PROMISING * now as f64 {
            return None;
        }
        self.due_at = 3 * now;
        self.measured = Some(heuristic);
        Some(Run {
            heuristic,
            most_work: now,
            assumptions: best_cost.map(|cost| Assumptions {
                limit: Some(cost - 1),
                ..Assumptions::default()
            }),
            ..Run::complete(self.values, u64::MAX)
        })
    }

    /// Another of `auto`'s runs begins.
    pub fn note_run(&mut self, run: &Run) {
        self.measured = (run.kind == RunKind::Complete && !run.learns).then_some(run.heuristic);
    }

    pub fn review(&mut self, last: &Report, now: u64, improved: bool) {
        if improved {
            // A proof is wasted on a solution that is about to be beaten.
            self.due_at = self.due_at.max(2 * now);
        }
        if let Some(heuristic) = self.measured.take() {
            let record = &mut self.records[heuristic];
            record.work = MEMORY * record.work + last.work as f64;
            record.refuted_share = MEMORY * record.refuted_share + last.refuted_share;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after_a_run(refuted_share: f64) -> Endgame {
        let mut endgame = Endgame::new(&Options::default(), 3);
        endgame.note_run(&Run {
            heuristic: 2,
            ..Run::complete(ValueOrder::Min, 10)
        });
        let report = Report {
            work: FIRST_AT / 1000,
            refuted_share,
            ..Report::default()
        };
        endgame.review(&report, 0, false);
        endgame
    }

    #[test]
    fn a_proof_is_tried_only_within_reach_and_then_waits_its_turn() {
        assert!(after_a_run(0.001).next(FIRST_AT, Some(7)).is_none());
        let mut endgame = after_a_run(0.01);
        assert!(endgame.next(FIRST_AT - 1, Some(7)).is_none());
        let run = endgame.next(FIRST_AT, Some(7)).unwrap();
        assert_eq!((run.heuristic, run.most_work), (2, FIRST_AT));
        assert_eq!(run.assumptions.unwrap().limit, Some(6));
        assert!(endgame.next(2 * FIRST_AT, Some(7)).is_none());
    }

    #[test]
    fn a_better_solution_puts_the_proof_off() {
        let mut endgame = after_a_run(0.01);
        endgame.review(&Report::default(), FIRST_AT, true);
        assert!(endgame.next(2 * FIRST_AT - 1, Some(7)).is_none());
        assert!(endgame.next(2 * FIRST_AT, Some(7)).is_some());
    }
}
