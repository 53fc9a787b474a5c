//! wdeg, wdeg/dom and cacd: a conflict is blamed on the constraint that failed (Algorithm 2).

use super::constraint_weights::ConstraintWeights;
use super::{Blame, Scorer};
use crate::engine::{Cause, Engine, Store};
use crate::model::Var;

#[derive(Clone)]
pub struct Wdeg {
    weights: ConstraintWeights,
    /// Whether increments are refined by current arity and current domain.
    refined: bool,
    over_domain: bool,
}

impl Wdeg {
    pub fn new(engine: &Engine, refined: bool, over_domain: bool) -> Self {
        Self {
            weights: ConstraintWeights::new(engine, 1.0),
            refined,
            over_domain,
        }
    }
}

impl Scorer for Wdeg {
    fn numerator(&self, var: Var) -> f64 {
        self.weights.degrees.get(var)
    }

    fn divides_by_size(&self) -> bool {
        self.over_domain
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
        self.weights.degrees.next_conflict();
        let Cause::Propagator(constraint) = blame.failure.cause else {
            return;
        };
        let arity = f64::from(self.weights.future_count(constraint));
        self.weights
            .reward(constraint, domains, |var, is_future, domains| {
                let size = if blame.failure.wiped == Some(var) {
                    0
                } else {
                    domains.size(var)
                };
                match (is_future, self.refined) {
                    (false, _) => 0.0,
                    (true, false) => 1.0,
                    (true, true) => 1.0 / (arity * (1.0 + size as f64)),
                }
            });
    }
}
