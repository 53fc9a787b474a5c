//! Large neighbourhood search: it walks from each solution to a better one nearby.

use std::rc::Rc;

use super::bandit::Bandit;
use super::families::{Family, families};
use super::neighbourhood::{Shape, Surroundings};
use crate::compile::Bound;
use crate::engine::Engine;
use crate::model::Model;
use crate::options::{Options, ValueOrder};
use crate::random::Random;
use crate::search::plan::{Point, Premises, Report, Run};
use crate::trace::RunKind;

/// The conflicts allowed to a run.
const CUTOFF: u64 = 30;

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
    values: ValueOrder,
    guide_bandit: Bandit,
    heuristic_count: usize,
    current: Point,
    /// The family and shape of the last run.
    last: (usize, usize),
    is_descending: bool,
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
            Arm {
                bandit: Bandit::new(shapes.len()),
                plays: vec![0; shapes.len()],
                sizes,
                shapes,
            }
        });
        (!families.is_empty()).then_some(Self {
            bound: bound.clone(),
            arms: arms.collect(),
            family_bandit: Bandit::new(families.len()),
            families: families.into(),
            values: options.value,
            guide_bandit: Bandit::new(2),
            heuristic_count,
            current: start,
            last: (0, 0),
            is_descending: true,
            usual_step: 0.0,
            step: 1,
        })
    }

    pub fn move_to(&mut self, point: Point) {
        (self.current, self.is_descending) = (point, true);
    }

    pub fn next(&mut self, engine: &mut Engine, random: &mut Random) -> Run {
        let family = self.family_bandit.choose(random);
        let (arm, members) = (&mut self.arms[family], self.families[family].vars.len());
        let shape = arm.bandit.choose(random);
        self.last = (family, shape);
        engine
            .domains
            .spend(members + engine.domains.variable_count() / 8);
        let size = (arm.sizes[shape] * (0.7 + 0.6 * random.fraction())) as usize;
        let around = Surroundings {
            family: &self.families[family],
            values: &self.current.values,
            bound: &self.bound,
            engine,
        };
        let drawn = arm.shapes[shape].draw(size.clamp(2, members), &around, random);
        let is_guided = self.guide_bandit.choose(random) == 1 && drawn.sequence.is_empty();
        let limit = self
            .current
            .level
            .saturating_sub(self.step)
            .max(self.bound.least_level(&engine.domains));
        Run {
            kind: RunKind::Neighbourhood,
            heuristic: random.index(self.heuristic_count),
            values: self.values,
            guide: is_guided.then(|| self.current.values.clone()),
            reports_phase: false,
            cutoff: CUTOFF,
            premises: Some(Premises {
                limit: Some(limit),
                literals: drawn.kept,
                sequence: drawn.sequence,
            }),
        }
    }

    pub fn learn(&mut self, last: &Report) {
        let (family, shape) = self.last;
        let descent = last
            .found
            .as_ref()
            .map_or(0, |point| self.current.level.saturating_sub(point.level));
        let mut gain = 0.0;
        if descent > 0 {
            let weight = if self.usual_step == 0.0 { 1.0 } else { 0.1 };
            self.usual_step += weight * (descent as f64 - self.usual_step);
            gain = (descent as f64 / self.usual_step).min(4.0);
        }
        let arm = &mut self.arms[family];
        for bandit in [
            &mut arm.bandit,
            &mut self.family_bandit,
            &mut self.guide_bandit,
        ] {
            bandit.reward(gain, last.work);
        }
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
        self.step = if descent > 0 && self.is_descending {
            self.step.saturating_mul(2)
        } else {
            (self.step / 2).max(1)
        };
        self.is_descending = descent > 0;
        if let Some(point) = &last.found {
            self.current = point.clone();
        }
    }
}
