//! Ordinary notation for expressions and constraints, in the model's own names. Whatever is long is abbreviated.

mod constraint;
mod counts;
mod derived;
mod expression;
mod facts;
mod lists;
mod names;
#[cfg(test)]
mod tests;

use solver_core::Goal;
use solver_core::unstable::model::{Aggregate, Expr, Kind, Model, Objective, Operator, ValueSet};
use solver_core::unstable::{Literal, Origin};
use solver_core::{Cause, Solver, Var};

pub use counts::{counted, grouped};
pub use facts::{Subject, is_narrow};
pub use lists::{abridge, and_list};

const LONGEST_FORMULA: usize = 110;
const MOST_LITERALS: usize = 4;

#[derive(Clone, Copy)]
pub struct Notation<'a> {
    pub model: &'a Model,
    pub solver: &'a Solver,
}

/// At most `most` characters of `text`.
pub fn shorten(text: String, most: usize) -> String {
    if text.chars().count() <= most {
        text
    } else {
        text.chars().take(most - 1).chain(['…']).collect()
    }
}

fn number(value: i64) -> String {
    value.to_string().replace('-', "−")
}

impl Notation<'_> {
    /// What search minimises, in terms of the objective.
    fn cost(&self) -> String {
        let [at_zero, at_one] =
            [0, 1].map(|objective| self.solver.cost_of(objective).unwrap_or(objective));
        let sign = if at_one < at_zero { "−" } else { "" };
        match at_zero {
            0 => format!("{sign}objective"),
            1.. => format!("{sign}objective + {at_zero}"),
            _ => format!("{sign}objective − {}", at_zero.unsigned_abs()),
        }
    }

    pub fn is_symbolic(&self, var: Var) -> bool {
        let variable = self.model.variables.get(var.index());
        variable
            .is_some_and(|variable| self.model.declarations[variable.declaration as usize].symbolic)
    }

    pub fn value(&self, var: Var, value: i64) -> String {
        if self.is_symbolic(var) {
            self.model.value_name(var, value)
        } else {
            number(value)
        }
    }

    /// Each value, or each run of values that is too long to spell out.
    pub fn values(&self, var: Option<Var>, values: &ValueSet) -> Vec<String> {
        let name = |value| var.map_or_else(|| number(value), |var| self.value(var, value));
        let is_symbolic = var.is_some_and(|var| self.is_symbolic(var));
        let runs = values
            .ranges()
            .iter()
            .flat_map(|&(low, high)| match high.abs_diff(low) {
                3.. if !is_symbolic => vec![format!("{}..{}", name(low), name(high))],
                _ => (low..=high).map(name).collect(),
            });
        runs.collect()
    }

    pub fn set(&self, var: Option<Var>, values: &ValueSet) -> String {
        lists::members(&self.values(var, values))
    }

    /// A long clause keeps its first literals, and says how many more it has.
    pub fn clause(&self, literals: &[Literal]) -> String {
        let mut text = String::new();
        for (at, &literal) in literals.iter().enumerate() {
            let left = literals.len() - at;
            if left > 1 && (at + 1 >= MOST_LITERALS || text.chars().count() > LONGEST_FORMULA / 2) {
                return format!("{text} ∨ … ({left} more)");
            }
            if at > 0 {
                text += " ∨ ";
            }
            text += &self.literal(literal);
        }
        text
    }

    /// The constraint that a propagator serves, or the part of it.
    pub fn propagator(&self, propagator: u32) -> String {
        let formula = match self.solver.origin(propagator) {
            Origin::Constraint(at) => {
                self.part(&self.model.constraints[at as usize].kind, propagator)
            }
            Origin::Relaxation => "the linear relaxation".into(),
            Origin::Derived(number) => self.derived(number),
            Origin::Objective => self
                .model
                .objective
                .iter()
                .map(|objective| self.objective(objective))
                .collect(),
        };
        shorten(formula, LONGEST_FORMULA)
    }

    fn part(&self, kind: &Kind, propagator: u32) -> String {
        let scope = || {
            self.solver
                .scope(propagator)
                .into_iter()
                .map(Expr::Var)
                .collect::<Vec<_>>()
        };
        match kind {
            Kind::AllDifferentMatrix { except, .. } => self.constraint(&Kind::AllDifferent {
                list: scope(),
                except: except.clone(),
            }),
            Kind::Instantiation { list, values } => {
                let scope = scope();
                let at = list.iter().position(|term| scope.first() == Some(term));
                let equation = |at: usize| {
                    Expr::call(Operator::Eq, [list[at].clone(), Expr::Const(values[at])])
                };
                at.map_or_else(
                    || self.constraint(kind),
                    |at| self.expression(&equation(at)),
                )
            }
            _ => self.constraint(kind),
        }
    }

    /// As the subject of a sentence.
    pub fn cause(&self, cause: Cause) -> String {
        match cause {
            Cause::Propagator(number) if self.solver.origin(number) == Origin::Relaxation => {
                "the linear relaxation of the whole model".into()
            }
            Cause::Propagator(number) if self.solver.origin(number) == Origin::Objective => {
                let part = if self.solver.is_cost_bound(number) {
                    "bound"
                } else {
                    "definition"
                };
                format!("the {part} of `{}`", self.propagator(number))
            }
            Cause::Propagator(number) => format!("`{}`", self.propagator(number)),
            Cause::Nogood(number) => {
                let assignments = self.solver.nogood(number);
                format!(
                    "the nogood `¬({})`",
                    abridge(&assignments, " ∧ ", |&(var, to)| self
                        .literal(Literal::Equal(var, to)))
                )
            }
            Cause::Clause(number) => match self.solver.clause(number) {
                Some(literals) => format!("the learned clause `{}`", self.clause(&literals)),
                None => "a learned clause (since deleted)".into(),
            },
            _ => "a constraint".into(),
        }
    }

    pub fn scope(&self, cause: Cause) -> Vec<Var> {
        match cause {
            Cause::Propagator(number) => self.solver.scope(number),
            Cause::Nogood(number) => self
                .solver
                .nogood(number)
                .into_iter()
                .map(|(var, _)| var)
                .collect(),
            Cause::Clause(number) => {
                let literals = self.solver.clause(number).unwrap_or_default();
                literals.into_iter().map(Literal::var).collect()
            }
            _ => Vec::new(),
        }
    }

    fn objective(&self, objective: &Objective) -> String {
        let call = |name: &str| format!("{name}({})", self.list(&objective.terms));
        let quantity = match objective.aggregate {
            Aggregate::Sum => self.sum(&objective.terms, None),
            Aggregate::Product => call("product"),
            Aggregate::Minimum => call("min"),
            Aggregate::Maximum => call("max"),
            Aggregate::NValues => call("nValues"),
            Aggregate::Lex(_) => call("lex"),
        };
        format!(
            "{} {quantity}",
            if objective.goal == Goal::Minimize {
                "minimise"
            } else {
                "maximise"
            }
        )
    }
}
