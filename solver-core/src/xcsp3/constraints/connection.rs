//! Extrema, element, channel and circuit.

use super::parts::{Parts, equal_to, start_index};
use crate::error::Error;
use crate::model::{Condition, Expr, Extremum, Index, Kind, Rank, Terms};
use crate::xcsp3::input::Element;
use crate::xcsp3::syntax::Scanner;

fn rank(element: &Element) -> Result<Rank, Error> {
    Ok(element
        .choice(
            "rank",
            &[
                ("any", Rank::Any),
                ("first", Rank::First),
                ("last", Rank::Last),
            ],
        )?
        .unwrap_or(Rank::Any))
}

/// The `<index>` into the list, if there is one.
fn index(parts: Parts) -> Result<Option<(Index, Rank)>, Error> {
    let start = parts.list_start()?;
    let Some(index) = parts.element.child("index") else {
        return Ok(None);
    };
    Ok(Some((
        Index {
            term: parts.context.read(index, Scanner::one)?,
            start,
        },
        rank(index)?,
    )))
}

pub fn extremum(parts: Parts, which: Extremum) -> Result<Kind, Error> {
    let (list, index) = (parts.filled_list()?, index(parts)?.map(Box::new));
    let condition = match index {
        Some(_) => parts.optional("condition", Scanner::condition)?,
        None => Some(parts.condition()?),
    };
    Ok(Kind::Extremum {
        which,
        list,
        index,
        condition,
    })
}

pub fn extremum_arg(parts: Parts, which: Extremum) -> Result<Kind, Error> {
    let (list, start) = (parts.filled_list()?, parts.list_start()?);
    Ok(Kind::ExtremumArg {
        which,
        list,
        start,
        rank: rank(parts.element)?,
        condition: parts.condition()?,
    })
}

fn value_or_condition(parts: Parts) -> Result<Condition, Error> {
    match parts.optional("condition", Scanner::condition)? {
        Some(condition) => Ok(condition),
        None => parts.read("value", Scanner::one).map(equal_to),
    }
}

pub fn element(parts: Parts) -> Result<Kind, Error> {
    if let Some(matrix) = parts.element.child("matrix") {
        return matrix_element(parts, matrix);
    }
    let (list, condition) = (parts.filled_list()?, value_or_condition(parts)?);
    Ok(match index(parts)? {
        Some((index, rank)) => Kind::Element {
            list,
            index,
            rank,
            condition,
        },
        None => Kind::Member { list, condition },
    })
}

fn matrix_element(parts: Parts, matrix: &Element) -> Result<Kind, Error> {
    let rows = parts.context.read(matrix, Scanner::matrix)?;
    if rows.first().is_none_or(Vec::is_empty) {
        return Err(matrix.invalid("the matrix of <element> is empty"));
    }
    let terms: Vec<Expr> = parts.sized("index", 2)?;
    parts
        .element
        .required("index")?
        .choice("rank", &[("any", ())])?;
    let index = |at: usize, start| {
        matrix.integer(start).map(|start| Index {
            term: terms[at].clone(),
            start: start.unwrap_or(0),
        })
    };
    let indices = Box::new([index(0, "startRowIndex")?, index(1, "startColIndex")?]);
    Ok(Kind::MatrixElement {
        rows,
        indices,
        condition: value_or_condition(parts)?,
    })
}

pub fn channel(parts: Parts) -> Result<Kind, Error> {
    let (list, start) = (parts.list()?, parts.list_start()?);
    if let Some(other) = parts.element.children("list").nth(1) {
        let second: Terms = parts.context.read(other, Scanner::list)?;
        if second.len() < list.len() {
            return Err(other.invalid("the second list of <channel> is shorter than the first"));
        }
        return Ok(Kind::Channel {
            first: list,
            first_start: start,
            second,
            second_start: start_index(other)?,
        });
    }
    Ok(match parts.optional("value", Scanner::one)? {
        Some(term) => Kind::ValueChannel {
            list,
            index: Index { term, start },
        },
        None => Kind::SelfChannel { list, start },
    })
}

pub fn circuit(parts: Parts) -> Result<Kind, Error> {
    let on_list = parts.element.child_or_self("list")?.integer("startIndex")?;
    let on_circuit = parts.element.integer("startIndex")?;
    if on_list.zip(on_circuit).is_some_and(|(a, b)| a != b) {
        return Err(parts
            .element
            .invalid("<circuit> and its <list> disagree on startIndex"));
    }
    let start = on_list.or(on_circuit).unwrap_or(0);
    Ok(Kind::Circuit {
        list: parts.filled_list()?,
        start,
        size: parts.optional("size", Scanner::one)?,
    })
}
