//! The turns of list scheduling.

use std::rc::Rc;

use crate::check;
use crate::engine::Domains;
use crate::list_scheduling::{Evolution, Project};
use crate::model::Model;
use crate::search::Solver;
use crate::search::backoff::{Backoff, Shares};

const SHARES: Shares = Shares {
    greatest: 2.0,
    least: 0.05,
    grace: 4_000_000,
};

#[derive(Clone)]
pub struct ListTurns {
    turns: Backoff,
    /// Whether the model is still to be read as a project.
    is_awaited: bool,
    project: Option<Rc<Project>>,
    /// In a team, each worker goes its own way.
    worker: u32,
    evolution: Option<Box<Evolution>>,
}

impl ListTurns {
    pub fn new(first_turn_at: u64, is_on: bool) -> Self {
        Self {
            turns: Backoff::new(first_turn_at, SHARES, true),
            is_awaited: is_on,
            project: None,
            worker: 0,
            evolution: None,
        }
    }

    pub fn take_role(&mut self, emphasis: f64, worker: u32) {
        self.turns.emphasise(emphasis);
        self.worker = worker;
    }

    pub fn note_root(&mut self, model: &Model, domains: &Domains) {
        if std::mem::take(&mut self.is_awaited) {
            self.project = Project::read(model, domains).map(Rc::new);
        }
    }

    pub fn due_at(&self) -> u64 {
        match self.project {
            Some(_) => self.turns.due_at(),
            None => u64::MAX,
        }
    }

    /// Returns the work done, unless there is nothing to do.
    pub fn work(&mut self, budget: u64) -> Option<u64> {
        let (evolution, mut work) = (self.evolution.as_mut()?, 0);
        while work < budget {
            work += evolution.step();
        }
        Some(work)
    }
}

impl Solver {
    pub(super) fn start_list_turn(&mut self) {
        let lists = &mut self.asides.lists;
        if let (Some(project), Some(cost), None) = (&lists.project, &self.cost, &lists.evolution) {
            self.floor = self.floor.max(cost.of_objective(project.least_makespan()));
            let seed = self.options.seed.unwrap_or(0);
            let evolution = Evolution::new(project, seed.wrapping_add(lists.worker.into()));
            lists.evolution = Some(Box::new(evolution));
        }
    }

    pub(super) fn end_list_turn(&mut self, started_at: u64) {
        let evolution = self.asides.lists.evolution.as_mut();
        let mut succeeded = false;
        if let Some(starts) = evolution.and_then(|it| it.take_schedule()) {
            let model = self.instance.model();
            self.engine
                .store()
                .spend(starts.len() + 2 * model.constraints.len());
            let Ok(solution) = check::accept(model, starts.to_vec()) else {
                // The model says more than the project does.
                return self.asides.lists.turns.stop();
            };
            succeeded = self.is_wanted(&solution);
            self.offer(&solution);
        }
        let now = self.engine.work();
        self.asides
            .lists
            .turns
            .charge(now - started_at, now, succeeded);
    }
}
