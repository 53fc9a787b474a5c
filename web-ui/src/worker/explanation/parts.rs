//! A constraint may have several propagators. What one of them fails to do must not be said of the constraint.

use notation::Notation;
use solver_core::unstable::Origin;
use solver_core::unstable::model::Kind;
use solver_core::{Cause, Solver};

/// The constraint that a propagator serves, unless that is the objective or has no statement of its own.
pub fn kind_of(solver: &Solver, propagator: u32) -> Option<&Kind> {
    match solver.origin(propagator) {
        Origin::Constraint(at) => Some(&solver.instance().model().constraints[at as usize].kind),
        Origin::Derived(number) => solver.derivation(number).statement.as_ref(),
        _ => None,
    }
}

fn has_same_scope(solver: &Solver, propagators: [u32; 2]) -> bool {
    let [mut first, mut second] = propagators.map(|number| solver.scope(number));
    first.sort_unstable();
    second.sort_unstable();
    first == second
}

/// Whether the two go by one name. Each line of a matrix, and each value of an instantiation, has its own.
pub fn is_same_constraint(solver: &Solver, first: Cause, second: Cause) -> bool {
    let (Cause::Propagator(first), Cause::Propagator(second)) = (first, second) else {
        return first == second;
    };
    solver.origin(first) == solver.origin(second)
        && solver.is_cost_bound(first) == solver.is_cost_bound(second)
        && match kind_of(solver, first) {
            Some(Kind::AllDifferentMatrix { .. } | Kind::Instantiation { .. }) => {
                has_same_scope(solver, [first, second])
            }
            _ => true,
        }
}

/// The propagators of a constraint are numbered in a row. These are the ones next to this.
fn neighbours(solver: &Solver, propagator: u32) -> impl Iterator<Item = u32> {
    let own = Cause::Propagator(propagator);
    [propagator.wrapping_sub(1), propagator + 1]
        .into_iter()
        .filter(move |&other| {
            (other as usize) < solver.propagator_count()
                && is_same_constraint(solver, own, Cause::Propagator(other))
        })
}

/// Whether these, which are in order, are all the propagators of their constraints.
pub fn are_whole(solver: &Solver, propagators: &[u32]) -> bool {
    let mut beside = propagators
        .iter()
        .flat_map(|&number| neighbours(solver, number));
    beside.all(|other| propagators.binary_search(&other).is_ok())
}

/// What comes before the name of the constraint, if the propagator is not all of it.
pub fn prefix(solver: &Solver, propagator: u32) -> &'static str {
    let is_costly = solver.is_costly(propagator);
    let is_other_pass =
        |other| solver.is_costly(other) != is_costly && has_same_scope(solver, [propagator, other]);
    match neighbours(solver, propagator).map(is_other_pass).max() {
        None => "",
        Some(false) => "a part of ",
        Some(true) if is_costly => "the thorough pass of ",
        Some(true) => "the quick pass of ",
    }
}

pub fn name(notation: Notation, propagator: u32) -> String {
    prefix(notation.solver, propagator).to_owned() + &notation.cause(Cause::Propagator(propagator))
}
