//! Large neighbourhood search. It walks from solution to solution: downhill, along plateaus, and, when it has been
//! stuck for long, a little uphill.

use std::rc::Rc;

use super::bandit::Bandit;
use super::complete::value_choices;
use super::families::{Family, families};
use super::neighbourhood::{Shape, Surroundings};
use crate::compile::Bound;
use crate::engine::{Engine, Literal};
use crate::model::Model;
use crate::options::{Options, Part, ValueOrder};
use crate::random::Random;
use crate::search::plan::{Point, Premises, Report, Run, Values};
use crate::trace::RunKind;

const VALUES: [Values; 4] = [
    Values::Greedy,
    Values::Order(ValueOrder::Random),
    Values::Order(ValueOrder::Bivs),
    Values::Order(ValueOrder::Max),
];
/// The conflicts allowed to a run.
const CUTOFF: u64 = 30;
/// After this many runs without going down, the walk is stuck.
const PATIENCE: u32 = 400;

#[derive(Clone, Copy, PartialEq)]
enum Stride {
    Down,
    Level,
    Up,
}

#[derive(Clone)]
struct Arm {
    shapes: Vec<Shape>,
    bandit: Bandit,
    /// For each shape, how many members to free: so many that about half of the runs are exhausted.
    sizes: Vec<f64>,
    plays: Vec<u32>,
}

#[derive(Clone)]
pub struct Walk {
    bound: Bound,
    families: Rc<[Family]>,
    arms: Vec<Arm>,
    family_bandit: Bandit,
    value_choices: Vec<Values>,
    value_bandit: Bandit,
    guide_bandit: Bandit,
    heuristic_count: usize,
    may_wander: bool,
    current: Point,
    /// The family, shape and stride of the last run.
    last: (usize, usize, Stride),
    idle_runs: u32,
    climbs_left: u32,
    /// The running mean of the steps down.
    usual_step: f64,
    /// The least step down to ask for.
    step: i64,
}

impl Walk {
    /// `None` if too few variables are open.
    pub fn new(
        model: &Model,
        options: &Options,
        bound: &Bound,
        start: Point,
        heuristic_count: usize,
        engine: &Engine,
    ) -> Option<Self> {
        let families = families(model, &engine.domains);
        let arms = families.iter().map(|family| {
            let shapes = Shape::suiting(family, &engine.domains);
            let sizes = vec![(family.vars.len() as f64 / 4.0).clamp(2.0, 100.0); shapes.len()];
            Arm { bandit: Bandit::new(shapes.len()), plays: vec![0; shapes.len()], sizes, shapes }
        });
        let value_choices = value_choices(options, &VALUES);
        (!families.is_empty()).then_some(Self {
            bound: bound.clone(),
            arms: arms.collect(),
            family_bandit: Bandit::new(families.len()),
            families: families.into(),
            value_bandit: Bandit::new(value_choices.len()),
            value_choices,
            guide_bandit: Bandit::new(2),
            heuristic_count,
            may_wander: options.has(Part::Wandering),
            current: start,
            last: (0, 0, Stride::Down),
            idle_runs: 0,
            climbs_left: 0,
            usual_step: 0.0,
            step: 1,
        })
    }

    pub fn move_to(&mut self, point: Point) {
        (self.current, self.idle_runs, self.climbs_left) = (point, 0, 0);
    }

    fn choose_stride(&mut self, best: &Point, random: &mut Random) -> Stride {
        if !self.may_wander {
            return Stride::Down;
        }
        if self.idle_runs > PATIENCE {
            if self.current.level > best.level && random.below(3) == 0 {
                self.current = best.clone();
            }
            (self.idle_runs, self.climbs_left) = (0, 1 + random.below(4) as u32);
        }
        if self.climbs_left > 0 {
            Stride::Up
        } else if random.below(20) < self.idle_runs.min(10).into() {
            Stride::Level
        } else {
            Stride::Down
        }
    }

    pub fn next(&mut self, best: &Point, engine: &mut Engine, random: &mut Random) -> Run {
        let stride = self.choose_stride(best, random);
        let family = self.family_bandit.choose(random);
        let (arm, members) = (&mut self.arms[family], self.families[family].vars.len());
        let shape = arm.bandit.choose(random);
        self.last = (family, shape, stride);
        engine.domains.spend(members + engine.domains.variable_count() / 8);
        let size = (arm.sizes[shape] * (0.7 + 0.6 * random.fraction())) as usize;
        let around =
            Surroundings { family: &self.families[family], values: &self.current.values, bound: &self.bound, engine };
        let drawn = arm.shapes[shape].draw(size.clamp(2, members), &around, random);
        let mut literals = drawn.kept;
        if stride != Stride::Down && drawn.sequence.is_empty() {
            literals.push(Literal::NotEqual(drawn.centre, self.current.values[drawn.centre.index()]));
        }
        let rise = match stride {
            Stride::Down => -self.step,
            Stride::Level => 0,
            Stride::Up => 1 + (self.usual_step * 3.0 * random.fraction()) as i64,
        };
        let is_guided = self.guide_bandit.choose(random) == 1 && drawn.sequence.is_empty();
        let limit = self.current.level.saturating_add(rise).max(self.bound.least_level(&engine.domains));
        Run {
            kind: RunKind::Neighbourhood,
            heuristic: random.index(self.heuristic_count),
            values: self.value_choices[self.value_bandit.choose(random)],
            guide: is_guided.then(|| self.current.values.clone()),
            reports_phase: false,
            cutoff: CUTOFF,
            premises: Some(Premises { limit: Some(limit), literals, sequence: drawn.sequence }),
        }
    }

    pub fn learn(&mut self, last: &Report) {
        let (family, shape, stride) = self.last;
        let descent = last.found.as_ref().map_or(0, |point| self.current.level.saturating_sub(point.level));
        let mut gain = if last.found.is_some() && stride == Stride::Level { 0.02 } else { 0.0 };
        if descent > 0 {
            let weight = if self.usual_step == 0.0 { 1.0 } else { 0.1 };
            self.usual_step += weight * (descent as f64 - self.usual_step);
            gain = (descent as f64 / self.usual_step).min(4.0);
        }
        let arm = &mut self.arms[family];
        for bandit in [&mut arm.bandit, &mut self.family_bandit, &mut self.value_bandit, &mut self.guide_bandit] {
            bandit.reward(gain, last.work);
        }
        if stride == Stride::Down {
            if self.step == 1 || last.found.is_some() {
                let factor = 1.05 + 1.0 / (1.0 + f64::from(arm.plays[shape]));
                let size = arm.sizes[shape];
                let size = if last.exhausted {
                    size * factor
                } else if last.found.is_none() {
                    size / factor
                } else {
                    size
                };
                arm.sizes[shape] = size.clamp(2.0, self.families[family].vars.len() as f64);
                arm.plays[shape] = arm.plays[shape].saturating_add(1);
            }
            self.step =
                if descent > 0 && self.idle_runs == 0 { self.step.saturating_mul(2) } else { (self.step / 2).max(1) };
        }
        self.idle_runs = if descent > 0 { 0 } else { self.idle_runs + 1 };
        if let Some(point) = &last.found {
            self.current = point.clone();
            self.climbs_left = self.climbs_left.saturating_sub(1);
        }
    }
}
