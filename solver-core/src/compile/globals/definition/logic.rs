//! Reified constraints and meta-constraints.

use super::{guards, predicate, shared};
use crate::compile::Builder;
use crate::compile::globals::formula::*;
use crate::error::Error;
use crate::model::{Connective, Expr, Kind, Operator, Reification, Var};

/// True exactly when the constraint holds, and so false where it divides by zero.
fn truth(builder: &mut Builder, kind: &Kind) -> Result<Expr, Error> {
    let mut tests = guards(kind);
    tests.push(predicate(builder, kind)?);
    Ok(all(tests))
}

pub fn reified(
    builder: &mut Builder,
    kind: &Kind,
    how: Reification,
    flag: Var,
) -> Result<Expr, Error> {
    let (flag, holds) = (Expr::Var(flag), truth(builder, kind)?);
    Ok(match how {
        Reification::Equivalent => same_truth(flag, holds),
        Reification::Implies => implies(flag, holds),
        Reification::ImpliedBy => implies(holds, flag),
    })
}

pub fn combination(
    builder: &mut Builder,
    connective: Connective,
    operands: &[Kind],
) -> Result<Expr, Error> {
    let mut tests = Vec::with_capacity(operands.len());
    for operand in operands {
        let mut test = truth(builder, operand)?;
        // A variable keeps the predicate shallow however deep the nesting, and lets a condition stand twice.
        let is_nested = matches!(operand, Kind::Logic { .. } | Kind::Reified { .. });
        if is_nested || (connective == Connective::IfThenElse && tests.is_empty()) {
            test = shared(builder, test)?;
        }
        tests.push(test);
    }
    Ok(match connective {
        Connective::And => all(tests),
        Connective::Or => any(tests),
        Connective::Not => not(tests.remove(0)),
        Connective::Xor => Expr::call(Operator::Xor, tests),
        Connective::Iff => Expr::call(Operator::Iff, tests),
        Connective::IfThen => implies(tests.remove(0), tests.remove(0)),
        Connective::IfThenElse => {
            let (condition, then, otherwise) = (tests.remove(0), tests.remove(0), tests.remove(0));
            all([
                implies(condition.clone(), then),
                any([condition, otherwise]),
            ])
        }
    })
}
