//! The data of tables, automata and decision diagrams.

use super::{Comparison, ValueSet};

/// Tuples of one arity, in any order, perhaps repeated or outside the domains.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    pub arity: usize,
    /// Row after row.
    pub cells: Vec<i32>,
}

impl Table {
    /// The cell `*`. No domain holds this value.
    pub const ANY: i32 = i32::MIN;

    pub fn rows(&self) -> std::slice::ChunksExact<'_, i32> {
        self.cells.chunks_exact(self.arity)
    }
}

/// What a hybrid table asks of one column's value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HybridCell {
    Any,
    Among(ValueSet),
    /// The value stands in this relation to the sum of these columns and the offset.
    Compare {
        comparison: Comparison,
        columns: Vec<usize>,
        offset: i64,
    },
}

/// An arc of an automaton or diagram, whose states are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    pub from: u32,
    pub value: i64,
    pub to: u32,
}
