//! A minimal conflicting set, by deletion (Chinneck and Dravnieks 1991; Hemery, Lecoutre, Saïs and Boussemart 2006).
//!
//! Only two things are trusted. The set changes only to one that a fresh solver has proved to have no solution. A
//! constraint is *needed* only once the checker has seen an assignment satisfy all the rest of the set. Everything
//! else, such as which constraints a proof used, is a guess at what to try next.

mod candidates;
mod rotation;
mod subject;
mod trace;
mod trial;

use solver_core::unstable::accept;
use solver_core::{ErrorKind, Instance, Options, Progress, Solution, Solver, Status};

use crate::question::Given;
use crate::{Better, Error, Finding, Question};
use candidates::Candidates;
use rotation::Rotation;
use subject::Subject;
use trial::{Oracle, Outcome, Trial};

/// What a trial may take in the first round, beyond twice the quickest proof: about a hundredth of a second.
const LEAST_WORK: u64 = 300_000;
/// Each round gives the undecided constraints this many times the work.
const GROWTH: u64 = 4;
/// How often a guess that turns out to have a solution is enlarged and tried again.
const MOST_REPAIRS: u32 = 8;
/// With no more candidates than this, to try each is quicker than to guess.
const FEW_CANDIDATES: usize = 3;

enum Task {
    Optimise(Option<Box<Solver>>),
    Try(Purpose, Box<Trial>),
    /// Choose the next trial.
    Plan,
    Finished,
}

#[derive(Clone, Copy)]
enum Purpose {
    /// Is there anything to explain?
    Whole,
    /// Prove the set again, to see which constraints that takes.
    Trace,
    /// Do those conflict on their own?
    Confirm { repairs: u32 },
    /// Does the set still conflict without the chunk in hand?
    Drop,
}

/// The search for a minimal conflicting set. It is deterministic, however its budget is cut up.
pub struct Explainer {
    subject: Subject,
    task: Task,
    /// Goes before the task.
    rotation: Option<Rotation>,
    status: Status,
    solution: Option<Solution>,
    candidates: Candidates,
    /// Whether the objective is known to have a value in every solution of the subject.
    guards_objective: bool,
    /// Who proved the present set, and with how much work.
    proof: (Oracle, u64),
    quickest_proof: u64,
    /// The oracle that last decided a trial goes first in the next.
    favourite: Oracle,
    /// The next trace comes after so many deletions. The interval doubles while tracing is of no use.
    trace_countdown: u32,
    trace_interval: u32,
    trials: u64,
}

impl Explainer {
    /// Fails only if the question does not fit the instance.
    pub fn new(instance: &Instance, question: &Question) -> Result<Self, Error> {
        let model = instance.model();
        let mut subject = Subject::new(instance);
        for text in &question.why_not {
            subject.given.push(Given::comparison(model, text)?);
        }
        let task = match (question.better, &model.objective) {
            (None, _) => whole(&subject),
            (Some(Better::Than(cost)), Some(objective)) => {
                subject.given.push(Given::better_than(objective, cost)?);
                whole(&subject)
            }
            (Some(Better::ThanOptimum), Some(_)) => Task::Optimise(None),
            (Some(_), None) => {
                let cause = "the instance has no objective, so no solution is better than another";
                return Err(Error::Question(cause.into()));
            }
        };
        Ok(Self {
            subject,
            task,
            rotation: None,
            status: Status::Unknown,
            solution: None,
            candidates: Candidates::default(),
            guards_objective: false,
            proof: (Oracle::Auto, 0),
            quickest_proof: u64::MAX,
            favourite: Oracle::Learning,
            trace_countdown: 0,
            trace_interval: 1,
            trials: 0,
        })
    }

    pub fn is_finished(&self) -> bool {
        matches!(self.task, Task::Finished)
    }

    /// How many subsets have been put to a solver.
    pub fn trials(&self) -> u64 {
        self.trials
    }

    /// Changes whenever the finding does.
    pub fn revision(&self) -> impl PartialEq + Copy + use<> {
        let counts = (self.candidates.set().len(), self.candidates.open_count());
        (self.status, self.subject.given.len(), counts)
    }

