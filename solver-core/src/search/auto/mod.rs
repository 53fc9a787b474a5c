//! `auto`: a bandit over early, midway and late handling of conflicts and, under an objective, a walk through
//! neighbourhoods between the complete runs.
//!
//! Under an objective each run has its own limit, as a premise, and ends at its first solution. Only a complete
//! run asks for exactly the solutions better than the best, so only it may record nogoods or end the search.

mod bandit;
mod complete;
mod families;
mod neighbourhood;
mod walk;

use std::sync::Arc;

use complete::Prover;
use walk::Walk;

use super::plan::{Point, Report, Run};
use crate::compile::Bound;
use crate::engine::Engine;
use crate::model::Model;
use crate::options::{Options, Part};
use crate::random::Random;
use crate::trace::RunKind;

/// The parts of the work that the walk gets for each one of the complete runs: while it has found the best
/// solution lately, and otherwise.
const WALK_SHARES: [f64; 2] = [4.0, 1.0];

#[derive(Clone)]
pub struct Auto {
    model: Arc<Model>,
    options: Options,
    bound: Option<Bound>,
    heuristic_count: usize,
    random: Random,
    prover: Prover,
    walk: Option<Walk>,
    best: Option<Point>,
    last_kind: Option<RunKind>,
    /// The work that the complete runs are owed.
    debt: f64,
    /// The work done when the walk last found a best solution.
    walk_found_at: u64,
}

impl Auto {
    pub fn new(
        model: &Arc<Model>,
        options: &Options,
        bound: Option<Bound>,
        heuristic_count: usize,
    ) -> Self {
        Self {
            model: model.clone(),
            options: options.clone(),
            prover: Prover::new(options, bound.is_some(), heuristic_count),
            bound,
            heuristic_count,
            random: Random::new(options.seed.unwrap_or(0)),
            walk: None,
            best: None,
            last_kind: None,
            debt: 0.0,
            walk_found_at: 0,
        }
    }

    pub fn next(&mut self, last: Report, engine: &mut Engine) -> Run {
        self.learn(last, engine);
        let run = match &mut self.walk {
            Some(walk) if self.debt <= 0.0 => walk.next(engine, &mut self.random),
            _ => {
                let least = self
                    .bound
                    .as_ref()
                    .map(|bound| bound.least_level(&engine.domains));
                self.prover
                    .next(self.best.as_ref().zip(least), &mut self.random)
            }
        };
        self.last_kind = Some(run.kind);
        run
    }

    fn learn(&mut self, last: Report, engine: &mut Engine) {
        let best_level = self.best.as_ref().map(|best| best.level);
        let improved = last
            .found
            .clone()
            .filter(|point| best_level.is_none_or(|level| point.level < level));
        let work = engine.domains.work();
        match (self.last_kind, &mut self.walk) {
            (None, _) => {}
            (Some(RunKind::Neighbourhood), Some(walk)) => {
                walk.learn(&last);
                if improved.is_some() {
                    self.walk_found_at = work;
                }
                self.debt +=
                    last.work as f64 / WALK_SHARES[usize::from(work > 3 * self.walk_found_at)];
            }
            (Some(_), walk) => {
                self.prover.learn(&last, best_level);
                if let Some(walk) = walk {
                    self.debt -= last.work as f64;
                    improved
                        .iter()
                        .for_each(|point| walk.move_to(point.clone()));
                }
            }
        }
        let (Some(point), Some(bound)) = (improved, &self.bound) else {
            return;
        };
        if self.best.is_none() && self.options.has(Part::Neighbourhoods) {
            self.walk = Walk::new(
                &self.model,
                &self.options,
                bound,
                point.clone(),
                self.heuristic_count,
                engine,
            );
            self.walk_found_at = work;
        }
        self.best = Some(point);
    }
}
