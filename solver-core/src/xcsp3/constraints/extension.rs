//! extension: unary, ordinary and hybrid tables.

use std::sync::Arc;

use super::parts::{Data, Parts, Shared, has_parameters};
use crate::error::Error;
use crate::model::{Kind, Table};
use crate::xcsp3::bounds::bounds;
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
        Data::Table(table, dropped_wide) => {
            let is_wide = |(low, high)| low <= i32::MIN.into() || high > i32::MAX.into();
            if dropped_wide
                && list
                    .iter()
                    .map(|term| bounds(context.model, term))
                    .any(is_wide)
            {
                let message =
                    "a value that a tuple can match must lie within -2147483647..2147483647";
                return Err(Error::unsupported(message).at(tuples.place));
            }
            Kind::Table {
                list,
                table,
                supports,
            }
        }
        Data::Automaton(_) => unreachable!("an automaton suits no table"),
    })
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
            context.budget.store(4 * shared.rows.cells.len() as u64)?;
            shared.rows.clone()
        };
        context.read(tuples, |scanner| scanner.rows(arity, &mut rows))?;
        rows.cells.shrink_to_fit();
        Data::Table(
            Arc::new(Table {
                arity,
                cells: rows.cells,
            }),
            rows.dropped_wide,
        )
    };
    if is_constant {
        shared.keep(data.clone(), tuples);
    }
    Ok(data)
}
