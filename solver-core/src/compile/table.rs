//! The right algorithm for each table.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use tiny_sort::stable::sort;

use super::Builder;
use super::allowance::Allowance;
use super::caches::Index;
use crate::engine::{Domains, Literal};
use crate::error::Error;
use crate::model::{Table, Var};
use crate::propagators::table::{
    CompactTable, Matrix, NarrowTable, SmallTable, TableIndex, TinyTable,
};

/// The most pairs of values for a matrix, and the most for each row of the table.
const MATRIX_PAIRS: u64 = 1 << 20;
const MATRIX_PAIRS_PER_ROW: u64 = 1 << 10;
/// Up to this many assignments, a table of conflicts is turned into its supports.
const COMPLEMENT_TUPLES: u64 = 1 << 12;
const STARRED_COMPLEMENT_TUPLES: u64 = 1 << 17;

/// Visits every assignment of the variables in lexicographic order, until the visitor gives `None`.
pub(super) fn for_each_tuple(
    domains: &Domains,
    vars: &[Var],
    mut visit: impl FnMut(&[i64]) -> Option<()>,
) -> Option<()> {
    let mut tuple: Vec<i64> = vars.iter().map(|&var| domains.min(var)).collect();
    'tuples: loop {
        visit(&tuple)?;
        for (value, &var) in tuple.iter_mut().zip(vars).rev() {
            if let Some(next) = domains.at_least(var, *value + 1) {
                *value = next;
                continue 'tuples;
            }
            *value = domains.min(var);
        }
        return Some(());
    }
}

impl Builder {
    pub fn table(
        &mut self,
        vars: Vec<Var>,
        table: &Arc<Table>,
        supports: bool,
    ) -> Result<(), Error> {
        if table.cells.is_empty() {
            if supports {
                self.fail();
            }
            return Ok(());
        }
        let vars = self.distinct(vars)?;
        let address = Arc::as_ptr(table);
        self.tables
            .alive
            .entry(address)
            .or_insert_with(|| table.clone());
        let (tuples, rows) = (self.tuple_count(&vars), table.rows().len() as u64);
        match vars[..] {
            [x, y]
                if x != y
                    && tuples <= MATRIX_PAIRS.min(rows * MATRIX_PAIRS_PER_ROW)
                    && self.suits_matrix([x, y], rows, supports) =>
            {
                let matrix = self.matrix([x, y], table, supports);
                self.post_matrix([x, y], matrix);
            }
            _ if supports => self.post_supports(&vars, table),
            _ => return self.post_conflicts(vars, table),
        }
        Ok(())
    }

    /// A matrix is read a row for each value and a word for each window, however few pairs are allowed.
    fn suits_matrix(&self, vars: [Var; 2], rows: u64, supports: bool) -> bool {
        let words = |var: Var| {
            (self.domains.max(var).abs_diff(self.domains.min(var)) / 64 + 1)
                .min(self.domains.size(var))
        };
        !supports || words(vars[0]).max(words(vars[1])) <= 4.max(rows / 64)
    }

    fn classes(&mut self, vars: &[Var]) -> Vec<u32> {
        vars.iter().map(|&var| self.domain_class(var)).collect()
    }

    fn matrix(&mut self, vars: [Var; 2], table: &Arc<Table>, supports: bool) -> Rc<Matrix> {
        let key = (Arc::as_ptr(table), supports, self.classes(&vars));
        let make = || {
            let values = vars.map(|var| self.domains.value_set(var));
            let matching = |cell: i32, side: usize| {
                let all = (cell == Table::ANY).then(|| values[side].values());
                all.into_iter()
                    .flatten()
                    .chain((cell != Table::ANY).then_some(cell.into()))
            };
            let pairs = table.rows().flat_map(|row| {
                matching(row[0], 0).flat_map(move |x| matching(row[1], 1).map(move |y| [x, y]))
            });
            Rc::new(Matrix::new(values.clone(), pairs, supports))
        };
        self.tables.matrices.entry(key).or_insert_with(make).clone()
    }

