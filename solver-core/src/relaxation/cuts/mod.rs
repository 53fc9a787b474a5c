//! Rows that are found only when a point violates them.

mod cliques;
mod minima;
mod rounding;
mod subtours;
#[cfg(test)]
mod tests;
mod trial;

use std::rc::Rc;

use cliques::Conflicts;
pub use minima::Minimum;
pub use rounding::rounding_cuts;
pub use subtours::Circuit;
pub use trial::Trial;

use super::simplex::Simplex;
use super::{Program, Row};

/// One round of looking for cuts stops after this many operations.
const ROUND: usize = 4_000_000;
/// The rounds of clique cuts.
const MOST_CLIQUE_ROUNDS: u32 = 50;
/// A point must violate a cut by this much, in the cut's own units.
const LEAST_VIOLATION: f64 = 0.01;

#[derive(Clone)]
pub struct Cutter {
    conflicts: Rc<Conflicts>,
    clique_rounds: u32,
    /// Where the last round left off.
    next_minimum: usize,
}

impl Cutter {
    pub fn new(program: &Program, operations: &mut usize) -> Self {
        Self {
            conflicts: Rc::new(Conflicts::new(program, operations)),
            clique_rounds: 0,
            next_minimum: 0,
        }
    }

    /// The violated rows of the constraints that have too many to list.
    pub fn unlisted(
        &mut self,
        program: &Program,
        point: &[f64],
        simplex: &mut Simplex,
    ) -> Vec<Row> {
        let (mut cuts, mut operations) = (Vec::new(), 0);
        for circuit in &program.circuits {
            circuit.separate(&program.columns, point, &mut cuts, &mut operations);
        }
        for _ in 0..program.minima.len() {
            if operations > ROUND {
                break;
            }
            self.next_minimum = (self.next_minimum + 1) % program.minima.len();
            let minimum = &program.minima[self.next_minimum];
            cuts.extend(minimum.separate(&program.columns, point, &mut operations));
        }
        simplex.operations += operations;
        cuts
    }

    pub fn cliques(&mut self, program: &Program, point: &[f64], simplex: &mut Simplex) -> Vec<Row> {
        if self.clique_rounds == MOST_CLIQUE_ROUNDS {
            return Vec::new();
        }
        self.clique_rounds += 1;
        self.conflicts
            .separate(&program.columns, point, &mut simplex.operations)
    }
}
