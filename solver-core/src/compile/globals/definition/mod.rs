//! Each constraint as a predicate: for reification, and for the forms that have no propagator.
//!
//! Auxiliaries made here are defined for every assignment, so making a predicate requires nothing.

mod positions;
mod resources;
mod sequences;

pub use resources::net_flows;
pub use sequences::{Chain, hybrid_cell};

use super::formula::*;
use crate::compile::Builder;
use crate::error::Error;
use crate::model::{Expr, Kind, Operator, Reification, Table, ValueSet};

/// The most terms of a predicate that compares each two members of a list.
const MOST_PAIRS: u64 = 4_000_000;

fn divides(term: &Expr) -> bool {
    matches!(term, Expr::Call(operator, operands) if matches!(operator, Operator::Div | Operator::Mod) || operands.iter().any(divides))
}

/// The tests that no term of the constraint divides by zero.
pub fn guards(kind: &Kind) -> Vec<Expr> {
    let mut guards = Vec::new();
    if !matches!(kind, Kind::Reified { .. }) {
        kind.for_each_term(&mut |term| guards.extend(divides(term).then(|| equal(term, term))));
    }
    guards
}

/// A variable for a term that is used many times; it is 0 where the term divides by zero.
fn shared(builder: &mut Builder, term: Expr) -> Result<Expr, Error> {
    let total = if divides(&term) {
        Expr::call(Operator::If, [equal(&term, &term), term, number(0)])
    } else {
        term
    };
    builder.var(&total).map(Expr::Var)
}

fn check_size(kind: &Kind) -> Result<(), Error> {
    let count = match kind {
        Kind::AllDifferent { list, .. }
        | Kind::NValues { list, .. }
        | Kind::BinPacking { list, .. } => list.len(),
        Kind::SelfChannel { list, .. }
        | Kind::Channel { second: list, .. }
        | Kind::Stretch { list, .. } => list.len(),
        Kind::Cardinality { list, .. } | Kind::Precedence { list, .. } => list.len(),
        Kind::AllDifferentLists { lists, .. } | Kind::NoOverlap { origins: lists, .. } => {
            lists.len()
        }
        Kind::Cumulative(tasks) => tasks.origins.len(),
        _ => 0,
    };
    let most = MOST_PAIRS.isqrt();
    if count as u64 > most {
        return Err(Error::unsupported(format!(
            "this form of <{}> is limited to lists of {most} terms",
            kind.name()
        )));
    }
    Ok(())
}

fn all_different(list: &[Expr], except: &ValueSet) -> Expr {
    all(pairs(list.len()).map(|(a, b)| implies(equal(&list[a], &list[b]), among(&list[a], except))))
}

fn matches_vector(list: &[Expr], values: &[i64]) -> Expr {
    all(list
        .iter()
        .zip(values)
        .map(|(term, &value)| is(term, value)))
}

fn dot(list: &[Expr], coeffs: &[Expr]) -> Expr {
    sum(list
        .iter()
        .zip(coeffs)
        .map(|(term, coeff)| times(coeff, term)))
}

fn one_of(term: &Expr, values: &[Expr]) -> Expr {
    any(values.iter().map(|value| equal(term, value)))
}

fn signed(test: Expr, truth: bool) -> Expr {
    if truth { test } else { not(test) }
}

/// The terms that are not excepted equal their greatest.
fn all_equal(builder: &mut Builder, list: &[Expr], except: &ValueSet) -> Result<Expr, Error> {
    if except.is_empty() || list.is_empty() {
        return Ok(all(list.windows(2).map(|two| equal(&two[0], &two[1]))));
    }
    let floor = builder
        .bounds(&Expr::call(Operator::Min, list.iter().cloned()))?
        .0;
    let counted = list.iter().map(|term| {
        Expr::call(
            Operator::If,
            [among(term, except), number(floor), term.clone()],
        )
    });
    let common = shared(builder, Expr::call(Operator::Max, counted))?;
    Ok(all(list.iter().map(|term| {
        any([among(term, except), equal(term, &common)])
    })))
}

