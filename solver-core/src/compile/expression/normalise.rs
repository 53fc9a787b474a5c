//! The normal form of expressions.
//!
//! It has no fixed variable, no constant subexpression, and is defined everywhere. Its only tests are `le` and `eq`
//! on two operands, `in` on constants, and `not`, `and`, `or` and `xor` on operands that are 0 or 1.

use super::evaluate::evaluate;
use super::node_count;
use crate::compile::Builder;
use crate::compile::all_different::MOST_PAIRED_TERMS;
use crate::error::Error;
use crate::model::{Expr, Operator, ValueSet};

pub(super) fn not(test: Expr) -> Expr {
    match test {
        Expr::Const(truth) => Expr::Const(1 - truth),
        Expr::Call(Operator::Not, operands) => operands.into_vec().remove(0),
        _ => Expr::call(Operator::Not, [test]),
    }
}

/// The call, or its value if its operands are constants.
fn folded(operator: Operator, operands: impl IntoIterator<Item = Expr>) -> Expr {
    let call = Expr::call(operator, operands);
    match &call {
        Expr::Call(_, operands)
            if operands
                .iter()
                .all(|operand| matches!(operand, Expr::Const(_))) =>
        {
            evaluate(&call, &[]).map_or(call, Expr::Const)
        }
        _ => call,
    }
}

pub(super) fn equal(a: Expr, b: Expr) -> Expr {
    let is_in_order = matches!(b, Expr::Const(_)) || (a <= b && !matches!(a, Expr::Const(_)));
    folded(Operator::Eq, if is_in_order { [a, b] } else { [b, a] })
}

/// A flat `and` or `or` without constants.
pub(super) fn junction(operator: Operator, tests: impl IntoIterator<Item = Expr>) -> Expr {
    let neutral = i64::from(operator == Operator::And);
    let mut flat = Vec::new();
    for test in tests {
        match test {
            Expr::Const(truth) if truth == neutral => {}
            Expr::Const(_) => return test,
            Expr::Call(inner, operands) if inner == operator => flat.extend(operands),
            _ => flat.push(test),
        }
    }
    if flat.len() > 1 {
        Expr::call(operator, flat)
    } else {
        flat.pop().unwrap_or(Expr::Const(neutral))
    }
}

fn choice(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    match test {
        Expr::Const(1) => then,
        Expr::Const(_) => otherwise,
        _ => Expr::call(Operator::If, [test, then, otherwise]),
    }
}

impl Builder {
    /// Where the original is undefined the result has some value, and one of the tests added to `guards` is false.
    pub(super) fn normalise(&mut self, expr: &Expr, guards: &mut Vec<Expr>) -> Result<Expr, Error> {
        let (operator, operands) = match expr {
            Expr::Const(_) => return Ok(expr.clone()),
            Expr::Var(var) => {
                return Ok(self
                    .domains
                    .value(*var)
                    .map_or(Expr::Var(*var), Expr::Const));
            }
            Expr::Call(Operator::If, operands) => return self.normalise_choice(operands, guards),
            Expr::Call(operator, operands) => (*operator, operands),
        };
        let mut own_guards = Vec::new();
        let inner_guards = if operator.is_test() {
            &mut own_guards
        } else {
            &mut *guards
        };
        let operands = operands
            .iter()
            .map(|operand| self.normalise(operand, inner_guards))
            .collect::<Result<_, _>>()?;
        if !operator.is_test() {
            return self.normalise_arithmetic(operator, operands, guards);
        }
        let test = self.normalise_test(operator, operands)?;
        if own_guards.is_empty() {
            return Ok(test);
        }
        own_guards.push(test);
        Ok(junction(Operator::And, own_guards))
    }

    /// An operand that is about to stand several times: a large one is replaced by a variable.
    fn shared(&mut self, operand: Expr) -> Result<Expr, Error> {
        Ok(if node_count(&operand) > 16 {
            Expr::Var(self.define(&operand)?)
        } else {
            operand
        })
    }

    fn truth(&self, operand: Expr) -> Expr {
        let is_boolean = self
            .checked_interval(&operand)
            .is_some_and(|interval| interval.is_boolean());
        if is_boolean {
            operand
        } else {
            not(equal(operand, Expr::Const(0)))
        }
    }

