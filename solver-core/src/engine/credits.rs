//! The list L of pick/dom: the picks of one propagation that removed values.

use rustc_hash::FxHashMap;

use super::Credit;
use crate::model::Var;

/// L may grow to this length, plus two entries for each variable, before it is merged.
const SPARE_ENTRIES: usize = 1 << 16;

#[derive(Clone)]
pub(super) struct Credits {
    pub entries: Vec<Credit>,
    longest: usize,
}

impl Credits {
    pub fn new(variable_count: usize) -> Self {
        Self {
            entries: Vec::new(),
            longest: SPARE_ENTRIES + 2 * variable_count,
        }
    }

    #[inline]
    pub fn push(&mut self, var: Var, delta: u64) {
        if self.entries.len() >= self.longest {
            self.merge();
        }
        self.entries.push(Credit {
            var,
            delta,
            picks: 1,
            increment: 0.0,
        });
    }

    /// Bounds that creep round a cycle make billions of picks. Adding up each variable's entries keeps L in
    /// proportion to the model, and gives every variable the same total increment.
    #[cold]
    fn merge(&mut self) {
        let mut positions = FxHashMap::default();
        let mut merged: Vec<Credit> = Vec::new();
        for &credit in &self.entries {
            let position = *positions.entry(credit.var).or_insert(merged.len());
            match merged.get_mut(position) {
                Some(first) => {
                    first.delta = first.delta.saturating_add(credit.delta);
                    first.picks += credit.picks;
                }
                None => merged.push(credit),
            }
        }
        self.entries = merged;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::heuristics::share_increments;

    #[test]
    fn a_long_list_stays_short_and_gives_the_same_increments() {
        let mut credits = Credits::new(2);
        for _ in 0..200_000 {
            credits.push(Var::new(0), 3);
            credits.push(Var::new(1), 1);
        }
        assert!(credits.entries.len() <= SPARE_ENTRIES + 4);
        for (mode, expected) in [(0, 200_000.0), (1, 600_000.0), (2, 75.0)] {
            share_increments(&mut credits.entries, mode, 2, 0);
            let own = credits.entries.iter().filter(|it| it.var == Var::new(0));
            let total: f64 = own.map(|credit| credit.increment).sum();
            assert!((total - expected).abs() < 1e-6, "mode {mode}: {total}");
        }
    }
}
