//! The constraints whose values are positions.

use super::{all_different, shared};
use crate::compile::Builder;
use crate::compile::globals::formula::*;
use crate::error::Error;
use crate::model::{Condition, Expr, Extremum, Index, Operator, Rank, Terms, ValueSet};

fn is_position(term: &Expr, start: i64, count: usize) -> Expr {
    all([
        at_most(&number(start), term),
        below(term, &plus(&number(start), &number(count as i64))),
    ])
}

/// The index is the position of a test that holds, and of the first or last one if the rank says so.
pub fn pointed(index: &Index, rank: Rank, fits: Vec<Expr>) -> Expr {
    let mut parts = vec![is_position(&index.term, index.start, fits.len())];
    for (at, fits) in fits.into_iter().enumerate() {
        let position = plus(&number(index.start), &number(at as i64));
        parts.push(implies(equal(&index.term, &position), fits.clone()));
        match rank {
            Rank::Any => {}
            Rank::First => parts.push(implies(fits, at_most(&index.term, &position))),
            Rank::Last => parts.push(implies(fits, at_most(&position, &index.term))),
        }
    }
    all(parts)
}

/// The extremum of a list that is not empty, and for each term whether it reaches it.
fn best(builder: &mut Builder, which: Extremum, list: &[Expr]) -> Result<(Expr, Vec<Expr>), Error> {
    let operator = if which == Extremum::Maximum {
        Operator::Max
    } else {
        Operator::Min
    };
    let best = shared(builder, Expr::call(operator, list.iter().cloned()))?;
    let reaches = list.iter().map(|term| equal(term, &best)).collect();
    Ok((best, reaches))
}

pub fn extremum(
    builder: &mut Builder,
    which: Extremum,
    list: &[Expr],
    index: Option<&(Index, Rank)>,
    condition: Option<&Condition>,
) -> Result<Expr, Error> {
    if list.is_empty() {
        return Ok(number(0));
    }
    let (best, reaches) = best(builder, which, list)?;
    let pointed = index.map(|(index, rank)| pointed(index, *rank, reaches));
    Ok(all(pointed.into_iter().chain(
        condition.map(|condition| condition.applied_to(best)),
    )))
}

pub fn extremum_arg(
    builder: &mut Builder,
    which: Extremum,
    list: &[Expr],
    start: i64,
    rank: Rank,
    condition: &Condition,
) -> Result<Expr, Error> {
    if list.is_empty() {
        return Ok(number(0));
    }
    let reaches = best(builder, which, list)?.1;
    let passes = |at: usize| condition.applied_to(plus(&number(start), &number(at as i64)));
    let mut order: Vec<usize> = (0..list.len()).collect();
    if rank == Rank::Any {
        return Ok(any(order
            .into_iter()
            .map(|at| all([passes(at), reaches[at].clone()]))));
    }
    if rank == Rank::Last {
        order.reverse();
    }
    let (mut parts, mut taken) = (Vec::new(), number(0));
    for at in order {
        parts.push(any([taken.clone(), not(reaches[at].clone()), passes(at)]));
        taken = shared(builder, any([taken, reaches[at].clone()]))?;
    }
    Ok(all(parts))
}

pub fn matrix_element(rows: &[Terms], [row, column]: &[Index; 2], condition: &Condition) -> Expr {
    let in_row = |cells: &Terms| {
        pointed(
            column,
            Rank::Any,
            cells
                .iter()
                .map(|cell| condition.applied_to(cell.clone()))
                .collect(),
        )
    };
    pointed(row, Rank::Any, rows.iter().map(in_row).collect())
}

pub fn points_back((first, first_start): (&[Expr], i64), (second, start): (&[Expr], i64)) -> Expr {
    all(first.iter().enumerate().map(|(at, term)| {
        let answers = second
            .iter()
            .map(|other| points_at(other, first_start, at))
            .collect();
        pointed(
            &Index {
                term: term.clone(),
                start,
            },
            Rank::Any,
            answers,
        )
    }))
}

pub fn one_hot(list: &[Expr], Index { term, start }: &Index) -> Expr {
    let flags = list
        .iter()
        .enumerate()
        .map(|(at, flag)| same_truth(is(flag, 1), points_at(term, *start, at)));
    all(flags.chain([is_position(term, *start, list.len())]))
}

/// A permutation in which a walk from the first node that is not left out returns only after visiting all such.
pub fn circuit(
    builder: &mut Builder,
    list: &[Expr],
    start: i64,
    size: Option<&Expr>,
) -> Result<Expr, Error> {
    if list.len() < 2 {
        return Ok(number(0));
    }
    let is_loop = |at: usize| points_at(&list[at], start, at);
    let length = shared(builder, sum((0..list.len()).map(|at| not(is_loop(at)))))?;
    let last = number(list.len() as i64 - 1);
    let candidates = (0..list.len())
        .map(|at| Expr::call(Operator::If, [is_loop(at), last.clone(), number(at as i64)]));
    let first = shared(
        builder,
        plus(&number(start), &Expr::call(Operator::Min, candidates)),
    )?;
    let mut parts = vec![
        all_different(builder, list, &ValueSet::default())?,
        below(&number(0), &length),
    ];
    parts.extend(list.iter().map(|term| is_position(term, start, list.len())));
    parts.extend(size.map(|size| equal(size, &length)));
    let mut node = first.clone();
    for steps in 1..list.len() {
        let successors = list.iter().enumerate().map(|(at, term)| {
            Expr::call(
                Operator::If,
                [points_at(&node, start, at), term.clone(), number(start)],
            )
        });
        node = shared(builder, Expr::call(Operator::Max, successors))?;
        parts.push(implies(
            equal(&node, &first),
            at_most(&length, &number(steps as i64)),
        ));
    }
    Ok(all(parts))
}
