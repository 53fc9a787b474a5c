//! The sentence for a filter call, or for all those of a pick.

use std::collections::HashSet;

use replay::{Exclusion, Moment, Removed, Step};
use solver_core::{Cause, Solver, Var};

use super::claims::{Claim, Sentence, say};
use super::{losses, parts};

#[derive(Clone, Copy)]
struct Call<'a> {
    cause: Cause,
    removals: &'a [Removed],
}

fn lost_in(calls: &[Call]) -> Vec<Exclusion> {
    losses::by_variable(calls.iter().flat_map(|call| call.removals))
}

fn propagators_in(calls: &[Call]) -> Option<Vec<u32>> {
    let number = |call: &Call| {
        if let Cause::Propagator(number) = call.cause {
            Some(number)
        } else {
            None
        }
    };
    let mut numbers: Vec<u32> = calls.iter().map(number).collect::<Option<_>>()?;
    numbers.sort_unstable();
    Some(numbers)
}

/// `None` if some of the calls are of clauses or nogoods.
fn constraint_count(solver: &Solver, calls: &[Call]) -> Option<usize> {
    let origins: HashSet<_> = propagators_in(calls)?
        .into_iter()
        .map(|number| solver.origin(number))
        .collect();
    Some(origins.len())
}

/// Those of the first call's constraint, and the others.
fn split<'a>(solver: &Solver, calls: &[Call<'a>]) -> (Vec<Call<'a>>, Vec<Call<'a>>) {
    calls
        .iter()
        .partition(|call| parts::is_same_constraint(solver, calls[0].cause, call.cause))
}

/// The filter calls from step `start` on.
pub fn tell(moment: &Moment, start: usize) -> Sentence {
    let call = |step| match step {
        &Step::Filter {
            cause,
            ref removals,
        } => Some(Call { cause, removals }),
        _ => None,
    };
    let calls: Vec<Call> = moment.steps[start..].iter().filter_map(call).collect();
    let fruitful: Vec<Call> = calls
        .iter()
        .copied()
        .filter(|call| !call.removals.is_empty())
        .collect();
    match moment.next {
        Some(&Step::Conflict { cause, .. }) if fruitful.is_empty() => {
            say![Claim::Fails(cause), " fails."]
        }
        Some(&Step::Conflict { cause, .. }) => {
            say![
                removals(moment.solver, &fruitful),
                "; then ",
                Claim::Fails(cause),
                " fails."
            ]
        }
        _ if fruitful.is_empty() => idleness(moment.solver, &calls),
        _ => {
            let narrowed = lost_in(&fruitful)
                .into_iter()
                .map(|loss| loss.var)
                .collect();
            say![
                removals(moment.solver, &fruitful),
                queueing(moment, start, narrowed),
                "."
            ]
        }
    }
}

/// Names two constraints at most.
fn removals(solver: &Solver, calls: &[Call]) -> Sentence {
    let named = |calls: &[Call]| {
        say![
            Claim::Actor(calls[0].cause),
            " ",
            Claim::Lost(lost_in(calls))
        ]
    };
    let (first, rest) = split(solver, calls);
    if rest.is_empty() {
        return named(&first);
    }
    if split(solver, &rest).1.is_empty() {
        return say![named(&first), "; ", named(&rest)];
    }
    let who = match (
        constraint_count(solver, calls),
        constraint_count(solver, &rest),
    ) {
        (Some(all), Some(others)) if others < all => say![Claim::MoreConstraints(others)],
        _ => say!["further filtering"],
    };
    say![
        named(&first),
        "; ",
        who,
        " ",
        Claim::LostMore(losses::total(&lost_in(&rest)))
    ]
}

fn idleness(solver: &Solver, calls: &[Call]) -> Sentence {
    let propagators = propagators_in(calls).unwrap_or_default();
    let is_whole = parts::are_whole(solver, &propagators);
    let is_one = split(solver, calls).1.is_empty();
    let who = match constraint_count(solver, calls) {
        _ if is_one && is_whole => say![Claim::Whole(calls[0].cause)],
        _ if is_one && propagators.len() == 1 => say![Claim::Part(propagators[0])],
        _ if is_one => say!["Some parts of ", Claim::Actor(calls[0].cause)],
        Some(count @ 2..) if is_whole => say!["Filtering ", Claim::Constraints(count)],
        Some(count) => say![
            "Filtering ",
            Claim::Constraints(count),
            ", not all the way,"
        ],
        None => say!["Filtering"],
    };
    say![who, " ", Claim::LostNothing, "."]
}

/// Which of the variables narrowed from step `start` on were not in the queue before.
fn queueing(moment: &Moment, start: usize, narrowed: Vec<Var>) -> Sentence {
    let (solver, steps) = (moment.solver, moment.steps);
    // No step tells which variables a root's assumptions, or its limit on the cost, have queued.
    let is_unknown = match steps[0] {
        Step::Run { .. } if solver.uses_assumptions() => true,
        Step::Run { number: 1.., .. } => solver.is_learning() || solver.statistics().clauses > 0,
        _ => false,
    };
    if is_unknown || !matches!(steps.get(1), Some(Step::Pick { .. })) {
        return Sentence::default();
    }
    let mut waiting = vec![false; solver.variable_count()];
    for step in &steps[..start] {
        match step {
            Step::Run { number: 0, .. } => waiting.fill(true),
            Step::Pick { var, .. } => waiting[var.index()] = false,
            Step::Filter { removals, .. } => {
                for removed in removals {
                    waiting[removed.var.index()] = true;
                }
            }
            _ => {
                if let Some(literal) = step.literal() {
                    waiting[literal.var().index()] = true;
                }
            }
        }
    }
    let joining: Vec<_> = narrowed
        .iter()
        .copied()
        .filter(|var| !waiting[var.index()])
        .collect();
    if joining.is_empty() {
        say!["; ", Claim::WereQueued(narrowed)]
    } else {
        say![", so ", Claim::Join(joining)]
    }
}