    fn normalise_choice(
        &mut self,
        operands: &[Expr],
        guards: &mut Vec<Expr>,
    ) -> Result<Expr, Error> {
        let test = self.normalise(&operands[0], guards)?;
        let mut test = self.truth(test);
        let (mut then_guards, mut otherwise_guards) = (Vec::new(), Vec::new());
        let then = self.normalise(&operands[1], &mut then_guards)?;
        let otherwise = self.normalise(&operands[2], &mut otherwise_guards)?;
        if !(then_guards.is_empty() && otherwise_guards.is_empty()) {
            test = self.shared(test)?;
            guards.push(junction(
                Operator::Or,
                [not(test.clone()), junction(Operator::And, then_guards)],
            ));
            guards.push(junction(
                Operator::Or,
                [test.clone(), junction(Operator::And, otherwise_guards)],
            ));
        }
        Ok(choice(test, then, otherwise))
    }

    fn can_be_zero(&self, operand: &Expr) -> bool {
        match operand {
            Expr::Var(var) => self.domains.contains(*var, 0),
            _ => self
                .checked_interval(operand)
                .is_none_or(|interval| interval.contains(0)),
        }
    }

    fn normalise_arithmetic(
        &mut self,
        operator: Operator,
        mut operands: Vec<Expr>,
        guards: &mut Vec<Expr>,
    ) -> Result<Expr, Error> {
        use Operator::*;
        match (operator, &operands[..]) {
            (Div | Mod, [_, divisor]) if self.can_be_zero(divisor) => {
                let divisor = self.shared(divisor.clone())?;
                let guard = not(equal(divisor.clone(), Expr::Const(0)));
                operands[1] = choice(guard.clone(), divisor, Expr::Const(1));
                guards.push(guard);
            }
            (Pow, [base, Expr::Const(2)]) => return Ok(folded(Sqr, [base.clone()])),
            (Mul, [a, b]) if a == b => return Ok(folded(Sqr, [a.clone()])),
            (Abs, [Expr::Call(Sub, difference)]) => {
                return Ok(Expr::Call(Dist, difference.clone()));
            }
            (Add | Mul | Min | Max, [_]) => return Ok(operands.remove(0)),
            (Add | Mul, []) => return Ok(Expr::Const((operator == Mul).into())),
            _ => {}
        }
        Ok(folded(operator, operands))
    }

    fn normalise_test(
        &mut self,
        operator: Operator,
        mut operands: Vec<Expr>,
    ) -> Result<Expr, Error> {
        use Operator::*;
        if matches!(operator, Not | And | Or | Xor | Iff | Imp) {
            operands = operands
                .into_iter()
                .map(|operand| self.truth(operand))
                .collect();
        }
        if operands.len() > 2 && matches!(operator, Lt | Le | Ge | Gt | Eq | Ne | Iff) {
            operands = operands
                .into_iter()
                .map(|operand| self.shared(operand))
                .collect::<Result<_, _>>()?;
        }
        let pair = |a: Expr, b: Expr| match operator {
            Lt => not(folded(Le, [b, a])),
            Le => folded(Le, [a, b]),
            Ge => folded(Le, [b, a]),
            Gt => not(folded(Le, [a, b])),
            Ne => not(equal(a, b)),
            Imp => junction(Or, [not(a), b]),
            _ => equal(a, b),
        };
        Ok(match operator {
            Not => not(operands.remove(0)),
            And | Or => junction(operator, operands),
            Xor if operands.len() == 2 => not(equal(operands.remove(0), operands.remove(0))),
            Xor if operands.len() < 2 => junction(Or, operands),
            Xor => folded(Xor, operands),
            In => self.normalise_membership(operands)?,
            NotIn => not(self.normalise_membership(operands)?),
            _ if operands.len() == 2 => pair(operands.remove(0), operands.remove(0)),
            Ne if operands.len() > MOST_PAIRED_TERMS => {
                let vars = operands
                    .iter()
                    .map(|operand| self.define(operand))
                    .collect::<Result<Vec<_>, _>>()?;
                Expr::Var(self.all_different_flag(&vars, &ValueSet::default())?)
            }
            Ne => {
                let pairs = (0..operands.len())
                    .flat_map(|second| (0..second).map(move |first| (first, second)));
                junction(
                    And,
                    pairs.map(|(first, second)| {
                        pair(operands[first].clone(), operands[second].clone())
                    }),
                )
            }
            _ => junction(
                And,
                operands
                    .windows(2)
                    .map(|two| pair(two[0].clone(), two[1].clone())),
            ),
        })
    }

    fn normalise_membership(&mut self, mut operands: Vec<Expr>) -> Result<Expr, Error> {
        if operands.len() > 2
            && operands[1..]
                .iter()
                .all(|member| matches!(member, Expr::Const(_)))
        {
            return Ok(folded(Operator::In, operands));
        }
        let left = self.shared(operands.remove(0))?;
        Ok(junction(
            Operator::Or,
            operands
                .into_iter()
                .map(|member| equal(left.clone(), member)),
        ))
    }
}
