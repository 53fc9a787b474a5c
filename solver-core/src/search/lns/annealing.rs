//! Simulated annealing whose steps are searches of neighbourhoods (Ropke and Pisinger 2006).
//!
//! A step either asks for a better solution than the current one, or is a *move*: one free variable must change, and
//! the cost may stay level or rise by what the temperature allows. So the search crosses plateaus and leaves local
//! optima, where a descent ends.

use std::cmp::Ordering;
use std::rc::Rc;

use super::cooling::{Cooling, Ending};
use super::families::{families, origins_family};
use super::neighbourhood::Neighbourhood;
use super::operators::Operators;
use super::resources::Resources;
use super::stride::Stride;
use crate::engine::{Engine, Literal};
use crate::options::ValueOrder;
use crate::propagators::scheduling::PartialOrder;
use crate::random::Random;
use crate::search::Solver;
use crate::search::bandit::Bandit;
use crate::search::plan::{Assumptions, Incumbent, KeptOrder, Report, Run};

/// The share of the steps that are moves.
const MOVES: f64 = 0.7;
/// The conflicts allowed to a step. One that keeps an order has more, since it must place every task again.
const CUTOFF: u64 = 15;
const ORDERED_CUTOFF: u64 = 30;
/// The work of a step that chose to learn counts this many times over.
const LEARNING_HANDICAP: u64 = 2;
/// The values to try first. `None` is for those of the current solution.
const VALUES: [Option<ValueOrder>; 4] = [
    Some(ValueOrder::Min),
    None,
    Some(ValueOrder::Max),
    Some(ValueOrder::Random),
];
/// What the bandits gain by a level cost, and by a new best solution. A lower cost gains 1.
const LEVEL_GAIN: f64 = 0.05;
const RECORD_GAIN: f64 = 5.0;
/// A step gains nothing up to the first number of changed variables, and in full from the second. Otherwise the
/// bandits would settle on adding slack and taking it away again.
const TRIVIAL_CHANGE: usize = 2;
const FULL_CHANGE: usize = 12;

/// What the step under way is.
#[derive(Clone, Copy)]
struct Step {
    is_move: bool,
    keeps_order: bool,
    learns: bool,
}

#[derive(Clone)]
pub struct Annealing {
    operators: Operators,
    /// Only if the model has tasks.
    schedule: Option<(Rc<Resources>, PartialOrder)>,
    /// How many classical heuristics the brancher has. Those for learning come after them.
    heuristic_count: usize,
    can_learn: bool,
    random: Random,
    cooling: Cooling,
    stride: Stride,
    /// These two choose for a step that keeps values: among [`VALUES`], and whether it learns.
    values_bandit: Bandit,
    learning_bandit: Bandit,
    /// Chooses whether a step that keeps an order tries the current values first, for all but the origins.
    guide_bandit: Bandit,
    step: Option<Step>,
    current: Incumbent,
    /// The latest of the solutions of least cost.
    best: Incumbent,
    /// That cost when the cooling began, and when the watched search last knew it.
    cost_before: i64,
    known_cost: i64,
}

impl Annealing {
    /// At the solver's root. `None` if too few variables are open.
    pub fn new(solver: &mut Solver, first: &Incumbent, seed: u64) -> Option<Self> {
        let (model, domains) = (solver.instance.model(), solver.engine.domains());
        let resources = Rc::new(Resources::new(model, domains));
        let origins = origins_family(model, &resources.origins, domains);
        let has_tasks = origins.is_some();
        let mut families = families(model, domains);
        families.extend(origins);
        let operators = Operators::new(families, solver.cost.as_ref()?, domains)?;
        let order =
            has_tasks.then(|| PartialOrder::post(&mut solver.engine, resources.origins.clone()));
        Some(Self {
            operators,
            schedule: order.map(|order| (resources, order)),
            heuristic_count: solver.brancher.classical_count(),
            can_learn: solver.options.learns(),
            random: Random::new(seed),
            cooling: Cooling::new(),
            stride: Stride::new(),
            values_bandit: Bandit::new(VALUES.len()),
            learning_bandit: Bandit::new(2),
            guide_bandit: Bandit::new(2),
            step: None,
            current: first.clone(),
            best: first.clone(),
            cost_before: first.cost,
            known_cost: first.cost,
        })
    }

    /// Goes on from a solution that was found elsewhere, if it is better than any from here.
    pub fn hear_of(&mut self, found: &Incumbent) {
        self.known_cost = self.known_cost.min(found.cost);
        if found.cost < self.best.cost {
            self.best = found.clone();
            self.current = found.clone();
        }
    }

    /// The best solution, if the watched search knows of none as good.
    pub fn take_improvement(&mut self) -> Option<Incumbent> {
        let known = std::mem::replace(&mut self.known_cost, self.best.cost);
        (self.best.cost < known).then(|| self.best.clone())
    }

