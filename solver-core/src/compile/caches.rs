//! Tables and indices that are built once, and shared by the constraints that need the same one.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Expr, Table, ValueSet, Var};
use crate::propagators::element::Constants;
use crate::propagators::table::{Matrix, NarrowIndex, SmallIndex, TableIndex, TinyIndex};

/// An expression apart from the names of its variables. Expressions with one signature have the same table.
#[derive(PartialEq, Eq, Hash)]
pub struct Signature {
    /// On the variables 0, 1, ..., numbered by their positions in the scope.
    pub expr: Expr,
    /// For each variable, a number that is equal exactly for equal domains.
    pub domain_classes: Vec<u32>,
}

/// Each assignment followed by the value of a term, and the set of those values.
pub type Function = (Arc<Table>, Rc<ValueSet>);

/// The tables made from expressions so far. The `bool` of a key is the truth value asked for, and `None` records
/// that no table could be made.
#[derive(Default)]
pub struct Tabulator {
    /// How many operators have been evaluated against the budget.
    pub spent: u64,
    pub values: FxHashMap<(Signature, bool), Option<Rc<ValueSet>>>,
    pub matrices: FxHashMap<(Signature, bool), Option<Rc<Matrix>>>,
    pub relations: FxHashMap<(Signature, bool), Option<Arc<Table>>>,
    pub functions: FxHashMap<Signature, Option<Function>>,
}

/// Each takes up to a kilobyte, and is quick only while it stays in the processor's cache.
const MOST_TINY_INDEXES: usize = 256;

#[derive(Clone)]
pub enum Index {
    Tiny(Rc<SmallIndex>, Rc<TinyIndex>),
    Small(Rc<SmallIndex>),
    Narrow(Rc<NarrowIndex>),
    Large(Rc<TableIndex>),
}

impl Index {
    /// `earlier` tables have an index already.
    pub fn new(table: &Table, earlier: usize) -> Self {
        if let Some(small) = SmallIndex::new(table) {
            let tiny = (earlier < MOST_TINY_INDEXES).then(|| TinyIndex::new(table));
            return match tiny.flatten() {
                Some(tiny) => Self::Tiny(Rc::new(small), Rc::new(tiny)),
                None => Self::Small(Rc::new(small)),
            };
        }
        let large = TableIndex::new(table);
        match NarrowIndex::new(&large) {
            Some(narrow) => Self::Narrow(Rc::new(narrow)),
            None => Self::Large(Rc::new(large)),
        }
    }
}

/// What has been built for each table, by its address.
#[derive(Default)]
pub struct TableCache {
    /// Keeps each table alive, so that no other can get its address.
    pub alive: FxHashMap<*const Table, Arc<Table>>,
    pub supports: FxHashMap<*const Table, Index>,
    /// `None` for a table with stars.
    pub conflicts: FxHashMap<*const Table, Option<Rc<TableIndex>>>,
    /// These depend on the classes of the domains as well.
    pub matrices: FxHashMap<(*const Table, bool, Vec<u32>), Rc<Matrix>>,
    pub complements: FxHashMap<(*const Table, Vec<u32>), Arc<Table>>,
}

/// Equal lists and matrices are indexed once.
#[derive(Default)]
pub struct ElementCache {
    pub lists: FxHashMap<Vec<i64>, Rc<Constants>>,
    pub variable_lists: FxHashSet<Rc<[Var]>>,
    pub matrices: FxHashMap<Vec<i32>, Arc<Table>>,
}

/// One of the [`ElementCache`]'s lists or matrices, by its address, with what indexes it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Lookup {
    List {
        address: usize,
        index: Var,
        start: i64,
    },
    Matrix {
        address: usize,
        row: Var,
        column: Var,
    },
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_first_tables_of_a_few_values_get_a_tiny_index() {
        let is_tiny = |last_cell, earlier| {
            let table = Table {
                arity: 3,
                cells: vec![0, 0, 0, 2, 2, last_cell],
            };
            matches!(Index::new(&table, earlier), Index::Tiny(..))
        };
        assert!(is_tiny(2, MOST_TINY_INDEXES - 1));
        assert!(!is_tiny(2, MOST_TINY_INDEXES));
        assert!(!is_tiny(3, 0));
        assert!(!is_tiny(Table::ANY, 0));
    }
}
