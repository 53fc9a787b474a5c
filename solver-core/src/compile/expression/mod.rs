//! Predicates and terms, turned into propagators.
//!
//! An expression is first normalised. A common form then gets its own propagator, one with few assignments
//! becomes a table, and any other is split at its top operator, with an auxiliary variable for each operand.
//! Equal subexpressions share one.

mod cap;
mod columns;
mod evaluate;
mod normalise;
mod predicate;
mod ramps;
mod reify;
mod tabulate;
mod term;

use super::Builder;
use super::builder::{narrow, too_large};
use crate::engine::Literal;
use crate::error::Error;
use crate::model::{Expr, Interval, Operator, Var};

impl Builder {
    /// Requires the predicate to give 1.
    pub fn require(&mut self, predicate: &Expr) -> Result<(), Error> {
        let test = self.normal_test(predicate)?;
        self.require_normal(&test, true)
    }

    /// A literal that is true exactly when the predicate gives 1.
    pub fn literal(&mut self, predicate: &Expr) -> Result<Literal, Error> {
        let test = self.normal_test(predicate)?;
        self.normal_literal(&test)
    }

    /// A variable equal to the term. Where the term divides by zero, the constraint does not hold.
    pub fn var(&mut self, term: &Expr) -> Result<Var, Error> {
        if let Expr::Var(var) = term {
            return Ok(*var);
        }
        let term = self.normal_term(term)?;
        self.define(&term)
    }

    /// A variable and an offset that add up to the term.
    pub fn offset_var(&mut self, term: &Expr) -> Result<(Var, i64), Error> {
        if let Expr::Var(var) = term
            && !self.is_replaced(*var)
        {
            return Ok((*var, 0));
        }
        let term = self.normal_term(term)?;
        let form = self.linear_form(&[(1, &term)])?;
        match (&form.atoms[..], i32::try_from(form.constant)) {
            ([(1, atom)], Ok(offset)) if self.interval(&term).fits() => {
                Ok((self.define(atom)?, offset.into()))
            }
            _ => Ok((self.define(&term)?, 0)),
        }
    }

    /// Bounds on the value of the term, wherever it has one.
    pub(super) fn interval(&self, term: &Expr) -> Interval {
        Interval::of(term, &|var| self.domains.bounds(var))
    }

    /// The same, for a term that must fit a variable.
    pub fn bounds(&self, term: &Expr) -> Result<(i64, i64), Error> {
        let interval = self.interval(term);
        narrow(interval.low)
            .zip(narrow(interval.high))
            .ok_or_else(|| too_large("a term"))
    }

    fn normal_test(&mut self, predicate: &Expr) -> Result<Expr, Error> {
        match predicate {
            Expr::Call(operator, _) if operator.is_test() => {
                self.normalise(predicate, &mut Vec::new())
            }
            _ => self.normalise(
                &Expr::call(Operator::Eq, [predicate.clone(), Expr::Const(1)]),
                &mut Vec::new(),
            ),
        }
    }

    /// Normalises a term, and requires it to be defined.
    pub(super) fn normal_term(&mut self, term: &Expr) -> Result<Expr, Error> {
        let mut guards = Vec::new();
        let term = self.normalise(term, &mut guards)?;
        for guard in guards.iter() {
            self.require_normal(guard, true)?;
        }
        Ok(term)
    }
}

/// The variables of an expression in order of first occurrence, if there are at most `limit`.
fn small_scope(expr: &Expr, limit: usize) -> Option<Vec<Var>> {
    fn collect(expr: &Expr, limit: usize, scope: &mut Vec<Var>) -> bool {
        match expr {
            Expr::Var(var) if !scope.contains(var) => scope.push(*var),
            Expr::Call(_, operands) => {
                return operands
                    .iter()
                    .all(|operand| collect(operand, limit, scope));
            }
            _ => {}
        }
        scope.len() <= limit
    }
    let mut scope = Vec::new();
    collect(expr, limit, &mut scope).then_some(scope)
}

fn node_count(expr: &Expr) -> u64 {
    match expr {
        Expr::Call(_, operands) => 1 + operands.iter().map(node_count).sum::<u64>(),
        _ => 1,
    }
}
