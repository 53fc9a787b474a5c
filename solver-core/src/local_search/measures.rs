//! How far a tuple is from a table or a language.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Automaton, Table};

/// A table with up to this many cells is scanned for its nearest row.
const FEW_CELLS: usize = 256;
/// The most pairs of values of a binary table that is kept as a matrix.
const MOST_PAIRS: i64 = 1 << 16;

/// Tuples that differ almost never share it, and if they do the checker has the last word.
fn fingerprint(tuple: impl Iterator<Item = i64>) -> u64 {
    tuple.fold(1, |mixed: u64, value| {
        (mixed.rotate_left(29) ^ value as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    })
}

fn widened(row: &[i32]) -> impl Iterator<Item = i64> {
    row.iter().map(|&cell| cell.into())
}

pub enum Rows {
    /// Both columns lie from `first` on, within `width` values.
    Matrix {
        first: i64,
        width: i64,
        is_row: Vec<bool>,
    },
    Scanned(Arc<Table>),
    Hashed(FxHashSet<u64>),
}

impl Rows {
    pub fn new(table: &Arc<Table>) -> Self {
        let first = widened(&table.cells).min().unwrap_or(0);
        let width = widened(&table.cells).max().unwrap_or(0) - first + 1;
        if first == i64::from(Table::ANY) {
            return Self::Scanned(table.clone());
        }
        if table.arity == 2 && width.saturating_mul(width) <= MOST_PAIRS {
            let mut is_row = vec![false; (width * width) as usize];
            for row in table.rows() {
                let (a, b) = (i64::from(row[0]) - first, i64::from(row[1]) - first);
                is_row[(a * width + b) as usize] = true;
            }
            return Self::Matrix {
                first,
                width,
                is_row,
            };
        }
        if table.cells.len() <= FEW_CELLS {
            return Self::Scanned(table.clone());
        }
        Self::Hashed(table.rows().map(|row| fingerprint(widened(row))).collect())
    }

    /// The work of [`Rows::distance`], beside reading the tuple.
    pub fn work(&self) -> usize {
        match self {
            Self::Scanned(table) => table.cells.len().min(8 * table.rows().len()) / 16,
            Self::Matrix { .. } => 0,
            Self::Hashed(_) => 1,
        }
    }

    /// 0 for a row. For a scanned table it is how many values must change to make one, and otherwise 1.
    #[inline]
    pub fn distance(&self, tuple: &[i64]) -> i64 {
        match self {
            Self::Matrix {
                first,
                width,
                is_row,
            } => {
                let (a, b) = (tuple[0].wrapping_sub(*first), tuple[1].wrapping_sub(*first));
                let is_inside = (0..*width).contains(&a) && (0..*width).contains(&b);
                i64::from(!(is_inside && is_row[(a * width + b) as usize]))
            }
            Self::Scanned(table) => nearest_row(table, tuple) as i64,
            Self::Hashed(rows) => i64::from(!rows.contains(&fingerprint(tuple.iter().copied()))),
        }
    }
}

/// How many values must change to make a row; all of them, if the table is empty.
fn nearest_row(table: &Table, tuple: &[i64]) -> usize {
    let mut least = tuple.len().max(1);
    for row in table.rows() {
        let pairs = row.iter().zip(tuple);
        let differing =
            pairs.filter(|&(&cell, &value)| cell != Table::ANY && value != i64::from(cell));
        // A row is read only until it is known to be no nearer.
        least = differing.take(least).count();
        if least == 0 {
            break;
        }
    }
    least
}

/// One column of a table, as a function of others.
pub struct Function {
    results: FxHashMap<u64, i32>,
    /// The result for a tuple that has no row.
    otherwise: i32,
}

impl Function {
    /// `None` if the `key` column, or else all others together, do not determine this one.
    pub fn new(table: &Table, column: usize, key: Option<usize>) -> Option<Self> {
        if table.cells.contains(&Table::ANY) {
            return None;
        }
        let mut results = FxHashMap::default();
        for row in table.rows() {
            let [before, after] = match key {
                Some(key) => [&row[key..=key], &[]],
                None => [&row[..column], &row[column + 1..]],
            };
            let key = fingerprint(widened(before).chain(widened(after)));
            if *results.entry(key).or_insert(row[column]) != row[column] {
                return None;
            }
        }
        Some(Self {
            results,
            otherwise: *table.cells.get(column)?,
        })
    }

    pub fn row_count(&self) -> usize {
        self.results.len()
    }

    pub fn apply(&self, others: &[i64]) -> i64 {
        let result = self.results.get(&fingerprint(others.iter().copied()));
        (*result.unwrap_or(&self.otherwise)).into()
    }
}

/// The Hamming distance from the word to the automaton's words of that length.
pub fn word_distance(automaton: &Automaton, word: &[i64]) -> i64 {
    let unreached = word.len() as i64 + 1;
    let mut changes = vec![unreached; automaton.state_count as usize];
    let mut next = changes.clone();
    changes[automaton.start as usize] = 0;
    for &letter in word {
        next.fill(unreached);
        for arc in &automaton.transitions {
            let along = changes[arc.from as usize] + i64::from(arc.value != letter);
            next[arc.to as usize] = next[arc.to as usize].min(along);
        }
        std::mem::swap(&mut changes, &mut next);
    }
    let finals = automaton.finals.iter();
    finals.fold(unreached, |least, &state| {
        least.min(changes[state as usize])
    })
}
