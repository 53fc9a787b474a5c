//! Tables and element constraints: those that make one variable a function of another, and rows for the rest.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::cases::{Cases, MOST_VALUES, weighted};
use super::{Function, Writer};
use crate::model::{Comparison, Condition, Expr, Index, Kind, Rank, Table, Terms, Var};
use crate::relaxation::{Form, Indicator};

/// A longer table is left out, and so is one with more than the second number of tuples that are still possible.
const LONGEST_TABLE: usize = 4096;
const MOST_TUPLES: usize = 256;
/// Tuples get columns only while there is room for this many more.
pub(super) const RESERVED_COLUMNS: usize = 90_000;

/// The indicators of each value, added up.
pub(super) fn by_value(cases: &[(i64, Indicator)]) -> BTreeMap<i64, Form> {
    let mut forms = BTreeMap::<i64, Form>::new();
    for &(value, indicator) in cases {
        forms.entry(value).or_default().add_indicator(1, indicator);
    }
    forms
}

/// The cell of whichever tuple is chosen.
fn chosen_cell(cells: &[i32], tuples: &[u32]) -> Option<Form> {
    let mut form = Form::default();
    for (&cell, &tuple) in cells.iter().zip(tuples) {
        form.terms.push((tuple, cell.into()));
    }
    form.times(1)
}

