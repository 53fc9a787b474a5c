//! A team's answer. It is kept apart from the workers, so that none takes a result with it when it dies.

use super::News;
use crate::check::Solution;
use crate::instance::Instance;
use crate::model::Goal;
use crate::search::{Solver, Statistics, Status};

pub struct Scoreboard {
    instance: Instance,
    best: Option<Solution>,
    improvements: u64,
    bound: Option<i64>,
    is_unsatisfiable: bool,
    /// For each worker.
    counts: Vec<Statistics>,
}

impl Scoreboard {
    pub fn new(instance: &Instance) -> Self {
        Self {
            instance: instance.clone(),
            best: None,
            improvements: 0,
            bound: None,
            is_unsatisfiable: false,
            counts: Vec::new(),
        }
    }

    /// Takes in all that a worker has. Returns whether the best solution is new.
    pub fn note_solver(&mut self, worker: usize, solver: &Solver) -> bool {
        self.note_counts(worker, solver.statistics());
        self.note_proof(solver.bound(), solver.status() == Status::Unsatisfiable);
        solver.solution().is_some_and(|it| self.note_solution(it))
    }

    /// Returns whether it is the best so far.
    pub fn note_solution(&mut self, solution: &Solution) -> bool {
        self.keep(self.is_better(solution.cost()).then(|| solution.clone()))
    }

    /// Takes in the news of a worker that is out of reach. Returns whether the best solution is new.
    pub fn note_news(&mut self, news: &News) -> bool {
        self.note_proof(news.bound, news.is_unsatisfiable);
        let better = news
            .solution
            .as_ref()
            .filter(|it| self.is_better(it.objective));
        self.keep(better.and_then(|claim| claim.check(&self.instance)))
    }

    pub fn note_counts(&mut self, worker: usize, counts: Statistics) {
        if self.counts.len() <= worker {
            self.counts.resize(worker + 1, Statistics::default());
        }
        self.counts[worker] = counts;
    }

    fn beats(&self, objective: i64, other: i64) -> bool {
        match self.instance.goal() {
            Some(Goal::Maximize) => objective > other,
            _ => objective < other,
        }
    }

    fn is_better(&self, objective: Option<i64>) -> bool {
        let Some(best) = &self.best else { return true };
        objective
            .zip(best.cost())
            .is_some_and(|(objective, best)| self.beats(objective, best))
    }

    fn keep(&mut self, better: Option<Solution>) -> bool {
        let Some(better) = better else { return false };
        self.best = Some(better);
        self.improvements += 1;
        true
    }

    fn note_proof(&mut self, bound: Option<i64>, is_unsatisfiable: bool) {
        self.is_unsatisfiable |= is_unsatisfiable;
        if let Some(bound) = bound
            && self.bound.is_none_or(|earlier| self.beats(earlier, bound))
        {
            self.bound = Some(bound);
        }
    }

    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    pub fn solution(&self) -> Option<&Solution> {
        self.best.as_ref()
    }

    /// As [`Solver::bound`].
    pub fn bound(&self) -> Option<i64> {
        self.bound.filter(|_| !self.is_unsatisfiable)
    }

    /// One worker's bound may prove another's solution the best.
    pub fn status(&self) -> Status {
        match &self.best {
            Some(best) if best.cost().is_some() && best.cost() == self.bound => Status::Optimum,
            Some(_) => Status::Satisfiable,
            None if self.is_unsatisfiable => Status::Unsatisfiable,
            None => Status::Unknown,
        }
    }

    /// Whether there is nothing left to look for.
    pub fn is_settled(&self) -> bool {
        match self.status() {
            Status::Unknown => false,
            Status::Satisfiable => self.instance.goal().is_none(),
            Status::Optimum | Status::Unsatisfiable => true,
        }
    }

    /// The sums over the workers, except that a solution counts only if it was the team's best.
    pub fn statistics(&self) -> Statistics {
        let sum = |count: fn(&Statistics) -> u64| self.counts.iter().map(count).sum();
        Statistics {
            nodes: sum(|it| it.nodes),
            conflicts: sum(|it| it.conflicts),
            solutions: self.improvements,
            restarts: sum(|it| it.restarts),
            nogoods: sum(|it| it.nogoods),
            clauses: sum(|it| it.clauses),
            filter_calls: sum(|it| it.filter_calls),
            picks: sum(|it| it.picks),
            work: sum(|it| it.work),
            complete: matches!(self.status(), Status::Optimum | Status::Unsatisfiable),
        }
    }
}