    pub fn finding(&self) -> Finding {
        let member = |&at: &u32| (at, self.candidates.is_needed(at));
        Finding {
            instance: self.subject.instance.clone(),
            given: self.subject.given.clone(),
            status: self.status,
            solution: self.solution.clone(),
            members: self.candidates.set().iter().map(member).collect(),
        }
    }

    /// Does about `budget` of work, in the solver's units. After an error it is finished.
    pub fn run(&mut self, budget: u64) -> Result<(), Error> {
        let mut left = budget.max(1);
        while left > 0 && !self.is_finished() {
            let used = self
                .step(left)
                .inspect_err(|_| self.task = Task::Finished)?;
            left = left.saturating_sub(used.max(1));
        }
        Ok(())
    }

    /// Returns the work done.
    fn step(&mut self, budget: u64) -> Result<u64, Error> {
        if let Some(rotation) = &mut self.rotation {
            let used = rotation.step(&self.subject, &mut self.candidates)?;
            self.rotation.take_if(|rotation| rotation.is_over());
            return Ok(used);
        }
        match std::mem::replace(&mut self.task, Task::Plan) {
            Task::Optimise(solver) => self.optimise(solver, budget),
            Task::Try(purpose, mut trial) => {
                let (used, outcome) = trial.advance(&self.subject, budget);
                match outcome {
                    Some(outcome) => self.conclude(purpose, *trial, outcome)?,
                    None => self.task = Task::Try(purpose, trial),
                }
                Ok(used)
            }
            Task::Plan | Task::Finished => {
                self.task = self.plan();
                Ok(self.candidates.set().len() as u64)
            }
        }
    }

    fn optimise(&mut self, solver: Option<Box<Solver>>, budget: u64) -> Result<u64, Error> {
        let instance = &self.subject.instance;
        let mut solver = match solver {
            Some(solver) => solver,
            None => Box::new(Solver::new(instance, &Options::default())?),
        };
        if solver.run(budget)? != Progress::Finished {
            self.task = Task::Optimise(Some(solver));
            return Ok(budget);
        }
        let optimum = solver.solution().and_then(Solution::cost);
        if let (Some(objective), Some(cost)) = (&instance.model().objective, optimum) {
            let better = Given::better_than(objective, cost)?;
            self.subject.given.push(better);
        }
        self.task = whole(&self.subject);
        Ok(budget)
    }

    fn plan(&mut self) -> Task {
        if self.trace_countdown == 0 && self.candidates.open_count() > FEW_CANDIDATES {
            self.trace_countdown = self.trace_interval;
            self.trace_interval = self.trace_interval.saturating_mul(2);
            // Clauses show which conflicts a proof could have done without, so learning is tried first.
            let (prover, work) = self.proof;
            let mut oracles = vec![Oracle::Learning, prover];
            oracles.dedup();
            let trial = Trial::new(
                self.candidates.set().to_vec(),
                &oracles,
                2 * work + LEAST_WORK,
            );
            return Task::Try(Purpose::Trace, Box::new(trial.traced()));
        }
        match self.candidates.without_next_chunk() {
            Some(rest) => self.trial(Purpose::Drop, rest),
            None => Task::Finished,
        }
    }

    fn trial(&self, purpose: Purpose, members: Vec<u32>) -> Task {
        let first_round = LEAST_WORK + 2 * self.quickest_proof + self.subject.setup_work(&members);
        let limit = first_round.saturating_mul(GROWTH.saturating_pow(self.candidates.round()));
        let oracles = [self.favourite, self.favourite.other()];
        Task::Try(purpose, Box::new(Trial::new(members, &oracles, limit)))
    }

