//! The assignment with the strongest marginal under belief propagation (Pesant 2019).

use super::Scorer;
use crate::beliefs::Beliefs;
use crate::engine::Store;
use crate::model::Var;

#[derive(Clone)]
pub struct Belief {
    /// For each variable, its strongest value and that value's marginal.
    strongest: Vec<(i64, f64)>,
}

impl Belief {
    pub fn new(count: usize) -> Self {
        Self {
            strongest: vec![(0, 0.0); count],
        }
    }
}

impl Scorer for Belief {
    fn numerator(&self, var: Var) -> f64 {
        self.strongest[var.index()].1
    }

    fn divides_by_size(&self) -> bool {
        false
    }

    fn value(&self, var: Var) -> Option<i64> {
        Some(self.strongest[var.index()].0)
    }

    fn believe(&mut self, beliefs: &Beliefs, store: &mut Store) {
        for (var, strongest) in store.variables().zip(&mut self.strongest) {
            *strongest = beliefs.strongest(var, store);
            // An auxiliary follows from the model's variables, and nothing is believed of it.
            if !beliefs.is_about(var) {
                strongest.1 = 0.0;
            }
        }
        store.mark_all_dirty();
    }
}
