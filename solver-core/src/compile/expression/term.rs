//! Variables that equal normalised terms.

use super::small_scope;
use crate::compile::Builder;
use crate::compile::builder::{narrow, too_large};
use crate::engine::Literal;
use crate::error::Error;
use crate::model::{Comparison, Condition, Expr, Extremum, Kind, Operator, ValueSet, Var};
use crate::propagators::WIDE_DOMAIN;
use crate::propagators::arithmetic::{Magnitude, Power, Shifted, Times};
use crate::propagators::element::Element;

/// The most assignments for which a term becomes a table.
const TUPLES: u64 = 1 << 10;
/// A higher limit for `mod` and `pow`, whose decompositions prune little.
const REMAINDER_TUPLES: u64 = 1 << 13;
const TABLE_ARITY: usize = 4;

fn call<const N: usize>(operator: Operator, operands: [Expr; N]) -> Expr {
    Expr::call(operator, operands)
}

/// The products of the first and of the second half of two or more factors.
pub(super) fn halves(factors: &[Expr]) -> [Expr; 2] {
    let (left, right) = factors.split_at(factors.len() / 2);
    [left, right].map(|half| match half {
        [only] => only.clone(),
        _ => Expr::call(Operator::Mul, half.iter().cloned()),
    })
}

impl Builder {
    /// The variable for a term, shared with every equal term.
    pub(in crate::compile) fn define(&mut self, term: &Expr) -> Result<Var, Error> {
        match term {
            Expr::Var(var) => return Ok(*var),
            Expr::Const(value) => {
                return Ok(
                    self.constant(narrow((*value).into()).ok_or_else(|| too_large("a constant"))?)
                );
            }
            Expr::Call(..) => {}
        }
        if let Some(var) = self.known_definition(term) {
            return Ok(var);
        }
        let values = self.possible_values(term)?;
        let var = self.auxiliary(values, Some(term.clone()))?;
        self.equate(var, term)?;
        self.add_definition(term, var);
        Ok(var)
    }

    fn table_limit(term: &Expr) -> u64 {
        if matches!(term, Expr::Call(Operator::Mod | Operator::Pow, _)) {
            REMAINDER_TUPLES
        } else {
            TUPLES
        }
    }

    pub(super) fn possible_values(&mut self, term: &Expr) -> Result<ValueSet, Error> {
        let is_test = matches!(term, Expr::Call(operator, _) if operator.is_test());
        if let Some(scope) = small_scope(term, TABLE_ARITY).filter(|_| !is_test)
            && let Some((_, values)) = self.tabulate_function(term, &scope, Self::table_limit(term))
        {
            return Ok((*values).clone());
        }
        let (low, high) = self.bounds(term)?;
        Ok(ValueSet::range(low, high))
    }

    /// Makes `result` equal a term that is a call.
    pub(super) fn equate(&mut self, result: Var, term: &Expr) -> Result<(), Error> {
        use Expr::Const;
        use Operator::*;
        let Expr::Call(operator, operands) = term else {
            unreachable!("a leaf needs no equation")
        };
        match (*operator, &operands[..]) {
            _ if operator.is_test() => return self.equate_to_choice(result, term, 1, 0),
            (If, [test, Const(then), Const(otherwise)]) if then != otherwise => {
                return self.equate_to_choice(result, test, *then, *otherwise);
            }
            _ if !self.is_atom(term) => {
                return self.require_linear_equality(&Expr::Var(result), term);
            }
            (Dist, &[Expr::Var(x), Expr::Var(y)])
                if self.fits_word(x)
                    && self.fits_word(y)
                    && x != y
                    && result != x
                    && result != y =>
            {
                self.post(Shifted {
                    x,
                    y,
                    step: result,
                    offset: 0,
                    either_way: true,
                });
                return Ok(());
            }
            _ => {}
        }
        if let Some(mut scope) = small_scope(term, TABLE_ARITY).filter(|scope| !scope.is_empty())
            && !self.is_ramp(term)
            && let Some((table, _)) = self.tabulate_function(term, &scope, Self::table_limit(term))
        {
            scope.push(result);
            return self.table(scope, &table, true);
        }
        if operands.iter().all(|operand| self.interval(operand).fits()) {
            return self.decompose(result, *operator, operands);
        }
        let operands = self.capped_operands(*operator, operands, self.interval(term))?;
        self.decompose(result, *operator, &operands)
    }

    /// Whether `equate` can do without capping the term itself.
    pub(super) fn can_equate(&self, term: &Expr) -> bool {
        match term {
            Expr::Call(Operator::Mul | Operator::Sqr, factors) if factors.len() <= 2 => {
                factors.iter().all(|factor| self.interval(factor).fits())
            }
            _ => self.interval(term).fits(),
        }
    }

    fn equate_to_choice(
        &mut self,
        result: Var,
        test: &Expr,
        then: i64,
        otherwise: i64,
    ) -> Result<(), Error> {
        let (low, high) = (then.min(otherwise), then.max(otherwise));
        narrow(low.into())
            .and(narrow(high.into()))
            .ok_or_else(|| too_large("a constant"))?;
        self.restrict(result, [low, high].into_iter().collect());
        let is_high = Literal::AtLeast(result, high);
        self.reify(test, if then == high { is_high } else { !is_high })
    }

