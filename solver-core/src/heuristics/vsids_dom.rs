//! VSIDS on whole variables, over domain size: those that the analysis of recent conflicts met come first.

use super::vsids::Bump;
use super::{Score, Scorer};
use crate::engine::{Domains, Literal, Store};
use crate::model::Var;

/// Until a conflict says more, the smallest domain comes first.
const FIRST_ACTIVITY: f32 = 0.001;

#[derive(Clone)]
pub struct VsidsDom {
    activities: Vec<f32>,
    /// The last conflict that each variable took part in, counted from 1.
    last_met: Vec<u64>,
    conflicts: u64,
    bump: Bump,
}

impl VsidsDom {
    pub fn new(count: usize) -> Self {
        Self {
            activities: vec![FIRST_ACTIVITY; count],
            last_met: vec![0; count],
            conflicts: 0,
            bump: Bump::new(),
        }
    }
}

impl Scorer for VsidsDom {
    fn numerator(&self, var: Var) -> f64 {
        self.activities[var.index()].into()
    }

    fn analysed(&mut self, involved: &[Literal], store: &mut Store) {
        self.conflicts += 1;
        let bump = self.bump.next(self.activities.iter_mut(), store);
        for var in involved.iter().map(|literal| literal.var()) {
            if std::mem::replace(&mut self.last_met[var.index()], self.conflicts) != self.conflicts
            {
                self.activities[var.index()] += bump;
                store.mark_dirty(var);
            }
        }
    }

    fn score(&self, var: Var, domains: &Domains) -> Score {
        let was_met = self.conflicts > 0 && self.last_met[var.index()] == self.conflicts;
        Score {
            numerator: self.bump.in_units(self.activities[var.index()]),
            denominator: domains.size(var) as f64,
            last_gain: f64::from(u8::from(was_met)),
        }
    }
}
