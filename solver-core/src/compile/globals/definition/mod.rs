//! Each constraint as a predicate: for reification, and for the forms that have no propagator.
//!
//! Auxiliaries made here are defined for every assignment, so making a predicate requires nothing.

mod logic;
mod positions;
mod resources;
mod sequences;
mod size;

pub use resources::net_flows;
pub use sequences::{Chain, hybrid_cell};

use super::formula::*;
use crate::compile::{Builder, MOST_PAIRED_TERMS};
use crate::error::Error;
use crate::model::{Expr, Kind, Operator, Table, Terms, ValueSet, columns};

fn divides(term: &Expr) -> bool {
    matches!(term, Expr::Call(operator, operands) if matches!(operator, Operator::Div | Operator::Mod) || operands.iter().any(divides))
}

/// The tests that no term of the constraint divides by zero. A constraint inside another has its own.
pub fn guards(kind: &Kind) -> Vec<Expr> {
    let mut guards = Vec::new();
    if !matches!(kind, Kind::Reified { .. } | Kind::Logic { .. }) {
        kind.for_each_term(&mut |term| guards.extend(divides(term).then(|| equal(term, term))));
    }
    guards
}

/// The term, or 0 where it divides by zero.
fn total(term: Expr) -> Expr {
    if divides(&term) {
        Expr::call(Operator::If, [equal(&term, &term), term, number(0)])
    } else {
        term
    }
}

/// A variable for a term that is used many times; it is 0 where the term divides by zero.
fn shared(builder: &mut Builder, term: Expr) -> Result<Expr, Error> {
    builder.var(&total(term)).map(Expr::Var)
}

fn all_different(builder: &mut Builder, list: &[Expr], except: &ValueSet) -> Result<Expr, Error> {
    if list.len() <= MOST_PAIRED_TERMS {
        let differ =
            |(a, b): (usize, usize)| implies(equal(&list[a], &list[b]), among(&list[a], except));
        return Ok(all(pairs(list.len()).map(differ)));
    }
    let mut vars = Vec::with_capacity(list.len());
    for term in list {
        vars.push(builder.var(&total(term.clone()))?);
    }
    builder.all_different_flag(&vars, except).map(Expr::Var)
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

fn all_equal(builder: &mut Builder, list: &[Expr], except: &ValueSet) -> Result<Expr, Error> {
    if except.is_empty() || list.is_empty() {
        return Ok(all(list.windows(2).map(|two| equal(&two[0], &two[1]))));
    }
    let excepted: Terms = list.iter().map(|term| among(term, except)).collect();
    equal_unless(builder, list, &excepted)
}

/// The terms whose test in `excepted` fails equal their greatest. The list is not empty.
fn equal_unless(builder: &mut Builder, list: &[Expr], excepted: &[Expr]) -> Result<Expr, Error> {
    let floor = builder
        .bounds(&Expr::call(Operator::Min, list.iter().cloned()))?
        .0;
    let counted = list.iter().zip(excepted).map(|(term, excepted)| {
        Expr::call(
            Operator::If,
            [excepted.clone(), number(floor), term.clone()],
        )
    });
    let common = shared(builder, Expr::call(Operator::Max, counted))?;
    Ok(all(list.iter().zip(excepted).map(|(term, excepted)| {
        any([excepted.clone(), equal(term, &common)])
    })))
}

fn all_equal_lists(
    builder: &mut Builder,
    lists: &[Terms],
    except: &[Vec<i64>],
) -> Result<Expr, Error> {
    let mut parts = Vec::new();
    if except.is_empty() {
        for column in columns(lists) {
            parts.push(all_equal(builder, &column, &ValueSet::default())?);
        }
        return Ok(all(parts));
    }
    let mut excepted = Vec::with_capacity(lists.len());
    for list in lists {
        let matches = except.iter().map(|tuple| matches_vector(list, tuple));
        excepted.push(shared(builder, any(matches))?);
    }
    for column in columns(lists) {
        parts.push(equal_unless(builder, &column, &excepted)?);
    }
    Ok(all(parts))
}

/// True exactly when the constraint holds, wherever its guards do.
pub fn predicate(builder: &mut Builder, kind: &Kind) -> Result<Expr, Error> {
    match kind {
        Kind::Reified { kind, how, var } => logic::reified(builder, kind, *how, *var),
        Kind::Logic {
            connective,
            operands,
        } => logic::combination(builder, *connective, operands),
        _ => plain_predicate(builder, kind),
    }
}

// Its large frame must stay out of the recursion through meta-constraints.
#[inline(never)]
fn plain_predicate(builder: &mut Builder, kind: &Kind) -> Result<Expr, Error> {
    size::allow(builder, kind)?;
    Ok(match kind {
        Kind::Intension(test @ Expr::Call(operator, _)) if operator.is_test() => test.clone(),
        Kind::Intension(term) => is(term, 1),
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
        Kind::AllDifferent { list, except } => all_different(builder, list, except)?,
        Kind::AllDifferentMatrix { rows, except } => {
            let mut lines = Vec::new();
            for line in rows.iter().chain(&columns(rows)) {
                lines.push(all_different(builder, line, except)?);
            }
            all(lines)
        }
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
        Kind::AllEqualLists { lists, except } => all_equal_lists(builder, lists, except)?,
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
        } => sequences::stretch(builder, list, values, widths, patterns.as_deref())?,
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
        Kind::Reified { .. } | Kind::Logic { .. } => predicate(builder, kind)?,
    })
}
