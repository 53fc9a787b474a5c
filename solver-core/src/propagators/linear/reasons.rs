//! Why a sum fails: the bounds of its terms, weakened by the slack.

use super::Term;
use crate::engine::{Past, Reason};
use crate::propagators::slack::{Share, lessen};

/// The bound of the variable that gives the least product.
fn least_end(term: Term, (min, max): (i64, i64)) -> i128 {
    if term.coeff > 0 {
        min.into()
    } else {
        max.into()
    }
}

/// If the terms had to add up to more than `limit`, cites why.
pub fn explain_excess(
    terms: impl Iterator<Item = Term>,
    limit: i128,
    past: &Past,
    reason: &mut Reason,
) -> bool {
    let mut slack = -limit - 1;
    let mut shares = Vec::new();
    for term in terms {
        let (coeff, end) = (
            i128::from(term.coeff),
            least_end(term, past.bounds(term.var)),
        );
        let given = least_end(term, past.given_bounds(term.var));
        slack += coeff * end;
        if end != given {
            shares.push(Share {
                of: (coeff, given),
                var: term.var,
                amount: coeff * (end - given),
                step: coeff.abs(),
            });
        }
    }
    if slack < 0 {
        return false;
    }
    lessen(&mut shares, slack, past);
    for Share {
        of: (coeff, given),
        var,
        amount,
        ..
    } in shares
    {
        let bound = (given
            + if coeff.abs() == 1 {
                amount * coeff
            } else {
                amount / coeff
            }) as i64;
        if coeff > 0 {
            reason.at_least(var, bound);
        } else {
            reason.at_most(var, bound);
        }
    }
    true
}

/// If the terms could not add up to anything from `low` to `high`, cites why.
pub fn explain_outside(
    terms: &[Term],
    low: i128,
    high: i128,
    past: &Past,
    reason: &mut Reason,
) -> bool {
    let (mut least, mut most) = (0, 0);
    for &term in terms {
        let bounds = past.bounds(term.var);
        least += i128::from(term.coeff) * least_end(term, bounds);
        most += i128::from(term.coeff) * least_end(term.negated(), bounds);
    }
    if least > high {
        explain_excess(terms.iter().copied(), high, past, reason)
    } else {
        most < low && explain_excess(terms.iter().map(|term| term.negated()), -low, past, reason)
    }
}