/// True exactly when the constraint holds, wherever its guards do.
pub fn predicate(builder: &mut Builder, kind: &Kind) -> Result<Expr, Error> {
    check_size(kind)?;
    Ok(match kind {
        Kind::Intension(predicate) => all([predicate.clone()]),
        Kind::Clause(literals) => any(literals.iter().cloned()),
        Kind::Instantiation { list, values } => matches_vector(list, values),
        Kind::UnaryTable {
            term,
            values,
            supports,
        } => signed(among(term, values), *supports),
        Kind::Table {
            list,
            table,
            supports,
        } => {
            let cell =
                |(term, &cell): (&Expr, &i32)| (cell != Table::ANY).then(|| is(term, cell.into()));
            signed(
                any(table
                    .rows()
                    .map(|row| all(list.iter().zip(row).filter_map(cell)))),
                *supports,
            )
        }
        Kind::HybridTable {
            list,
            rows,
            supports,
        } => {
            let row = |row: &Vec<_>| {
                all(row
                    .iter()
                    .enumerate()
                    .map(|(column, cell)| hybrid_cell(list, column, cell)))
            };
            signed(any(rows.iter().map(row)), *supports)
        }
        Kind::Regular { list, automaton }
        | Kind::Mdd {
            list,
            diagram: automaton,
        } => sequences::accepted(builder, list, automaton)?,
        Kind::AllDifferent { list, except } => all_different(list, except),
        Kind::AllDifferentMatrix { rows, except } => all(rows
            .iter()
            .chain(&columns(rows))
            .map(|line| all_different(line, except))),
        Kind::AllDifferentLists { lists, except } => all(pairs(lists.len()).map(|(a, b)| {
            let differences = lists[a]
                .iter()
                .zip(&lists[b])
                .map(|(x, y)| not(equal(x, y)));
            any(differences.chain(
                except
                    .iter()
                    .map(|vector| matches_vector(&lists[a], vector)),
            ))
        })),
        Kind::AllEqual { list, except } => all_equal(builder, list, except)?,
        Kind::Ordered {
            list,
            lengths,
            comparison,
        } => all(list.windows(2).enumerate().map(|(at, two)| {
            let length = lengths.as_ref().and_then(|lengths| lengths.get(at));
            compare(
                *comparison,
                &length.map_or(two[0].clone(), |length| plus(&two[0], length)),
                &two[1],
            )
        })),
        Kind::Lex {
            lists,
            comparison,
            matrix,
        } => {
            let columns = if *matrix { columns(lists) } else { Vec::new() };
            let steps = lists.windows(2).chain(columns.windows(2));
            all(steps
                .map(|two| sequences::lex(builder, &two[0], &two[1], *comparison))
                .collect::<Result<Vec<_>, _>>()?)
        }
        Kind::Precedence {
            list,
            values,
            covered,
        } => Chain::new(builder, list, values.as_deref()).predicate(builder, list, *covered)?,
        Kind::Stretch {
            list,
            values,
            widths,
            patterns,
        } => sequences::stretch(list, values, widths, patterns.as_deref()),
        Kind::Sum {
            list,
            coeffs: Some(coeffs),
            condition,
        } => condition.applied_to(dot(list, coeffs)),
        Kind::Sum {
            list,
            coeffs: None,
            condition,
        } => condition.applied_to(sum(list.iter().cloned())),
        Kind::Count {
            list,
            values,
            condition,
        } => condition.applied_to(sum(list.iter().map(|term| one_of(term, values)))),
        Kind::NValues {
            list,
            except,
            condition,
        } => {
            let is_new = |at: usize| {
                not(any([
                    among(&list[at], except),
                    one_of(&list[at], &list[..at]),
                ]))
            };
            condition.applied_to(sum((0..list.len()).map(is_new)))
        }
        Kind::Cardinality {
            list,
            values,
            occurs,
            closed,
        } => {
            let occurrences = |value| sum(list.iter().map(|term| equal(term, value)));
            let counts = values
                .iter()
                .zip(occurs)
                .map(|(value, condition)| condition.applied_to(occurrences(value)));
            all(counts.chain(
                list.iter()
                    .filter(|_| *closed)
                    .map(|term| one_of(term, values)),
            ))
        }
        Kind::Member { list, condition } => {
            any(list.iter().map(|term| condition.applied_to(term.clone())))
        }
        Kind::Extremum {
            which,
            list,
            index,
            condition,
        } => positions::extremum(builder, *which, list, index.as_deref(), condition.as_ref())?,
        Kind::ExtremumArg {
            which,
            list,
            start,
            rank,
            condition,
        } => positions::extremum_arg(builder, *which, list, *start, *rank, condition)?,
        Kind::Element {
            list,
            index,
            rank,
            condition,
        } => positions::pointed(
            index,
            *rank,
            list.iter()
                .map(|term| condition.applied_to(term.clone()))
                .collect(),
        ),
        Kind::MatrixElement {
            rows,
            indices,
            condition,
        } => positions::matrix_element(rows, indices, condition),
        Kind::SelfChannel { list, start } => positions::points_back((list, *start), (list, *start)),
        Kind::Channel {
            first,
            first_start,
            second,
            second_start,
        } => positions::points_back((first, *first_start), (second, *second_start)),
        Kind::ValueChannel { list, index } => positions::one_hot(list, index),
        Kind::Circuit { list, start, size } => {
            positions::circuit(builder, list, *start, size.as_ref())?
        }
        Kind::NoOverlap {
            origins,
            lengths,
            zero_ignored,
        } => resources::no_overlap(origins, lengths, *zero_ignored),
        Kind::Cumulative(tasks) => resources::cumulative(tasks),
        Kind::BinPacking { list, sizes, loads } => resources::bin_packing(list, sizes, loads),
        Kind::Knapsack(sack) => all([
            sack.weight_condition
                .applied_to(dot(&sack.list, &sack.weights)),
            sack.profit_condition
                .applied_to(dot(&sack.list, &sack.profits)),
        ]),
        Kind::Flow(flow) => {
            let balances = net_flows(flow)
                .into_iter()
                .zip(&flow.balance)
                .map(|(net, &balance)| is(&sum(net), balance));
            all(balances.chain(
                flow.cost
                    .iter()
                    .map(|(weights, condition)| condition.applied_to(dot(&flow.list, weights))),
            ))
        }
        Kind::Reified { kind, how, var } => {
            let (holds, flag) = (
                all(guards(kind).into_iter().chain([predicate(builder, kind)?])),
                Expr::Var(*var),
            );
            match how {
                Reification::Equivalent => same_truth(flag, holds),
                Reification::Implies => implies(flag, holds),
                Reification::ImpliedBy => implies(holds, flag),
            }
        }
    })
}
