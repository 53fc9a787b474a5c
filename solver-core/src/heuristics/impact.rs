//! Impact-based search (Refalo 2004): variables whose assignments shrink the search space most come first.

use super::degrees::Degrees;
use super::{Node, Scorer};
use crate::engine::Store;
use crate::model::Var;

const PROBES: u32 = 20;

#[derive(Clone)]
pub struct Impact {
    /// The mean impact of each variable's assignments, and how many there were.
    means: Degrees,
    counts: Vec<f64>,
    /// The domain sizes before the current assignment.
    sizes: Vec<u64>,
}

impl Impact {
    pub fn new(count: usize) -> Self {
        Self {
            means: Degrees::new(count),
            counts: vec![0.0; count],
            sizes: Vec::with_capacity(count),
        }
    }
}

impl Scorer for Impact {
    fn numerator(&self, var: Var) -> f64 {
        self.means.get(var)
    }

    fn divides_by_size(&self) -> bool {
        false
    }

    fn last_gain(&self, var: Var) -> f64 {
        self.means.last_gain(var)
    }

    fn probes(&self) -> u32 {
        PROBES
    }

    fn deciding(&mut self, assigned: Option<Var>, domains: &mut Store) {
        if assigned.is_some() {
            self.sizes.clear();
            self.sizes
                .extend(domains.variables().map(|var| domains.size(var)));
            domains.spend(self.sizes.len() / 8);
        }
    }

    fn propagated(&mut self, node: Node, domains: &mut Store) {
        if node.failed {
            self.means.next_conflict();
        }
        let Some(var) = node.assigned else { return };
        self.counts[var.index()] += 1.0;
        let step_to = |impact: f64| (impact - self.means.get(var)) / self.counts[var.index()];
        if node.failed {
            self.means.gain(var, step_to(1.0), domains);
        } else {
            let sizes = domains
                .variables()
                .map(|var| domains.size(var))
                .zip(&self.sizes);
            let left: f64 = sizes
                .filter(|&(now, &before)| now < before)
                .map(|(now, &before)| now as f64 / before as f64)
                .product();
            self.means.adjust(var, step_to(1.0 - left), domains);
        }
    }
}
