//! Normalised tests: required, or tied to a literal.

use std::rc::Rc;

use super::small_scope;
use crate::compile::Builder;
use crate::compile::builder::narrow;
use crate::compile::linear::LinearTest;
use crate::engine::Literal;
use crate::error::Error;
use crate::model::{Expr, Operator, ValueSet, Var};
use crate::propagators::binary::Within;
use crate::propagators::logic::{Clause, Disjunction, Either, Equivalent, Odd};
use crate::propagators::reified::Switch;

/// The most assignments for which a test becomes a table.
const BINARY_TUPLES: u64 = 1 << 18;
const REIFIED_BINARY_TUPLES: u64 = 1 << 14;
const TUPLES: u64 = 1 << 11;
const TABLE_ARITY: usize = 8;
/// Up to this length a reified disjunction is one propagator, which scans its literals.
const SHORT_DISJUNCTION: usize = 16;

fn signed(literal: Literal, truth: bool) -> Literal {
    if truth { literal } else { !literal }
}

/// The test as a literal, if it is one already.
fn plain_literal(test: &Expr) -> Option<Literal> {
    use Expr::{Call, Const, Var};
    let constant = |value: &i64| narrow((*value).into());
    match test {
        Var(var) => Some(Literal::positive(*var)),
        Const(_) => None,
        Call(operator, operands) => match (operator, &operands[..]) {
            (Operator::Not, [inner]) => plain_literal(inner).map(|literal| !literal),
            (Operator::Eq, [Var(var), Const(value)]) => {
                Some(Literal::Equal(*var, constant(value)?))
            }
            (Operator::Le, [Var(var), Const(value)]) => {
                Some(Literal::AtMost(*var, constant(value)?))
            }
            (Operator::Le, [Const(value), Var(var)]) => {
                Some(Literal::AtLeast(*var, constant(value)?))
            }
            _ => None,
        },
    }
}

/// Collects the tests, each with a truth value, of which one must hold for `test` to have this truth value.
fn disjuncts<'a>(test: &'a Expr, truth: bool, found: &mut Vec<(&'a Expr, bool)>) {
    match (test, truth) {
        (Expr::Call(Operator::Not, inner), _) => disjuncts(&inner[0], !truth, found),
        (Expr::Call(Operator::Or, operands), true)
        | (Expr::Call(Operator::And, operands), false) => {
            operands
                .iter()
                .for_each(|operand| disjuncts(operand, truth, found));
        }
        _ => found.push((test, truth)),
    }
}

fn is_test(expr: &Expr) -> bool {
    matches!(expr, Expr::Call(operator, _) if operator.is_test())
}

fn members(operands: &[Expr]) -> ValueSet {
    operands[1..]
        .iter()
        .filter_map(|member| {
            if let Expr::Const(value) = member {
                Some(*value)
            } else {
                None
            }
        })
        .collect()
}

impl Builder {
    pub(in crate::compile) fn require_normal(
        &mut self,
        test: &Expr,
        truth: bool,
    ) -> Result<(), Error> {
        use Operator::*;
        self.check_size()?;
        if let Some(literal) = plain_literal(test) {
            self.clause(vec![signed(literal, truth)]);
            return Ok(());
        }
        let Expr::Call(operator, operands) = test else {
            if *test != Expr::Const(truth.into()) {
                self.fail();
            }
            return Ok(());
        };
        match (operator, truth) {
            (Not, _) => self.require_normal(&operands[0], !truth),
            (And, true) | (Or, false) => operands
                .iter()
                .try_for_each(|operand| self.require_normal(operand, truth)),
            (And | Or, _) => self.require_disjunction(test, truth),
            (Eq | Le, _) => self.require_comparison(test, operands, truth),
            _ if self.require_by_table(test, truth)? => Ok(()),
            (In, _) => {
                let var = self.define(&operands[0])?;
                self.restrict(
                    var,
                    if truth {
                        members(operands)
                    } else {
                        members(operands).complement()
                    },
                );
                Ok(())
            }
            (Xor, _) => {
                let mut literals = self.normal_literals(operands)?;
                literals[0] = signed(literals[0], truth);
                self.post(Odd(literals.into()));
                Ok(())
            }
            _ => {
                let var = self.define(test)?;
                self.clause(vec![signed(Literal::positive(var), truth)]);
                Ok(())
            }
        }
    }

    /// Returns whether the test had few enough assignments.
    pub(in crate::compile) fn require_by_table(
        &mut self,
        test: &Expr,
        truth: bool,
    ) -> Result<bool, Error> {
        Ok(match small_scope(test, TABLE_ARITY).as_deref() {
            None | Some([]) => false,
            Some(&[x]) => self
                .tabulate_unary(test, x, truth)
                .map(|values| self.post(Within { x, values }))
                .is_some(),
            Some(&[x, y]) => self
                .tabulate_binary(test, [x, y], truth, BINARY_TUPLES)
                .map(|table| self.post(table))
                .is_some(),
            Some(scope) => {
                let table = self.tabulate_relation(test, scope, truth, TUPLES);
                table
                    .map(|table| self.table(scope.to_vec(), &table, true))
                    .transpose()?
                    .is_some()
            }
        })
    }

