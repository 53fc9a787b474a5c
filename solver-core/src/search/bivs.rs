//! Bound-impact value selection (Fages and Prud'homme 2017): tries each value, and keeps the one that leaves the
//! best bound on the objective. The trials are not part of the search: nobody sees them or learns from them.

use crate::compile::CostFunction;
use crate::engine::{Engine, Literal, Outcome};
use crate::model::Var;

/// Of a larger domain, only the bounds are tried.
const MOST_TRIALS: u64 = 100;

#[derive(Clone, Copy)]
pub struct Trials {
    pub var: Var,
    /// The value being tried.
    value: i64,
    best: (i64, i64),
}

impl Trials {
    pub fn start(var: Var, engine: &mut Engine) -> Self {
        let value = engine.domains().min(var);
        let trials = Self {
            var,
            value,
            best: (i64::MAX, value),
        };
        trials.open(engine);
        trials
    }

    fn open(&self, engine: &mut Engine) {
        engine.push_level();
        engine.decide(Literal::Equal(self.var, self.value));
    }

    /// Goes on until the work done reaches `until`. Returns the best value once all are tried.
    pub fn advance(&mut self, cost: &CostFunction, engine: &mut Engine, until: u64) -> Option<i64> {
        loop {
            match engine.propagate(until, &mut ()) {
                Outcome::Paused => return None,
                Outcome::Fixpoint => {
                    self.best = self.best.min((cost.least(engine.domains()), self.value))
                }
                Outcome::Conflict(_) => {}
            }
            engine.pop_level();
            let domains = engine.store();
            domains.spend(cost.terms.len() / 8);
            let step = if domains.size(self.var) > MOST_TRIALS {
                domains.max(self.var)
            } else {
                i64::MIN
            };
            let Some(next) = domains.at_least(self.var, step.max(self.value + 1)) else {
                return Some(self.best.1);
            };
            self.value = next;
            self.open(engine);
        }
    }
}
