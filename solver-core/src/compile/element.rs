//! element on a list or a matrix.

use std::rc::Rc;
use std::sync::Arc;

use super::Builder;
use super::builder::{narrow, too_large};
use super::caches::Lookup;
use crate::engine::Sense;
use crate::error::Error;
use crate::model::{Condition, Expr, Index, Table, Terms, ValueSet, Var};
use crate::propagators::element::{ConstantElement, Constants, Element};

impl Builder {
    /// The variable of an index, and its value at the first position.
    fn index(&mut self, index: &Index) -> Result<(Var, i64), Error> {
        let (var, offset) = self.offset_var(&index.term)?;
        Ok((
            var,
            i32::try_from(index.start)
                .map(|start| i64::from(start) - offset)
                .map_err(|_| too_large("a start index"))?,
        ))
    }

    fn constants<'a>(&self, terms: impl Iterator<Item = &'a Expr>) -> Option<Vec<i64>> {
        let constant = |term: &Expr| match *term {
            Expr::Const(value) => narrow(value.into()),
            Expr::Var(var) => self.domains.value(var),
            Expr::Call(..) => None,
        };
        terms.map(constant).collect()
    }

    pub(super) fn element(
        &mut self,
        list: &[Expr],
        index: &Index,
        condition: &Condition,
    ) -> Result<(), Error> {
        let (index, start) = self.index(index)?;
        if list.is_empty() {
            self.fail();
            return Ok(());
        }
        let Some(constants) = self.constants(list.iter()) else {
            let list = self.vars(list)?;
            return self.variable_element(list, index, start, condition);
        };
        if let Some(passing) = condition.passing_values() {
            self.restrict(
                index,
                (start..)
                    .zip(constants)
                    .filter(|&(_, entry)| passing.contains(entry))
                    .map(|(at, _)| at)
                    .collect(),
            );
            return Ok(());
        }
        let values = constants.iter().copied().collect();
        let list = self
            .elements
            .lists
            .entry(constants)
            .or_insert_with_key(|constants| Rc::new(Constants::new(constants)))
            .clone();
        let lookup = Lookup::List {
            address: Rc::as_ptr(&list).addr(),
            index,
            start,
        };
        if let Some(result) = self.known_result(lookup) {
            return self.require(&condition.applied_to(Expr::Var(result)));
        }
        let result = self.quantity_among(values, condition)?;
        self.describe(result, Sense::Entry);
        self.name_result(lookup, result);
        let result = self.distinct(vec![index, result])?[1];
        self.post(ConstantElement::new(list, index, start, result));
        Ok(())
    }

    fn variable_element(
        &mut self,
        list: Vec<Var>,
        index: Var,
        start: i64,
        condition: &Condition,
    ) -> Result<(), Error> {
        let lists = &mut self.elements.variable_lists;
        let list = lists.get(&list[..]).cloned().unwrap_or_else(|| list.into());
        lists.insert(list.clone());
        let lookup = Lookup::List {
            address: Rc::as_ptr(&list).addr(),
            index,
            start,
        };
        if let Some(result) = self.known_result(lookup) {
            return self.require(&condition.applied_to(Expr::Var(result)));
        }
        let (mut low, mut high) = (i64::MAX, i64::MIN);
        for &var in list.iter() {
            low = low.min(self.domains.min(var));
            high = high.max(self.domains.max(var));
        }
        let result = self.quantity(low, high, condition)?;
        self.note_element(&list, index, start, result);
        self.describe(result, Sense::Entry);
        self.name_result(lookup, result);
        self.post(Element {
            list,
            index,
            start,
            result,
        });
        Ok(())
    }

    /// A table ties the two indices to the entry or, for a matrix of variables, to its position.
    pub(super) fn matrix_element(
        &mut self,
        rows: &[Terms],
        indices: &[Index; 2],
        condition: &Condition,
    ) -> Result<(), Error> {
        let ((row, first_row), (column, first_column)) =
            (self.index(&indices[0])?, self.index(&indices[1])?);
        let cell = |value: i64| i32::try_from(value).ok().filter(|&cell| cell != Table::ANY);
        let constants = self
            .constants(rows.iter().flatten())
            .filter(|entries| entries.iter().all(|&entry| cell(entry).is_some()));
        let width = rows.first().map_or(0, Vec::len) as i64;
        let count = rows.len() as i64 * width;
        let mut cells = Vec::with_capacity(3 * count as usize);
        for at in 0..count {
            let third = constants
                .as_ref()
                .map_or(at, |entries| entries[at as usize]);
            for value in [first_row + at / width, first_column + at % width, third] {
                cells.push(
                    cell(value).ok_or_else(|| {
                        Error::unsupported("an index of the matrix exceeds 32 bits")
                    })?,
                );
            }
        }
        let table = self
            .elements
            .matrices
            .entry(cells)
            .or_insert_with_key(|cells| {
                Arc::new(Table {
                    arity: 3,
                    cells: cells.clone(),
                })
            })
            .clone();
        let lookup = Lookup::Matrix {
            address: Arc::as_ptr(&table).addr(),
            row,
            column,
        };
        let known = self.known_result(lookup);
        let third = match (constants, known) {
            (Some(_), Some(entry)) => return self.require(&condition.applied_to(Expr::Var(entry))),
            (Some(entries), None) => {
                let entry = self.quantity_among(entries.into_iter().collect(), condition)?;
                self.describe(entry, Sense::Entry);
                entry
            }
            (None, Some(position)) => {
                let list = self.vars(&rows.concat())?;
                return self.variable_element(list, position, 0, condition);
            }
            (None, None) => {
                let position = self.auxiliary(ValueSet::range(0, count - 1), None)?;
                self.describe(position, Sense::Position);
                let list = self.vars(&rows.concat())?;
                self.variable_element(list, position, 0, condition)?;
                position
            }
        };
        self.name_result(lookup, third);
        self.table(vec![row, column, third], &table, true)
    }
}
