//! extension: unary, ordinary and hybrid tables.

use std::sync::Arc;

use super::parts::{Data, Parts, Shared, has_parameters};
use crate::error::Error;
use crate::model::{Expr, HybridCell, Kind, Table, ValueSet};
use crate::xcsp3::input::Element;
use crate::xcsp3::limits::Budget;
use crate::xcsp3::syntax::{Context, Rows, Scanner};

pub fn extension(parts: Parts, shared: &mut Shared) -> Result<Kind, Error> {
    let Parts { context, element } = parts;
    let mut list = parts.filled_list()?;
    let hybrid = element
        .choice(
            "type",
            &[("hybrid-1", ()), ("hybrid-2", ()), ("hybrid", ())],
        )?
        .is_some();
    let tuples = element
        .child("supports")
        .or_else(|| element.child("conflicts"));
    let tuples =
        tuples.ok_or_else(|| element.invalid("<extension> lacks its <supports> or <conflicts>"))?;
    let supports = tuples.name == "supports";
    let data = match shared.data().filter(|data| suits(data, list.len())) {
        Some(data) => data.clone(),
        None => read_data(context, tuples, list.len(), hybrid, shared)?,
    };
    Ok(match data {
        Data::Values(values) => Kind::UnaryTable {
            term: list.swap_remove(0),
            values,
            supports,
        },
        Data::Hybrid(rows) => Kind::HybridTable {
            list,
            rows,
            supports,
        },
        Data::Table(table, wide) if !wide.is_empty() && can_pass_cells(context, &list) => {
            let rows = Arc::new(as_hybrid(context, &table, &wide)?);
            if !has_parameters(tuples) {
                shared.keep(Data::Hybrid(rows.clone()), tuples);
            }
            Kind::HybridTable {
                list,
                rows,
                supports,
            }
        }
        Data::Table(table, _) => Kind::Table {
            list,
            table,
            supports,
        },
        Data::Automaton(_) => unreachable!("an automaton suits no table"),
    })
}

/// Whether a term can take a value that no cell of a [`Table`] holds.
fn can_pass_cells(context: Context, list: &[Expr]) -> bool {
    list.iter()
        .any(|term| context.model.interval(term).magnitude() > i32::MAX.into())
}

/// All the rows as those of a hybrid table, whose cells have 64 bits.
fn as_hybrid(
    context: Context,
    table: &Table,
    wide: &[Option<i64>],
) -> Result<Vec<Vec<HybridCell>>, Error> {
    let count = (table.cells.len() + wide.len()) as u64;
    context
        .budget
        .store(count * (3 * Budget::ALLOCATION + Budget::RANGE))?;
    let hybrid = |cell: Option<i64>| {
        cell.map_or(HybridCell::Any, |value| {
            HybridCell::Among(ValueSet::range(value, value))
        })
    };
    let mut rows: Vec<Vec<HybridCell>> = Vec::new();
    for row in table.rows() {
        let value = |&cell: &i32| (cell != Table::ANY).then_some(cell.into());
        rows.push(row.iter().map(value).map(hybrid).collect());
    }
    for row in wide.chunks(table.arity) {
        rows.push(row.iter().copied().map(hybrid).collect());
    }
    Ok(rows)
}

fn suits(data: &Data, arity: usize) -> bool {
    match data {
        Data::Values(_) => arity == 1,
        Data::Table(table, _) => table.arity == arity,
        Data::Hybrid(rows) => rows.first().is_none_or(|row| row.len() == arity),
        Data::Automaton(_) => false,
    }
}

fn read_data(
    context: Context,
    tuples: &Element,
    arity: usize,
    hybrid: bool,
    shared: &mut Shared,
) -> Result<Data, Error> {
    if let Some((length, place)) = shared.rows.first.filter(|&(length, _)| length != arity) {
        return Err(Error::invalid(format!(
            "the tuple has length {length}, but length {arity} is expected"
        ))
        .at(place));
    }
    context.budget.store(3 * Budget::ALLOCATION)?;
    let is_constant = !has_parameters(tuples);
    let data = if hybrid {
        Data::Hybrid(Arc::new(
            context.read(tuples, |scanner| scanner.hybrid_rows(arity))?,
        ))
    } else if arity == 1 {
        Data::Values(Arc::new(context.read(tuples, Scanner::value_set)?))
    } else {
        let mut rows = if is_constant {
            let cells = std::mem::take(&mut shared.rows.cells);
            Rows {
                cells,
                ..shared.rows.clone()
            }
        } else {
            let Rows { cells, wide, .. } = &shared.rows;
            context
                .budget
                .store(4 * cells.len() as u64 + 16 * wide.len() as u64)?;
            shared.rows.clone()
        };
        context.read(tuples, |scanner| scanner.rows(arity, &mut rows))?;
        rows.cells.shrink_to_fit();
        Data::Table(
            Arc::new(Table {
                arity,
                cells: rows.cells,
            }),
            rows.wide.into(),
        )
    };
    if is_constant {
        shared.keep(data.clone(), tuples);
    }
    Ok(data)
}
