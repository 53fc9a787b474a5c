//! The LNS that runs in the watched tree: each run keeps most of the best solution, and looks for a better one.

use super::families::families;
use super::operators::Operators;
use super::stride::Stride;
use crate::compile::CostFunction;
use crate::engine::{Domains, Engine};
use crate::model::Model;
use crate::options::{Options, ValueOrder};
use crate::random::Random;
use crate::search::bandit::Bandit;
use crate::search::plan::{Assumptions, Incumbent, Report, Run};

/// The conflicts allowed to a run.
const CUTOFF: u64 = 30;
/// A run this short seldom gains by learning, so the work of one that learns counts this many times over.
const LEARNING_HANDICAP: u64 = 4;

#[derive(Clone)]
pub struct Descent {
    operators: Operators,
    values: ValueOrder,
    /// Chooses whether the freed variables try their old values first.
    guide_bandit: Bandit,
    /// Chooses whether the run learns.
    learning_bandit: Bandit,
    /// Whether that bandit had a say in the last run.
    may_learn: bool,
    heuristic_count: usize,
    /// The running mean of the improvements.
    usual_improvement: f64,
    stride: Stride,
    /// How many runs in a row have improved nothing.
    pub idle_runs: u32,
}

impl Descent {
    /// `None` if too few variables are open.
    pub fn new(
        model: &Model,
        options: &Options,
        cost: &CostFunction,
        heuristic_count: usize,
        domains: &Domains,
    ) -> Option<Self> {
        Some(Self {
            operators: Operators::new(families(model, domains), cost, domains)?,
            values: options.value,
            guide_bandit: Bandit::new(2),
            learning_bandit: Bandit::new(2),
            may_learn: false,
            heuristic_count,
            usual_improvement: 0.0,
            stride: Stride::new(),
            idle_runs: 0,
        })
    }

    /// Another kind of run has improved the solution.
    pub fn note_improvement(&mut self) {
        self.stride.is_improving = true;
    }

    pub fn next(
        &mut self,
        best: &Incumbent,
        may_learn: bool,
        engine: &mut Engine,
        random: &mut Random,
    ) -> Run {
        let drawn = self.operators.draw(&best.values, engine, random);
        let is_guided = self.guide_bandit.choose(random) == 1 && drawn.sequence.is_empty();
        let least = self.operators.cost.least(engine.domains());
        self.may_learn = may_learn;
        let learns = may_learn && self.learning_bandit.choose(random) == 1;
        Run {
            guide: is_guided.then(|| best.values.clone()),
            assumptions: Some(Assumptions {
                limit: Some(best.cost.saturating_sub(self.stride.length).max(least)),
                literals: drawn.kept,
                sequence: drawn.sequence,
                order: None,
            }),
            ..Run::neighbourhood(self.values, CUTOFF, learns, self.heuristic_count, random)
        }
    }

    /// `best_cost` is from before the run.
    pub fn review(&mut self, last: &Report, best_cost: i64) {
        let improvement = last
            .found
            .as_ref()
            .map_or(0, |found| best_cost.saturating_sub(found.cost));
        let mut gain = 0.0;
        self.idle_runs = self.idle_runs.saturating_add(1);
        if improvement > 0 {
            self.idle_runs = 0;
            let weight = if self.usual_improvement == 0.0 {
                1.0
            } else {
                0.1
            };
            self.usual_improvement += weight * (improvement as f64 - self.usual_improvement);
            gain = (improvement as f64 / self.usual_improvement).min(4.0);
        }
        self.operators.reward(gain, last.work);
        self.guide_bandit.reward(gain, last.work);
        if self.may_learn {
            let learned = self.learning_bandit.last_choice() == 1;
            let handicap = if learned { LEARNING_HANDICAP } else { 1 };
            self.learning_bandit.reward(gain, handicap * last.work);
        }
        // A run that asked for a larger step and failed says nothing about the size.
        if self.stride.length == 1 && last.found.is_none() {
            self.operators.resize(last.exhausted);
        }
        self.stride.review(improvement > 0);
    }
}
