//! Large neighbourhood search (Shaw 1998): each run keeps most of the best solution, and looks for a better one.

use std::rc::Rc;

use super::bandit::Bandit;
use super::families::{Family, families};
use super::neighbourhood::{NeighbourhoodKind, Surroundings};
use crate::compile::CostFunction;
use crate::engine::{Domains, Engine, RunKind};
use crate::model::Model;
use crate::options::{Options, ValueOrder};
use crate::random::Random;
use crate::search::plan::{Assumptions, Incumbent, Report, Run};

/// The conflicts allowed to a run.
const CUTOFF: u64 = 30;
/// A run this short seldom gains by learning, so the work of one that learns counts this many times over.
const LEARNING_HANDICAP: u64 = 4;

/// One kind of neighbourhood on one family.
#[derive(Clone)]
struct Operator {
    kind: NeighbourhoodKind,
    /// How many members to free: so many that about half of the runs are exhausted.
    size: f64,
    /// How often the size has been adapted.
    adaptations: u32,
}

impl Operator {
    /// The size moves quickly at first, and then by about 5% a run.
    fn adapt_size(&mut self, last: &Report, members: usize) {
        let factor = 1.05 + 1.0 / (1.0 + f64::from(self.adaptations));
        if last.exhausted {
            self.size *= factor;
        } else if last.found.is_none() {
            self.size /= factor;
        }
        self.size = self.size.clamp(2.0, members as f64);
        self.adaptations = self.adaptations.saturating_add(1);
    }
}

/// The operators on one family, and the bandit that chooses among them.
#[derive(Clone)]
struct Operators {
    all: Vec<Operator>,
    bandit: Bandit,
}

impl Operators {
    fn new(family: &Family, domains: &Domains) -> Self {
        let size = (family.vars.len() as f64 / 4.0).clamp(2.0, 100.0);
        let kinds = NeighbourhoodKind::suiting(family, domains);
        Self {
            bandit: Bandit::new(kinds.len()),
            all: kinds
                .into_iter()
                .map(|kind| Operator {
                    kind,
                    size,
                    adaptations: 0,
                })
                .collect(),
        }
    }
}

#[derive(Clone)]
pub struct Lns {
    cost: CostFunction,
    families: Rc<[Family]>,
    /// For each family.
    operators: Vec<Operators>,
    family_bandit: Bandit,
    values: ValueOrder,
    /// Chooses whether the freed variables try their old values first.
    guide_bandit: Bandit,
    /// Chooses whether the run learns.
    learning_bandit: Bandit,
    /// Whether that bandit had a say in the last run.
    may_learn: bool,
    heuristic_count: usize,
    /// Whether the last run improved the solution.
    is_improving: bool,
    /// The running mean of the improvements.
    usual_improvement: f64,
    /// The least improvement to ask for.
    step: i64,
}

impl Lns {
    /// `None` if too few variables are open.
    pub fn new(
        model: &Model,
        options: &Options,
        cost: &CostFunction,
        heuristic_count: usize,
        domains: &Domains,
    ) -> Option<Self> {
        let families = families(model, domains);
        if families.is_empty() {
            return None;
        }
        Some(Self {
            cost: cost.clone(),
            operators: families
                .iter()
                .map(|family| Operators::new(family, domains))
                .collect(),
            family_bandit: Bandit::new(families.len()),
            families: families.into(),
            values: options.value,
            guide_bandit: Bandit::new(2),
            learning_bandit: Bandit::new(2),
            may_learn: false,
            heuristic_count,
            is_improving: true,
            usual_improvement: 0.0,
            step: 1,
        })
    }

    /// Another kind of run has improved the solution.
    pub fn note_improvement(&mut self) {
        self.is_improving = true;
    }

    pub fn next(
        &mut self,
        best: &Incumbent,
        may_learn: bool,
        engine: &mut Engine,
        random: &mut Random,
    ) -> Run {
        let chosen = self.family_bandit.choose(random);
        let (family, operators) = (&self.families[chosen], &mut self.operators[chosen]);
        let operator = &operators.all[operators.bandit.choose(random)];
        let work = family.vars.len() + engine.domains().variable_count() / 8;
        engine.store().spend(work);
        let size = (operator.size * (0.7 + 0.6 * random.fraction())) as usize;
        let around = Surroundings {
            family,
            values: &best.values,
            cost: &self.cost,
            engine,
        };
        let drawn = operator
            .kind
            .draw(size.clamp(2, family.vars.len()), &around, random);
        let is_guided = self.guide_bandit.choose(random) == 1 && drawn.sequence.is_empty();
        let least = self.cost.least(engine.domains());
        self.may_learn = may_learn;
        let learns = may_learn && self.learning_bandit.choose(random) == 1;
        Run {
            kind: RunKind::Neighbourhood,
            learns,
            follows_last_conflict: !learns,
            heuristic: if learns {
                self.heuristic_count
            } else {
                random.index(self.heuristic_count)
            },
            guide: is_guided.then(|| best.values.clone()),
            assumptions: Some(Assumptions {
                limit: Some(best.cost.saturating_sub(self.step).max(least)),
                literals: drawn.kept,
                sequence: drawn.sequence,
            }),
            ..Run::complete(self.values, CUTOFF)
        }
    }

    /// `best_cost` is from before the run.
    pub fn review(&mut self, last: &Report, best_cost: i64) {
        let improvement = last
            .found
            .as_ref()
            .map_or(0, |found| best_cost.saturating_sub(found.cost));
        let mut gain = 0.0;
        if improvement > 0 {
            let weight = if self.usual_improvement == 0.0 {
                1.0
            } else {
                0.1
            };
            self.usual_improvement += weight * (improvement as f64 - self.usual_improvement);
            gain = (improvement as f64 / self.usual_improvement).min(4.0);
        }
        let family = self.family_bandit.last_choice();
        let operators = &mut self.operators[family];
        operators.bandit.reward(gain, last.work);
        self.family_bandit.reward(gain, last.work);
        self.guide_bandit.reward(gain, last.work);
        if self.may_learn {
            let learned = self.learning_bandit.last_choice() == 1;
            let handicap = if learned { LEARNING_HANDICAP } else { 1 };
            self.learning_bandit.reward(gain, handicap * last.work);
        }
        // A run that asked for a larger step and failed says nothing about the size.
        if self.step == 1 || last.found.is_some() {
            let operator = &mut operators.all[operators.bandit.last_choice()];
            operator.adapt_size(last, self.families[family].vars.len());
        }
        self.step = if improvement > 0 && self.is_improving {
            self.step.saturating_mul(2)
        } else {
            (self.step / 2).max(1)
        };
        self.is_improving = improvement > 0;
    }
}
