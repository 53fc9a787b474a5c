//! Which filter call to look into, and which of the things that it did.

use notation::Notation;
use replay::{Cursor, FilterCall, Moment, Removed, Step};
use solver_core::unstable::model::ValueSet;
use solver_core::{Cause, Var};

use super::sight::Case;
use super::term::without;
use crate::protocol::inside::{Outcome, Removal};

const MOST_OUTCOMES: usize = 60;

/// A filter call of the cursor's node.
pub struct Call<'a> {
    pub at: Cursor,
    pub cause: Cause,
    pub removals: &'a [Removed],
    pub fails: bool,
}

/// The filter calls that the step consists of, in order. A conflict stands for the call that failed.
pub fn calls<'a>(moment: &Moment<'a>, by_pick: bool) -> Vec<Call<'a>> {
    let steps = moment.steps;
    let has_failed = matches!(steps.last(), Some(Step::Conflict { .. }));
    let has_picks = steps.iter().any(|step| matches!(step, Step::Pick { .. }));
    let mut calls = Vec::new();
    for at in (0..steps.len() - usize::from(has_failed)).rev() {
        let Step::Filter { cause, removals } = &steps[at] else {
            break;
        };
        calls.push(Call {
            at: Cursor {
                step: at as u32,
                ..moment.cursor
            },
            cause: *cause,
            removals,
            fails: matches!(
                steps.get(at + 1).or(moment.next),
                Some(Step::Conflict { .. })
            ),
        });
        if !(by_pick && has_picks) {
            break;
        }
    }
    calls.reverse();
    calls
}

/// What the calls did, the last call first, and its conflict before its removals.
pub fn outcomes(notation: Notation, calls: &[Call]) -> Vec<Outcome> {
    let mut outcomes = Vec::new();
    for call in calls.iter().rev() {
        if call.fails {
            outcomes.push(Outcome {
                label: "The conflict".into(),
                removal: None,
            });
        }
        for &Removed { var, low, high, .. } in call.removals.iter().take(MOST_OUTCOMES) {
            let values = notation.values(Some(var), &ValueSet::range(low, high));
            outcomes.push(Outcome {
                label: format!("{} loses {}", notation.name(var), values.join(", ")),
                removal: Some(Removal {
                    at: call.at,
                    var: var.index() as u32,
                    low,
                    high,
                }),
            });
        }
    }
    outcomes.truncate(MOST_OUTCOMES);
    outcomes
}

/// For a step that filters nothing: the propagator that is next or that last removed a value, or else one on the
/// step's variable.
pub fn nearest_propagator(moment: &Moment) -> Option<u32> {
    let propagator = |step: &Step| match *step {
        Step::Filter {
            cause: Cause::Propagator(number),
            ..
        } => Some(number),
        _ => None,
    };
    let has_removed =
        |step: &&Step| matches!(step, Step::Filter { removals, .. } if !removals.is_empty());
    let latest = || {
        moment
            .steps
            .iter()
            .rev()
            .filter(has_removed)
            .find_map(propagator)
    };
    let mut all = 0..moment.solver.propagator_count() as u32;
    let on_variable = || {
        let var = moment.steps.first()?.literal()?.var();
        all.clone()
            .find(|&number| moment.solver.scope(number).contains(&var))
    };
    let found = moment
        .next
        .and_then(propagator)
        .or_else(latest)
        .or_else(on_variable);
    found.or_else(|| all.next())
}

/// The ways to put the question about a removal, the widest first. Its values may have gone for different reasons,
/// and then a figure explains only the first.
pub fn removal_cases(call: &FilterCall, removal: Removal) -> Vec<Case> {
    let var = Var::new(removal.var as usize);
    let took_it =
        |(it, _): &(Removed, _)| it.var == var && it.low <= removal.low && removal.high <= it.high;
    let Some(at) = call.removals.iter().position(took_it) else {
        return Vec::new();
    };
    let removed = |part: &[(Removed, _)]| Vec::from_iter(part.iter().map(|&(removed, _)| removed));
    let case = |high| Case {
        suspect: Some((var, ValueSet::range(removal.low, high))),
        is_conflict: false,
        because: call.removals[at].1.clone(),
        earlier: [call.earlier.clone(), removed(&call.removals[..at])].concat(),
        later: removed(&call.removals[at..]),
    };
    let mut highs = vec![removal.high, removal.low];
    highs.dedup();
    highs.into_iter().map(case).collect()
}

/// Likewise for a conflict: as the loss of a whole domain if it is that, and as a failure of the constraint.
pub fn conflict_cases(call: &FilterCall) -> Vec<Case> {
    let Some(failure) = &call.failure else {
        return Vec::new();
    };
    let own = || call.removals.iter().map(|&(removed, _)| removed);
    let case = |suspect| Case {
        suspect,
        is_conflict: true,
        because: failure.because.clone(),
        earlier: call.earlier.iter().copied().chain(own()).collect(),
        later: Vec::new(),
    };
    let wiped = failure.wiped.map(|var| {
        let gone = own().filter(|it| it.var == var).map(|it| (it.low, it.high));
        case(Some((
            var,
            without(&call.before.domain(var), &ValueSet::from_ranges(gone)),
        )))
    });
    wiped.into_iter().chain([case(None)]).collect()
}
