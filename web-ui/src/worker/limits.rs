//! The limits of a search, and which of them has ended it.

use replay::Standing;
use solver_core::{Enumeration, Instance, Options};

use crate::protocol::Limit;

#[derive(Default)]
pub struct Limits {
    /// The solver keeps to this one itself.
    pub nodes: Option<u64>,
    pub seconds: Option<u64>,
    /// Whether the search is meant to end at its first solution.
    wants_one_solution: bool,
}

impl Limits {
    pub fn new(instance: &Instance, options: &Options) -> Self {
        Self {
            nodes: options.node_limit,
            seconds: None,
            wants_one_solution: instance.goal().is_none()
                && options.enumeration == Enumeration::First,
        }
    }

    pub fn is_out_of_time(&self, seconds: f64) -> bool {
        self.seconds.is_some_and(|limit| seconds >= limit as f64)
    }

    pub fn reached(&self, standing: &Standing, seconds: f64) -> Option<Limit> {
        let is_answered = standing.statistics.complete
            || (self.wants_one_solution && standing.solution.is_some());
        if is_answered {
            None
        } else if standing.finished {
            self.nodes.map(Limit::Nodes)
        } else if self.is_out_of_time(seconds) {
            self.seconds.map(Limit::Seconds)
        } else {
            None
        }
    }
}
