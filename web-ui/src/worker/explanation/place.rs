//! Where the constraint at work stands in the instance's text.

use replay::{Moment, Step};
use solver_core::Cause;
use solver_core::unstable::Origin;
use solver_core::unstable::model::Model;

/// Its line and column. A nogood, a learned clause and what presolve has derived stand nowhere.
pub fn at_work(model: &Model, moment: &Moment) -> Option<(u32, u32)> {
    let (Step::Filter { cause, .. } | Step::Conflict { cause, .. }) = moment.steps.last()? else {
        return None;
    };
    let &Cause::Propagator(propagator) = cause else {
        return None;
    };
    let place = match moment.solver.origin(propagator) {
        Origin::Constraint(at) => model.constraints[at as usize].place,
        Origin::Objective => model.objective.as_ref()?.place,
        _ => return None,
    };
    Some((place.line, place.column))
}
