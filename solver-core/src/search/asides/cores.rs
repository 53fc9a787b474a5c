//! The turns of core-guided search.

use crate::search::Solver;
use crate::search::backoff::{Backoff, Shares};
use crate::search::core_guided::CoreGuided;

const SHARES: Shares = Shares::modest(2_500_000);

#[derive(Clone)]
pub struct CoreTurns {
    pub turns: Backoff,
    search: Option<Box<CoreGuided>>,
}

impl CoreTurns {
    pub fn new(first_turn_at: u64, is_on: bool) -> Self {
        Self {
            turns: Backoff::new(first_turn_at, SHARES, is_on),
            search: None,
        }
    }

    /// Returns the work done, unless there is nothing to do.
    pub fn work(&mut self, budget: u64) -> Option<u64> {
        self.search.as_mut()?.side.work(budget)
    }

    pub fn memory_estimate(&self) -> usize {
        let search = self.search.as_ref();
        search.map_or(0, |it| it.side.solver.memory_estimate())
    }
}

impl Solver {
    pub(super) fn start_core_turn(&mut self) {
        if self.asides.cores.search.is_none() {
            let search = CoreGuided::new(self);
            let work = search.as_ref().map_or(0, |it| it.side.solver.engine.work());
            self.engine.store().spend(work as usize);
            self.asides.cores.search = search.map(Box::new);
        }
        if let Some(search) = &mut self.asides.cores.search
            && let Some(objective) = self.best.as_ref().and_then(|best| best.cost())
        {
            search.beat(objective);
        }
    }

    pub(super) fn end_core_turn(&mut self, started_at: u64) {
        let CoreTurns { turns, search } = &mut self.asides.cores;
        let (Some(search), Some(cost)) = (search, &self.cost) else {
            return turns.stop();
        };
        let floor = search
            .bound()
            .map_or(i64::MIN, |bound| cost.of_objective(bound));
        let rise = floor.saturating_sub(self.floor).max(0);
        self.floor = self.floor.max(floor);
        let gap = self
            .improving_limit
            .unwrap_or(i64::MAX)
            .saturating_sub(self.floor);
        let now = self.engine.work();
        turns.charge_for_bound(now - started_at, now, rise, gap);
        if search.side.is_done() {
            turns.stop();
        }
        if let Some(solution) = search.take_solution() {
            self.offer(&solution);
        }
    }
}
