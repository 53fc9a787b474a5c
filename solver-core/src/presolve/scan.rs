//! Reads from the model the constraints that tie two variables: `±x ± y` within limits, and `b ⇔ literal`.

use super::{Row, is_boolean};
use crate::engine::{Domains, Literal, Origin, VALUE_LIMIT};
use crate::model::{Comparison, Condition, Connective, Expr, Kind, Model, Operator, Var};

/// A longer or deeper sum hardly ever comes down to two variables.
const MOST_TERMS: usize = 4;
const MOST_DEPTH: u32 = 6;

/// The 0/1 variable is 1 exactly when the literal is true.
pub struct Naming {
    pub name: Var,
    pub literal: Literal,
    pub origin: Origin,
}

#[derive(Default)]
pub struct Ties {
    /// Each has two terms, with coefficients 1 or -1.
    pub rows: Vec<Row>,
    pub namings: Vec<Naming>,
}

struct Scanner<'a> {
    domains: &'a Domains,
    origin: Origin,
    ties: Ties,
    /// The sum that is being read.
    terms: Vec<(Var, i128)>,
    constant: i128,
}

pub fn scan(model: &Model, domains: &Domains) -> Ties {
    let mut scanner = Scanner {
        domains,
        origin: Origin::Objective,
        ties: Ties::default(),
        terms: Vec::new(),
        constant: 0,
    };
    for (constraint, number) in model.constraints.iter().zip(0..) {
        scanner.origin = Origin::Constraint(number);
        scanner.constraint(&constraint.kind);
    }
    scanner.ties
}

fn comparison_of(operator: Operator) -> Option<Comparison> {
    Some(match operator {
        Operator::Lt => Comparison::Lt,
        Operator::Le => Comparison::Le,
        Operator::Ge => Comparison::Ge,
        Operator::Gt => Comparison::Gt,
        Operator::Eq => Comparison::Eq,
        Operator::Ne => Comparison::Ne,
        _ => return None,
    })
}

/// A comparison of a variable with a constant.
fn literal_of(test: &Expr) -> Option<Literal> {
    let Expr::Call(operator, operands) = test else {
        return None;
    };
    let (var, value, is_reversed) = match operands[..] {
        [Expr::Var(var), Expr::Const(value)] => (var, value, false),
        [Expr::Const(value), Expr::Var(var)] => (var, value, true),
        _ => return None,
    };
    if value.unsigned_abs() >= VALUE_LIMIT as u64 / 2 {
        return None;
    }
    Some(match (comparison_of(*operator)?, is_reversed) {
        (Comparison::Eq, _) => Literal::Equal(var, value),
        (Comparison::Ne, _) => Literal::NotEqual(var, value),
        (Comparison::Le, false) | (Comparison::Ge, true) => Literal::AtMost(var, value),
        (Comparison::Lt, false) | (Comparison::Gt, true) => Literal::AtMost(var, value - 1),
        (Comparison::Ge, false) | (Comparison::Le, true) => Literal::AtLeast(var, value),
        (Comparison::Gt, false) | (Comparison::Lt, true) => Literal::AtLeast(var, value + 1),
    })
}

