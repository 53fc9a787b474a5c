//! Weighted sums: the sum constraint, and the linear part of any comparison.

mod form;
mod post;

pub(super) use form::{LinearForm, LinearTest};

use super::Builder;
use crate::error::Error;
use crate::model::{Comparison, Condition, Expr, Operator};

impl Builder {
    pub fn sum(
        &mut self,
        terms: &[Expr],
        coeffs: Option<&[Expr]>,
        condition: &Condition,
    ) -> Result<(), Error> {
        let mut form = LinearForm::default();
        for (at, term) in terms.iter().enumerate() {
            match coeffs.map(|coeffs| &coeffs[at]) {
                None => self.add_term(&mut form, 1, term)?,
                Some(&Expr::Const(coeff)) => self.add_term(&mut form, coeff, term)?,
                Some(coeff) => self.add_term(
                    &mut form,
                    1,
                    &Expr::call(Operator::Mul, [coeff.clone(), term.clone()]),
                )?,
            }
        }
        let (range, inside) = match condition {
            Condition::Compare(comparison, right) => {
                self.add_term(&mut form, -1, right)?;
                let (low, high) = match comparison {
                    Comparison::Lt => (None, Some(-1)),
                    Comparison::Le => (None, Some(0)),
                    Comparison::Ge => (Some(0), None),
                    Comparison::Gt => (Some(1), None),
                    Comparison::Eq | Comparison::Ne => (Some(0), Some(0)),
                };
                ((low, high), *comparison != Comparison::Ne)
            }
            Condition::In(values) if values.ranges().len() == 1 => (values.bounds().unzip(), true),
            Condition::In(_) | Condition::NotIn(_) => {
                let (low, high) = self.form_bounds(&form)?;
                let total = self.quantity(low, high, condition)?;
                self.add_term(&mut form, -1, &Expr::Var(total))?;
                ((Some(0), Some(0)), true)
            }
        };
        let test = self.test_of(form, range, inside)?;
        self.post_linear(test)
    }

    /// Adds `coeff` times any term of the model.
    pub(super) fn add_term(
        &mut self,
        form: &mut LinearForm,
        coeff: i64,
        term: &Expr,
    ) -> Result<(), Error> {
        let term = self.normal_term(term)?;
        form.add(coeff.into(), &term)
    }
}
