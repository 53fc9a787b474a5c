//! The objective, as a constraint whose limit branch and bound lowers.
//!
//! It has no variable of its own where that can be avoided: the values removed from one would swamp every Δ.

use std::rc::Rc;

use super::builder::narrow;
use super::linear::LinearForm;
use super::{Builder, Purpose};
use crate::engine::{Domains, Sense};
use crate::error::Error;
use crate::model::{
    Aggregate, Comparison, Condition, Expr, Extremum, Goal, Interval, Kind, Objective, Operator,
    VALUE_LIMIT, ValueSet,
};
use crate::propagators::linear::{EachAtMost, Limit, SumAtMost, Term};

/// Search minimises a cost: the sum of some terms, or the greatest of them.
#[derive(Clone)]
pub struct CostFunction {
    pub propagator: u32,
    /// The greatest cost allowed.
    pub limit: Limit,
    /// Each with an offset.
    pub terms: Rc<[(Term, i64)]>,
    pub is_sum: bool,
    /// The cost is `sign * objective - constant`.
    sign: i64,
    constant: i64,
    /// If the objective is too wide for a variable, all costs from this far from zero on count as one.
    cap: Option<i64>,
}

impl CostFunction {
    pub fn of_objective(&self, objective: i64) -> i64 {
        self.sign
            .saturating_mul(objective)
            .saturating_sub(self.constant)
    }

    /// The objective's value at this cost, unless that is not known.
    pub fn objective_of(&self, cost: i64) -> Option<i64> {
        let value = cost.checked_add(self.constant)?.checked_mul(self.sign)?;
        (!self.is_capped(cost)).then_some(value)
    }

    /// Whether the cost stands for all those beyond it too, so that the cost is not known.
    pub fn is_capped(&self, cost: i64) -> bool {
        self.cap.is_some_and(|cap| cost.abs() >= cap)
    }

    /// The refusal of an instance whose best solution has such a cost.
    pub fn beyond_cap(&self) -> Error {
        let bits = (self.cap.unwrap_or(VALUE_LIMIT) + 1).ilog2();
        Error::unsupported(format!(
            "the objective's best value reaches about 2^{bits} in magnitude, which is beyond the solver's integers"
        ))
    }

    /// The least cost that the domains leave.
    pub fn least(&self, domains: &Domains) -> i64 {
        let lows = self
            .terms
            .iter()
            .map(|&(term, offset)| term.bounds::<i64>(domains).0 + offset);
        if self.is_sum {
            lows.sum()
        } else {
            lows.fold(i64::MIN, i64::max)
        }
    }
}

impl Builder {
    pub(super) fn objective(&mut self, objective: &Objective) -> Result<CostFunction, Error> {
        let sign = if objective.goal == Goal::Minimize {
            1
        } else {
            -1
        };
        let (list, mut form) = (&objective.terms, LinearForm::default());
        let is_wide = || list.iter().any(|term| !self.interval(term).fits());
        match (&objective.aggregate, objective.goal) {
            (Aggregate::Minimum, _) if is_wide() => {
                self.add_term(&mut form, sign, &Expr::call(Operator::Min, list.clone()))?
            }
            (Aggregate::Maximum, _) if is_wide() => {
                self.add_term(&mut form, sign, &Expr::call(Operator::Max, list.clone()))?
            }
            (Aggregate::Maximum, Goal::Minimize) | (Aggregate::Minimum, Goal::Maximize) => {
                return self.bound_each(list, sign);
            }
            (Aggregate::Sum, _) => list
                .iter()
                .try_for_each(|term| self.add_term(&mut form, sign, term))?,
            (Aggregate::Lex(weights), _) => {
                list.iter()
                    .zip(weights)
                    .try_for_each(|(term, weight)| self.add_term(&mut form, sign * weight, term))?;
            }
            (Aggregate::Product, _) => self.add_term(
                &mut form,
                sign,
                &Expr::call(Operator::Mul, list.iter().cloned()),
            )?,
            (aggregate, _) => {
                let value = self.aggregate_variable(aggregate, list)?;
                self.add_term(&mut form, sign, &value)?;
            }
        }
        self.bound_sum(&form, sign)
    }

