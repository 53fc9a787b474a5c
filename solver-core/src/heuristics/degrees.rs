//! A number for each variable, with what the last conflict added to it.

use crate::engine::Store;
use crate::model::Var;

#[derive(Clone)]
pub struct Degrees {
    values: Vec<f64>,
    /// Each gain with the conflict that brought it.
    gains: Vec<(f64, u64)>,
    conflicts: u64,
}

impl Degrees {
    pub fn new(count: usize) -> Self {
        Self {
            values: vec![0.0; count],
            gains: vec![(0.0, 0); count],
            conflicts: 0,
        }
    }

    #[inline]
    pub fn get(&self, var: Var) -> f64 {
        self.values[var.index()]
    }

    pub fn last_gain(&self, var: Var) -> f64 {
        let (gain, conflict) = self.gains[var.index()];
        if conflict == self.conflicts {
            gain
        } else {
            0.0
        }
    }

    pub fn next_conflict(&mut self) {
        self.conflicts += 1;
    }

    /// A change that the current conflict brings.
    #[inline]
    pub fn gain(&mut self, var: Var, amount: f64, domains: &mut Store) {
        self.gains[var.index()] = (self.last_gain(var) + amount, self.conflicts);
        self.adjust(var, amount, domains);
    }

    /// Any other change.
    #[inline]
    pub fn adjust(&mut self, var: Var, amount: f64, domains: &mut Store) {
        self.values[var.index()] += amount;
        domains.mark_dirty(var);
    }

    /// For a heuristic that does not keep what to touch.
    pub fn set(&mut self, var: Var, value: f64) {
        self.values[var.index()] = value;
    }
}
