//! `auto`: a portfolio of runs on one network. The classical search has a bandit over early, midway and late handling
//! of conflicts. The learning search takes turns with it and, under an objective, so does large neighbourhood search
//! (LNS). All share the best solution and whatever is removed at the root.
//!
//! Under an objective each run has a limit of its own on the cost, and ends at its first solution. Only a complete
//! run asks for exactly the solutions better than the best, so only it may record nogoods. A clause cites the limit
//! that it rests on, and so may be learned in any run.

mod bold;
mod complete;
mod endgame;
mod learning;
mod probing;
mod share;

use std::rc::Rc;
use std::sync::Arc;

use complete::CompleteRuns;
use endgame::Endgame;
use learning::LearningRuns;
use probing::ObjectiveProbing;
use share::Share;

use super::lns::Descent;
use super::plan::{Incumbent, Prover, Report, Run};
use super::weights::Weights;
use crate::compile::CostFunction;
use crate::engine::{Engine, RunKind};
use crate::model::Model;
use crate::options::{Options, Part};
use crate::random::Random;

/// How much work LNS gets for each unit that the complete runs get: while it has lately improved the solution, and
/// long after.
const LNS_SHARE_WHILE_IMPROVING: f64 = 4.0;
const LEAST_LNS_SHARE: f64 = 0.1;
/// The descent has stalled after this many runs in a row have improved nothing.
const STALLING_RUNS: u32 = 40;

/// The longer LNS finds nothing, the likelier it is that only the proof is left.
fn lns_share(improved_at: u64, now: u64) -> f64 {
    let patience = 3 * improved_at;
    if now <= patience {
        LNS_SHARE_WHILE_IMPROVING
    } else {
        (patience as f64 / now as f64).max(LEAST_LNS_SHARE)
    }
}

/// The classical search has this much work to itself at first, some tenths of a second: it is the quicker one on an
/// easy problem.
const HEAD_START: u64 = 12_000_000;
/// It has none if a variable has more values than this, since it refutes them one at a time.
const MOST_VALUES: u64 = 2000;

fn head_start(model: &Model, options: &Options) -> u64 {
    let has_wide_domain = model
        .variables
        .iter()
        .any(|variable| variable.domain.len() > MOST_VALUES);
    if has_wide_domain || options.hasty {
        0
    } else {
        HEAD_START
    }
}

