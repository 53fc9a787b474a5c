//! Evaluating a normalised test on two variables for all values of the second at once.
//!
//! Walking the expression once for each value of the first variable, and not for each pair, is several times quicker.

use super::evaluate::evaluate;
use crate::model::{Expr, Operator, Var};

pub(super) enum Formula {
    /// It has only the first variable, if any.
    Scalar(Expr),
    /// It has only the second, and this is its value for each value of that.
    Known(Vec<i64>),
    Call(Operator, Vec<Formula>),
}

impl Formula {
    /// For an expression on the variables 0 and 1. `None` here and below means that it must be evaluated pair by pair.
    pub fn new(expr: &Expr, seconds: &[i64]) -> Option<Self> {
        let mut has = [false; 2];
        expr.for_each_var(&mut |var: Var| has[var.index()] = true);
        Some(match (has, expr) {
            ([true, true], Expr::Call(operator, operands)) => {
                let operands = operands.iter().map(|operand| Self::new(operand, seconds));
                Self::Call(*operator, operands.collect::<Option<_>>()?)
            }
            ([_, true], _) => {
                let values = seconds.iter().map(|&second| evaluate(expr, &[0, second]));
                Self::Known(values.collect::<Option<_>>()?)
            }
            _ => Self::Scalar(expr.clone()),
        })
    }

    pub fn column(&self, first: i64, length: usize) -> Option<Vec<i64>> {
        use Operator::*;
        let (operator, operands) = match self {
            Self::Scalar(expr) => return Some(vec![evaluate(expr, &[first])?; length]),
            Self::Known(column) => return Some(column.clone()),
            Self::Call(operator, operands) => (*operator, operands),
        };
        let mut result = operands[0].column(first, length)?;
        match operator {
            Neg => map(&mut result, i64::checked_neg)?,
            Abs => map(&mut result, i64::checked_abs)?,
            Sqr => map(&mut result, |a| a.checked_mul(a))?,
            Not => map(&mut result, |a| Some(1 - a))?,
            If => {
                let then = operands[1].column(first, length)?;
                let otherwise = operands[2].column(first, length)?;
                for (at, test) in result.iter_mut().enumerate() {
                    *test = if *test == 1 { then[at] } else { otherwise[at] };
                }
            }
            _ => {
                for operand in &operands[1..] {
                    combine(operator, &mut result, &operand.column(first, length)?)?;
                }
            }
        }
        Some(result)
    }
}

fn map(column: &mut [i64], step: impl Fn(i64) -> Option<i64>) -> Option<()> {
    for value in column {
        *value = step(*value)?;
    }
    Some(())
}

fn zip(column: &mut [i64], other: &[i64], step: impl Fn(i64, i64) -> Option<i64>) -> Option<()> {
    for (value, &other) in column.iter_mut().zip(other) {
        *value = step(*value, other)?;
    }
    Some(())
}

fn combine(operator: Operator, column: &mut [i64], other: &[i64]) -> Option<()> {
    use Operator::*;
    match operator {
        Add => zip(column, other, i64::checked_add),
        Sub => zip(column, other, i64::checked_sub),
        Mul => zip(column, other, i64::checked_mul),
        Div => zip(column, other, i64::checked_div),
        Mod => zip(column, other, i64::checked_rem),
        Min | And => zip(column, other, |a, b| Some(a.min(b))),
        Max | Or => zip(column, other, |a, b| Some(a.max(b))),
        Dist => zip(column, other, |a, b| a.checked_sub(b)?.checked_abs()),
        Le => zip(column, other, |a, b| Some((a <= b).into())),
        Eq => zip(column, other, |a, b| Some((a == b).into())),
        Xor => zip(column, other, |a, b| Some(a ^ b)),
        _ => None,
    }
}
