//! About how many nodes a constraint's predicate has, worked out before it is built.
//!
//! Sizes are reals, since their products can exceed any integer.

use crate::compile::Builder;
use crate::compile::allowance::Allowance;
use crate::error::Error;
use crate::model::{BinLoads, Condition, Expr, HybridCell, Kind, Terms, ValueSet};

/// A predicate with up to this many nodes for each node of its constraint is in proportion to the model.
const FREE_GROWTH: f64 = 8.0;
/// The most nodes of one predicate that go uncounted, if they come with auxiliaries.
const MOST_FREE_NODES: f64 = 100_000.0;

/// Charges the memory allowance for the part of the predicate that is out of proportion to its constraint.
pub fn allow(builder: &mut Builder, kind: &Kind) -> Result<(), Error> {
    let mut own = 0.0;
    kind.for_each_term(&mut |term| own += one(term));
    let mut free = FREE_GROWTH * own;
    if !is_light(kind) {
        free = free.min(MOST_FREE_NODES);
    }
    let excess = (predicate(kind, own) - free).max(0.0);
    builder.allowance.take(excess as u64, Allowance::NODE)
}

/// Whether the predicate takes about as little for each term as a propagator would.
fn is_light(kind: &Kind) -> bool {
    match kind {
        Kind::AllEqual { except, .. } => except.is_empty(),
        Kind::Intension(_)
        | Kind::Clause(_)
        | Kind::Instantiation { .. }
        | Kind::Ordered { .. }
        | Kind::Sum { .. }
        | Kind::AllDifferent { .. } => true,
        _ => false,
    }
}

pub fn nodes(term: &Expr) -> u64 {
    match term {
        Expr::Call(_, operands) => 1 + operands.iter().map(nodes).sum::<u64>(),
        _ => 1,
    }
}

fn one(term: &Expr) -> f64 {
    nodes(term) as f64
}

fn each(list: &[Expr]) -> f64 {
    list.iter().map(one).sum()
}

fn count<T>(items: &[T]) -> f64 {
    items.len() as f64
}

/// Comparing each term of one list with each of another.
fn crossed(first: &[Expr], second: &[Expr]) -> f64 {
    count(first) * (each(second) + count(second)) + count(second) * each(first)
}

/// Comparing each term with one constant.
fn valued(list: &[Expr]) -> f64 {
    each(list) + 2.0 * count(list)
}

/// Testing whether a term of this size is in a set.
fn among(size: f64, values: &ValueSet) -> f64 {
    count(values.ranges()) * (size + 3.0)
}

fn each_among(list: &[Expr], values: &ValueSet) -> f64 {
    count(values.ranges()) * (each(list) + 3.0 * count(list))
}

/// Testing `times` quantities, whose sizes add up to `size`.
fn tested(times: f64, size: f64, condition: &Condition) -> f64 {
    match condition {
        Condition::Compare(_, right) => size + times * (1.0 + one(right)),
        Condition::In(values) | Condition::NotIn(values) => {
            count(values.ranges()).max(1.0) * (size + 3.0 * times)
        }
    }
}

fn hybrid_rows(list: &[Expr], rows: &[Vec<HybridCell>]) -> f64 {
    let sizes: Vec<f64> = list.iter().map(one).collect();
    let cell = |(cell, &size): (&HybridCell, &f64)| match cell {
        HybridCell::Any => 1.0,
        HybridCell::Among(values) => among(size, values),
        HybridCell::Compare { columns, .. } => {
            3.0 + size + columns.iter().map(|&other| sizes[other]).sum::<f64>()
        }
    };
    rows.iter()
        .flat_map(|row| row.iter().zip(&sizes))
        .map(cell)
        .sum()
}

fn cells(rows: &[Terms]) -> f64 {
    rows.iter().map(|row| count(row)).sum()
}

