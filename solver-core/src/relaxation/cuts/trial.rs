//! Rounding cuts make every node slower, so they are put on trial: unless they close a good part of the gap, the
//! simplex goes back to what it was without them.

use crate::relaxation::rows::Rows;
use crate::relaxation::simplex::Simplex;

const MOST_ROUNDS: u32 = 20;
/// The share of the gap that the cuts must close: for each round so far to earn another, and in all to be kept.
const LEAST_PER_ROUND: f64 = 0.025;
const LEAST_IN_ALL: f64 = 0.25;

#[derive(Clone)]
pub struct Trial {
    simplex: Simplex,
    rows: Rows,
    rounds: u32,
}

impl Trial {
    /// The simplex is at an optimum.
    pub fn new(simplex: &Simplex, rows: &Rows) -> Self {
        Self {
            simplex: simplex.clone(),
            rows: rows.clone(),
            rounds: 0,
        }
    }

    fn closed(&self, simplex: &Simplex, limit: f64) -> f64 {
        let before = self.simplex.objective();
        (simplex.objective() - before) / (limit - before).max(1.0)
    }

    pub fn earns_round(&mut self, simplex: &Simplex, limit: f64) -> bool {
        let needed = LEAST_PER_ROUND * f64::from(self.rounds);
        self.rounds += 1;
        self.rounds <= MOST_ROUNDS && self.closed(simplex, limit) >= needed
    }

    /// Returns whether the cuts have been taken back. The simplex then has the bounds that it had before.
    pub fn end(self, simplex: &mut Simplex, rows: &mut Rows, limit: f64) -> bool {
        let has_failed = self.closed(simplex, limit) < LEAST_IN_ALL;
        if has_failed {
            let operations = simplex.operations + self.simplex.size();
            (*simplex, *rows) = (self.simplex, self.rows);
            simplex.operations = operations;
        }
        has_failed
    }
}
