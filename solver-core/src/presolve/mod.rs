//! What can be settled or recognised before search.
//!
//! No rule narrows a domain, or changes the set of solutions. A rule derives constraints, each with the constraints
//! that it rests on, and `compile` posts them. Every rule has a budget, and gives up quietly when that is spent.

pub mod cliques;
mod differences;
mod graph;
mod link;
pub mod merges;
mod modular;
mod probing;
mod record;
mod row;
pub mod same_terms;
mod scan;
pub mod systems;
pub mod totals;
pub mod watched;

pub use graph::Partition;
pub use probing::{Probed, Prober};
pub use record::{Derivation, Record, Rule};
pub use row::{Consequence, Row};
pub use scan::scan;

use crate::engine::Domains;
use crate::model::Var;
use crate::propagators::WIDE_DOMAIN;

/// How far apart the bounds of a variable must be for it to count as wide.
#[derive(Clone, Copy, Debug)]
pub struct Width(u64);

impl Width {
    pub const USUAL: Self = Self(WIDE_DOMAIN);
    /// For tests, whose brute force needs small domains.
    pub const HASTY: Self = Self(1);

    pub fn is_exceeded(self, var: Var, domains: &Domains) -> bool {
        domains.max(var).abs_diff(domains.min(var)) > self.0
    }
}

impl Default for Width {
    fn default() -> Self {
        Self::USUAL
    }
}

/// The steps that a rule may still take. A step is about a visit to one term.
struct Budget(usize);

impl Budget {
    /// Returns whether there were that many left.
    fn take(&mut self, steps: usize) -> bool {
        let is_enough = steps <= self.0;
        self.0 = self.0.saturating_sub(steps);
        is_enough
    }
}

pub fn is_boolean(var: Var, domains: &Domains) -> bool {
    domains.bounds(var) == (0, 1)
}
