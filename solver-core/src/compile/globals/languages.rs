//! Hybrid tables, automata and diagrams.

use super::Posted;
use super::definition::hybrid_cell;
use super::formula::all;
use crate::compile::Builder;
use crate::compile::allowance::Allowance;
use crate::model::{Automaton, Condition, Expr, HybridCell, ValueSet};
use crate::propagators::hybrid::{HybridTable, Row};
use crate::propagators::regular::{Graph, Regular};

const ARC_BYTES: u64 = 12;
/// A set of values, with its allocation.
const CELL_BYTES: u64 = 64;

pub fn regular(builder: &mut Builder, list: &[Expr], automaton: &Automaton) -> Posted {
    if list.is_empty() {
        return Ok(false);
    }
    let vars = builder.vars(list)?;
    // The vector of arcs doubles as it grows.
    let most_arcs = builder.allowance.bytes_left() / (2 * ARC_BYTES);
    let graph = Graph::unroll(automaton, &vars, &builder.domains, most_arcs as usize)
        .ok_or_else(Allowance::refusal)?;
    builder
        .allowance
        .take(graph.arc_count() as u64, ARC_BYTES)?;
    let regular = Regular::new(vars, graph, &mut builder.domains);
    builder.post(regular);
    Ok(true)
}

/// The values that a cell admits, unless that depends on another column.
fn admitted(cell: &HybridCell) -> Option<ValueSet> {
    match cell {
        HybridCell::Any => Some(ValueSet::default().complement()),
        HybridCell::Among(values) => Some(values.clone()),
        HybridCell::Compare {
            comparison,
            columns,
            offset,
        } => Condition::Compare(*comparison, Expr::Const(*offset))
            .passing_values()
            .filter(|_| columns.is_empty()),
    }
}

pub fn hybrid_table(builder: &mut Builder, list: &[Expr], rows: &[Vec<HybridCell>]) -> Posted {
    if list.is_empty() {
        return Ok(false);
    }
    let vars = builder.vars(list)?;
    let mut compiled = Vec::with_capacity(rows.len());
    for row in rows {
        builder.allowance.take(row.len() as u64, CELL_BYTES)?;
        let (mut cells, mut comparisons) = (Vec::with_capacity(row.len()), Vec::new());
        for (column, cell) in row.iter().enumerate() {
            cells.push(admitted(cell).unwrap_or_else(|| {
                comparisons.push(hybrid_cell(list, column, cell));
                ValueSet::default().complement()
            }));
        }
        let ranges = cells.iter().map(|cell| cell.ranges().len() as u64).sum();
        builder.allowance.take(ranges, Allowance::RANGE)?;
        let guard = (!comparisons.is_empty())
            .then(|| builder.literal(&all(comparisons)))
            .transpose()?;
        compiled.push(Row { cells, guard });
    }
    let table = HybridTable::new(vars, compiled, &mut builder.domains);
    builder.post(table);
    Ok(true)
}
