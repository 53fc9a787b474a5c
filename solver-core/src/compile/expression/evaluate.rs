//! The value of a normalised expression, for folding constants and for making tables.

use crate::model::{Expr, Operator};
use crate::propagators::arithmetic::power;

/// `values` is indexed by variable. `None` if something exceeds 64 bits.
pub(super) fn evaluate(expr: &Expr, values: &[i64]) -> Option<i64> {
    match expr {
        Expr::Const(value) => Some(*value),
        Expr::Var(var) => Some(values[var.index()]),
        Expr::Call(operator, operands) => apply(*operator, operands, values),
    }
}

fn apply(operator: Operator, operands: &[Expr], values: &[i64]) -> Option<i64> {
    use Operator::*;
    let first = evaluate(&operands[0], values)?;
    let at = |position: usize| evaluate(&operands[position], values);
    let fold = |step: fn(i64, i64) -> Option<i64>| {
        operands[1..]
            .iter()
            .try_fold(first, |so_far, next| step(so_far, evaluate(next, values)?))
    };
    let any_is = |wanted: i64| {
        for operand in &operands[1..] {
            if evaluate(operand, values)? == wanted {
                return Some(true);
            }
        }
        Some(false)
    };
    match operator {
        Neg => first.checked_neg(),
        Abs => first.checked_abs(),
        Sqr => first.checked_mul(first),
        Add => fold(i64::checked_add),
        Sub => first.checked_sub(at(1)?),
        Mul => fold(i64::checked_mul),
        Div => first.checked_div(at(1)?),
        Mod => first.checked_rem(at(1)?),
        Pow => power(first.into(), at(1)?.into())?.try_into().ok(),
        Min => fold(|a, b| Some(a.min(b))),
        Max => fold(|a, b| Some(a.max(b))),
        Dist => first.checked_sub(at(1)?)?.checked_abs(),
        Le => Some((first <= at(1)?).into()),
        Eq => Some((first == at(1)?).into()),
        Not => Some(1 - first),
        And => Some((first == 1 && !any_is(0)?).into()),
        Or => Some((first == 1 || any_is(1)?).into()),
        Xor => fold(|a, b| Some(a ^ b)),
        If => at(if first == 1 { 1 } else { 2 }),
        In => any_is(first).map(i64::from),
        Lt | Ge | Gt | Ne | Iff | Imp | NotIn => unreachable!("{operator:?} is not in normal form"),
    }
}