    fn aggregate_variable(&mut self, aggregate: &Aggregate, list: &[Expr]) -> Result<Expr, Error> {
        let (low, high) = match aggregate {
            Aggregate::Minimum => self.bounds(&Expr::call(Operator::Min, list.iter().cloned()))?,
            Aggregate::Maximum => self.bounds(&Expr::call(Operator::Max, list.iter().cloned()))?,
            _ => (1, list.len() as i64),
        };
        let var = self.auxiliary(ValueSet::range(low, high), None)?;
        self.describe(var, Sense::Objective);
        let value = Expr::Var(var);
        let (list, condition) = (
            list.to_vec(),
            Condition::Compare(Comparison::Eq, value.clone()),
        );
        self.constraint(&match aggregate {
            Aggregate::NValues => Kind::NValues {
                list,
                except: ValueSet::default(),
                condition,
            },
            Aggregate::Minimum => Kind::Extremum {
                which: Extremum::Minimum,
                list,
                index: None,
                condition: Some(condition),
            },
            _ => Kind::Extremum {
                which: Extremum::Maximum,
                list,
                index: None,
                condition: Some(condition),
            },
        })?;
        Ok(value)
    }

    /// The limit on a cost that lies from `least` to `most`. Its variable, if it gets one, is the last of all.
    fn limit(&mut self, least: i64, most: i64) -> Result<Limit, Error> {
        let var = match self.purpose {
            Purpose::Portfolio => Some(self.auxiliary(ValueSet::range(least, most), None)?),
            Purpose::Classical | Purpose::Learning => None,
        };
        Ok(Limit {
            value: self.domains.trailed(most),
            var,
        })
    }

    fn bound_sum(&mut self, form: &LinearForm, sign: i64) -> Result<CostFunction, Error> {
        if self.has_wide_atom(form) {
            // Half of the range is left for the caps of the atoms, which lie beyond that of their sum.
            return self.bound_capped(form, sign, VALUE_LIMIT / 2);
        }
        let mut terms = self.terms_of(form)?;
        if terms.is_empty() {
            terms.push(Term {
                coeff: 1,
                var: self.constant(0),
            });
        }
        let (least, most, magnitude) = self.extent(&terms)?;
        let Some(constant) = narrow(magnitude).and(narrow(form.constant)) else {
            return self.bound_capped(form, sign, VALUE_LIMIT - 1);
        };
        let limit = self.limit(least as i64, most as i64)?;
        let sum = SumAtMost::new(&terms, limit, &mut self.domains);
        let terms = terms.into_iter().map(|term| (term, 0)).collect();
        Ok(CostFunction {
            propagator: self.post_numbered(sum),
            limit,
            terms,
            is_sum: true,
            sign,
            constant,
            cap: None,
        })
    }

    /// For a sum that may pass the solver's integers. Search refuses it only if its best value does.
    fn bound_capped(
        &mut self,
        form: &LinearForm,
        sign: i64,
        cap: i64,
    ) -> Result<CostFunction, Error> {
        let var = self.capped_form(form.clone(), Interval::between((-cap, cap)))?;
        let cost = self.linear_form(&[(1, &Expr::Var(var))])?;
        Ok(CostFunction {
            cap: Some(cap),
            ..self.bound_sum(&cost, sign)?
        })
    }

    fn bound_each(&mut self, list: &[Expr], sign: i64) -> Result<CostFunction, Error> {
        let terms = list.iter().map(|term| {
            self.offset_var(term)
                .map(|(var, offset)| (Term { coeff: sign, var }, sign * offset))
        });
        let terms: Rc<[_]> = terms.collect::<Result<_, _>>()?;
        let most = terms
            .iter()
            .map(|(term, offset)| term.bounds::<i64>(&self.domains).1 + offset)
            .fold(i64::MIN, i64::max);
        let least = terms
            .iter()
            .map(|(term, offset)| term.bounds::<i64>(&self.domains).0 + offset)
            .fold(i64::MIN, i64::max);
        let limit = self.limit(least, most)?;
        let propagator = self.post_numbered(EachAtMost {
            terms: terms.clone(),
            limit,
        });
        Ok(CostFunction {
            propagator,
            limit,
            terms,
            is_sum: false,
            sign,
            constant: 0,
            cap: None,
        })
    }
}
