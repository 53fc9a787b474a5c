//! Normalised tests, each tied to a literal that is true exactly when it holds.

use super::predicate::{disjuncts, is_test, members, plain_literal, signed};
use super::small_scope;
use crate::compile::Builder;
use crate::compile::linear::LinearTest;
use crate::engine::Literal;
use crate::error::Error;
use crate::model::{Expr, Operator, ValueSet, Var};
use crate::propagators::binary::Within;
use crate::propagators::logic::{Disjunction, Either, Equivalent, Odd};
use crate::propagators::reified::Switch;
use crate::propagators::table::BinaryTable;
use std::rc::Rc;

/// The most assignments for which a reified test on two variables becomes a table.
const REIFIED_BINARY_TUPLES: u64 = 1 << 14;
/// Up to this length a reified disjunction is one propagator, which scans its literals.
const SHORT_DISJUNCTION: usize = 16;

impl Builder {
    pub(super) fn normal_literals(&mut self, tests: &[Expr]) -> Result<Vec<Literal>, Error> {
        tests.iter().map(|test| self.normal_literal(test)).collect()
    }

    pub(super) fn normal_literal(&mut self, test: &Expr) -> Result<Literal, Error> {
        match (plain_literal(test), test) {
            (Some(literal), _) => Ok(literal),
            (_, Expr::Call(Operator::Not, inner)) => Ok(!self.normal_literal(&inner[0])?),
            _ => Ok(Literal::positive(self.define(test)?)),
        }
    }

    /// Makes `literal` true exactly when the test is.
    pub(super) fn reify(&mut self, test: &Expr, literal: Literal) -> Result<(), Error> {
        use Operator::*;
        let (operator, operands) = match (plain_literal(test), test) {
            (None, Expr::Call(operator, operands)) if operator.is_test() => (*operator, operands),
            _ => {
                let same = self.normal_literal(test)?;
                self.post(Equivalent(literal, same));
                return Ok(());
            }
        };
        if operator == Not {
            return self.reify(&operands[0], !literal);
        }
        let scope = small_scope(test, 2).unwrap_or_default();
        let is_plain_junction = matches!(operator, And | Or)
            && scope.len() == operands.len()
            && operands
                .iter()
                .all(|operand| plain_literal(operand).is_some());
        if let Some(linear) = self.plain_linear_test(test, true)? {
            return self.reify_linear(linear, literal);
        }
        if !is_plain_junction && self.reify_by_table(test, &scope, literal).is_some() {
            return Ok(());
        }
        match operator {
            And | Or => {
                let (mut parts, truth) = (Vec::new(), operator == Or);
                disjuncts(test, truth, &mut parts);
                let literals = parts
                    .into_iter()
                    .map(|(part, truth)| Ok(signed(self.normal_literal(part)?, truth)));
                let literals = literals.collect::<Result<_, Error>>()?;
                self.reify_disjunction(signed(literal, truth), literals);
            }
            In => {
                let (var, values) = (self.define(&operands[0])?, members(operands));
                self.reify_membership(var, values, literal);
            }
            _ if operator == Xor || (operator == Eq && operands.iter().all(is_test)) => {
                let mut literals = self.normal_literals(operands)?;
                literals.push(signed(literal, operator == Eq));
                self.post(Odd(literals.into()));
            }
            _ => {
                let linear: LinearTest = self.linear_test(test, true)?;
                self.reify_linear(linear, literal)?;
            }
        }
        Ok(())
    }

    fn reify_by_table(&mut self, test: &Expr, scope: &[Var], literal: Literal) -> Option<()> {
        match *scope {
            [var] => {
                let values = self.tabulate_unary(test, var, true)?;
                self.reify_membership(var, (*values).clone(), literal);
            }
            [x, y] => {
                let when_true = self.tabulate_binary(test, [x, y], true, REIFIED_BINARY_TUPLES)?;
                let when_false =
                    self.tabulate_binary(test, [x, y], false, REIFIED_BINARY_TUPLES)?;
                self.post(Switch {
                    literal,
                    when_true: BinaryTable::new([x, y], when_true),
                    when_false: BinaryTable::new([x, y], when_false),
                });
            }
            _ => return None,
        }
        Some(())
    }

    pub(in crate::compile) fn reify_membership(
        &mut self,
        x: Var,
        values: ValueSet,
        literal: Literal,
    ) {
        let (min, max) = self.domains.bounds(x);
        let [inside, outside] = [&values, &values.complement()]
            .map(|side| side.intersection(&ValueSet::range(min, max)));
        let same = match (inside.ranges(), outside.ranges()) {
            (&[(low, high)], _) if low == min => Literal::AtMost(x, high),
            (&[(low, high)], _) if high == max => Literal::AtLeast(x, low),
            (&[(low, high)], _) if low == high => Literal::Equal(x, low),
            (_, &[(low, high)]) if low == high => Literal::NotEqual(x, low),
            _ => {
                let [when_true, when_false] = [inside, outside].map(|values| Within {
                    x,
                    values: Rc::new(values),
                });
                return self.post(Switch {
                    literal,
                    when_true,
                    when_false,
                });
            }
        };
        self.post(Equivalent(literal, same));
    }

    fn reify_disjunction(&mut self, head: Literal, mut literals: Vec<Literal>) {
        if literals.len() <= SHORT_DISJUNCTION {
            return self.post(Disjunction {
                head,
                literals: literals.into(),
            });
        }
        for &literal in literals.iter() {
            self.post(Either(!literal, head));
        }
        literals.push(!head);
        self.clause(literals);
    }
}
