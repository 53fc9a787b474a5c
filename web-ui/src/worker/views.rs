//! The instance, as the page shows it.

use solver_core::{Instance, Solver, Var};

use super::explanation::Explainer;
use crate::protocol::Outline;

pub fn outline(instance: &Instance, solver: &Solver, explainer: &Explainer) -> Outline {
    let model = instance.model();
    let mut names = String::new();
    for var in 0..solver.variable_count() {
        names += &solver.shown_name(Var::new(var)).replace('\n', " ");
        names.push('\n');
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
        names,
        symbolic: (0..variables).filter(is_symbolic).collect(),
        symbols: model.symbols.clone(),
        model: explainer.model_view(),
        name_starts: Default::default(),
    }
}
