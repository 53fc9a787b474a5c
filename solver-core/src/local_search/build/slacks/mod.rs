//! A *slack* is a variable that the cost pushes one way, until some constraints stop it: a shortage, a tardiness, or
//! the flag that excuses a soft constraint. Moving it would only be a detour, so it is worked out.
//!
//! Those constraints are its *locks* on that side (Achterberg 2007).

use std::borrow::Cow;

use super::Builder;
use super::definitions::sides;
use super::trends::trends;
use crate::model::{Aggregate, Expr, Goal, Kind, Operator, Var};

/// A slack takes as much of the stack as this many calls in an expression.
const NESTING: usize = 10;

const DOWN: usize = 0;
const UP: usize = 1;

/// What comes of moving a variable in one direction.
#[derive(Clone, Default)]
struct Side {
    lowers_cost: bool,
    /// The constraints that may fail, and that say how far it can go.
    locks: Vec<u32>,
    /// Whether some other constraint may fail.
    is_blocked: bool,
}

#[derive(Clone)]
pub struct Slack {
    is_pushed_down: bool,
    locks: Vec<u32>,
}

fn as_predicate(kind: &Kind) -> Option<Cow<'_, Expr>> {
    Some(match kind {
        Kind::Intension(predicate @ Expr::Call(operator, _)) if operator.is_test() => {
            Cow::Borrowed(predicate)
        }
        Kind::Clause(literals) => Cow::Owned(Expr::call(Operator::Or, literals.clone())),
        Kind::Sum {
            list,
            coeffs,
            condition,
        } => {
            let mut terms = list.clone();
            for (term, coeff) in terms.iter_mut().zip(coeffs.iter().flatten()) {
                *term = Expr::call(Operator::Mul, [coeff.clone(), term.clone()]);
            }
            Cow::Owned(condition.applied_to(Expr::call(Operator::Add, terms)))
        }
        _ => return None,
    })
}

impl Builder<'_> {
    /// After the definitions have been found. A constraint is a lock of one slack at most.
    pub(super) fn find_slacks(&mut self) {
        let Some(objective) = &self.model.objective else {
            return;
        };
        if objective.aggregate != Aggregate::Sum {
            return;
        }
        let mut moves = vec![<[Side; 2]>::default(); self.domains.len()];
        let (wanted, opposite) = match objective.goal {
            Goal::Minimize => (DOWN, UP),
            Goal::Maximize => (UP, DOWN),
        };
        for term in &objective.terms {
            for (var, trend) in trends(term, &self.domains) {
                moves[var.index()][wanted].lowers_cost |= trend.may_rise;
                moves[var.index()][opposite].lowers_cost |= trend.may_fall;
            }
        }
        // A definition mostly stands before the constraints on its variable.
        for number in (0..self.model.constraints.len() as u32).rev() {
            self.note_locks(number, &mut moves);
        }
        let mut is_taken = vec![false; self.model.constraints.len()];
        for (index, [down, up]) in moves.into_iter().enumerate().rev() {
            let (var, is_pushed_down) = (Var::new(index), down.lowers_cost);
            let is_pushed = down.lowers_cost != up.lowers_cost;
            let side = if is_pushed_down { down } else { up };
            // Each lock of such a variable is better mended by itself, like the terms of a greatest cost.
            let is_whole_cost = objective.terms == [Expr::Var(var)];
            if is_pushed
                && !side.is_blocked
                && !side.locks.is_empty()
                && side.locks.iter().all(|&lock| !is_taken[lock as usize])
                && self.definers[index].is_none()
                && self.domains[index].ranges().len() == 1
                && self.domains[index].len() > 1
                && !is_whole_cost
            {
                for &lock in &side.locks {
                    is_taken[lock as usize] = true;
                }
                self.slacks[index] = Some(Slack {
                    is_pushed_down,
                    locks: side.locks,
                });
            }
        }
    }

    fn note_locks(&self, number: u32, moves: &mut [[Side; 2]]) {
        let kind = &self.model.constraints[number as usize].kind;
        let Some(predicate) = as_predicate(kind) else {
            return kind.for_each_var(&mut |var| {
                for side in &mut moves[var.index()] {
                    side.is_blocked = true;
                }
            });
        };
        if let Some((Expr::Var(defined), value)) = sides(&predicate)
            && self.definers[defined.index()] == Some(number)
        {
            return self.pass_on_locks(*defined, value, moves);
        }
        let occurrences = trends(&predicate, &self.domains);
        let array = |var: Var| self.model.variables[var.index()].declaration;
        let mut arrays: Vec<u32> = occurrences.iter().map(|it| array(it.0)).collect();
        arrays.sort_unstable();
        for (var, trend) in occurrences {
            // Several of one array are alternatives, as in a set cover, among which search has to choose.
            let first = arrays.partition_point(|&other| other < array(var));
            let is_lock = arrays.get(first + 1) != Some(&array(var))
                && trend.may_rise != trend.may_fall
                && (trend.is_unit || self.domains[var.index()].len() == 2);
            for (direction, may_fail) in [(DOWN, trend.may_rise), (UP, trend.may_fall)] {
                let side = &mut moves[var.index()][direction];
                if may_fail && is_lock {
                    side.locks.push(number);
                } else {
                    side.is_blocked |= may_fail;
                }
            }
        }
    }

    /// Moving a variable of `value` moves `defined`, so it has the same effects on the cost and the constraints.
    fn pass_on_locks(&self, defined: Var, value: &Expr, moves: &mut [[Side; 2]]) {
        for (var, trend) in trends(value, &self.domains) {
            for direction in [DOWN, UP] {
                let caused = &moves[defined.index()][direction];
                let lowers_cost = caused.lowers_cost;
                let is_blocked = caused.is_blocked || !caused.locks.is_empty();
                for (own, causes) in [(direction, trend.may_rise), (1 - direction, trend.may_fall)]
                {
                    let side = &mut moves[var.index()][own];
                    side.lowers_cost |= causes && lowers_cost;
                    side.is_blocked |= causes && is_blocked;
                }
            }
        }
    }

    /// The slack lies as far from the end of its domain as its worst lock would be from holding there. The locks are
    /// posted as usual too, since the domain may not reach so far.
    pub(super) fn define_slack(&mut self, var: Var, slack: &Slack) {
        let constraints = &self.model.constraints;
        let kinds = slack
            .locks
            .iter()
            .map(|&lock| &constraints[lock as usize].kind);
        self.nesting += NESTING;
        for kind in kinds.clone() {
            for other in kind.scope().into_iter().filter(|&other| other != var) {
                self.variable(other);
            }
        }
        self.nesting -= NESTING;
        // One of the others follows from it, so it has had to be chosen.
        if self.nodes[var.index()].is_some() {
            return;
        }
        let (low, high) = self.domains[var.index()].ranges()[0];
        let (end, away) = if slack.is_pushed_down {
            (low, Operator::Add)
        } else {
            (high, Operator::Sub)
        };
        self.nodes[var.index()] = Some(self.constant(end));
        let mut distances = Vec::new();
        for predicate in kinds.filter_map(as_predicate) {
            distances.push(Expr::Var(self.distance(&predicate)));
        }
        let worst = Expr::call(Operator::Max, distances);
        let distance = Expr::call(Operator::Min, [worst, Expr::Const(high - low)]);
        let node = self.node_of(Expr::call(away, [Expr::Const(end), distance]));
        self.define(var, node);
    }
}

#[cfg(test)]
mod tests;
