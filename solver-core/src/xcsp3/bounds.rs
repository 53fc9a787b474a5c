//! Bounds on the value of a term. They saturate at the limits of `i128`, far outside anything that is accepted.

use crate::model::{Expr, Model, Operator};

pub type Bounds = (i128, i128);

pub fn bounds(model: &Model, term: &Expr) -> Bounds {
    match term {
        Expr::Const(value) => ((*value).into(), (*value).into()),
        Expr::Var(var) => model
            .domain(*var)
            .bounds()
            .map_or((0, 0), |(low, high)| (low.into(), high.into())),
        Expr::Call(operator, _) if operator.is_test() => (0, 1),
        Expr::Call(operator, operands) => combine(
            *operator,
            &operands
                .iter()
                .map(|operand| bounds(model, operand))
                .collect::<Vec<_>>(),
        ),
    }
}

/// The bounds of an arithmetic operator's result, given those of its operands, of which there is at least one.
pub fn combine(operator: Operator, operands: &[Bounds]) -> Bounds {
    let (a, b) = (operands[0], operands[operands.len() - 1]);
    let fold = |join: fn(Bounds, Bounds) -> Bounds| operands[1..].iter().copied().fold(a, join);
    match operator {
        Operator::Neg => negated(a),
        Operator::Abs => absolute(a),
        Operator::Sqr => times(absolute(a), absolute(a)),
        Operator::Add => fold(plus),
        Operator::Sub => plus(a, negated(b)),
        Operator::Dist => absolute(plus(a, negated(b))),
        Operator::Mul => fold(times),
        Operator::Min => fold(|a, b| (a.0.min(b.0), a.1.min(b.1))),
        Operator::Max => fold(|a, b| (a.0.max(b.0), a.1.max(b.1))),
        Operator::If => (operands[1].0.min(b.0), operands[1].1.max(b.1)),
        Operator::Div => symmetric(absolute(a).1 / absolute(b).0.max(1)),
        Operator::Mod => symmetric(absolute(a).1.min(absolute(b).1)),
        Operator::Pow => symmetric(
            absolute(a)
                .1
                .saturating_pow(b.1.clamp(0, 128) as u32)
                .max(1),
        ),
        _ => (0, 1),
    }
}

fn symmetric(largest: i128) -> Bounds {
    (-largest, largest)
}

fn negated(a: Bounds) -> Bounds {
    (a.1.saturating_neg(), a.0.saturating_neg())
}

fn absolute(a: Bounds) -> Bounds {
    (a.0.max(negated(a).0).max(0), a.1.max(negated(a).1))
}

fn plus(a: Bounds, b: Bounds) -> Bounds {
    (a.0.saturating_add(b.0), a.1.saturating_add(b.1))
}

fn times(a: Bounds, b: Bounds) -> Bounds {
    let corners =
        [(a.0, b.0), (a.0, b.1), (a.1, b.0), (a.1, b.1)].map(|(x, y)| x.saturating_mul(y));
    (
        corners.into_iter().fold(i128::MAX, i128::min),
        corners.into_iter().fold(i128::MIN, i128::max),
    )
}