/// `own` is the size of all the terms of the constraint.
fn predicate(kind: &Kind, own: f64) -> f64 {
    match kind {
        Kind::Intension(_)
        | Kind::Clause(_)
        | Kind::Instantiation { .. }
        | Kind::Ordered { .. } => own,
        Kind::Lex { matrix, .. } => own * if *matrix { 10.0 } else { 5.0 },
        // These are charged to the allowance while they are built.
        Kind::Regular { .. } | Kind::Mdd { .. } | Kind::Reified { .. } | Kind::Logic { .. } => own,
        Kind::UnaryTable { values, .. } => among(own, values),
        // A comparison with a constant is a literal, which needs no auxiliary.
        Kind::Table { table, .. } => table.rows().len() as f64 * (own + 2.0),
        Kind::HybridTable { list, rows, .. } => hybrid_rows(list, rows),
        Kind::AllDifferent { list, except } | Kind::AllEqual { list, except } => {
            own + 2.0 * each_among(list, except)
        }
        Kind::AllDifferentMatrix { except, .. } => own + 2.0 * own * among(1.0, except),
        Kind::AllDifferentLists { lists, except } => {
            count(lists) * (own + cells(lists)) * (1.0 + count(except))
        }
        Kind::AllEqualLists { except, .. } => own * (1.0 + 3.0 * count(except)),
        Kind::Precedence { list, values, .. } => {
            3.0 * values.as_deref().map_or(count(list), count) * valued(list)
        }
        Kind::Stretch {
            list,
            values,
            patterns,
            ..
        } => (5.0 * count(values) + 2.0 * patterns.as_deref().map_or(0.0, count)) * valued(list),
        Kind::Sum { condition, .. } => tested(1.0, own, condition),
        Kind::Count {
            list,
            values,
            condition,
        } => tested(1.0, crossed(list, values), condition),
        Kind::NValues {
            list,
            except,
            condition,
        } => tested(
            1.0,
            crossed(list, list) / 2.0 + each_among(list, except),
            condition,
        ),
        Kind::Cardinality {
            list,
            values,
            occurs,
            closed,
        } => {
            let ranges = occurs.iter().map(|occurs| tested(0.0, 1.0, occurs));
            crossed(list, values) * (ranges.fold(1.0, f64::max) + f64::from(*closed))
        }
        Kind::Member { list, condition }
        | Kind::ExtremumArg {
            list, condition, ..
        } => tested(count(list), each(list), condition),
        Kind::Extremum {
            list,
            index,
            condition,
            ..
        } => {
            let pointing = index.as_ref().map_or(0.0, |index| one(&index.0.term));
            let test = condition
                .as_ref()
                .map_or(0.0, |condition| tested(1.0, 1.0, condition));
            own + 2.0 * count(list) * pointing + test
        }
        Kind::Element {
            list,
            index,
            condition,
            ..
        } => 2.0 * (tested(count(list), each(list), condition) + count(list) * one(&index.term)),
        Kind::MatrixElement {
            rows,
            indices,
            condition,
        } => {
            let entries = rows.iter().map(|row| each(row)).sum();
            tested(cells(rows), entries, condition)
                + cells(rows) * (one(&indices[0].term) + one(&indices[1].term))
        }
        Kind::SelfChannel { list, .. } => 2.0 * crossed(list, list),
        Kind::Channel { first, second, .. } => 2.0 * crossed(first, second),
        Kind::ValueChannel { list, index } => own + count(list) * one(&index.term),
        Kind::Circuit { list, .. } => 3.0 * crossed(list, list),
        Kind::NoOverlap { origins, .. } => count(origins) * (2.0 * own + 3.0 * cells(origins)),
        Kind::Cumulative(tasks) => {
            let (instants, tasks_size) = (
                2.0 * count(&tasks.origins),
                3.0 * own + 4.0 * count(&tasks.origins),
            );
            tested(instants, instants * tasks_size, &tasks.condition)
        }
        Kind::BinPacking {
            list,
            loads: BinLoads::Used(condition),
            ..
        } => tested(count(list), crossed(list, list), condition),
        Kind::BinPacking {
            list,
            loads: BinLoads::Each { conditions, .. },
            ..
        } => {
            let load = valued(list);
            conditions
                .iter()
                .map(|condition| tested(1.0, load, condition))
                .sum()
        }
        Kind::Knapsack(sack) => {
            tested(1.0, own, &sack.weight_condition) + tested(1.0, own, &sack.profit_condition)
        }
        Kind::Flow(flow) => {
            own + flow
                .cost
                .as_ref()
                .map_or(0.0, |cost| tested(1.0, own, &cost.1))
        }
    }
}
