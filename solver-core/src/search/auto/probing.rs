//! Objective probing: learning runs that ask for a cost just above the proved bound. Each refutation raises the bound,
//! and doubles the next step.

use crate::engine::RunKind;
use crate::options::{Options, Part, Restarts};
use crate::search::backoff::{Backoff, Shares};
use crate::search::plan::{Assumptions, Report, Run};
use crate::search::restarts::Cutoffs;

/// The conflicts of the shortest run.
const LUBY_UNIT: u64 = 100;
/// A run whose conflicts take more work than this has fewer of them.
const WORK_PER_CONFLICT: u64 = 4000;
/// The grace is short, since probing that pays does so at once.
const SHARES: Shares = Shares::modest(1_000_000);

#[derive(Clone)]
pub struct ObjectiveProbing {
    pub turns: Backoff,
    cutoffs: Cutoffs,
    step: i64,
    /// From before the last run.
    floor: i64,
}

impl ObjectiveProbing {
    pub fn new(options: &Options) -> Self {
        Self {
            turns: Backoff::new(0, SHARES, options.has(Part::ObjectiveProbing)),
            cutoffs: Cutoffs::new(Restarts::Luby, if options.hasty { 1 } else { LUBY_UNIT }),
            step: 1,
            floor: i64::MIN,
        }
    }

    /// With a gap of 1, every run asks for the bound.
    pub fn is_due(&self, now: u64, floor: i64, best_cost: i64) -> bool {
        now >= self.turns.due_at() && best_cost.saturating_sub(floor) > 1
    }

    /// Makes a probe of an ordinary learning run.
    pub fn next(&mut self, ordinary: Run, floor: i64, best_cost: i64) -> Run {
        self.floor = floor;
        self.step = self.step.min(best_cost.saturating_sub(floor) / 2);
        let cutoff = self.cutoffs.next();
        Run {
            kind: RunKind::Bounding,
            guide: None,
            cutoff,
            most_work: cutoff.saturating_mul(WORK_PER_CONFLICT),
            assumptions: Some(Assumptions {
                limit: Some(floor + self.step - 1),
                ..Assumptions::default()
            }),
            ..ordinary
        }
    }

    pub fn review(&mut self, last: &Report, now: u64, best_cost: i64) {
        self.step = if last.exhausted {
            self.step.saturating_mul(2)
        } else {
            (self.step / 2).max(1)
        };
        let (rise, gap) = (
            last.floor.saturating_sub(self.floor),
            best_cost.saturating_sub(last.floor),
        );
        self.turns.charge_for_bound(last.work, now, rise, gap);
    }
}
