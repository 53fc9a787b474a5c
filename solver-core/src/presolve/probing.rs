//! Probing: tries assignments at the root, to find those that propagation alone refutes.
//!
//! The trials remove nothing, and nobody sees them. Search takes each assignment that failed as a decision, so its
//! conflict and its refutation have causes and reasons like any others.

use crate::engine::{Domains, Engine, Literal, Outcome};
use crate::model::Var;
use crate::propagators::WIDE_DOMAIN;

/// Probing starts with this much work, some milliseconds, and each failure earns it more, up to a total.
const FIRST_WORK: u64 = 200_000;
const WORK_PER_FAILURE: u64 = 20_000;
const MOST_WORK: u64 = 4_000_000;
/// Of a larger domain, only the bounds are tried. A wide one is passed over, since one value less gains nothing.
const MOST_VALUES: u64 = 8;

pub enum Probed {
    Paused,
    Fails(Literal),
    Done,
}

#[derive(Clone, Default)]
pub struct Prober {
    /// The variables from `next` up to `count` are still to be probed.
    next: usize,
    count: usize,
    /// The last value tried for the next variable.
    tried: Option<i64>,
    /// The work done when the open trial began.
    trial_start: Option<u64>,
    spent: u64,
    pub failures: usize,
}

impl Prober {
    /// For the first `count` variables.
    pub fn new(count: usize) -> Self {
        Self {
            count,
            ..Self::default()
        }
    }

    #[inline]
    pub fn is_pending(&self) -> bool {
        self.next < self.count
    }

    fn work_left(&self) -> u64 {
        let earned = FIRST_WORK + WORK_PER_FAILURE * self.failures as u64;
        earned.min(MOST_WORK).saturating_sub(self.spent)
    }

    fn next_assignment(&mut self, domains: &Domains) -> Option<Literal> {
        while self.is_pending() && self.work_left() > 0 {
            let var = Var::new(self.next);
            self.tried = match self.tried {
                _ if domains.is_fixed(var) || domains.size(var) > WIDE_DOMAIN => None,
                None => Some(domains.min(var)),
                Some(last) if domains.size(var) <= MOST_VALUES => domains.at_least(var, last + 1),
                Some(last) => Some(domains.max(var)).filter(|&max| max > last),
            };
            match self.tried {
                Some(value) => return Some(Literal::Equal(var, value)),
                None => self.next += 1,
            }
        }
        self.next = self.count;
        None
    }

    /// Goes on until the work done reaches `until`. The engine is at a fixpoint of the root, or in the open trial.
    pub fn advance(&mut self, engine: &mut Engine, until: u64) -> Probed {
        loop {
            let start = match self.trial_start {
                Some(start) => start,
                None => {
                    let Some(assignment) = self.next_assignment(engine.domains()) else {
                        return Probed::Done;
                    };
                    let start = engine.work();
                    engine.store().spend(2);
                    engine.push_level();
                    engine.decide(assignment);
                    *self.trial_start.insert(start)
                }
            };
            let end = start + self.work_left();
            let outcome = engine.propagate(until.min(end), &mut ());
            if outcome == Outcome::Paused && engine.work() < end {
                return Probed::Paused;
            }
            engine.pop_level();
            self.trial_start = None;
            self.spent += engine.work() - start;
            if let (Outcome::Conflict(_), Some(value)) = (outcome, self.tried) {
                self.failures += 1;
                return Probed::Fails(Literal::Equal(Var::new(self.next), value));
            }
            if engine.work() >= until {
                return Probed::Paused;
            }
        }
    }
}