    fn conclude(&mut self, purpose: Purpose, trial: Trial, outcome: Outcome) -> Result<(), Error> {
        self.trials += 1;
        match (purpose, outcome) {
            (Purpose::Whole, Outcome::Refused(error)) => return Err(error.into()),
            (_, Outcome::Refused(error)) if error.kind() == ErrorKind::Internal => {
                return Err(error.into());
            }
            (Purpose::Whole, Outcome::Solution(values)) => self.accept_solution(values)?,
            (Purpose::Whole, Outcome::NoSolution) => {
                self.status = Status::Unsatisfiable;
                self.note_proof(&trial);
                self.candidates = Candidates::new(trial.members);
            }
            (Purpose::Whole, Outcome::Undecided) => self.task = Task::Finished,
            (Purpose::Trace, Outcome::Solution(_)) => return Err(Error::Contradiction),
            (Purpose::Trace, _) => {
                let uses = trial.uses(self.subject.instance.constraint_count());
                self.candidates.rank(&uses);
                self.guess(|at| uses[at as usize] > 0, 0);
            }
            (Purpose::Confirm { .. }, Outcome::NoSolution) => {
                self.note_proof(&trial);
                let before = self.candidates.open_count();
                self.candidates.shrink_to(trial.members);
                // What cut a tenth is worth doing again.
                if 10 * self.candidates.open_count() <= 9 * before {
                    (self.trace_countdown, self.trace_interval) = (0, 1);
                }
            }
            (Purpose::Confirm { repairs }, Outcome::Solution(values)) => {
                let violated = self.learn_from(values, &trial)?;
                if repairs < MOST_REPAIRS {
                    let is_in = |list: &[u32], at| list.binary_search(&at).is_ok();
                    let is_kept = |at| is_in(&trial.members, at) || is_in(&violated, at);
                    self.guess(is_kept, repairs + 1);
                }
            }
            (Purpose::Confirm { .. }, _) => {}
            (Purpose::Drop, Outcome::NoSolution) => {
                self.note_proof(&trial);
                self.favourite = trial.oracle();
                self.candidates.drop_chunk(trial.members);
                self.trace_countdown = self.trace_countdown.saturating_sub(1);
            }
            (Purpose::Drop, Outcome::Solution(values)) => {
                self.favourite = trial.oracle();
                let violated = self.learn_from(values, &trial)?;
                self.candidates.keep_chunk(&violated);
            }
            (Purpose::Drop, Outcome::Undecided) => self.candidates.postpone_chunk(),
            (Purpose::Drop, Outcome::Refused(_)) => self.candidates.give_up_chunk(),
        }
        Ok(())
    }

    /// Every constraint holds. If the objective divides by zero, though, that is no solution yet.
    fn accept_solution(&mut self, values: Vec<i64>) -> Result<(), Error> {
        let model = self.subject.instance.model();
        match (accept(model, values), &model.objective) {
            (Ok(solution), _) => {
                (self.status, self.solution) = (Status::Satisfiable, Some(solution));
                self.task = Task::Finished;
            }
            (Err(error), Some(objective))
                if error.kind() == ErrorKind::Invalid && !self.guards_objective =>
            {
                self.guards_objective = true;
                self.subject.given.push(Given::has_value(objective));
                self.task = whole(&self.subject);
            }
            (Err(error), _) => return Err(error.into()),
        }
        Ok(())
    }

    fn note_proof(&mut self, trial: &Trial) {
        self.proof = (trial.oracle(), trial.search_work());
        self.quickest_proof = self.quickest_proof.min(trial.search_work());
    }

    /// Tries the needed constraints with those that pass the test, unless that is none or all.
    fn guess(&mut self, is_kept: impl Fn(u32) -> bool, repairs: u32) {
        let set = self.candidates.set();
        let mut guess = set.to_vec();
        guess.retain(|&at| is_kept(at) || self.candidates.is_needed(at));
        if !guess.is_empty() && guess.len() < set.len() {
            self.task = self.trial(Purpose::Confirm { repairs }, guess);
        }
    }

    /// Returns what a trial's solution violates in the set. If that is one constraint, it is needed.
    fn learn_from(&mut self, values: Vec<i64>, trial: &Trial) -> Result<Vec<u32>, Error> {
        let mut violated = self.candidates.set().to_vec();
        violated.retain(|&at| {
            trial.members.binary_search(&at).is_err() && !self.subject.holds(at, &values)
        });
        match violated[..] {
            [] => return Err(Error::Contradiction),
            [only] => {
                self.candidates.mark_needed(only);
                let allowance = self.subject.setup_work(&trial.members) + trial.search_work();
                let set = self.candidates.set();
                self.rotation = Some(Rotation::new(&self.subject, set, only, values, allowance));
            }
            _ => {}
        }
        Ok(violated)
    }
}

fn whole(subject: &Subject) -> Task {
    let all = (0..subject.instance.constraint_count() as u32).collect();
    let trial = Trial::new(all, &[Oracle::Auto], u64::MAX);
    Task::Try(Purpose::Whole, Box::new(trial))
}
