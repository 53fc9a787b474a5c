//! Weighted sums: the sum constraint, and the linear part of any comparison.

mod form;
mod post;

pub(super) use form::{LinearForm, LinearTest};

use super::Builder;
use super::builder::too_large;
use crate::engine::Sense;
use crate::error::Error;
use crate::model::{Comparison, Condition, Expr, Interval, Operator, ValueSet};

/// The end of a range, unless it stands for infinity.
fn finite(end: i64) -> Option<i64> {
    (end != i64::MIN && end != i64::MAX).then_some(end)
}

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
            Condition::In(values) if let &[(low, high)] = values.ranges() => {
                ((finite(low), finite(high)), true)
            }
            Condition::In(values) | Condition::NotIn(values) => {
                let range = self.form_interval(&form);
                if !range.fits() {
                    return self.wide_sum(form, values, condition);
                }
                let total = self.quantity(range.low as i64, range.high as i64, condition)?;
                self.describe(total, Sense::Sum);
                self.add_term(&mut form, -1, &Expr::Var(total))?;
                ((Some(0), Some(0)), true)
            }
        };
        let test = self.test_of(form, range, inside)?;
        self.post_linear(test)
    }

    /// A sum that is too wide for a variable, under a condition on a set. It is capped just beyond the set's ends.
    fn wide_sum(
        &mut self,
        form: LinearForm,
        set: &ValueSet,
        condition: &Condition,
    ) -> Result<(), Error> {
        let ends = set.ranges().iter().flat_map(|&(low, high)| [low, high]);
        let window = ends
            .filter_map(finite)
            .map(|end| Interval::point(end.into()))
            .fold(Interval::point(0), Interval::hull)
            .widened();
        if !window.fits() {
            return Err(too_large("a sum"));
        }
        let total = self.capped_form(form, window)?;
        self.require(&condition.applied_to(Expr::Var(total)))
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