impl Scanner<'_> {
    fn constraint(&mut self, kind: &Kind) {
        match kind {
            Kind::Intension(predicate) => self.predicate(predicate, 0),
            Kind::Clause(literals) => self.connective(Operator::Or, literals),
            Kind::AllEqual { list, except } if except.is_empty() => {
                self.chain(list, Comparison::Eq)
            }
            Kind::Ordered {
                list,
                lengths,
                comparison,
            } => {
                for (at, two) in list.windows(2).enumerate() {
                    let length = lengths.as_ref().map(|lengths| (1, &lengths[at]));
                    let sides = [(1, &two[0]), (-1, &two[1])];
                    self.tie(sides.into_iter().chain(length), *comparison);
                }
            }
            Kind::Sum {
                list,
                coeffs,
                condition: Condition::Compare(comparison, right),
            } if list.len() <= MOST_TERMS => {
                let mut parts = vec![(-1, right)];
                for (at, term) in list.iter().enumerate() {
                    match coeffs.as_ref().map(|coeffs| &coeffs[at]) {
                        None => parts.push((1, term)),
                        Some(&Expr::Const(coeff)) => parts.push((coeff.into(), term)),
                        Some(_) => return,
                    }
                }
                self.tie(parts, *comparison);
            }
            Kind::Logic {
                connective: Connective::And,
                operands,
            } => {
                for operand in operands {
                    self.constraint(operand);
                }
            }
            _ => {}
        }
    }

    fn predicate(&mut self, predicate: &Expr, depth: u32) {
        let Expr::Call(operator, operands) = predicate else {
            return;
        };
        if let (Operator::Eq | Operator::Iff, [a, b]) = (operator, &operands[..]) {
            self.naming(a, b);
            self.naming(b, a);
        }
        match comparison_of(*operator) {
            Some(Comparison::Ne) => self.connective(Operator::Xor, operands),
            Some(comparison) => self.chain(operands, comparison),
            None if *operator == Operator::And && depth < MOST_DEPTH => {
                for operand in operands {
                    self.predicate(operand, depth + 1);
                }
            }
            None => self.connective(*operator, operands),
        }
    }

    fn naming(&mut self, name: &Expr, test: &Expr) {
        if let (&Expr::Var(name), Some(literal)) = (name, literal_of(test))
            && is_boolean(name, self.domains)
            && self.domains.size(literal.var()) > 2
        {
            self.ties.namings.push(Naming {
                name,
                literal,
                origin: self.origin,
            });
        }
    }

    fn chain(&mut self, list: &[Expr], comparison: Comparison) {
        for two in list.windows(2) {
            self.tie([(1, &two[0]), (-1, &two[1])], comparison);
        }
    }

    /// A connective on two literals of 0/1 variables is linear.
    fn connective(&mut self, operator: Operator, operands: &[Expr]) {
        let [a, b] = operands else { return };
        if self.boolean_literal(a).is_none() || self.boolean_literal(b).is_none() {
            return;
        }
        let one = Expr::Const(1);
        match operator {
            Operator::Iff => self.chain(operands, Comparison::Eq),
            Operator::Imp => self.chain(operands, Comparison::Le),
            Operator::Xor => self.tie([(1, a), (1, b), (-1, &one)], Comparison::Eq),
            Operator::Or => self.tie([(1, a), (1, b), (-1, &one)], Comparison::Ge),
            _ => {}
        }
    }

    /// A 0/1 variable, and the value at which the expression is 1. At its other value, the expression is 0.
    fn boolean_literal(&self, expr: &Expr) -> Option<(Var, bool)> {
        let (var, value) = match (expr, literal_of(expr)) {
            (&Expr::Var(var), _) => (var, true),
            (Expr::Call(Operator::Not, operands), _) => match operands[0] {
                Expr::Var(var) => (var, false),
                _ => return None,
            },
            (_, Some(Literal::Equal(var, value @ 0..=1))) => (var, value == 1),
            (_, Some(Literal::NotEqual(var, value @ 0..=1))) => (var, value == 0),
            _ => return None,
        };
        is_boolean(var, self.domains).then_some((var, value))
    }

    /// Keeps the comparison of a sum with 0, if it ties two variables.
    fn tie<'e>(
        &mut self,
        parts: impl IntoIterator<Item = (i128, &'e Expr)>,
        comparison: Comparison,
    ) {
        self.terms.clear();
        self.constant = 0;
        for (coeff, expr) in parts {
            if self.add(coeff, expr, 0).is_none() {
                return;
            }
        }
        let value = -self.constant;
        let limits = match comparison {
            Comparison::Lt => (None, Some(value - 1)),
            Comparison::Le => (None, Some(value)),
            Comparison::Ge => (Some(value), None),
            Comparison::Gt => (Some(value + 1), None),
            Comparison::Eq => (Some(value), Some(value)),
            Comparison::Ne => return,
        };
        if let Some(row) = Row::new(self.terms.clone(), limits, true, self.origin)
            && row.terms.len() == 2
            && row.terms.iter().all(|term| term.coeff.abs() == 1)
        {
            self.ties.rows.push(row);
        }
    }

    /// `None` if the expression is not a short linear one.
    fn add(&mut self, coeff: i128, expr: &Expr, depth: u32) -> Option<()> {
        if depth > MOST_DEPTH || self.terms.len() > MOST_TERMS || coeff.abs() > i32::MAX.into() {
            return None;
        }
        match expr {
            &Expr::Const(value) => self.constant += coeff * i128::from(value),
            &Expr::Var(var) => match self.domains.value(var) {
                Some(value) => self.constant += coeff * i128::from(value),
                None => self.terms.push((var, coeff)),
            },
            Expr::Call(operator, operands) => match (operator, &operands[..]) {
                (Operator::Add, _) => {
                    for operand in operands {
                        self.add(coeff, operand, depth + 1)?;
                    }
                }
                (Operator::Neg, [operand]) => self.add(-coeff, operand, depth + 1)?,
                (Operator::Sub, [a, b]) => {
                    self.add(coeff, a, depth + 1)?;
                    self.add(-coeff, b, depth + 1)?;
                }
                (Operator::Mul, [Expr::Const(factor), other] | [other, Expr::Const(factor)]) => {
                    self.add(coeff * i128::from(*factor), other, depth + 1)?
                }
                _ => match self.boolean_literal(expr)? {
                    (var, true) => self.terms.push((var, coeff)),
                    (var, false) => {
                        self.constant += coeff;
                        self.terms.push((var, -coeff));
                    }
                },
            },
        }
        Some(())
    }
}