impl Writer<'_> {
    /// Succeeds if the constraint now stands for a function.
    pub(super) fn find_function(&mut self, kind: &Kind) -> Option<()> {
        match kind {
            Kind::Element {
                list,
                index:
                    Index {
                        term: Expr::Var(base),
                        start,
                    },
                rank: Rank::Any,
                condition: Condition::Compare(Comparison::Eq, Expr::Var(var)),
            } => {
                self.spend(list.len() / 4)?;
                let mut images = Vec::with_capacity(list.len());
                for (entry, at) in list.iter().zip(0..) {
                    images.push((start.checked_add(at)?, entry.as_constant()?));
                }
                self.define(*var, *base, images)
            }
            Kind::Table {
                list,
                table,
                supports: true,
            } if table.rows().len() <= MOST_VALUES as usize => {
                let [Expr::Var(x), Expr::Var(y)] = list[..] else {
                    return None;
                };
                self.spend(2 * table.cells.len())?;
                if table.cells.contains(&Table::ANY) {
                    return None;
                }
                let pairs = |from: usize| {
                    let pair = |row: &[i32]| (row[from].into(), row[1 - from].into());
                    table.rows().map(pair).collect()
                };
                let mut ways = [(y, x, 0), (x, y, 1)];
                if self.domains.bounds(y) == (0, 1) && self.domains.bounds(x) != (0, 1) {
                    ways.reverse();
                }
                let mut ways = ways.into_iter();
                ways.find_map(|(var, base, from)| self.define(var, base, pairs(from)))
            }
            _ => None,
        }
    }

    /// Functions are not chained, so none can depend on itself.
    fn define(&mut self, var: Var, base: Var, mut images: Vec<(i64, i64)>) -> Option<()> {
        images.sort_unstable();
        let draft = &mut *self.draft;
        if var == base
            || self.domains.size(base) > MOST_VALUES
            || images.windows(2).any(|pair| pair[0].0 == pair[1].0)
            || draft.bases.contains(&var)
            || draft.functions.contains_key(&var)
            || draft.functions.contains_key(&base)
        {
            return None;
        }
        let images = draft.images.get(&images[..]).cloned().unwrap_or_else(|| {
            draft.entries += images.len() / 2;
            Rc::from(images)
        });
        draft.images.insert(images.clone());
        draft.bases.insert(base);
        draft.functions.insert(var, Function { base, images });
        Some(())
    }

    /// An allowed tuple gets a column, and a forbidden one a clause.
    pub(super) fn table(&mut self, list: &[Expr], table: &Table, supports: bool) -> Option<()> {
        if table.rows().len() > LONGEST_TABLE || !self.has_room_for(RESERVED_COLUMNS) {
            return None;
        }
        self.spend(table.cells.len() / 2)?;
        let domains = self.domains;
        let is_possible = |(term, &cell): (&Expr, &i32)| match term {
            Expr::Var(var) => cell == Table::ANY || domains.contains(*var, cell.into()),
            _ => true,
        };
        let rows = table.rows();
        let rows: Vec<_> = rows
            .filter(|row| list.iter().zip(*row).all(is_possible))
            .collect();
        if rows.len() > MOST_TUPLES {
            return None;
        }
        if supports {
            let tuples = self.tuple_columns(rows.len())?;
            for (at, term) in list.iter().enumerate() {
                let cells: Vec<i32> = rows.iter().map(|row| row[at]).collect();
                // Search branches on the columns for values, so the first term always has those.
                if at > 0
                    && !cells.contains(&Table::ANY)
                    && let Some(var) = self.only_added_up(term)
                {
                    self.draft.results.insert(var);
                    let difference = self.term(term)?.minus(&chosen_cell(&cells, &tuples)?);
                    self.between(&difference, 0, 0)?;
                } else {
                    let cases = self.cases(term)?;
                    self.match_tuples(&cases, &cells, &tuples)?;
                }
            }
            return Some(());
        }
        let mut takes = Vec::new();
        for term in list {
            takes.push(by_value(&self.cases(term)?));
        }
        for row in rows {
            let mut excess = Form::constant(1);
            for (takes, &cell) in takes.iter().zip(row).filter(|it| *it.1 != Table::ANY) {
                let has_cell = takes.get(&cell.into()).cloned().unwrap_or_default();
                excess = excess.plus(&has_cell).shifted(-1);
            }
            self.not_positive(&excess)?;
        }
        Some(())
    }

    /// So many columns, of which one is 1.
    fn tuple_columns(&mut self, count: usize) -> Option<Vec<u32>> {
        let mut total = Form::default();
        for _ in 0..count {
            total = total.plus(&self.private(0, 1)?);
        }
        self.between(&total, 1, 1)?;
        Some(total.terms.iter().map(|term| term.0).collect())
    }

    /// The term as a variable, if it is in this constraint and otherwise only in sums, as a cost is. It then needs no
    /// column for each value.
    fn only_added_up(&self, term: &Expr) -> Option<Var> {
        match *term {
            Expr::Var(var) if self.draft.uses[var.index()] == 1 && !self.has_cases(var) => {
                Some(var)
            }
            _ => None,
        }
    }

    /// A term with these cases takes the cell of the chosen tuple.
    fn match_tuples(&mut self, cases: &Cases, cells: &[i32], tuples: &[u32]) -> Option<()> {
        // For each value, its indicators less its tuples. Only under a star can anything be left.
        let (mut surpluses, mut most) = (by_value(cases), 0);
        for (&cell, &tuple) in cells.iter().zip(tuples) {
            if cell == Table::ANY {
                most = i64::MAX;
            } else {
                let surplus = surpluses.entry(cell.into()).or_default();
                surplus.terms.push((tuple, -1));
            }
        }
        for surplus in surpluses.values() {
            self.between(surplus, 0, most)?;
        }
        Some(())
    }

    /// The cases of an index, as positions from 0 below `count`.
    pub(super) fn positions(&mut self, term: &Expr, start: i64, count: usize) -> Option<Cases> {
        let mut cases = self.cases(term)?;
        cases.retain_mut(|case| {
            case.0 = case.0.saturating_sub(start);
            (0..count as i64).contains(&case.0)
        });
        Some(cases)
    }

    /// A form for the entry that the index points at, of which these are the ranges.
    fn entry_within(&mut self, positions: &Cases, ranges: &[(i64, i64)]) -> Option<Form> {
        let least = weighted(positions, |at| ranges[at as usize].0);
        if ranges.iter().all(|range| range.0 == range.1) {
            return Some(least);
        }
        let low = ranges.iter().map(|range| range.0).min()?;
        let entry = self.private(low, ranges.iter().map(|range| range.1).max()?)?;
        self.keep_within(&entry, positions, ranges)?;
        Some(entry)
    }

    fn keep_within(
        &mut self,
        entry: &Form,
        positions: &Cases,
        ranges: &[(i64, i64)],
    ) -> Option<()> {
        self.not_positive(&weighted(positions, |at| ranges[at as usize].0).minus(entry))?;
        let most = weighted(positions, |at| ranges[at as usize].1);
        self.not_positive(&entry.clone().minus(&most))
    }

    /// Only for leaves, whose ranges take no columns.
    fn ranges(&mut self, list: &[Expr]) -> Option<Vec<(i64, i64)>> {
        self.spend(list.len() / 2)?;
        let range = |term: &Expr| match *term {
            Expr::Const(value) => Some((value, value)),
            Expr::Var(var) => Some(self.domains.bounds(var)),
            Expr::Call(..) => None,
        };
        list.iter().map(range).collect()
    }

    /// Entries of two values are tied to the index one by one. Of wider ones, only the ranges are used.
    pub(super) fn element(
        &mut self,
        list: &[Expr],
        index: &Index,
        condition: &Condition,
    ) -> Option<()> {
        let ranges = self.ranges(list)?;
        let widest = ranges.iter().map(|range| range.1.abs_diff(range.0)).max()?;
        let low = ranges.iter().map(|range| range.0).min()?;
        // Ranges that mostly overlap say next to nothing, and would only tie more columns to the cost.
        if widest > 1
            && ranges
                .iter()
                .all(|range| range.1.abs_diff(low) / 2 < widest)
        {
            return None;
        }
        let positions = self.positions(&index.term, index.start, list.len())?;
        let is_constant = widest == 0;
        if widest != 1 {
            let entry = self.entry_within(&positions, &ranges)?;
            self.satisfy(entry, condition, &Form::default())?;
            return is_constant.then_some(());
        }
        for (at, points) in by_value(&positions) {
            let entry = self.term(&list[at as usize])?;
            self.satisfy(entry, condition, &points.complement())?;
        }
        Some(())
    }

    /// A form for the entry of a matrix of constants. Each pair of positions gets a column.
    fn entry_by_pairs(&mut self, rows: &[Terms], indices: &[Index; 2]) -> Option<Form> {
        let [row, column] = indices;
        let of_row = self.positions(&row.term, row.start, rows.len())?;
        let of_column = self.positions(&column.term, column.start, rows.first()?.len())?;
        if of_row.len() * of_column.len() > MOST_TUPLES || !self.has_room_for(RESERVED_COLUMNS) {
            return None;
        }
        let (mut row_cells, mut column_cells, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        for &(row, _) in &of_row {
            for &(column, _) in &of_column {
                let entry = rows[row as usize][column as usize].as_constant()?;
                entries.push(i32::try_from(entry).ok()?);
                row_cells.push(row as i32);
                column_cells.push(column as i32);
            }
        }
        let tuples = self.tuple_columns(entries.len())?;
        self.match_tuples(&of_row, &row_cells, &tuples)?;
        self.match_tuples(&of_column, &column_cells, &tuples)?;
        chosen_cell(&entries, &tuples)
    }

    /// Without pairs, the entry only lies within the range of its row and of its column. That counts as left out.
    pub(super) fn matrix_element(
        &mut self,
        rows: &[Terms],
        indices: &[Index; 2],
        condition: &Condition,
    ) -> Option<()> {
        if let Some(entry) = self.entry_by_pairs(rows, indices) {
            return self.satisfy(entry, condition, &Form::default());
        }
        let hull = |a: (i64, i64), b: (i64, i64)| (a.0.min(b.0), a.1.max(b.1));
        let (mut of_rows, mut of_columns) = (Vec::new(), self.ranges(rows.first()?)?);
        for row in rows {
            let ranges = self.ranges(row)?;
            for (column, &range) in of_columns.iter_mut().zip(&ranges) {
                *column = hull(*column, range);
            }
            of_rows.push(ranges.into_iter().reduce(hull)?);
        }
        let (low, high) = of_rows.iter().copied().reduce(hull)?;
        let entry = self.private(low, high)?;
        for (index, ranges) in indices.iter().zip([of_rows, of_columns]) {
            let positions = self.positions(&index.term, index.start, ranges.len())?;
            self.keep_within(&entry, &positions, &ranges)?;
        }
        self.satisfy(entry, condition, &Form::default());
        None
    }
}
