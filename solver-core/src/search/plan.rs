//! What each run is to do.

use super::restarts::Cutoffs;
use crate::options::{Options, ValueOrder};
use crate::trace::RunKind;

/// The first cutoff, in conflicts.
const SATISFACTION_CUTOFF: u64 = 10;
const OPTIMISATION_CUTOFF: u64 = 100;

#[derive(Clone)]
pub struct Run {
    pub kind: RunKind,
    /// Which of the brancher's heuristics is in charge.
    pub heuristic: usize,
    pub value: ValueOrder,
    /// It ends after this many conflicts.
    pub cutoff: u64,
}

impl Run {
    pub fn complete(value: ValueOrder, cutoff: u64) -> Self {
        Self { kind: RunKind::Complete, heuristic: 0, value, cutoff }
    }
}

#[derive(Clone)]
pub struct Planner {
    probes_left: u32,
    cutoffs: Cutoffs,
    value: ValueOrder,
}

impl Planner {
    pub fn new(options: &Options, optimising: bool, probes: u32) -> Self {
        let first = if optimising { OPTIMISATION_CUTOFF } else { SATISFACTION_CUTOFF };
        Self { probes_left: probes, cutoffs: Cutoffs::new(options.restarts, first), value: options.value }
    }

    /// `improved` says whether the last run found a better solution.
    pub fn next(&mut self, improved: bool) -> Run {
        if self.probes_left > 0 {
            self.probes_left -= 1;
            return Run { kind: RunKind::Probing, ..Run::complete(ValueOrder::Random, 1) };
        }
        if improved {
            self.cutoffs.begin_again();
        }
        Run::complete(self.value, self.cutoffs.next())
    }
}
