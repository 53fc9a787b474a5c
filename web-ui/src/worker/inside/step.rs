//! Which filter call to look into, and which of the things that it did.

use notation::Notation;
use replay::{Cursor, FilterCall, Moment, Removed, Replay, Step};
use solver_core::unstable::model::ValueSet;
use solver_core::{Cause, Solver, Var};

use super::sight::Case;
use crate::protocol::inside::{Outcome, Removal};

const MOST_OUTCOMES: usize = 60;

/// A filter call of the cursor's node.
pub struct Call<'a> {
    pub at: Cursor,
    pub cause: Cause,
    pub removals: &'a [Removed],
    pub fails: bool,
    /// The variable that the failure would leave without a value, if it is of that kind.
    pub wiped: Option<Var>,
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
        let (fails, wiped) = match steps.get(at + 1).or(moment.next) {
            Some(&Step::Conflict { wiped, .. }) => (true, wiped),
            _ => (false, None),
        };
        calls.push(Call {
            at: Cursor {
                step: at as u32,
                ..moment.cursor
            },
            cause: *cause,
            removals,
            fails,
            wiped,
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
            let values = ValueSet::range(low, high);
            let label = if notation.is_test(var) {
                format!("Not {}", notation.restriction(var, &values))
            } else {
                format!(
                    "{} loses {}",
                    notation.name(var),
                    notation.values(Some(var), &values).join(", ")
                )
            };
            outcomes.push(Outcome {
                label,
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
pub fn removal_cases<'a>(
    replay: &'a Replay,
    call: &'a FilterCall,
    removal: Removal,
) -> Vec<Case<'a>> {
    let var = Var::new(removal.var as usize);
    let took_it = |it: &Removed| it.var == var && it.low <= removal.low && removal.high <= it.high;
    let case = |high| {
        let values = ValueSet::range(removal.low, high);
        Some(Case {
            replay,
            at: removal.at,
            later: &call.removals[call.removals.iter().position(took_it)?..],
            because: call.solver.removal_reason(var, &values)?.1,
            suspect: Some((var, values)),
            is_conflict: false,
        })
    };
    let mut highs = vec![removal.high, removal.low];
    highs.dedup();
    highs.into_iter().filter_map(case).collect()
}

/// Likewise for a conflict: as the loss of a whole domain if it is that, and as a failure of the constraint.
pub fn conflict_cases<'a>(replay: &'a Replay, solver: &Solver, failed: &Call) -> Vec<Case<'a>> {
    let Some(because) = solver.conflict_reason() else {
        return Vec::new();
    };
    let case = |suspect| Case {
        replay,
        at: failed.at,
        suspect,
        is_conflict: true,
        because: because.clone(),
        later: &[],
    };
    let wiped = failed
        .wiped
        .map(|var| case(Some((var, solver.domain(var)))));
    wiped.into_iter().chain([case(None)]).collect()
}
