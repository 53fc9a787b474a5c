//! Presolve's probing, which comes before the first choice of a heuristic.

use super::solver::{Phase, Solver};
use crate::engine::{Chooser, Observer, RunKind};
use crate::model::Var;
use crate::presolve::Probed;

impl Solver {
    /// Whether probing is still to be done, and this run can do it: one that takes nothing for granted.
    #[inline]
    pub(super) fn may_probe(&self) -> bool {
        self.prober.is_pending()
            && self.depth == 0
            && !self.has_assumptions
            && self.run.kind == RunKind::Complete
            && self.run.assumptions.as_ref().is_none_or(|assumptions| {
                assumptions.limit.is_none() && assumptions.literals.is_empty()
            })
    }

    #[inline(never)]
    pub(super) fn probe(&mut self, first_open: Var, until: u64, observer: &mut impl Observer) {
        match self.prober.advance(&mut self.engine, until) {
            Probed::Paused => {}
            Probed::Fails(assignment) => {
                // Its conflict is none of the run's own.
                self.run.cutoff = self.run.cutoff.saturating_add(1);
                self.branch_on(assignment, Chooser::Probing, observer);
            }
            Probed::Done => {
                // The run's empty level of assumptions has waited, so that what probing removed stays removed.
                if self.run.assumptions.is_some() {
                    self.engine.push_level();
                    self.has_assumptions = true;
                }
                self.phase = Phase::Choose(first_open);
            }
        }
    }
}