    fn post_supports(&mut self, vars: &[Var], table: &Arc<Table>) {
        let earlier = self.tables.supports.len();
        match self
            .tables
            .supports
            .entry(Arc::as_ptr(table))
            .or_insert_with(|| Index::new(table, earlier))
            .clone()
        {
            Index::Narrow(index) => {
                let table = NarrowTable::new(vars, index, &mut self.domains);
                self.post(table);
            }
            Index::Tiny(small, index) => {
                let general = SmallTable {
                    vars: vars.into(),
                    index: small,
                };
                self.post(TinyTable { general, index });
            }
            Index::Small(index) => self.post(SmallTable {
                vars: vars.into(),
                index,
            }),
            Index::Large(index) => {
                let table = CompactTable::new(vars, index, true, &mut self.domains);
                self.post(table);
            }
        }
    }

    fn post_conflicts(&mut self, vars: Vec<Var>, table: &Arc<Table>) -> Result<(), Error> {
        let tuples = self.tuple_count(&vars);
        let fits_cells = vars
            .iter()
            .all(|&var| self.domains.max(var).max(-self.domains.min(var)) <= i32::MAX.into());
        let is_one_row = table.rows().len() == 1;
        if !is_one_row && (tuples > COMPLEMENT_TUPLES || !fits_cells) {
            let make = || {
                (!table.cells.contains(&Table::ANY))
                    .then(|| Rc::new(TableIndex::new(&without_repeats(table))))
            };
            if let Some(index) = self
                .tables
                .conflicts
                .entry(Arc::as_ptr(table))
                .or_insert_with(make)
                .clone()
            {
                let table = CompactTable::new(&vars, index, false, &mut self.domains);
                self.post(table);
                return Ok(());
            }
        }
        if !is_one_row && tuples <= STARRED_COMPLEMENT_TUPLES && fits_cells {
            let key = (Arc::as_ptr(table), self.classes(&vars));
            let make = || Arc::new(complement(table, &vars, &self.domains));
            let supports = self
                .tables
                .complements
                .entry(key)
                .or_insert_with(make)
                .clone();
            return self.table(vars, &supports, true);
        }
        self.allowance
            .take(table.cells.len() as u64, Allowance::WATCH)?;
        for row in table.rows() {
            self.check_size()?;
            let cells = vars
                .iter()
                .zip(row)
                .filter(|&(_, &cell)| cell != Table::ANY);
            self.clause(
                cells
                    .map(|(&var, &cell)| Literal::NotEqual(var, cell.into()))
                    .collect(),
            );
        }
        Ok(())
    }
}

fn without_repeats(table: &Table) -> Table {
    let mut rows: Vec<&[i32]> = table.rows().collect();
    sort(&mut rows);
    rows.dedup();
    Table {
        arity: table.arity,
        cells: rows.concat(),
    }
}

fn complement(conflicts: &Table, vars: &[Var], domains: &Domains) -> Table {
    let (starred, plain): (Vec<&[i32]>, Vec<&[i32]>) =
        conflicts.rows().partition(|row| row.contains(&Table::ANY));
    let plain: FxHashSet<&[i32]> = plain.into_iter().collect();
    let mut cells = Vec::new();
    for_each_tuple(domains, vars, |tuple| {
        let start = cells.len();
        cells.extend(tuple.iter().map(|&value| value as i32));
        let matches = |row: &&[i32]| {
            row.iter()
                .zip(&cells[start..])
                .all(|(&cell, &value)| cell == Table::ANY || cell == value)
        };
        if plain.contains(&cells[start..]) || starred.iter().any(matches) {
            cells.truncate(start);
        }
        Some(())
    });
    Table {
        arity: conflicts.arity,
        cells,
    }
}
