//! Activity-based search (Michel and Van Hentenryck 2012): variables whose domains are often reduced come first.

use super::degrees::Degrees;
use super::{Node, Scorer};
use crate::engine::Store;
use crate::model::Var;

const DECAY: f64 = 0.999;
const PROBES: u32 = 20;

#[derive(Clone)]
pub struct Activity {
    activities: Degrees,
    /// The domain sizes before the current decision.
    sizes: Vec<u64>,
}

impl Activity {
    pub fn new(count: usize) -> Self {
        Self {
            activities: Degrees::new(count),
            sizes: Vec::with_capacity(count),
        }
    }
}

impl Scorer for Activity {
    fn numerator(&self, var: Var) -> f64 {
        self.activities.get(var)
    }

    fn divides_by_size(&self) -> bool {
        false
    }

    fn last_gain(&self, var: Var) -> f64 {
        self.activities.last_gain(var)
    }

    fn probes(&self) -> u32 {
        PROBES
    }

    fn deciding(&mut self, _: Option<Var>, domains: &mut Store) {
        self.sizes.clear();
        self.sizes
            .extend(domains.variables().map(|var| domains.size(var)));
    }

    /// Probing leaves each activity at its mean over the dives, without decay.
    fn propagated(&mut self, node: Node, domains: &mut Store) {
        let (step, decay) = if node.probing {
            (1.0 / f64::from(PROBES), 1.0)
        } else {
            (1.0, DECAY)
        };
        if node.failed {
            self.activities.next_conflict();
        }
        for (var, &before) in domains.variables().zip(&self.sizes) {
            if domains.size(var) == before {
                self.activities.set(var, self.activities.get(var) * decay);
            } else if node.failed {
                self.activities.gain(var, step, domains);
            } else {
                self.activities.adjust(var, step, domains);
            }
        }
        domains.spend(self.sizes.len() / 8);
        domains.mark_all_dirty();
    }
}
