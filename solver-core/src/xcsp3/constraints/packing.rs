//! stretch, noOverlap, cumulative, binPacking, knapsack and flow.

use super::parts::{Parts, equal_to, sized, start_index};
use crate::error::Error;
use crate::model::{
    BinLoads, Comparison, Condition, Cumulative, Expr, Flow, Kind, Knapsack, Terms,
};
use crate::xcsp3::limits::Budget;
use crate::xcsp3::syntax::{Item, Scanner};

fn pairs(scanner: &mut Scanner) -> Result<Vec<(i64, i64)>, Error> {
    Ok(scanner
        .tuples::<i64>(Some(2))?
        .iter()
        .map(|pair| (pair[0], pair[1]))
        .collect())
}

pub fn stretch(parts: Parts) -> Result<Kind, Error> {
    let list = parts.list()?;
    let values: Vec<i64> = parts.read("values", Scanner::list)?;
    let width = |item| match item {
        Item::Term(Expr::Const(width)) => Some((width, width)),
        Item::Set(set) if set.ranges().len() == 1 => set.bounds(),
        _ => None,
    };
    let widths = parts
        .sized("widths", values.len())?
        .into_iter()
        .map(width)
        .collect::<Option<_>>();
    let widths = widths.ok_or_else(|| {
        parts
            .element
            .invalid("each of the <widths> must be a range or an integer")
    })?;
    Ok(Kind::Stretch {
        list,
        values,
        widths,
        patterns: parts.optional("patterns", pairs)?,
    })
}

/// Tuples, or plain terms for boxes of one dimension.
fn boxes(scanner: &mut Scanner, dimensions: Option<usize>) -> Result<Vec<Terms>, Error> {
    if scanner.peek() == Some(b'(') {
        return scanner.tuples(dimensions);
    }
    if dimensions.is_some_and(|dimensions| dimensions != 1) {
        return Err(scanner.expected("tuples, as in <origins>"));
    }
    let terms: Terms = scanner.list()?;
    scanner
        .context
        .budget
        .store(terms.len() as u64 * Budget::ALLOCATION)?;
    Ok(terms.into_iter().map(|term| vec![term]).collect())
}

pub fn no_overlap(parts: Parts) -> Result<Kind, Error> {
    let origins = parts.read("origins", |scanner| boxes(scanner, None))?;
    if origins.iter().any(Vec::is_empty) {
        return Err(parts
            .element
            .invalid("a box of <noOverlap> has no dimension"));
    }
    let lengths = parts.read("lengths", |scanner| {
        boxes(scanner, origins.first().map(Vec::len))
    })?;
    let lengths = sized(parts.element.required("lengths")?, lengths, origins.len())?;
    Ok(Kind::NoOverlap {
        origins,
        lengths,
        zero_ignored: parts.element.flag("zeroIgnored", true)?,
    })
}

pub fn cumulative(parts: Parts) -> Result<Kind, Error> {
    let origins: Terms = parts.read("origins", Scanner::list)?;
    Ok(Kind::Cumulative(Box::new(Cumulative {
        lengths: parts.sized("lengths", origins.len())?,
        ends: parts.optional_sized("ends", origins.len())?,
        heights: parts.sized("heights", origins.len())?,
        condition: parts.condition()?,
        origins,
    })))
}

pub fn bin_packing(parts: Parts) -> Result<Kind, Error> {
    let list = parts.list()?;
    let sizes = parts.sized("sizes", list.len())?;
    let each = ["limits", "loads", "conditions"]
        .into_iter()
        .find_map(|name| parts.element.child(name));
    let Some(each) = each else {
        return Ok(Kind::BinPacking {
            list,
            sizes,
            loads: BinLoads::Used(parts.condition()?),
        });
    };
    let conditions = parts
        .context
        .read(each, |scanner| match each.name.as_str() {
            "limits" => Ok(scanner
                .list()?
                .into_iter()
                .map(|limit| Condition::Compare(Comparison::Le, limit))
                .collect()),
            "loads" => Ok(scanner.list()?.into_iter().map(equal_to).collect()),
            _ => scanner.conditions(),
        })?;
    Ok(Kind::BinPacking {
        list,
        sizes,
        loads: BinLoads::Each {
            start: start_index(each)?,
            conditions,
        },
    })
}

pub fn knapsack(parts: Parts) -> Result<Kind, Error> {
    let list = parts.list()?;
    let mut conditions = parts
        .element
        .children("condition")
        .map(|it| parts.context.read(it, Scanner::condition));
    let mut condition = || {
        conditions
            .next()
            .unwrap_or_else(|| Err(parts.element.invalid("<knapsack> needs two <condition>")))
    };
    Ok(Kind::Knapsack(Box::new(Knapsack {
        weights: parts.sized("weights", list.len())?,
        weight_condition: condition()?,
        profits: parts.sized("profits", list.len())?,
        profit_condition: condition()?,
        list,
    })))
}

pub fn flow(parts: Parts) -> Result<Kind, Error> {
    let list = parts.list()?;
    let balance: Vec<i64> = parts.read("balance", Scanner::list)?;
    let arcs = sized(
        parts.element.required("arcs")?,
        parts.read("arcs", pairs)?,
        list.len(),
    )?;
    let first = arcs
        .iter()
        .map(|&(from, to)| from.min(to))
        .min()
        .unwrap_or(0);
    let node = |number: i64| {
        let position = usize::try_from(number.abs_diff(first))
            .ok()
            .filter(|&at| at < balance.len());
        position.ok_or_else(|| {
            parts
                .element
                .invalid(format!("node {number} of <arcs> has no entry in <balance>"))
        })
    };
    let arcs = arcs
        .iter()
        .map(|&(from, to)| Ok((node(from)?, node(to)?)))
        .collect::<Result<_, Error>>()?;
    let cost = match parts.optional_sized("weights", list.len())? {
        Some(weights) => Some((weights, parts.condition()?)),
        None => None,
    };
    Ok(Kind::Flow(Box::new(Flow {
        list,
        balance,
        arcs,
        cost,
    })))
}
