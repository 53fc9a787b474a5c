//! Does one subset of the constraints have a solution? Each oracle in turn gets a fresh solver and a limit on its work.

use solver_core::{Error, ErrorKind, Heuristic, Options, Progress, Solver, Status};

use super::subject::Subject;
use super::trace::Tracer;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Oracle {
    /// Learns from its first conflict on, and spends nothing on presolve.
    Learning,
    Auto,
}

impl Oracle {
    pub fn other(self) -> Self {
        match self {
            Self::Learning => Self::Auto,
            Self::Auto => Self::Learning,
        }
    }

    fn options(self) -> Options {
        let mut options = Options::default();
        if self == Self::Learning {
            options.heuristic = Heuristic::VsidsDom;
        }
        options
    }
}

pub enum Outcome {
    NoSolution,
    /// A value for each of the file's variables, which the checker has accepted.
    Solution(Vec<i64>),
    Undecided,
    Refused(Error),
}

pub struct Trial {
    /// Positions in the model's constraints, in order.
    pub members: Vec<u32>,
    oracles: Vec<Oracle>,
    turn: usize,
    limit: u64,
    solver: Option<Solver>,
    tracer: Option<Tracer>,
    /// Whether an earlier oracle might have decided with more work.
    ran_out: bool,
}

impl Trial {
    pub fn new(members: Vec<u32>, oracles: &[Oracle], limit: u64) -> Self {
        Self {
            members,
            oracles: oracles.to_vec(),
            turn: 0,
            limit,
            solver: None,
            tracer: None,
            ran_out: false,
        }
    }

    pub fn traced(mut self) -> Self {
        self.tracer = Some(Tracer::default());
        self
    }

    /// The oracle that is at work, or was last.
    pub fn oracle(&self) -> Oracle {
        self.oracles[self.turn]
    }

    pub fn search_work(&self) -> u64 {
        self.solver.as_ref().map_or(0, |it| it.statistics().work)
    }

    /// Returns the work done, and the outcome once there is one.
    pub fn advance(&mut self, subject: &Subject, budget: u64) -> (u64, Option<Outcome>) {
        let before = self.search_work();
        let (used, result) = match &mut self.solver {
            Some(solver) => {
                let result = search(solver, self.tracer.as_mut(), budget, self.limit);
                (self.search_work() - before, result)
            }
            None => (subject.setup_work(&self.members), self.set_up(subject)),
        };
        let outcome = result.unwrap_or_else(|error| Some(Outcome::Refused(error)));
        let has_failed = matches!(outcome, Some(Outcome::Undecided | Outcome::Refused(_)));
        let is_fault = matches!(&outcome, Some(Outcome::Refused(error)) if error.kind() == ErrorKind::Internal);
        if !has_failed || is_fault {
            return (used, outcome);
        }
        self.ran_out |= matches!(outcome, Some(Outcome::Undecided));
        if self.turn + 1 < self.oracles.len() {
            (self.turn, self.solver) = (self.turn + 1, None);
            return (used, None);
        }
        if self.ran_out {
            return (used, Some(Outcome::Undecided));
        }
        (used, outcome)
    }

    fn set_up(&mut self, subject: &Subject) -> Result<Option<Outcome>, Error> {
        let solver = Solver::new(&subject.part(&self.members), &self.oracle().options())?;
        if let Some(tracer) = &mut self.tracer {
            *tracer = Tracer::new(solver.variable_count());
        }
        self.solver = Some(solver);
        Ok(None)
    }

    /// For each of the file's constraints, how many steps of the traced proof are due to it.
    pub fn uses(&self, constraint_count: usize) -> Vec<u32> {
        let mut uses = vec![0; constraint_count];
        let (Some(solver), Some(tracer)) = (&self.solver, &self.tracer) else {
            return uses;
        };
        let steps = tracer.steps_by_propagator(solver.propagator_count());
        for (steps, propagator) in steps.into_iter().zip(0..).filter(|it| it.0 > 0) {
            for source in solver.constraints_behind(solver.origin(propagator)) {
                // The given constraints come after the members.
                if let Some(&at) = self.members.get(source as usize) {
                    uses[at as usize] += steps;
                }
            }
        }
        uses
    }
}

fn search(
    solver: &mut Solver,
    tracer: Option<&mut Tracer>,
    budget: u64,
    limit: u64,
) -> Result<Option<Outcome>, Error> {
    let budget = budget.min(limit.saturating_sub(solver.statistics().work));
    let (progress, is_full) = match tracer {
        Some(tracer) => (solver.run_observed(budget, tracer)?, tracer.is_full()),
        None => (solver.run(budget)?, false),
    };
    let is_over = progress == Progress::Finished || is_full || solver.statistics().work >= limit;
    Ok(match solver.solution() {
        Some(solution) => Some(Outcome::Solution(solution.values().to_vec())),
        None if solver.status() == Status::Unsatisfiable => Some(Outcome::NoSolution),
        None => is_over.then_some(Outcome::Undecided),
    })
}
