//! A second solver, which works beside the watched one.

use super::plan::Incumbent;
use super::{Progress, Solver};
use crate::check::{self, Solution};

/// A network with more propagators or variables than this is not worth a second copy.
const MOST_ITEMS: usize = 300_000;

#[derive(Clone)]
pub struct SideSolver {
    pub solver: Solver,
    is_done: bool,
}

impl SideSolver {
    pub fn is_affordable(main: &Solver) -> bool {
        main.propagator_count().max(main.variable_count()) <= MOST_ITEMS
    }

    pub fn new(solver: Solver) -> Self {
        Self {
            solver,
            is_done: false,
        }
    }

    /// Whether it has nothing left to search.
    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// Returns the work done, unless there is nothing to do.
    pub fn work(&mut self, budget: u64) -> Option<u64> {
        if self.is_done {
            return None;
        }
        let before = self.solver.engine.work();
        self.is_done = self.solver.run(budget) != Ok(Progress::Paused);
        Some(self.solver.engine.work() - before)
    }

    /// One of its solutions, if the checker accepts it.
    pub fn check(&self, found: &Incumbent) -> Option<Solution> {
        let model = self.solver.instance.model();
        check::accept(model, found.values[..model.variables.len()].to_vec()).ok()
    }
}
