//! Expressions: the predicates of intension, and the terms of every list.

use super::Var;

/// The operators of XCSP3, with the meanings of `docs/xcsp3.md`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operator {
    Neg,
    Abs,
    Sqr,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Pow,
    Min,
    Max,
    Dist,
    Lt,
    Le,
    Ge,
    Gt,
    Eq,
    Ne,
    Not,
    And,
    Or,
    Xor,
    Iff,
    Imp,
    If,
    /// The first operand is among the others: `set(...)` is flattened.
    In,
    NotIn,
}

impl Operator {
    /// Whether the result is a truth value. Such a test is false where an operand divides by zero.
    pub fn is_test(self) -> bool {
        use Operator::*;
        matches!(
            self,
            Lt | Le | Ge | Gt | Eq | Ne | Not | And | Or | Xor | Iff | Imp | In | NotIn
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Expr {
    Const(i64),
    Var(Var),
    /// The number of operands suits the operator.
    Call(Operator, Box<[Expr]>),
}

impl Expr {
    pub fn call(operator: Operator, operands: impl IntoIterator<Item = Expr>) -> Self {
        Self::Call(operator, operands.into_iter().collect())
    }

    pub(crate) fn as_variable(&self) -> Option<Var> {
        match *self {
            Self::Var(var) => Some(var),
            _ => None,
        }
    }

    pub(crate) fn as_constant(&self) -> Option<i64> {
        match *self {
            Self::Const(value) => Some(value),
            _ => None,
        }
    }

    /// Visits each occurrence of a variable, left to right.
    pub fn for_each_var(&self, visit: &mut impl FnMut(Var)) {
        match self {
            Self::Const(_) => {}
            Self::Var(var) => visit(*var),
            Self::Call(_, operands) => {
                for operand in operands.iter() {
                    operand.for_each_var(visit);
                }
            }
        }
    }
}

/// `None` unless every term is a variable.
pub(crate) fn as_variables(terms: &[Expr]) -> Option<Vec<Var>> {
    terms.iter().map(Expr::as_variable).collect()
}

/// `None` unless every term is a constant.
pub(crate) fn as_constants(terms: &[Expr]) -> Option<Vec<i64>> {
    terms.iter().map(Expr::as_constant).collect()
}

/// The columns of a matrix of terms.
pub(crate) fn columns(rows: &[Vec<Expr>]) -> Vec<Vec<Expr>> {
    (0..rows.first().map_or(0, Vec::len))
        .map(|column| rows.iter().map(|row| row[column].clone()).collect())
        .collect()
}
