//! `<minimize>` and `<maximize>`.

use super::constraints::terms_for;
use super::input::Element;
use super::limits::Budget;
use super::syntax::{Context, Scanner};
use crate::error::Error;
use crate::model::{Aggregate, Expr, Goal, Interval, Model, Objective, Operator};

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
    let aggregate = match kind {
        "product" => Aggregate::Product,
        "minimum" => Aggregate::Minimum,
        "maximum" => Aggregate::Maximum,
        "nValues" => Aggregate::NValues,
        "lex" => Aggregate::Lex(lex_weights(context.model, &terms).ok_or_else(|| {
            Error::unsupported("as one number, the objective's value may exceed 64 bits")
                .at(element.place)
        })?),
        _ => Aggregate::Sum,
    };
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

/// The weights that make a sum follow the lexicographic order, if that sum fits in 64 bits.
fn lex_weights(model: &Model, terms: &[Expr]) -> Option<Vec<i64>> {
    let (mut weights, mut total) = (Vec::new(), Interval::point(0));
    for term in terms.iter().rev() {
        let weight = i64::try_from(total.high - total.low + 1).ok()?;
        total = total.plus(model.interval(term).times(Interval::point(weight.into())));
        if total.magnitude() >= i64::MAX.into() {
            return None;
        }
        weights.push(weight);
    }
    weights.reverse();
    Some(weights)
}