    pub fn next(&mut self, engine: &mut Engine) -> Run {
        if self.step.is_some_and(|last| last.keeps_order) {
            // They may rest on that order.
            engine.forget_clauses();
        }
        let drawn = (self.operators).draw(&self.current.values, engine, &mut self.random);
        let (pivot, keeps_order) = (drawn.pivot, drawn.keeps_order);
        let mut run = if keeps_order {
            self.keeping_order(&drawn)
        } else {
            self.keeping_values(drawn)
        };
        let is_move = self.random.fraction() < MOVES && self.stride.length == 1;
        let assumptions = run.assumptions.get_or_insert_default();
        let change = if is_move {
            let must_change =
                pivot.map(|var| Literal::NotEqual(var, self.current.values[var.index()]));
            assumptions.literals.extend(must_change);
            self.cooling.tolerance(&mut self.random)
        } else {
            -self.stride.length
        };
        let least = self.operators.cost.least(engine.domains());
        assumptions.limit = Some(self.current.cost.saturating_add(change).max(least));
        self.step = Some(Step {
            is_move,
            keeps_order,
            learns: run.learns,
        });
        run
    }

    fn plain_step(&mut self, learns: bool, values: ValueOrder, cutoff: u64) -> Run {
        Run {
            is_step: true,
            ..Run::neighbourhood(
                values,
                cutoff,
                learns,
                self.heuristic_count,
                &mut self.random,
            )
        }
    }

    fn keeping_values(&mut self, drawn: Neighbourhood) -> Run {
        let values = VALUES[self.values_bandit.choose(&mut self.random)];
        let learns = self.can_learn && self.learning_bandit.choose(&mut self.random) == 1;
        let is_guided = values.is_none() && drawn.sequence.is_empty();
        Run {
            guide: is_guided.then(|| self.current.values.clone()),
            assumptions: Some(Assumptions {
                literals: drawn.kept,
                sequence: drawn.sequence,
                ..Assumptions::default()
            }),
            ..self.plain_step(learns, values.unwrap_or(ValueOrder::Min), CUTOFF)
        }
    }

    fn keeping_order(&mut self, drawn: &Neighbourhood) -> Run {
        let (resources, propagator) = self.schedule.as_ref().expect("the model has tasks");
        let values = &self.current.values;
        let kept = resources.keep(drawn.kept.iter().map(|literal| literal.var()), values);
        // Every task starts as early as it can, so that the room which the step makes is not lost in gaps.
        let mut guide = match self.guide_bandit.choose(&mut self.random) {
            0 => vec![i64::MIN; values.len()],
            _ => values.to_vec(),
        };
        for origin in &*resources.origins {
            guide[origin.index()] = i64::MIN;
        }
        Run {
            guide: Some(guide.into()),
            assumptions: Some(Assumptions {
                literals: kept.literals,
                order: Some(KeptOrder {
                    propagator: *propagator,
                    precedences: kept.precedences,
                    schedule: values.clone(),
                }),
                ..Assumptions::default()
            }),
            ..self.plain_step(self.can_learn, ValueOrder::Min, ORDERED_CUTOFF)
        }
    }

    pub fn review(&mut self, last: Report) {
        let Some(step) = self.step else { return };
        self.reward(step, &last);
        // A learning run ends at its first solution, and a long stride fails for its length. Neither tells of the size.
        let was_cut_short = step.learns && last.found.is_some();
        if !was_cut_short && self.stride.length == 1 {
            self.operators.resize(last.exhausted);
        }
        if !step.is_move {
            self.stride.review(last.found.is_some());
        }
        if let Some(found) = last.found {
            if found.cost <= self.best.cost {
                self.best = found.clone();
            }
            self.current = found;
        }
        if self.cooling.step() {
            self.end_cooling();
        }
    }

    fn reward(&mut self, step: Step, last: &Report) {
        let gain = last.found.as_ref().map_or(0.0, |found| self.gain(found));
        self.operators.reward(gain, last.work);
        if step.keeps_order {
            return self.guide_bandit.reward(gain, last.work);
        }
        self.values_bandit.reward(gain, last.work);
        let handicap = if step.learns { LEARNING_HANDICAP } else { 1 };
        self.learning_bandit.reward(gain, handicap * last.work);
    }

    fn gain(&self, found: &Incumbent) -> f64 {
        let pairs = found.values.iter().zip(&*self.current.values);
        let changed = pairs.filter(|(new, old)| new != old).count();
        let beyond_trivial = changed.clamp(TRIVIAL_CHANGE, FULL_CHANGE) - TRIVIAL_CHANGE;
        let weight = beyond_trivial as f64 / (FULL_CHANGE - TRIVIAL_CHANGE) as f64;
        match found.cost.cmp(&self.current.cost) {
            Ordering::Less if found.cost < self.best.cost => weight + RECORD_GAIN,
            Ordering::Less => weight,
            Ordering::Equal => weight * LEVEL_GAIN,
            Ordering::Greater => 0.0,
        }
    }

    /// Each cooling starts from a best solution.
    fn end_cooling(&mut self) {
        let ending = if self.best.cost < self.cost_before {
            Ending::Improved
        } else if self.current.cost == self.best.cost {
            Ending::Level
        } else {
            Ending::Worse
        };
        self.cooling.begin_again(ending);
        self.current = self.best.clone();
        self.cost_before = self.best.cost;
    }
}
