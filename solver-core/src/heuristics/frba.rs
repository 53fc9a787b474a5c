//! Failure-rate-based search (Li, Yin and Li 2021): a conflict is blamed on the variable just assigned.

use super::{Blame, Scorer};
use crate::engine::Store;
use crate::model::Var;

/// The failure rate of a variable that has never been assigned.
const UNTRIED_RATE: f64 = 0.5;

#[derive(Clone, Copy)]
struct Record {
    rate: f64,
    last_conflict: f64,
    failures: f64,
    assignments: f64,
}

#[derive(Clone)]
pub struct Frba {
    records: Vec<Record>,
    conflicts: f64,
    /// The variable blamed for the last conflict, and by how much its numerator rose.
    last_blamed: Option<(Var, f64)>,
    /// Whether a conflict has aged every score since the last selection.
    aged: bool,
}

impl Frba {
    pub fn new(count: usize) -> Self {
        let untried = Record {
            rate: UNTRIED_RATE,
            last_conflict: 0.0,
            failures: 0.0,
            assignments: 0.0,
        };
        Self {
            records: vec![untried; count],
            conflicts: 0.0,
            last_blamed: None,
            aged: false,
        }
    }
}

impl Scorer for Frba {
    #[inline]
    fn numerator(&self, var: Var) -> f64 {
        let record = &self.records[var.index()];
        record.rate + 1.0 / (self.conflicts - record.last_conflict + 1.0)
    }

    fn last_gain(&self, var: Var) -> f64 {
        self.last_blamed
            .filter(|&(blamed, _)| blamed == var)
            .map_or(0.0, |(_, gain)| gain)
    }

    fn refresh(&mut self, engine: &mut crate::engine::Engine) {
        if std::mem::take(&mut self.aged) {
            engine.store().mark_all_dirty();
        }
    }

    fn deciding(&mut self, assigned: Option<Var>, _: &mut Store) {
        if let Some(var) = assigned {
            let record = &mut self.records[var.index()];
            record.assignments += 1.0;
            record.rate = record.failures / record.assignments;
        }
    }

    fn conflict(&mut self, blame: &Blame<'_>, _: &mut Store) {
        let before = blame.assigned.map(|var| (var, self.numerator(var)));
        self.conflicts += 1.0;
        self.aged = true;
        self.last_blamed = before.map(|(var, before)| {
            let record = &mut self.records[var.index()];
            record.failures += 1.0;
            (record.rate, record.last_conflict) =
                (record.failures / record.assignments, self.conflicts);
            (var, self.numerator(var) - before)
        });
    }
}
