//! Core-guided search (Gange, Berg, Demirović and Stuckey 2020), for an objective that is a sum of many terms.
//!
//! It supposes every term at its best. If that fails, the terms to blame are a *core*: their total must be higher,
//! and a new variable for that total takes their place in the objective. So the bound rises until a solution meets it.
//! It has a solver of its own, so that the watched search never sees those variables.

mod planner;
mod unfold;

pub use planner::CorePlanner;

use super::planner::Planner;
use super::{Progress, Solver};
use crate::check::{self, Solution};
use crate::compile::{Purpose, compile};
use crate::heuristics::scorer;
use crate::instance::Instance;
use crate::options::{Heuristic, Options};
use crate::search::brancher::NamedScorer;

/// A larger network is not worth a second copy.
const MOST_PROPAGATORS: usize = 300_000;
/// The work of compiling, for each propagator and variable.
const COMPILING_WORK: usize = 50;

#[derive(Clone)]
pub struct CoreGuided {
    solver: Solver,
    is_done: bool,
}

impl CoreGuided {
    /// `None` if the objective does not suit it.
    pub fn new(main: &Solver) -> Option<Self> {
        if main.propagator_count() > MOST_PROPAGATORS {
            return None;
        }
        let instance =
            Instance::from_model(unfold::with_unfolded_objective(main.instance.model())?);
        let mut compiled = compile(instance.model(), Purpose::Learning).ok()?;
        let planner = CorePlanner::new(&mut compiled, main.options.hasty)?;
        let options = Options {
            heuristic: Heuristic::VsidsDom,
            hasty: main.options.hasty,
            ..Options::default()
        };
        let mut solver = Solver::from_compiled(&instance, &options, compiled, |engine| {
            let name = Heuristic::VsidsDom;
            vec![NamedScorer {
                name,
                scorer: scorer(name, engine),
            }]
        });
        solver.planner = Planner::Cores(Box::new(planner));
        let size = solver.propagator_count() + solver.variable_count();
        solver.engine.store().spend(COMPILING_WORK * size);
        Some(Self {
            solver,
            is_done: false,
        })
    }

    fn planner(&mut self) -> &mut CorePlanner {
        match &mut self.solver.planner {
            Planner::Cores(planner) => planner,
            _ => unreachable!("the solver was given this planner"),
        }
    }

    pub fn work(&self) -> u64 {
        self.solver.engine.work()
    }

    /// Whether it has proved all that it can.
    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// From now on it reasons only about solutions better than this value of the objective.
    pub fn beat(&mut self, objective: i64) {
        if let Some(cost) = self.solver.cost_of(objective) {
            self.planner().limit = Some(cost - 1);
        }
    }

    pub fn run(&mut self, budget: u64) {
        self.is_done = self.solver.run(budget) != Ok(Progress::Paused);
    }

    /// The value of the objective that no solution beats, unless it is no better than one given to `beat`.
    pub fn bound(&mut self) -> Option<i64> {
        let is_refuted = self.solver.counts.complete;
        let planner = self.planner();
        let floor = match planner.limit {
            Some(limit) if is_refuted => limit + 1,
            _ => planner.floor,
        };
        self.solver.cost.as_ref()?.objective_of(floor)
    }

    /// The best solution met since the last call.
    pub fn take_solution(&mut self) -> Option<Solution> {
        let found = self.planner().found.take()?;
        let model = self.solver.instance.model();
        check::accept(model, found.values[..model.variables.len()].to_vec()).ok()
    }
}
