//! An objective is often one variable that a constraint equates with a sum. Cores are about that sum's terms.

use rustc_hash::FxHashMap;

use crate::model::{Aggregate, Comparison, Condition, Expr, Kind, Model, Operator, Var};

/// An objective of more terms than this is left as it is.
const FEW_TERMS: usize = 12;
/// With fewer terms than this, cores say no more than a limit on the cost does.
const LEAST_TERMS: usize = 4;
const ROUNDS: usize = 3;

fn product(a: &Expr, b: &Expr) -> Expr {
    Expr::call(Operator::Mul, [a.clone(), b.clone()])
}

/// The variable that the constraint equates with a sum, and that sum.
fn total(kind: &Kind) -> Option<(Var, Expr)> {
    match kind {
        Kind::Sum {
            list,
            coeffs,
            condition: Condition::Compare(Comparison::Eq, Expr::Var(var)),
        } => {
            let terms = match coeffs {
                Some(coeffs) => coeffs
                    .iter()
                    .zip(list)
                    .map(|(a, b)| product(a, b))
                    .collect(),
                None => list.clone(),
            };
            Some((*var, Expr::call(Operator::Add, terms)))
        }
        Kind::Count {
            list,
            values,
            condition: Condition::Compare(Comparison::Eq, Expr::Var(var)),
        } => {
            let is_counted =
                |term| Expr::call(Operator::In, [term].into_iter().chain(values).cloned());
            Some((*var, Expr::call(Operator::Add, list.iter().map(is_counted))))
        }
        Kind::Intension(Expr::Call(Operator::Eq, sides)) => match &sides[..] {
            [
                Expr::Var(var),
                sum @ Expr::Call(Operator::Add | Operator::Sub, _),
            ]
            | [
                sum @ Expr::Call(Operator::Add | Operator::Sub, _),
                Expr::Var(var),
            ] => Some((*var, sum.clone())),
            _ => None,
        },
        _ => None,
    }
}

/// Visits the terms of a sum, through any sums and multiples inside it.
fn for_each_summand(term: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    match term {
        Expr::Const(_) => {}
        Expr::Call(Operator::Add | Operator::Sub | Operator::Neg, operands) => {
            for operand in operands {
                for_each_summand(operand, visit);
            }
        }
        Expr::Call(Operator::Mul, factors)
            if matches!(**factors, [Expr::Const(_), _] | [_, Expr::Const(_)]) =>
        {
            for factor in factors {
                for_each_summand(factor, visit);
            }
        }
        _ => visit(term),
    }
}

fn count_summands(sum: &mut Expr) -> usize {
    let mut count = 0;
    for_each_summand(sum, &mut |_| count += 1);
    count
}

/// The same problem, with totals in the objective replaced by their sums. `None` unless it then has many terms.
pub fn with_unfolded_objective(model: &Model) -> Option<Model> {
    let objective = model
        .objective
        .as_ref()
        .filter(|it| it.aggregate == Aggregate::Sum)?;
    let mut sum = Expr::call(Operator::Add, objective.terms.clone());
    if count_summands(&mut sum) <= FEW_TERMS {
        let mut totals = FxHashMap::default();
        for (var, sum) in model.constraints.iter().filter_map(|it| total(&it.kind)) {
            if !matches!(&sum, Expr::Call(_, terms) if terms.len() < 2) {
                totals.entry(var).or_insert(sum);
            }
        }
        for _ in 0..ROUNDS {
            for_each_summand(&mut sum, &mut |term| {
                if let Expr::Var(var) = term
                    && let Some(sum) = totals.remove(var)
                {
                    *term = sum;
                }
            });
            if count_summands(&mut sum) > FEW_TERMS {
                break;
            }
        }
    }
    if count_summands(&mut sum) < LEAST_TERMS {
        return None;
    }
    let (mut unfolded, Expr::Call(_, terms)) = (model.clone(), sum) else {
        unreachable!("the objective is an addition");
    };
    unfolded.objective.as_mut()?.terms = terms.into();
    Some(unfolded)
}
