//! The values of expressions and conditions under a full assignment.

use crate::model::{Comparison, Condition, Expr, Model, Operator, ValueSet};

/// Why a term has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Makes the nearest enclosing test false.
    ZeroDivisor,
    Overflow,
}

pub type Checked<T> = Result<T, Fault>;

pub struct Assignment<'a> {
    pub model: &'a Model,
    pub values: &'a [i64],
}

/// A condition whose right-hand side is known.
pub enum Test<'a> {
    Compare(Comparison, i128),
    Member(&'a ValueSet, bool),
}

impl Test<'_> {
    pub fn accepts(&self, value: i128) -> bool {
        match *self {
            Self::Compare(comparison, right) => compare(comparison, value, right),
            Self::Member(set, inside) => among(set, value) == inside,
        }
    }
}

impl Assignment<'_> {
    #[inline]
    pub fn value(&self, term: &Expr) -> Checked<i128> {
        match term {
            Expr::Const(value) => Ok((*value).into()),
            Expr::Var(var) => Ok(self.values[var.index()].into()),
            Expr::Call(operator, operands) => match self.call(*operator, operands) {
                Err(Fault::ZeroDivisor) if operator.is_test() => Ok(0),
                result => result,
            },
        }
    }

    fn call(&self, operator: Operator, operands: &[Expr]) -> Checked<i128> {
        match (operator, operands) {
            (Operator::If, [test, yes, no]) => {
                self.value(if self.value(test)? != 0 { yes } else { no })
            }
            (_, [a]) => apply(operator, &[self.value(a)?]),
            (_, [a, b]) => apply(operator, &[self.value(a)?, self.value(b)?]),
            _ => apply(operator, &self.list(operands)?),
        }
    }

    pub fn list(&self, terms: &[Expr]) -> Checked<Vec<i128>> {
        let mut values = Vec::with_capacity(terms.len());
        for term in terms {
            values.push(self.value(term)?);
        }
        Ok(values)
    }

    pub fn rows(&self, rows: &[Vec<Expr>]) -> Checked<Vec<Vec<i128>>> {
        rows.iter().map(|row| self.list(row)).collect()
    }

    pub fn test<'c>(&self, condition: &'c Condition) -> Checked<Test<'c>> {
        Ok(match condition {
            Condition::Compare(comparison, right) => Test::Compare(*comparison, self.value(right)?),
            Condition::In(set) => Test::Member(set, true),
            Condition::NotIn(set) => Test::Member(set, false),
        })
    }

    pub fn tests<'c>(&self, conditions: &'c [Condition]) -> Checked<Vec<Test<'c>>> {
        conditions
            .iter()
            .map(|condition| self.test(condition))
            .collect()
    }
}

fn apply(operator: Operator, values: &[i128]) -> Checked<i128> {
    use Operator::*;
    let (a, b) = (values[0], values[values.len() - 1]);
    let chain = |comparison| {
        values
            .windows(2)
            .all(|pair| compare(comparison, pair[0], pair[1]))
            .into()
    };
    let true_count = || values.iter().filter(|&&value| value != 0).count();
    Ok(match operator {
        Neg => fits(a.checked_neg())?,
        Abs => fits(a.checked_abs())?,
        Sqr => fits(a.checked_mul(a))?,
        Add => sum(values.iter().copied())?,
        Sub => fits(a.checked_sub(b))?,
        Mul => product(values)?,
        Div | Mod if b == 0 => return Err(Fault::ZeroDivisor),
        Div => fits(a.checked_div(b))?,
        Mod => fits(a.checked_rem(b))?,
        Pow => power(a, b)?,
        Min => values.iter().copied().fold(a, i128::min),
        Max => values.iter().copied().fold(a, i128::max),
        Dist => fits(a.checked_sub(b).and_then(i128::checked_abs))?,
        Lt => chain(Comparison::Lt),
        Le => chain(Comparison::Le),
        Ge => chain(Comparison::Ge),
        Gt => chain(Comparison::Gt),
        Eq => chain(Comparison::Eq),
        Ne => (1..values.len())
            .all(|at| !values[..at].contains(&values[at]))
            .into(),
        Not => (a == 0).into(),
        And => (true_count() == values.len()).into(),
        Or => (true_count() > 0).into(),
        Xor => (true_count() % 2 == 1).into(),
        Iff => [0, values.len()].contains(&true_count()).into(),
        Imp => (a == 0 || b != 0).into(),
        If => values[if a != 0 { 1 } else { 2 }],
        In => values[1..].contains(&a).into(),
        NotIn => (!values[1..].contains(&a)).into(),
    })
}

/// With a negative exponent, the real result is cut toward zero.
fn power(base: i128, exponent: i128) -> Checked<i128> {
    match base {
        _ if exponent == 0 => Ok(1),
        0 | 1 => Ok(base),
        -1 => Ok(if exponent % 2 == 0 { 1 } else { -1 }),
        _ if exponent < 0 => Ok(0),
        _ => fits(
            u32::try_from(exponent)
                .ok()
                .and_then(|exponent| base.checked_pow(exponent)),
        ),
    }
}

fn fits(value: Option<i128>) -> Checked<i128> {
    value.ok_or(Fault::Overflow)
}

pub fn add(a: i128, b: i128) -> Checked<i128> {
    fits(a.checked_add(b))
}

pub fn subtract(a: i128, b: i128) -> Checked<i128> {
    fits(a.checked_sub(b))
}

pub fn sum(values: impl IntoIterator<Item = i128>) -> Checked<i128> {
    values.into_iter().try_fold(0, add)
}

pub fn product(values: &[i128]) -> Checked<i128> {
    if values.contains(&0) {
        Ok(0)
    } else {
        fits(values.iter().copied().try_fold(1, i128::checked_mul))
    }
}

pub fn dot(left: &[i128], right: &[i128]) -> Checked<i128> {
    left.iter()
        .zip(right)
        .try_fold(0, |total, (a, b)| add(total, fits(a.checked_mul(*b))?))
}

pub fn widen(values: &[i64]) -> Vec<i128> {
    values.iter().map(|&value| value.into()).collect()
}

/// A range that ends at a limit of `i64` stands for an infinite one.
pub fn among(set: &ValueSet, value: i128) -> bool {
    set.contains(value.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
}

pub fn compare<T: Ord>(comparison: Comparison, left: T, right: T) -> bool {
    match comparison {
        Comparison::Lt => left < right,
        Comparison::Le => left <= right,
        Comparison::Ge => left >= right,
        Comparison::Gt => left > right,
        Comparison::Eq => left == right,
        Comparison::Ne => left != right,
    }
}

/// The position that `pointer` names in a list of this length, numbered from `start`.
pub fn position(pointer: i128, start: i64, length: usize) -> Option<usize> {
    usize::try_from(pointer.checked_sub(start.into())?)
        .ok()
        .filter(|&at| at < length)
}
