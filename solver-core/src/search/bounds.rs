//! The lower bound on the cost that search has proved.

use super::solver::Solver;
use crate::engine::RunKind;

impl Solver {
    /// Under an objective, the value that no solution can beat, as proved so far. It is the optimum once that is
    /// proved, and `None` once there is known to be no solution.
    pub fn bound(&self) -> Option<i64> {
        let cost = self.cost.as_ref()?;
        if self.counts.complete {
            return self.best.as_ref()?.cost();
        }
        // The floor is that of the solutions that improve on the best.
        let least = self
            .improving_limit
            .map_or(self.floor, |limit| self.floor.min(limit + 1));
        cost.objective_of(least)
    }

    /// At a fixpoint with no decision open, the domains bound the cost, unless the run has assumed something.
    #[inline(never)]
    pub(super) fn read_root(&mut self) {
        if self.has_assumptions && self.run.kind != RunKind::Complete {
            return;
        }
        self.asides
            .note_root(self.instance.model(), self.engine.domains());
        let Some(cost) = &self.cost else { return };
        let domains = self.engine.domains();
        let of_limit = cost.limit.var.map_or(i64::MIN, |var| domains.min(var));
        self.floor = self.floor.max(cost.least(domains)).max(of_limit);
    }

    /// A run that assumed only a limit, and left nothing to search, has proved that the cost exceeds it.
    pub(super) fn note_exhaustion(&mut self) {
        if let Some(limit) = self.limit
            && self.report.exhausted
            && matches!(self.run.kind, RunKind::Bold | RunKind::Bounding)
        {
            self.floor = self.floor.max(limit + 1);
        }
    }

    pub(super) fn best_meets_floor(&self) -> bool {
        self.best.is_some() && self.improving_limit.is_some_and(|limit| self.floor > limit)
    }
}