    fn require_disjunction(&mut self, test: &Expr, truth: bool) -> Result<(), Error> {
        let mut parts = Vec::new();
        disjuncts(test, truth, &mut parts);
        let plain = |&(part, truth): &(&Expr, bool)| {
            plain_literal(part).map(|literal| signed(literal, truth))
        };
        let mut literals: Vec<Literal> = parts.iter().filter_map(plain).collect();
        parts.retain(|part| plain(part).is_none());
        let is_clause = parts.is_empty() && small_scope(test, literals.len() - 1).is_none();
        let mut linear = parts
            .iter()
            .map(|&(part, truth)| self.plain_linear_test(part, truth))
            .collect::<Result<Vec<_>, _>>()?;
        match (&literals[..], &mut linear[..]) {
            ([literal], [Some(consequence)]) if small_scope(test, 2).is_none() => {
                return self.post_linear_if(!*literal, consequence.clone());
            }
            ([], [Some(first), Some(second)]) if self.post_exclusive_orders(first, second)? => {
                return Ok(());
            }
            _ if !is_clause && self.require_by_table(test, truth)? => return Ok(()),
            _ => {}
        }
        for (part, truth) in parts {
            literals.push(signed(self.normal_literal(part)?, truth));
        }
        self.clause(literals);
        Ok(())
    }

    fn require_comparison(
        &mut self,
        test: &Expr,
        operands: &[Expr],
        truth: bool,
    ) -> Result<(), Error> {
        let is_equality = matches!(test, Expr::Call(Operator::Eq, _));
        if let Some(linear) = self.plain_linear_test(test, truth)? {
            return self.post_linear(linear);
        }
        let is_pair = small_scope(test, 2).is_some();
        if is_pair && self.require_by_table(test, truth)? {
            return Ok(());
        }
        for (side, other) in [(&operands[0], &operands[1]), (&operands[1], &operands[0])] {
            if !is_equality {
                break;
            }
            let is_boolean = is_test(side)
                || matches!(side, Expr::Var(_) | Expr::Const(_))
                    && self.interval(side).is_boolean();
            match (side, other) {
                (Expr::Const(value), _) if is_boolean && is_test(other) => {
                    return self.require_normal(other, truth == (*value == 1));
                }
                _ if is_boolean && is_test(other) && plain_literal(side).is_some() => {
                    let literal = self.normal_literal(side)?;
                    if let (Expr::Var(var), true) = (side, truth) {
                        self.definitions.entry(other.clone()).or_insert(*var);
                    }
                    return self.reify(other, signed(literal, truth));
                }
                (Expr::Var(var), Expr::Call(..))
                    if truth && self.is_atom(other) && self.can_equate(other) =>
                {
                    self.definitions.entry(other.clone()).or_insert(*var);
                    return self.equate(*var, other);
                }
                _ => {}
            }
        }
        if !is_pair && self.require_by_table(test, truth)? {
            return Ok(());
        }
        if is_equality && operands.iter().all(is_test) {
            let literal = self.normal_literal(&operands[0])?;
            return self.reify(&operands[1], signed(literal, truth));
        }
        let linear = self.linear_test(test, truth)?;
        self.post_linear(linear)
    }

    /// Requires one of the literals.
    pub fn clause(&mut self, mut literals: Vec<Literal>) {
        match literals[..] {
            [] => self.fail(),
            _ if literals
                .iter()
                .any(|literal| literal.is_true(&self.domains)) => {}
            [Literal::Equal(var, value)] => self.restrict(var, ValueSet::range(value, value)),
            [Literal::NotEqual(var, value)] => {
                self.restrict(var, ValueSet::range(value, value).complement())
            }
            [Literal::AtMost(var, value)] => self.restrict(var, ValueSet::range(i64::MIN, value)),
            [Literal::AtLeast(var, value)] => self.restrict(var, ValueSet::range(value, i64::MAX)),
            [first, second] => self.post(Either(first, second)),
            _ => {
                literals.sort();
                literals.dedup();
                self.post(Clause(literals.into()));
            }
        }
    }

    fn normal_literals(&mut self, tests: &[Expr]) -> Result<Vec<Literal>, Error> {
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
                    when_true,
                    when_false,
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
        literals
            .iter()
            .for_each(|&literal| self.post(Either(!literal, head)));
        literals.push(!head);
        self.clause(literals);
    }
}
