//! A term of a constraint, with its values as they are and as the reason has them.

use solver_core::Var;
use solver_core::unstable::model::ValueSet;

use crate::protocol::inside::{Item, Tone};

pub fn meet(values: &ValueSet, others: &ValueSet) -> bool {
    !values.intersection(others).is_empty()
}

/// The least and the greatest value of a term, which always has one.
pub fn bounds(values: &ValueSet) -> (i64, i64) {
    values.bounds().unwrap_or_default()
}

/// A constant, or a variable plus an offset. The sets hold values of the whole term.
#[derive(Clone, Debug)]
pub struct Term {
    pub label: String,
    pub var: Option<Var>,
    pub offset: i64,
    pub declared: ValueSet,
    /// Just before the removal that is explained.
    pub now: ValueSet,
    /// What the filter call removes from then on.
    pub going: ValueSet,
    /// What the facts of the reason leave of the declared values. It includes `now`.
    pub cited: ValueSet,
    /// The values whose removal is explained. They are empty unless this is the *suspect*.
    pub suspected: ValueSet,
}

impl Term {
    pub fn constant(label: String, values: ValueSet) -> Self {
        Self {
            label,
            var: None,
            offset: 0,
            declared: values.clone(),
            now: values.clone(),
            going: ValueSet::default(),
            cited: values,
            suspected: ValueSet::default(),
        }
    }

    pub fn is_suspect(&self) -> bool {
        !self.suspected.is_empty()
    }

    /// The values as they are, supposing that the suspect took a removed one after all.
    pub fn supposed(&self) -> &ValueSet {
        if self.is_suspect() {
            &self.suspected
        } else {
            &self.now
        }
    }

    /// The same, knowing only the reason. With these values the constraint fails, and a picture must show how.
    pub fn reasoned(&self) -> &ValueSet {
        if self.is_suspect() {
            &self.suspected
        } else {
            &self.cited
        }
    }

    pub fn tone(&self, value: i64) -> Tone {
        if self.suspected.contains(value) {
            Tone::Removed
        } else if self.going.contains(value) {
            Tone::Going
        } else if self.now.contains(value) {
            Tone::Present
        } else if self.declared.contains(value) && !self.cited.contains(value) {
            Tone::Lost
        } else {
            Tone::Gone
        }
    }

    pub fn name(&self, is_cause: bool) -> Item {
        let tone = if self.is_suspect() {
            Tone::Removed
        } else if is_cause {
            Tone::Cause
        } else {
            Tone::Present
        };
        Item {
            text: self.label.clone(),
            tone,
        }
    }

    /// The values before which its tone may change.
    pub fn breaks(&self) -> impl Iterator<Item = i64> + '_ {
        let sets = [
            &self.declared,
            &self.now,
            &self.going,
            &self.cited,
            &self.suspected,
        ];
        sets.into_iter()
            .flat_map(ValueSet::ranges)
            .flat_map(|&(low, high)| [low, high.saturating_add(1)])
    }
}

/// The values one by one if there are at most `most`, and else in runs that do not cross a break.
pub fn runs(values: &ValueSet, breaks: impl Iterator<Item = i64>, most: usize) -> Vec<(i64, i64)> {
    if values.len() <= most as u64 {
        return values.values().map(|value| (value, value)).collect();
    }
    let mut breaks: Vec<i64> = breaks.collect();
    breaks.sort_unstable();
    breaks.dedup();
    let pieces = breaks.windows(2).map(|pair| (pair[0], pair[1] - 1));
    pieces.filter(|&(low, _)| values.contains(low)).collect()
}
