//! Short ways to write expressions.

use crate::compile::Builder;
use crate::model::{Comparison, Condition, Expr, Operator, ValueSet};

pub fn number(value: i64) -> Expr {
    Expr::Const(value)
}

pub fn compare(comparison: Comparison, left: &Expr, right: &Expr) -> Expr {
    Condition::Compare(comparison, right.clone()).applied_to(left.clone())
}

pub fn equal(left: &Expr, right: &Expr) -> Expr {
    compare(Comparison::Eq, left, right)
}

pub fn is(term: &Expr, value: i64) -> Expr {
    equal(term, &number(value))
}

pub fn at_most(left: &Expr, right: &Expr) -> Expr {
    compare(Comparison::Le, left, right)
}

pub fn below(left: &Expr, right: &Expr) -> Expr {
    compare(Comparison::Lt, left, right)
}

pub fn among(term: &Expr, values: &ValueSet) -> Expr {
    Condition::In(values.clone()).applied_to(term.clone())
}

pub fn not(test: Expr) -> Expr {
    Expr::call(Operator::Not, [test])
}

pub fn all(tests: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::call(Operator::And, tests)
}

pub fn any(tests: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::call(Operator::Or, tests)
}

pub fn implies(premise: Expr, consequence: Expr) -> Expr {
    any([not(premise), consequence])
}

pub fn same_truth(first: Expr, second: Expr) -> Expr {
    Expr::call(Operator::Iff, [first, second])
}

pub fn sum(terms: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::call(Operator::Add, terms)
}

pub fn plus(left: &Expr, right: &Expr) -> Expr {
    sum([left.clone(), right.clone()])
}

pub fn times(left: &Expr, right: &Expr) -> Expr {
    Expr::call(Operator::Mul, [left.clone(), right.clone()])
}

/// The term is `start` plus the position, however large `start` is.
pub fn points_at(term: &Expr, start: i64, position: usize) -> Expr {
    start
        .checked_add(position as i64)
        .map_or(number(0), |value| is(term, value))
}

/// Every two different positions of a list, the earlier first.
pub fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |first| (first + 1..count).map(move |second| (first, second)))
}

/// The one value that an integer or a variable has.
pub fn fixed_value(builder: &Builder, term: &Expr) -> Option<i64> {
    match *term {
        Expr::Const(value) => Some(value),
        Expr::Var(var) => builder.domains.value(var),
        Expr::Call(..) => None,
    }
}
