//! Is this assignment a solution? Reads only the [`Model`], and shares no code with the propagators.
//!
//! Arithmetic is exact in `i128`, and beyond that says only what is certain. A constraint with a term that divides
//! by zero does not hold.

mod connection;
mod constraint;
mod counting;
mod evaluate;
mod number;
mod ordering;
mod packing;
mod solution;
mod tables;

pub use solution::Solution;

use crate::error::Error;
use crate::model::{Aggregate, Constraint, Expr, Kind, Model, Objective, Operator, Var};
use evaluate::{Assignment, Checked, Fault};

/// The most values that a message lists.
const VALUES_SHOWN: usize = 8;

/// Makes a [`Solution`] of one value for each variable, or says what they violate.
pub fn accept(model: &Model, values: Vec<i64>) -> Result<Solution, Error> {
    if values.len() != model.variables.len() {
        return Err(Error::invalid(format!(
            "{} values for {} variables",
            values.len(),
            model.variables.len()
        )));
    }
    let assignment = Assignment {
        model,
        values: &values,
    };
    if let Some(var) = (0..values.len())
        .map(Var::new)
        .find(|&var| !model.domain(var).contains(values[var.index()]))
    {
        return Err(Error::invalid(format!(
            "{} is outside the variable's domain",
            assignment.show(var)
        )));
    }
    for constraint in &model.constraints {
        match assignment.holds(&constraint.kind) {
            Ok(true) => {}
            Ok(false) | Err(Fault::ZeroDivisor) => return Err(assignment.violation(constraint)),
            Err(Fault::Overflow) => {
                let message = format!(
                    "the arithmetic of <{}> exceeds 128 bits",
                    constraint.kind.name()
                );
                return Err(Error::unsupported(message).at(constraint.place));
            }
        }
    }
    let cost = model.objective.as_ref().map(|objective| {
        assignment.cost(objective).map_err(|fault| match fault {
            Fault::ZeroDivisor => {
                Error::invalid("the objective divides by zero").at(objective.place)
            }
            Fault::Overflow => {
                Error::unsupported("the objective's value exceeds 64 bits").at(objective.place)
            }
        })
    });
    Ok(Solution::accepted(values, cost.transpose()?))
}

/// Whether one constraint holds, given a value for each variable of the model. Domains are not tested.
pub fn holds(model: &Model, kind: &Kind, values: &[i64]) -> bool {
    Assignment { model, values }.holds(kind) == Ok(true)
}

/// The value of a term, given one for each variable of the model, if it has one that fits.
pub fn value_of(model: &Model, term: &Expr, values: &[i64]) -> Option<i64> {
    let value = Assignment { model, values }.value(term).ok()?;
    value.try_into().ok()
}

impl Assignment<'_> {
    fn cost(&self, objective: &Objective) -> Checked<i64> {
        let joined =
            |operator| evaluate::apply(operator, &self.numbers(&objective.terms)?)?.exact();
        let cost = match &objective.aggregate {
            Aggregate::Sum => joined(Operator::Add)?,
            Aggregate::Product => joined(Operator::Mul)?,
            Aggregate::Minimum => joined(Operator::Min)?,
            Aggregate::Maximum => joined(Operator::Max)?,
            Aggregate::NValues => counting::distinct(self.list(&objective.terms)?).len() as i128,
            Aggregate::Lex(weights) => {
                evaluate::dot(&self.list(&objective.terms)?, &evaluate::widen(weights))?
            }
        };
        i64::try_from(cost).map_err(|_| Fault::Overflow)
    }

    fn show(&self, var: Var) -> String {
        format!(
            "{} = {}",
            self.model.name(var),
            self.model.value_name(var, self.values[var.index()])
        )
    }

    fn violation(&self, constraint: &Constraint) -> Error {
        let mut message = format!("the constraint <{}>", constraint.kind.name());
        if let Some(name) = constraint
            .label
            .as_ref()
            .and_then(|label| label.id.as_ref().or(label.note.as_ref()))
        {
            message += &format!(" {name:?}");
        }
        message += " is violated";
        let scope = constraint.kind.scope();
        for (position, &var) in scope.iter().take(VALUES_SHOWN).enumerate() {
            message += if position == 0 { " by " } else { ", " };
            message += &self.show(var);
        }
        if scope.len() > VALUES_SHOWN {
            message += &format!(" and {} more", scope.len() - VALUES_SHOWN);
        }
        Error::invalid(message).at(constraint.place)
    }
}
