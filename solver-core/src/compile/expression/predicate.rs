//! Normalised tests that are required to be true, or false.

use tiny_sort::stable::sort;

use super::normalise::{junction, not};
use super::small_scope;
use crate::compile::Builder;
use crate::compile::builder::narrow;
use crate::engine::Literal;
use crate::error::Error;
use crate::model::{Expr, Operator, ValueSet, Var};
use crate::propagators::binary::Within;
use crate::propagators::logic::{Clause, Either, Odd};

/// The most assignments for which a test becomes a table.
const BINARY_TUPLES: u64 = 1 << 18;
const TUPLES: u64 = 1 << 11;
const TABLE_ARITY: usize = 8;

pub(super) fn signed(literal: Literal, truth: bool) -> Literal {
    if truth { literal } else { !literal }
}

/// The test as a literal, if it is one already.
pub(super) fn plain_literal(test: &Expr) -> Option<Literal> {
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
pub(super) fn disjuncts<'a>(test: &'a Expr, truth: bool, found: &mut Vec<(&'a Expr, bool)>) {
    match (test, truth) {
        (Expr::Call(Operator::Not, inner), _) => disjuncts(&inner[0], !truth, found),
        (Expr::Call(Operator::Or, operands), true)
        | (Expr::Call(Operator::And, operands), false) => {
            for operand in operands.iter() {
                disjuncts(operand, truth, found);
            }
        }
        _ => found.push((test, truth)),
    }
}

pub(super) fn is_test(expr: &Expr) -> bool {
    matches!(expr, Expr::Call(operator, _) if operator.is_test())
}

pub(super) fn members(operands: &[Expr]) -> ValueSet {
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
            (And, true) | (Or, false) => {
                for operand in operands.iter() {
                    self.require_normal(operand, truth)?;
                }
                Ok(())
            }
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
                .map(|matrix| self.post_matrix([x, y], matrix))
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
        if self.presolver.is_on()
            && parts.iter().any(|part| plain(part).is_none())
            && self.hold_as_sets(test, &parts).is_some()
        {
            return Ok(());
        }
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

    /// If each part of a disjunction has one of two variables, tabulates each variable's parts alone. That takes a
    /// step for each value, not for each pair of values.
    fn hold_as_sets(&mut self, test: &Expr, parts: &[(&Expr, bool)]) -> Option<()> {
        let vars: [Var; 2] = small_scope(test, 2)?.try_into().ok()?;
        self.may_join(vars).then_some(())?;
        let mut sides = [Vec::new(), Vec::new()];
        for &(part, truth) in parts {
            let side = usize::from(*small_scope(part, 1)?.first()? == vars[1]);
            sides[side].push(if truth {
                part.clone()
            } else {
                not(part.clone())
            });
        }
        let [first, second] = sides.map(|tests| junction(Operator::Or, tests));
        let first = self.tabulate_unary(&first, vars[0], true)?;
        let second = self.tabulate_unary(&second, vars[1], true)?;
        self.hold_sets(vars, [first, second]);
        Some(())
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
        // Under presolve, a 0/1 variable that equals a literal becomes its name.
        let are_literals = self.presolver.is_on()
            && is_equality
            && operands.iter().all(|operand| {
                plain_literal(operand).is_some() && self.interval(operand).is_boolean()
            });
        let is_pair = !are_literals && small_scope(test, 2).is_some();
        let is_of_ramps = small_scope(test, 1).is_none()
            && (truth || !is_equality)
            && operands.iter().all(|operand| self.is_ramp(operand));
        if is_pair && !is_of_ramps && self.require_by_table(test, truth)? {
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
                    if let Some(known) = self.earlier_name(other) {
                        return self.reify(&Expr::Var(known), signed(literal, truth));
                    }
                    if let (Expr::Var(var), true) = (side, truth) {
                        self.name_expression(other, *var);
                    }
                    return self.reify(other, signed(literal, truth));
                }
                (Expr::Var(var), Expr::Call(..))
                    if truth && self.is_atom(other) && self.can_equate(other) =>
                {
                    if let Some(known) = self.earlier_name(other) {
                        return self.require_linear_equality(side, &Expr::Var(known));
                    }
                    self.name_expression(other, *var);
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
        if self.presolver.is_on() {
            for literal in &mut literals {
                *literal = self.bound_named_by(*literal);
            }
        }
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
            [first, second] if self.hold_clause([first, second]) => {}
            [first, second] => self.post(Either(first, second)),
            _ => {
                sort(&mut literals);
                literals.dedup();
                self.note_clause(&literals);
                self.post(Clause(literals.into()));
            }
        }
    }
}
