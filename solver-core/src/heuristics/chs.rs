//! Conflict-history search (Habet and Terrioux 2021): constraints that failed recently and often weigh most.

use super::constraint_weights::ConstraintWeights;
use super::{Blame, Scorer};
use crate::engine::{Cause, Engine, Store};
use crate::model::Var;

const FIRST_ALPHA: f64 = 0.4;
const LEAST_ALPHA: f64 = 0.06;
const ALPHA_STEP: f64 = 1e-6;
const DELTA: f64 = 1e-4;

#[derive(Clone)]
pub struct Chs {
    weights: ConstraintWeights,
    /// For each constraint, q(c) and Conflict(c).
    history: Vec<(f64, u64)>,
    conflicts: u64,
}

impl Chs {
    pub fn new(engine: &Engine) -> Self {
        let history = vec![(0.0, 0); engine.network().propagator_count()];
        Self {
            weights: ConstraintWeights::new(engine, 0.0),
            history,
            conflicts: 0,
        }
    }
}

impl Scorer for Chs {
    fn numerator(&self, var: Var) -> f64 {
        self.weights.degrees.get(var) + DELTA
    }

    fn last_gain(&self, var: Var) -> f64 {
        self.weights.degrees.last_gain(var)
    }

    fn deciding(&mut self, assigned: Option<Var>, domains: &mut Store) {
        if let Some(var) = assigned {
            self.weights.assign(var, domains);
        }
    }

    fn unassigned(&mut self, var: Var, domains: &mut Store) {
        self.weights.unassign(var, domains);
    }

    fn conflict(&mut self, blame: &Blame<'_>, domains: &mut Store) {
        let alpha = (FIRST_ALPHA - ALPHA_STEP * self.conflicts as f64).max(LEAST_ALPHA);
        self.conflicts += 1;
        self.weights.degrees.next_conflict();
        let Cause::Propagator(constraint) = blame.failure.cause else {
            return;
        };
        let (score, last_conflict) = self.history[constraint as usize];
        let reward = 1.0 / (self.conflicts - last_conflict + 1) as f64;
        let new_score = (1.0 - alpha) * score + alpha * reward;
        self.history[constraint as usize] = (new_score, self.conflicts);
        self.weights
            .reward(constraint, domains, |_, _, _| new_score - score);
    }
}
