//! The turns of annealing.
//!
//! It has a solver of its own, since it passes through solutions that are no better than the best. The watched
//! search loses those for good, as soon as it records a nogood or narrows its root.

use crate::heuristics::scorer;
use crate::search::Solver;
use crate::search::backoff::{Backoff, Shares};
use crate::search::lns::Annealing;
use crate::search::plan::Incumbent;
use crate::search::planner::Planner;
use crate::search::side::SideSolver;

const SHARES: Shares = Shares {
    greatest: 2.0,
    least: 0.25,
    grace: 3_000_000,
};
/// The work of copying a solver, for each propagator and variable.
const COPYING_WORK: usize = 8;

#[derive(Clone)]
pub struct AnnealingTurns {
    turns: Backoff,
    /// Whether the solver is to be copied at the first solution.
    is_awaited: bool,
    /// In a team, each worker goes its own way.
    worker: u32,
    /// The work at which it began to wait. Work that is done meanwhile earns it no turn.
    waiting_since: Option<u64>,
    side: Option<Box<SideSolver>>,
}

fn annealing(side: &mut SideSolver) -> &mut Annealing {
    match &mut side.solver.planner {
        Planner::Annealing(annealing) => annealing,
        _ => unreachable!("the solver was given this planner"),
    }
}

impl AnnealingTurns {
    pub fn new(first_turn_at: u64, is_on: bool) -> Self {
        Self {
            turns: Backoff::new(first_turn_at, SHARES, true),
            is_awaited: is_on,
            worker: 0,
            waiting_since: None,
            side: None,
        }
    }

    pub fn take_role(&mut self, emphasis: f64, worker: u32) {
        self.turns.emphasise(emphasis);
        self.worker = worker;
    }

    pub fn set_waiting(&mut self, waits: bool, now: u64) {
        if let Some(then) = std::mem::replace(&mut self.waiting_since, waits.then_some(now)) {
            self.turns.postpone(now - then);
        }
    }

    pub fn due_at(&self) -> u64 {
        match self.side {
            Some(_) if self.waiting_since.is_none() => self.turns.due_at(),
            _ => u64::MAX,
        }
    }

    /// Returns the work done, unless there is nothing to do.
    pub fn work(&mut self, budget: u64) -> Option<u64> {
        self.side.as_mut()?.work(budget)
    }

    pub fn memory_estimate(&self) -> usize {
        let side = self.side.as_ref();
        side.map_or(0, |it| it.solver.memory_estimate())
    }
}

impl Solver {
    /// Between two runs, tells annealing of the last one's solution.
    pub(in crate::search) fn anneal_from(&mut self, found: &Incumbent) {
        if std::mem::take(&mut self.asides.annealing.is_awaited) && SideSolver::is_affordable(self)
        {
            let size = self.propagator_count() + self.variable_count();
            self.engine.store().spend(COPYING_WORK * size);
            self.asides.annealing.side = self.copy_for_annealing(found).map(Box::new);
        }
        if let Some(side) = &mut self.asides.annealing.side {
            annealing(side).hear_of(found);
        }
    }

    /// At the first solution, no limit on the cost has narrowed the root yet.
    pub(in crate::search) fn copy_for_annealing(&self, first: &Incumbent) -> Option<SideSolver> {
        let mut solver = self.bare_copy();
        let seed = self.options.seed.unwrap_or(0);
        let seed = seed.wrapping_add(self.asides.annealing.worker.into());
        solver.planner = Planner::Annealing(Box::new(Annealing::new(&mut solver, first, seed)?));
        // The network may have grown, and some scorers keep a weight for each propagator.
        for heuristic in &mut solver.brancher.heuristics {
            heuristic.scorer = scorer(heuristic.name, &solver.engine);
        }
        Some(SideSolver::new(solver))
    }

    pub(super) fn end_annealing_turn(&mut self, started_at: u64) {
        let AnnealingTurns { turns, side, .. } = &mut self.asides.annealing;
        let Some(side) = side.as_mut().filter(|it| !it.is_done()) else {
            return turns.stop();
        };
        let (found, now) = (annealing(side).take_improvement(), self.engine.work());
        turns.charge(now - started_at, now, found.is_some());
        if let Some(relaxed) = &mut self.relaxed {
            relaxed.note_other_work(now - started_at);
        }
        if let Some(solution) = found.and_then(|found| side.check(&found)) {
            self.offer(&solution);
        }
    }
}
