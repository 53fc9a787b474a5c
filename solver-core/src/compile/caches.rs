//! What constraints of one shape, or with one table, share.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::model::{Expr, Table, ValueSet};
use crate::propagators::element::Constants;
use crate::propagators::table::{Matrix, NarrowIndex, SmallIndex, TableIndex};

/// An expression on the variables 0, 1, ..., and the classes of their domains.
pub type Shape = (Expr, Vec<u32>);

/// Each assignment followed by the value of a term, and the set of those values.
pub type Function = (Arc<Table>, Rc<ValueSet>);

/// Constraints of one shape share their table.
#[derive(Default)]
pub struct Tabulator {
    pub spent: u64,
    pub values: FxHashMap<(Shape, bool), Option<Rc<ValueSet>>>,
    pub matrices: FxHashMap<(Shape, bool), Option<Rc<Matrix>>>,
    pub relations: FxHashMap<(Shape, bool), Option<Arc<Table>>>,
    pub functions: FxHashMap<Shape, Option<Function>>,
}

#[derive(Clone)]
pub enum Index {
    Small(Rc<SmallIndex>),
    Narrow(Rc<NarrowIndex>),
    Large(Rc<TableIndex>),
}

impl Index {
    pub fn new(table: &Table) -> Self {
        if let Some(small) = SmallIndex::new(table) {
            return Self::Small(Rc::new(small));
        }
        let large = TableIndex::new(table);
        NarrowIndex::new(&large).map_or_else(
            || Self::Large(Rc::new(large)),
            |narrow| Self::Narrow(Rc::new(narrow)),
        )
    }
}

/// What has been built for each table, by its address.
#[derive(Default)]
pub struct TableCache {
    /// Keeps the addresses in use.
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
    pub matrices: FxHashMap<Vec<i32>, Arc<Table>>,
}
