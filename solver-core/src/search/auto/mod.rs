//! `auto`: a bandit over early, midway and late handling of conflicts and, under an objective, large neighbourhood
//! search (LNS) between the complete runs.
//!
//! Under an objective each run assumes a limit of its own on the cost, and ends at its first solution. Only a
//! complete run asks for exactly the solutions better than the best, so only it may record nogoods or end the search.

mod bandit;
mod complete;
mod families;
mod lns;
mod neighbourhood;

use std::sync::Arc;

use complete::CompleteRuns;
use lns::Lns;

use super::plan::{Incumbent, Report, Run};
use crate::compile::CostFunction;
use crate::engine::{Engine, RunKind};
use crate::model::Model;
use crate::options::{Options, Part};
use crate::random::Random;

/// How much work LNS gets for each unit that the complete runs get, while it has lately improved the solution.
const LNS_SHARE_WHILE_IMPROVING: f64 = 4.0;

#[derive(Clone)]
pub struct Auto {
    model: Arc<Model>,
    options: Options,
    cost: Option<CostFunction>,
    heuristic_count: usize,
    random: Random,
    complete: CompleteRuns,
    lns: Option<Lns>,
    best: Option<Incumbent>,
    last_kind: Option<RunKind>,
    /// LNS runs while this is not positive; it keeps complete search at its share of the work.
    lns_excess: f64,
    /// The work done when LNS last improved the solution.
    lns_improved_at: u64,
}

impl Auto {
    pub fn new(
        model: &Arc<Model>,
        options: &Options,
        cost: Option<CostFunction>,
        heuristic_count: usize,
    ) -> Self {
        Self {
            model: model.clone(),
            options: options.clone(),
            complete: CompleteRuns::new(options, cost.is_some(), heuristic_count),
            cost,
            heuristic_count,
            random: Random::new(options.seed.unwrap_or(0)),
            lns: None,
            best: None,
            last_kind: None,
            lns_excess: 0.0,
            lns_improved_at: 0,
        }
    }

    pub fn next(&mut self, last: Report, engine: &mut Engine) -> Run {
        self.review(last, engine);
        let run = match (&mut self.lns, &self.best) {
            (Some(lns), Some(best)) if self.lns_excess <= 0.0 => {
                lns.next(best, engine, &mut self.random)
            }
            _ => {
                let least = self.cost.as_ref().map(|cost| cost.least(engine.domains()));
                self.complete
                    .next(self.best.as_ref().zip(least), &mut self.random)
            }
        };
        self.last_kind = Some(run.kind);
        run
    }

    /// Rewards whoever planned the last run, and keeps its solution.
    fn review(&mut self, last: Report, engine: &Engine) {
        let best_cost = self.best.as_ref().map(|best| best.cost);
        let found_cost = last.found.as_ref().map(|found| found.cost);
        let improved = found_cost.is_some_and(|found| best_cost.is_none_or(|best| found < best));
        match (self.last_kind, &mut self.lns, best_cost) {
            (None, ..) => {}
            (Some(RunKind::Neighbourhood), Some(lns), Some(best_cost)) => {
                lns.review(&last, best_cost);
                if improved {
                    self.lns_improved_at = engine.work();
                }
                let is_improving = engine.work() <= 3 * self.lns_improved_at;
                let share = if is_improving {
                    LNS_SHARE_WHILE_IMPROVING
                } else {
                    1.0
                };
                self.lns_excess += last.work as f64 / share;
            }
            (Some(_), lns, _) => {
                self.complete.review(&last, best_cost);
                if let Some(lns) = lns {
                    self.lns_excess -= last.work as f64;
                    if improved {
                        lns.note_improvement();
                    }
                }
            }
        }
        let (Some(found), Some(cost)) = (last.found, &self.cost) else {
            return;
        };
        if self.best.is_none() && self.options.has(Part::Neighbourhoods) {
            self.lns = Lns::new(
                &self.model,
                &self.options,
                cost,
                self.heuristic_count,
                engine.domains(),
            );
            self.lns_improved_at = engine.work();
        }
        if best_cost.is_none_or(|best| found.cost <= best) {
            self.best = Some(found);
        }
    }
}