#[derive(Clone)]
pub struct Auto {
    model: Arc<Model>,
    options: Options,
    cost: Option<CostFunction>,
    /// How many classical heuristics the brancher has. Those for learning come after them.
    heuristic_count: usize,
    random: Random,
    complete: CompleteRuns,
    learning: Option<LearningRuns>,
    lns: Option<Descent>,
    probing: ObjectiveProbing,
    endgame: Endgame,
    /// No improvement costs less than this.
    floor: i64,
    share: Share,
    weights: Weights,
    /// The work that is done before any run learns.
    head_start: u64,
    /// Whether the last run was one that learns.
    last_learned: bool,
    /// A solution that a learning run has found while solutions are to be enumerated.
    first_to_enumerate: Option<Rc<[i64]>>,
    best: Option<Incumbent>,
    /// `None` if the last run was planned elsewhere, or for the endgame.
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
            endgame: Endgame::new(options, cost.is_some()),
            cost,
            heuristic_count,
            random: Random::new(options.seed.unwrap_or(0)),
            learning: options
                .learns()
                .then(|| LearningRuns::new(options, heuristic_count)),
            probing: ObjectiveProbing::new(options),
            floor: i64::MIN,
            share: Share::default(),
            weights: Weights::ALONE,
            head_start: head_start(model, options),
            last_learned: false,
            first_to_enumerate: None,
            lns: None,
            best: None,
            last_kind: None,
            lns_excess: 0.0,
            lns_improved_at: 0,
        }
    }

    /// Divides the work from now on as a worker of a team.
    pub fn take_role(&mut self, weights: Weights, worker: u32) {
        (self.weights, self.share, self.lns_excess) = (weights, Share::default(), 0.0);
        self.probing.turns.emphasise(weights.bounds);
        if worker > 0 {
            self.head_start = 0;
            self.random = Random::new(self.random.below(u64::MAX) ^ u64::from(worker));
        }
    }

    pub fn next(&mut self, engine: &mut Engine) -> Run {
        if let Some(solution) = self.first_to_enumerate.take() {
            // The classical search enumerates faster, and this leads it straight to its first solution.
            return Run {
                guide: Some(solution),
                ..Run::complete(self.options.value, u64::MAX)
            };
        }
        Run {
            // Under an objective that wins no better solutions.
            seeks_scarce_values: self.cost.is_none(),
            ..self.next_by_endgame(engine)
        }
    }

    fn next_by_endgame(&mut self, engine: &mut Engine) -> Run {
        let best = self.best.as_ref().map(|best| (best, self.floor));
        let slice = self.endgame.slice.map(|it| (it.prover, it.ends_at));
        let run = match (slice, &mut self.learning) {
            (Some((Prover::Learning, _)), Some(learning)) => learning.next(best),
            (Some((Prover::Classical(heuristic), ends_at)), _) => Run {
                heuristic,
                most_work: ends_at.saturating_sub(engine.work()),
                resumed: self.endgame.branch.clone(),
                ..Run::complete(self.options.value, u64::MAX)
            },
            _ => return self.next_by_shares(engine),
        };
        // It stands outside the shares of the others.
        self.last_learned = run.learns;
        run
    }

    /// The prover that is to have the next run, if there is an endgame. Under an objective, that waits for a solution.
    pub fn favourite(&mut self, now: u64, has_relaxation: bool) -> Option<Prover> {
        if !has_relaxation {
            self.endgame.dismiss(Prover::Relaxed);
        }
        if self.cost.is_none() {
            self.endgame.plan(now, &[]);
        } else if self.best.is_some() {
            let mut candidates = Vec::new();
            if self.learning.is_some() && self.weights.learning > 0.0 {
                candidates.push(Prover::Learning);
            }
            if has_relaxation {
                candidates.push(Prover::Relaxed);
            }
            self.endgame.plan(now, &candidates);
        }
        self.endgame.slice.map(|slice| slice.prover)
    }

    fn next_by_shares(&mut self, engine: &mut Engine) -> Run {
        let may_learn = self.learning.is_some() && engine.work() >= self.head_start;
        let run = match (&mut self.lns, &self.best, &mut self.learning) {
            (_, Some(best), Some(learning))
                if may_learn && self.probing.is_due(engine.work(), self.floor, best.cost) =>
            {
                self.probing
                    .next(learning.plain_run(), self.floor, best.cost)
            }
            (Some(lns), Some(best), _)
                if self.lns_excess <= 0.0 && self.weights.neighbourhoods > 0.0 =>
            {
                lns.next(best, may_learn, engine, &mut self.random)
            }
            _ => {
                let best = self.best.as_ref().map(|best| (best, self.floor));
                match &mut self.learning {
                    Some(learning) if may_learn && self.share.is_learning_due(self.weights) => {
                        learning.next(best)
                    }
                    _ => self.complete.next(best, &mut self.random),
                }
            }
        };
        self.last_kind = Some(run.kind);
        self.last_learned = run.learns;
        run
    }

    /// Whether the descent has stopped finding better solutions.
    pub fn is_stalled(&self) -> bool {
        let patience = if self.options.hasty { 1 } else { STALLING_RUNS };
        self.lns
            .as_ref()
            .is_some_and(|lns| lns.idle_runs >= patience)
    }

    /// Has the next repair start from these values, which violate few constraints.
    pub fn repair_from(&mut self, near_miss: Rc<[i64]>) {
        self.complete.near_miss = Some(near_miss);
    }

    /// Rewards whoever planned the last run, and keeps its solution.
    pub fn review(&mut self, last: Report, engine: &Engine) {
        let learned = std::mem::take(&mut self.last_learned);
        if learned && last.phase.is_some() {
            self.first_to_enumerate = last.phase;
            return;
        }
        self.floor = last.floor;
        let best_cost = self.best.as_ref().map(|best| best.cost);
        let found_cost = last.found.as_ref().map(|found| found.cost);
        let improved = found_cost.is_some_and(|found| best_cost.is_none_or(|best| found < best));
        self.endgame.review(&last, engine.work(), improved);
        match (self.last_kind.take(), &mut self.lns, best_cost) {
            (None, ..) => {
                if let Some(learning) = self.learning.as_mut().filter(|_| learned) {
                    learning.review(&last, best_cost);
                }
            }
            (Some(RunKind::Bounding), _, Some(best_cost)) => {
                self.probing.review(&last, engine.work(), best_cost)
            }
            (Some(RunKind::Neighbourhood), Some(lns), Some(best_cost)) => {
                lns.review(&last, best_cost);
                if improved {
                    self.lns_improved_at = engine.work();
                }
                let share = lns_share(self.lns_improved_at, engine.work());
                self.lns_excess += last.work as f64 / (share * self.weights.neighbourhoods);
            }
            (Some(_), lns, _) => {
                match &mut self.learning {
                    Some(learning) if learned => learning.review(&last, best_cost),
                    _ => self.complete.review(&last, best_cost),
                }
                self.share.review(&last, learned, self.weights);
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
            self.lns = Descent::new(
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
