//! Core-guided search (Gange, Berg, Demirović and Stuckey 2020), for an objective that is a sum of many terms.
//!
//! It supposes every term at its best. If that fails, the terms to blame are a *core*: their total must be higher,
//! and a new variable for that total takes their place in the objective. So the bound rises until a solution meets it.
//! It has a solver of its own, so that the watched search never sees those variables.

mod planner;
mod unfold;

pub use planner::CorePlanner;

use super::Solver;
use super::planner::Planner;
use super::side::SideSolver;
use crate::check::Solution;
use crate::compile::{Purpose, compile};
use crate::heuristics::scorer;
use crate::instance::Instance;
use crate::options::{Heuristic, Options};
use crate::search::brancher::NamedScorer;

/// The work of compiling, for each propagator and variable.
const COMPILING_WORK: usize = 50;

#[derive(Clone)]
pub struct CoreGuided {
    pub side: SideSolver,
}

impl CoreGuided {
    /// `None` if the objective does not suit it.
    pub fn new(main: &Solver) -> Option<Self> {
        if !SideSolver::is_affordable(main) {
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
            side: SideSolver::new(solver),
        })
    }

    fn planner(&mut self) -> &mut CorePlanner {
        match &mut self.side.solver.planner {
            Planner::Cores(planner) => planner,
            _ => unreachable!("the solver was given this planner"),
        }
    }

    /// From now on it reasons only about solutions better than this value of the objective.
    pub fn beat(&mut self, objective: i64) {
        if let Some(cost) = self.side.solver.cost_of(objective) {
            self.planner().limit = Some(cost - 1);
        }
    }

    /// The value of the objective that no solution beats, unless it is no better than one given to `beat`.
    pub fn bound(&mut self) -> Option<i64> {
        let is_refuted = self.side.solver.counts.complete;
        let planner = self.planner();
        let floor = match planner.limit {
            Some(limit) if is_refuted => limit + 1,
            _ => planner.floor,
        };
        self.side.solver.cost.as_ref()?.objective_of(floor)
    }

    /// The best solution met since the last call.
    pub fn take_solution(&mut self) -> Option<Solution> {
        let found = self.planner().found.take()?;
        self.side.check(&found)
    }
}
