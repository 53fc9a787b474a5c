//! element: `list[index - start] = result` (Van Hentenryck and Carillon 1988).
//!
//! Domain consistent, except that on a list of variables a result that spans over 256 values is narrowed at its
//! bounds only, until the index is fixed. A call compares the result with each entry that the index can still
//! reach.

use std::rc::Rc;

use super::windows::Windows;
use crate::engine::{Context, Filtered, Past, Propagator, Reason, Traits, Wake, bits};
use crate::model::Var;

/// A list of integers, with each entry's place among the distinct values.
pub struct Constants {
    values: Windows,
    /// Window times 64, plus bit.
    places: Box<[u32]>,
}

impl Constants {
    pub fn new(list: &[i64]) -> Self {
        let values = Windows::new(list.iter().copied().collect());
        let places = list
            .iter()
            .filter_map(|&value| values.locate(value))
            .map(|(window, bit)| (window * 64 + bit) as u32);
        Self {
            places: places.collect(),
            values,
        }
    }
}

/// Element on integers, domain consistent.
#[derive(Clone)]
pub struct ConstantElement {
    list: Rc<Constants>,
    index: Var,
    start: i64,
    result: Var,
    /// For each window of values: those in the result's domain, and those that an index reaches.
    scratch: Box<[(u64, u64)]>,
    started: bool,
}

impl ConstantElement {
    pub fn new(list: Rc<Constants>, index: Var, start: i64, result: Var) -> Self {
        Self {
            scratch: vec![(0, 0); list.values.windows.len()].into(),
            list,
            index,
            start,
            result,
            started: false,
        }
    }
}

impl Propagator for ConstantElement {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(&[self.index, self.result])
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let Constants { values, places } = &*self.list;
        if !std::mem::replace(&mut self.started, true) {
            context.keep_between(self.index, self.start, self.start + places.len() as i64 - 1)?;
            context.keep_set(self.result, &values.values)?;
        }
        let place = |index: i64| places[(index - self.start) as usize] as usize;
        if let Some(index) = context.value(self.index) {
            context.fix(
                self.result,
                values.windows[place(index) / 64].from + (place(index) % 64) as i64,
            )?;
            return context.entailed();
        }
        context.spend(context.size(self.index) as usize / 8 + values.windows.len() / 2);
        for (scratch, window) in self.scratch.iter_mut().zip(&values.windows) {
            *scratch = (context.window(self.result, window.from), 0);
        }
        context.retain(self.index, |_, index| {
            let (possible, reached) = &mut self.scratch[place(index) / 64];
            let bit = 1 << (place(index) % 64);
            *reached |= bit;
            *possible & bit != 0
        })?;
        for (&(possible, reached), window) in self.scratch.iter().zip(&values.windows) {
            if possible & !reached != 0 {
                context.remove_window(self.result, window.from, possible & !reached)?;
            }
        }
        if context.is_fixed(self.result) {
            context.entailed()
        } else {
            Ok(())
        }
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        let Constants { values, places } = &*self.list;
        let indices = (self.start, self.start + places.len() as i64 - 1);
        let by_index = past
            .suspect()
            .map_or(past.value(self.index).is_some(), |var| var == self.index);
        // For each window, the values that the result is cited to lack. The index is cited to lack those of the others.
        let results = values
            .windows
            .iter()
            .map(|window| past.window(self.result, window.from));
        let mut lacking: Vec<u64> = results.map(|present| !present).collect();
        let mut needed = vec![0; lacking.len()];
        let first = past.at_least(self.index, indices.0);
        for index in std::iter::successors(first, |&index| past.at_least(self.index, index + 1))
            .take_while(|&index| index <= indices.1)
        {
            let place = places[(index - self.start) as usize] as usize;
            if lacking[place / 64] >> (place % 64) & 1 == 0 {
                return false;
            }
            needed[place / 64] |= 1 << (place % 64);
        }
        for ((lacking, needed), window) in lacking.iter_mut().zip(needed).zip(&values.windows) {
            if by_index {
                *lacking = needed | !past.given_window(self.result, window.from);
            }
            reason.lacks(self.result, window.from, *lacking & window.mask);
        }
        reason.spend(places.len() / 8);
        for (places, from) in places.chunks(64).zip((self.start..).step_by(64)) {
            let mut gone = 0;
            for (bit, &place) in places.iter().enumerate() {
                gone |= (!lacking[place as usize / 64] >> (place % 64) & 1) << bit;
            }
            reason.lacks(self.index, from, gone);
        }
        true
    }

    fn traits(&self) -> Traits {
        Traits::IDEMPOTENT
    }
}

