//! `<minimize>` and `<maximize>`. An objective whose value might not fit in 64 bits is refused.

use super::bounds::{Bounds, bounds, combine};
use super::constraints::terms_for;
use super::input::Element;
use super::limits::Budget;
use super::syntax::{Context, Scanner};
use crate::error::Error;
use crate::model::{Aggregate, Expr, Goal, Objective, Operator};

pub fn read_objective(context: Context, element: &Element, goal: Goal) -> Result<Objective, Error> {
    let types = [
        "expression",
        "sum",
        "product",
        "minimum",
        "maximum",
        "nValues",
        "lex",
    ]
    .map(|name| (name, name));
    let kind = element.choice("type", &types)?.unwrap_or("expression");
    let terms = match kind {
        "expression" => vec![context.read(element, Scanner::one)?],
        _ => weighted_terms(context, element)?,
    };
    let ranges: Vec<_> = terms
        .iter()
        .map(|term| bounds(context.model, term))
        .collect();
    let too_wide =
        || Error::unsupported("the objective's value may exceed 64 bits").at(element.place);
    let (aggregate, (low, high)) = match kind {
        "product" => (Aggregate::Product, combine(Operator::Mul, &ranges)),
        "minimum" => (Aggregate::Minimum, combine(Operator::Min, &ranges)),
        "maximum" => (Aggregate::Maximum, combine(Operator::Max, &ranges)),
        "nValues" => (Aggregate::NValues, (0, 0)),
        "lex" => {
            let (weights, total) = lex_weights(&ranges).ok_or_else(too_wide)?;
            (Aggregate::Lex(weights), total)
        }
        _ => (Aggregate::Sum, combine(Operator::Add, &ranges)),
    };
    if low <= i64::MIN.into() || high >= i64::MAX.into() {
        return Err(too_wide());
    }
    element.refuse_unread()?;
    Ok(Objective {
        goal,
        aggregate,
        terms,
        place: element.place,
    })
}

fn weighted_terms(context: Context, element: &Element) -> Result<Vec<Expr>, Error> {
    let terms: Vec<Expr> = context.read(element.child_or_self("list")?, Scanner::list)?;
    if terms.is_empty() {
        return Err(element.invalid(format!("<{}> has no terms", element.name)));
    }
    let Some(coeffs) = element.child("coeffs") else {
        return Ok(terms);
    };
    context
        .budget
        .store(terms.len() as u64 * (Budget::TERM + Budget::ALLOCATION))?;
    let coeffs: Vec<Expr> = terms_for(context, coeffs, terms.len())?;
    let weighted = |(coeff, term)| {
        if coeff == Expr::Const(1) {
            term
        } else {
            Expr::call(Operator::Mul, [coeff, term])
        }
    };
    Ok(coeffs.into_iter().zip(terms).map(weighted).collect())
}

/// The weights that make a sum follow the lexicographic order, and the bounds of that sum.
fn lex_weights(ranges: &[Bounds]) -> Option<(Vec<i64>, Bounds)> {
    let (mut weights, mut total) = (Vec::new(), (0i128, 0i128));
    for &range in ranges.iter().rev() {
        let weight = i64::try_from(total.1.checked_sub(total.0)?.checked_add(1)?).ok()?;
        let share = combine(Operator::Mul, &[range, (weight.into(), weight.into())]);
        total = combine(Operator::Add, &[total, share]);
        weights.push(weight);
    }
    weights.reverse();
    Some((weights, total))
}
