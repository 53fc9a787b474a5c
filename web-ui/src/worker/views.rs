//! The instance, as the page shows it.

use notation::{Notation, is_narrow};
use solver_core::{Instance, Solver, Var};

use super::explanation::Explainer;
use crate::protocol::{DomainRun, Outline};

pub fn outline(instance: &Instance, solver: &Solver, explainer: &Explainer) -> Outline {
    let model = instance.model();
    let notation = Notation { model, solver };
    let vars = || (0..solver.variable_count()).map(Var::new);
    let negation = |var| notation.negation(var).unwrap_or_default();
    let mut domains: Vec<DomainRun> = Vec::new();
    for var in vars() {
        let declared = solver.declared_domain(var);
        let ranges = if is_narrow(&declared) || notation.is_symbolic(var) {
            declared.ranges()
        } else {
            &[]
        };
        if domains.last().is_none_or(|run| run.ranges != ranges) && !notation.is_test(var) {
            domains.push(DomainRun {
                first: var.index() as u32,
                ranges: ranges.to_vec(),
            });
        }
    }
    let is_symbolic = |&var: &u32| {
        model.declarations[model.variables[var as usize].declaration as usize].symbolic
    };
    let variables = instance.variable_count() as u32;
    Outline {
        note: model.note.clone(),
        warning: solver_core::unstable::doubt(model).map(Into::into),
        goal: instance.goal(),
        variables,
        constraints: instance.constraint_count() as u32,
        names: vars().map(|var| notation.name(var)).collect(),
        negations: vars().skip(variables as usize).map(negation).collect(),
        domains,
        symbolic: (0..variables).filter(is_symbolic).collect(),
        symbols: model.symbols.clone(),
        model: explainer.model_view(),
    }
}