    fn decompose(
        &mut self,
        result: Var,
        operator: Operator,
        operands: &[Expr],
    ) -> Result<(), Error> {
        use Operator::*;
        match (operator, operands) {
            (Abs | Sqr, [operand]) => {
                let x = self.define(operand)?;
                if operator == Abs {
                    self.note_magnitude(x, result);
                }
                self.post(Magnitude {
                    x,
                    result,
                    squared: operator == Sqr,
                });
            }
            (Dist, [a, b]) => {
                let x = self.define(&call(Sub, [a.clone(), b.clone()]))?;
                self.note_magnitude(x, result);
                self.post(Magnitude {
                    x,
                    result,
                    squared: false,
                });
            }
            (Mul, _) => {
                let [left, right] = halves(operands);
                let (x, y) = (self.define(&left)?, self.define(&right)?);
                self.note_product([x, y], result, None);
                self.post(Times {
                    x,
                    y,
                    product: result,
                });
            }
            (Div, [dividend, divisor]) => {
                return self.equate_to_quotient(result, dividend, divisor);
            }
            (Mod, [dividend, divisor]) => {
                let quotient = self.define(&call(Div, [dividend.clone(), divisor.clone()]))?;
                let multiple = self.multiple(quotient, dividend, divisor)?;
                // The quotient already limits `dividend - multiple`, but bounds reasoning would find a result outside
                // those limits only by shrinking the dividend a few values at a time.
                let range = self.interval(dividend);
                if range.high.abs_diff(range.low) > WIDE_DOMAIN.into() {
                    self.limit_remainder(Expr::Var(result), dividend.clone(), divisor)?;
                }
                return self.require_linear_equality(
                    &Expr::Var(result),
                    &call(Sub, [dividend.clone(), multiple]),
                );
            }
            (Pow, [base, exponent]) => {
                let (base, exponent) = (self.define(base)?, self.define(exponent)?);
                self.note_power([base, exponent], result, None);
                self.post(Power {
                    base,
                    exponent,
                    result,
                });
            }
            (If, [test, then, otherwise]) => {
                let list = [self.define(otherwise)?, self.define(then)?];
                let index = self.define(test)?;
                self.note_element(&list, index, 0, result);
                self.post(Element {
                    list: list.into(),
                    index,
                    start: 0,
                    result,
                });
            }
            (Min | Max, _) => {
                let list = operands
                    .iter()
                    .map(|operand| self.define(operand).map(Expr::Var))
                    .collect::<Result<_, _>>()?;
                let which = if operator == Min {
                    Extremum::Minimum
                } else {
                    Extremum::Maximum
                };
                let condition = Some(Condition::Compare(Comparison::Eq, Expr::Var(result)));
                return self.constraint(&Kind::Extremum {
                    which,
                    list,
                    index: None,
                    condition,
                });
            }
            _ => unreachable!("{operator:?} is linear or a test"),
        }
        Ok(())
    }

    /// The quotient times the divisor, which lies between 0 and the dividend.
    fn multiple(&mut self, quotient: Var, dividend: &Expr, divisor: &Expr) -> Result<Expr, Error> {
        let meaning = call(Operator::Mul, [Expr::Var(quotient), divisor.clone()]);
        if matches!(divisor, Expr::Const(_)) {
            return Ok(meaning);
        }
        if let Some(known) = self.known_definition(&meaning) {
            return Ok(Expr::Var(known));
        }
        let (low, high) = self.bounds(dividend)?;
        let product = self.auxiliary(
            ValueSet::range(low.min(0), high.max(0)),
            Some(meaning.clone()),
        )?;
        let y = self.define(divisor)?;
        self.note_product([quotient, y], product, None);
        self.post(Times {
            x: quotient,
            y,
            product,
        });
        self.add_definition(&meaning, product);
        Ok(Expr::Var(product))
    }

    /// The quotient is the one that leaves a proper remainder.
    fn equate_to_quotient(
        &mut self,
        quotient: Var,
        dividend: &Expr,
        divisor: &Expr,
    ) -> Result<(), Error> {
        use Operator::*;
        let dividend = Expr::Var(self.define(dividend)?);
        let remainder = call(
            Sub,
            [
                dividend.clone(),
                self.multiple(quotient, &dividend, divisor)?,
            ],
        );
        self.limit_remainder(remainder, dividend, divisor)
    }

    /// The remainder is smaller than the divisor in magnitude, and has the sign of the dividend.
    fn limit_remainder(
        &mut self,
        remainder: Expr,
        dividend: Expr,
        divisor: &Expr,
    ) -> Result<(), Error> {
        use Operator::*;
        let size = match divisor {
            Expr::Const(_) => call(Abs, [divisor.clone()]),
            _ if self.interval(divisor).low > 0 => Expr::Var(self.define(divisor)?),
            _ => Expr::Var(self.define(&call(Abs, [divisor.clone()]))?),
        };
        let zero = || Expr::Const(0);
        self.require(&call(Lt, [call(Neg, [size.clone()]), remainder.clone()]))?;
        self.require(&call(Lt, [remainder.clone(), size]))?;
        let not_negative = call(Ge, [remainder.clone(), zero()]);
        if self.interval(&dividend).low >= 0 {
            return self.require(&not_negative);
        }
        self.require(&call(
            Or,
            [call(Lt, [dividend.clone(), zero()]), not_negative],
        ))?;
        self.require(&call(
            Or,
            [call(Gt, [dividend, zero()]), call(Le, [remainder, zero()])],
        ))
    }
}
