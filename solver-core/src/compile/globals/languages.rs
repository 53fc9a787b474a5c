//! Hybrid tables, automata and diagrams.

use super::Posted;
use super::definition::hybrid_cell;
use super::formula::all;
use crate::compile::Builder;
use crate::error::Error;
use crate::model::{Automaton, Condition, Expr, HybridCell, ValueSet};
use crate::propagators::hybrid::{HybridTable, Row};
use crate::propagators::regular::{Graph, Regular};

/// At 12 bytes each.
const MOST_ARCS: usize = 50_000_000;

pub fn regular(builder: &mut Builder, list: &[Expr], automaton: &Automaton) -> Posted {
    if list.is_empty() {
        return Ok(false);
    }
    let vars = builder.vars(list)?;
    let graph = Graph::unroll(automaton, &vars, &builder.domains, MOST_ARCS).ok_or_else(|| {
        Error::unsupported(format!(
            "over its list the automaton has more than {MOST_ARCS} arcs, which is the limit"
        ))
    })?;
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
        let (mut cells, mut comparisons) = (Vec::with_capacity(row.len()), Vec::new());
        for (column, cell) in row.iter().enumerate() {
            cells.push(admitted(cell).unwrap_or_else(|| {
                comparisons.push(hybrid_cell(list, column, cell));
                ValueSet::default().complement()
            }));
        }
        let guard = (!comparisons.is_empty())
            .then(|| builder.literal(&all(comparisons)))
            .transpose()?;
        compiled.push(Row { cells, guard });
    }
    let table = HybridTable::new(vars, compiled, &mut builder.domains);
    builder.post(table);
    Ok(true)
}