/// The result is filtered value by value while it spans this many words, and on its bounds beyond.
const RESULT_WORDS: usize = 4;
/// From this length on, a change to an entry that the index cannot reach does not wake the propagator.
const LONG_LIST: usize = 12;

/// Element on variables: domain consistent, except for the inner values of a result that spans over 256.
#[derive(Clone)]
pub struct Element {
    pub list: Rc<[Var]>,
    pub index: Var,
    pub start: i64,
    pub result: Var,
}

impl Propagator for Element {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(self.list.iter().chain(&[self.index, self.result]))
    }

    fn notice(&mut self, context: &mut Context, position: usize) -> bool {
        position >= self.list.len() || context.contains(self.index, self.start + position as i64)
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        context.keep_between(
            self.index,
            self.start,
            self.start + self.list.len() as i64 - 1,
        )?;
        let entry = |index: i64| self.list[(index - self.start) as usize];
        if !context.is_fixed(self.index) {
            context.spend(context.size(self.index) as usize / 4);
            let (from, to) = context.bounds(self.result);
            if to - from < 64 {
                let (possible, mut reached) = (context.window(self.result, from), 0);
                context.retain(self.index, |context, index| {
                    let common = context.window(entry(index), from) & possible;
                    reached |= common;
                    common != 0
                })?;
                context.keep_window(self.result, from, reached)?;
            } else {
                let words = if to - from < 64 * RESULT_WORDS as i64 {
                    (to - from) as usize / 64 + 1
                } else {
                    0
                };
                let (mut low, mut high, mut reached) = (i64::MAX, i64::MIN, [0; RESULT_WORDS]);
                context.retain(self.index, |context, index| {
                    let Some(least) = context.common_value(entry(index), self.result, 0) else {
                        return false;
                    };
                    (low, high) = (low.min(least), high.max(context.max(entry(index))));
                    for (word, reached) in reached[..words].iter_mut().enumerate() {
                        *reached |= context.window(entry(index), from + 64 * word as i64);
                    }
                    true
                })?;
                context.keep_between(self.result, low, high)?;
                for (word, reached) in reached[..words].iter().enumerate() {
                    context.remove_window(self.result, from + 64 * word as i64, !reached)?;
                }
            }
        }
        if let Some(index) = context.value(self.index) {
            context.keep_common(self.result, entry(index), 0)?;
            context.keep_common(entry(index), self.result, 0)?;
        }
        Ok(())
    }

    /// Each position had gone from the index, or its entry had no value in common with the result.
    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        for (entries, from) in self.list.chunks(64).zip((self.start..).step_by(64)) {
            let positions = bits::between(0, entries.len() as i64 - 1);
            let open = past.window(self.index, from) & positions;
            for entry in bits::ones(open).map(|bit| entries[bit]) {
                if past.can_equal(entry, self.result, 0) {
                    return false;
                }
                reason.apart(entry, self.result, 0);
            }
            reason.lacks(self.index, from, positions & !open);
        }
        true
    }

    fn traits(&self) -> Traits {
        Traits {
            incremental: self.list.len() >= LONG_LIST,
            costly: self.list.len() >= LONG_LIST,
            idempotent: false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn the_index_and_the_result_keep_the_entries_that_they_share() {
        let after = propagate(["0..9", "4..8"], |[index, result], _| {
            ConstantElement::new(Rc::new(Constants::new(&[5, 9, 7])), index, 0, result)
        });
        assert_eq!(after.unwrap(), ["0 2", "5 7"]);
    }

    #[test]
    fn an_entry_that_cannot_be_the_result_is_not_chosen() {
        let after = propagate(
            ["1..2", "4 6", "0..1", "3..9"],
            |[x, y, index, result], _| Element {
                list: [x, y].into(),
                index,
                start: 0,
                result,
            },
        );
        assert_eq!(after.unwrap(), ["1..2", "4 6", "1", "4 6"]);
    }
}
