//! Why a bin, or a count, misses its target: just enough items that are in it, or that cannot be.

use crate::engine::{Past, Reason};
use crate::model::Var;
use crate::propagators::slack::{Share, lessen};
use crate::propagators::target::Target;

/// The items that take one of `values` are to have sizes that add up to the target.
pub fn explain_load(
    items: impl Iterator<Item = (Var, i64)>,
    values: &[(i64, i64)],
    target: Target,
    past: &Past,
    reason: &mut Reason,
) -> bool {
    let (mut inside, mut outside) = (Vec::new(), Vec::new());
    let (mut least, mut most) = (0, 0);
    for (var, size) in items {
        if !past.meets_any(var, values) {
            outside.push(Share::whole((), var, size));
            continue;
        }
        most += size;
        if past.is_within(var, values) {
            least += size;
            inside.push(Share::whole((), var, size));
        }
    }
    let (low, high) = target.past_bounds(past);
    let is_over = least > high;
    if !is_over && most >= low {
        return false;
    }
    let (mut shares, slack) = if is_over {
        (inside, least - high - 1)
    } else {
        (outside, low - most - 1)
    };
    // If the target's own bound is in question, the slack is best spent on citing less of that.
    let kept = if target
        .watch()
        .is_some_and(|(var, _)| Some(var) == past.suspect())
    {
        slack
    } else {
        0
    };
    let suspected: Vec<_> = shares
        .extract_if(.., |share| Some(share.var) == past.suspect())
        .collect();
    let slack = kept + lessen(&mut shares, (slack - kept).into(), past) as i64;
    for share in shares.iter().chain(&suspected) {
        if is_over {
            reason.within(share.var, values);
        } else {
            reason.avoids(share.var, values);
        }
    }
    if is_over {
        target.cite_at_most(high + slack, reason);
    } else {
        target.cite_at_least(low - slack, reason);
    }
    true
}
