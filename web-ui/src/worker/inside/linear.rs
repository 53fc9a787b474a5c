//! Expressions as sums, so that two ways of writing one term can be told to be the same.

use std::collections::BTreeMap;

use solver_core::Solver;
use solver_core::unstable::model::{Expr, Operator};
use tiny_sort::stable::sort;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Linear {
    /// The coefficient of each variable, and of each part that is not linear. None is 0.
    pub parts: BTreeMap<Expr, i64>,
    pub constant: i64,
}

impl Linear {
    /// The sum of each expression times its factor. `None` if a number passes 64 bits.
    pub fn of<'a>(addends: impl IntoIterator<Item = (i64, &'a Expr)>) -> Option<Self> {
        let mut sum = Self::default();
        for (factor, expr) in addends {
            sum.add(factor, expr)?;
        }
        sum.parts.retain(|_, coefficient| *coefficient != 0);
        Some(sum)
    }

    fn add(&mut self, factor: i64, expr: &Expr) -> Option<()> {
        match expr {
            Expr::Const(value) => {
                self.constant = self.constant.checked_add(factor.checked_mul(*value)?)?;
            }
            Expr::Call(Operator::Add, operands) => {
                for operand in operands {
                    self.add(factor, operand)?;
                }
            }
            Expr::Call(Operator::Sub, operands) => {
                self.add(factor, &operands[0])?;
                self.add(factor.checked_neg()?, &operands[1])?;
            }
            Expr::Call(Operator::Neg, operands) => self.add(factor.checked_neg()?, &operands[0])?,
            Expr::Call(Operator::Mul, operands) => self.add_product(factor, operands)?,
            _ => self.add_part(factor, expr)?,
        }
        Some(())
    }

    fn add_product(&mut self, mut factor: i64, operands: &[Expr]) -> Option<()> {
        let mut others = Vec::new();
        for operand in operands {
            match operand {
                Expr::Const(value) => factor = factor.checked_mul(*value)?,
                _ => others.push(operand.clone()),
            }
        }
        match &others[..] {
            [] => self.add(factor, &Expr::Const(1)),
            [only] => self.add(factor, only),
            _ => self.add_part(factor, &Expr::call(Operator::Mul, others)),
        }
    }

    fn add_part(&mut self, factor: i64, part: &Expr) -> Option<()> {
        let coefficient = self.parts.entry(sorted(part)).or_default();
        *coefficient = coefficient.checked_add(factor)?;
        Some(())
    }
}

/// With the operands in order wherever their order does not matter.
fn sorted(expr: &Expr) -> Expr {
    use Operator::*;
    let Expr::Call(operator, operands) = expr else {
        return expr.clone();
    };
    let mut operands: Vec<Expr> = operands.iter().map(sorted).collect();
    if matches!(operator, Add | Mul | Min | Max | Dist | Eq | Ne | And | Or) {
        sort(&mut operands);
    }
    Expr::call(*operator, operands)
}

/// With each auxiliary variable replaced by what it stands for.
pub fn spelt_out(expr: &Expr, solver: &Solver) -> Expr {
    match expr {
        Expr::Const(_) => expr.clone(),
        Expr::Var(var) => match solver.auxiliary(*var).and_then(|it| it.meaning.as_ref()) {
            Some(meaning) => spelt_out(meaning, solver),
            None => expr.clone(),
        },
        Expr::Call(operator, operands) => Expr::call(
            *operator,
            operands.iter().map(|operand| spelt_out(operand, solver)),
        ),
    }
}
