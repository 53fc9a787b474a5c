//! The domains before any propagation, kept small: a reason need not cite what they already say.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::past::mask;
use crate::engine::Domains;
use crate::model::{ValueSet, Var};

#[derive(Clone, Default)]
pub struct Declared {
    bounds: Vec<(i64, i64)>,
    /// The domains that have holes.
    sets: FxHashMap<Var, Rc<ValueSet>>,
}

impl Declared {
    pub fn new(domains: &Domains) -> Self {
        let mut sets = FxHashMap::default();
        let mut last = Rc::new(ValueSet::default());
        for var in domains.variables().filter(|&var| domains.has_holes(var)) {
            // The variables of an array usually have the same domain, and then share it.
            if !domains.ranges(var).eq(last.ranges().iter().copied()) {
                last = Rc::new(domains.value_set(var));
            }
            sets.insert(var, last.clone());
        }
        Self {
            bounds: domains.variables().map(|var| domains.bounds(var)).collect(),
            sets,
        }
    }

    pub fn bounds(&self, var: Var) -> (i64, i64) {
        self.bounds[var.index()]
    }

    /// The runs of values, cut to those from `low` to `high`.
    pub fn ranges_between(
        &self,
        var: Var,
        low: i64,
        high: i64,
    ) -> impl Iterator<Item = (i64, i64)> {
        let whole = std::slice::from_ref(&self.bounds[var.index()]);
        let ranges = self.sets.get(&var).map_or(whole, |set| set.ranges());
        ranges[ranges.partition_point(|range| range.1 < low)..]
            .iter()
            .take_while(move |range| range.0 <= high)
            .map(move |range| (range.0.max(low), range.1.min(high)))
    }

    /// The values from `from` to `from + 63`, as the bits of a word.
    pub fn window(&self, var: Var, from: i64) -> u64 {
        self.ranges_between(var, from, from.saturating_add(63))
            .fold(0, |window, (low, high)| window | mask(from, low, high))
    }
}
