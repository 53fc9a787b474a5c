//! The solution on show, with all that is needed to name and draw its values.

use std::rc::Rc;

use crate::page::state::State;
use crate::protocol::Outline;
use crate::protocol::solutions::{Layout, Slot, SolutionView};

#[derive(Clone)]
pub struct Shown {
    pub outline: Rc<Outline>,
    pub layout: Rc<Layout>,
    pub solution: Rc<SolutionView>,
    pub marks_changes: bool,
}

/// A solution belongs to one search, and so has one outline and one layout.
impl PartialEq for Shown {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.solution, &other.solution) && self.marks_changes == other.marks_changes
    }
}

impl Shown {
    pub fn of(state: &State, marks_changes: bool) -> Option<Self> {
        Some(Self {
            outline: state.outline.clone()?,
            layout: state.results.layout.clone()?,
            solution: state.shown_solution()?.clone(),
            marks_changes,
        })
    }

    pub fn value(&self, slot: Slot) -> i64 {
        self.solution.values[slot as usize]
    }

    /// As in the file: a number, or the name of a symbol.
    pub fn value_name(&self, slot: Slot) -> String {
        self.outline.value_name(slot, self.value(slot))
    }

    pub fn name(&self, slot: Slot) -> &str {
        match slot.checked_sub(self.outline.variables) {
            Some(term) => &self.layout.terms[term as usize],
            None => self.outline.name(slot),
        }
    }

    /// The value in the solution before, if that was another.
    fn former_value(&self, slot: Slot) -> Option<i64> {
        let former = self.solution.previous.as_ref()?[slot as usize];
        (former != self.value(slot)).then_some(former)
    }

    pub fn is_marked(&self, slots: &[Slot]) -> bool {
        self.marks_changes && slots.iter().any(|&slot| self.former_value(slot).is_some())
    }

    /// How many variables have changed, if there is a solution before.
    pub fn changes(&self) -> Option<usize> {
        self.solution.previous.as_ref()?;
        Some(
            (0..self.outline.variables)
                .filter_map(|var| self.former_value(var))
                .count(),
        )
    }

    /// `x[2] = 5 (was 3)`, or just the value of a constant.
    pub fn equation(&self, slot: Slot) -> String {
        let (name, value) = (self.name(slot), self.value_name(slot));
        match self.former_value(slot) {
            Some(former) => format!(
                "{name} = {value} (was {})",
                self.outline.value_name(slot, former)
            ),
            None if name.replace('−', "-") == value => value,
            None => format!("{name} = {value}"),
        }
    }
}
