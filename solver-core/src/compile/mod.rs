//! From a model to a network: chooses propagators, recognises patterns and adds auxiliary variables.
//!
//! The instance's variables keep their numbers. Every auxiliary is a function of them, so the network has exactly
//! as many solutions as the model.

mod all_different;
mod allowance;
mod builder;
mod caches;
mod dense_lists;
mod element;
mod expression;
mod globals;
mod linear;
mod linearise;
mod objective;
mod presolved;
mod presolver;
mod table;
#[cfg(test)]
mod tests;
mod wide_counts;

pub(crate) use builder::Builder;
pub use dense_lists::DenseList;
pub use linearise::{Draft, Sources, is_worth_relaxing};
pub use objective::CostFunction;
pub use presolver::Presolve;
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
    pub dense_lists: Vec<DenseList>,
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

/// A model that is within the solver's limits only as it is written is compiled so.
pub fn compile_presolved(
    model: &Model,
    purpose: Purpose,
    presolve: Presolve,
) -> Result<Compiled, Error> {
    match build(model, purpose, presolve) {
        Err(_) if presolve != Presolve::Off => compile(model, purpose),
        compiled => compiled,
    }
}

pub fn compile(model: &Model, purpose: Purpose) -> Result<Compiled, Error> {
    build(model, purpose, Presolve::Off)
}

fn build(model: &Model, purpose: Purpose, presolve: Presolve) -> Result<Compiled, Error> {
    let mut builder = Builder::new(model, purpose);
    builder.start_presolve(model, presolve)?;
    for (constraint, number) in model.constraints.iter().zip(0..) {
        builder.origin = Origin::Constraint(number);
        builder.prepare_rewriting(&constraint.kind);
        builder
            .constraint(&constraint.kind)
            .map_err(|error| error.at(constraint.place))?;
    }
    builder.finish_presolve()?;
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
    let dense_lists = std::mem::take(&mut builder.dense_lists.found);
    let presolved = std::mem::take(&mut builder.presolver.record);
    let (engine, auxiliaries) = builder.finish();
    Ok(Compiled {
        engine,
        auxiliaries,
        cost,
        stand_ins,
        dense_lists,
        presolved,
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
