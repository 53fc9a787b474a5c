//! Where a search's effort goes. The ledger is kept only on request, and search never reads it.

use std::ops::AddAssign;

use super::{Cause, Engine};
use crate::model::Var;

/// What one propagator has done, or all clauses, or all nogoods.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub work: u64,
    /// Values removed, up to `u64::MAX`.
    pub removed: u64,
    pub conflicts: u64,
    /// How often conflict analysis has used one of its reasons.
    pub uses: u64,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.work += other.work;
        self.removed = self.removed.saturating_add(other.removed);
        self.conflicts += other.conflicts;
        self.uses += other.uses;
    }
}

#[derive(Clone, Debug, Default)]
pub struct Ledger {
    pub propagators: Vec<Tally>,
    pub nogoods: Tally,
    pub clauses: Tally,
    /// The work of conflict analysis, with that of the reasons that it asks for.
    pub analysis_work: u64,
    /// For each variable, how often search has branched on it.
    pub decisions: Vec<u64>,
}

impl Ledger {
    pub fn of(&mut self, cause: Cause) -> &mut Tally {
        match cause {
            Cause::Propagator(number) => &mut self.propagators[number as usize],
            Cause::Nogood(_) => &mut self.nogoods,
            Cause::Clause(_) => &mut self.clauses,
        }
    }

    pub fn note_decision(&mut self, var: Var) {
        self.decisions[var.index()] += 1;
    }
}

impl Engine {
    pub fn open_ledger(&mut self) {
        self.ledger = Some(Box::new(Ledger {
            propagators: vec![Tally::default(); self.slots.len()],
            decisions: vec![0; self.domains().variable_count()],
            ..Ledger::default()
        }));
    }

    pub fn ledger(&self) -> Option<&Ledger> {
        self.ledger.as_deref()
    }

    /// Makes an entry, if the ledger is kept.
    #[inline]
    pub fn account(&mut self, entry: impl FnOnce(&mut Ledger)) {
        if let Some(ledger) = &mut self.ledger {
            entry(ledger);
        }
    }
}
