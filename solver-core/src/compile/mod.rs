//! From a model to a network: chooses propagators, recognises patterns and adds auxiliary variables.
//!
//! The instance's variables keep their numbers. Every auxiliary is a function of them, so the network has exactly
//! as many solutions as the model.

mod all_different;
mod allowance;
mod builder;
mod caches;
mod element;
mod expression;
mod globals;
mod linear;
mod objective;
mod table;
#[cfg(test)]
mod tests;
mod wide_counts;

pub(crate) use builder::Builder;
pub use objective::CostFunction;
pub use wide_counts::StandIn;

use all_different::MOST_PAIRED_TERMS;

use crate::engine::{Auxiliary, Engine, Origin};
use crate::error::Error;
use crate::model::{Connective, Expr, Kind, Model, Operator, Rank, ValueSet};
use crate::presolve::Record;

pub struct Compiled {
    pub engine: Engine,
    /// In order, after the model's variables.
    pub auxiliaries: Vec<Auxiliary>,
    pub cost: Option<CostFunction>,
    pub stand_ins: Vec<StandIn>,
    pub presolved: Record,
    /// How many variables have been added after the auxiliaries. They are never branched on.
    pub spare_count: usize,
}

/// The search that a network is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Classical,
    Learning,
    /// Runs of both kinds, some of which assume a limit on the cost.
    Portfolio,
}

pub fn compile(model: &Model, purpose: Purpose) -> Result<Compiled, Error> {
    let mut builder = Builder::new(model, purpose);
    for (constraint, number) in model.constraints.iter().zip(0..) {
        builder.origin = Origin::Constraint(number);
        builder
            .constraint(&constraint.kind)
            .map_err(|error| error.at(constraint.place))?;
    }
    builder.origin = Origin::Objective;
    let objective = model.objective.as_ref();
    let cost = objective
        .map(|objective| {
            builder
                .objective(objective)
                .map_err(|error| error.at(objective.place))
        })
        .transpose()?;
    let stand_ins = std::mem::take(&mut builder.stand_ins);
    let (engine, auxiliaries) = builder.finish();
    Ok(Compiled {
        engine,
        auxiliaries,
        cost,
        stand_ins,
        presolved: Record::default(),
        spare_count: 0,
    })
}

impl Builder {
    pub fn constraint(&mut self, kind: &Kind) -> Result<(), Error> {
        self.check_size()?;
        match kind {
            Kind::Intension(Expr::Call(Operator::Ne, terms)) if terms.len() > MOST_PAIRED_TERMS => {
                self.all_different(terms, &ValueSet::default())
            }
            Kind::Logic {
                connective: Connective::And,
                operands,
            } => {
                for operand in operands {
                    self.constraint(operand)?;
                }
                Ok(())
            }
            Kind::Intension(predicate) => self.require(predicate),
            Kind::Clause(literals) => {
                self.require(&Expr::call(Operator::Or, literals.iter().cloned()))
            }
            Kind::Instantiation { list, values } => {
                list.iter().zip(values).try_for_each(|(term, &value)| {
                    self.require(&Expr::call(
                        Operator::Eq,
                        [term.clone(), Expr::Const(value)],
                    ))
                })
            }
            Kind::UnaryTable {
                term,
                values,
                supports,
            } => {
                let var = self.var(term)?;
                self.restrict(
                    var,
                    if *supports {
                        (**values).clone()
                    } else {
                        values.complement()
                    },
                );
                Ok(())
            }
            Kind::Table {
                list,
                table,
                supports,
            } => {
                let vars = self.vars(list)?;
                self.table(vars, table, *supports)
            }
            Kind::AllDifferent { list, except } => self.all_different(list, except),
            Kind::AllDifferentMatrix { rows, except } => self.all_different_matrix(rows, except),
            Kind::Sum {
                list,
                coeffs,
                condition,
            } => self.sum(list, coeffs.as_deref(), condition),
            Kind::Element {
                list,
                index,
                rank: Rank::Any,
                condition,
            } => self.element(list, index, condition),
            Kind::MatrixElement {
                rows,
                indices,
                condition,
            } => self.matrix_element(rows, indices, condition),
            _ => globals::post(self, kind),
        }
    }
}
