//! The instance and a solution, as the page shows them.

use solver_core::{Instance, Solution, Solver, Var};

use super::explanation::Explainer;
use crate::protocol::{ArrayValues, Outline, SolutionView};

/// More values than these are only in the download.
const MOST_CELLS: usize = 4_000;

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

pub fn solution(instance: &Instance, solution: &Solution, is_optimum: bool) -> SolutionView {
    let model = instance.model();
    let value = |var: Var| model.value_name(var, solution.values()[var.index()]);
    let (mut arrays, mut room, mut is_abridged) = (Vec::new(), MOST_CELLS, false);
    for declaration in &model.declarations {
        is_abridged = declaration.cells.len() > room;
        let cells: Vec<_> = declaration
            .cells
            .iter()
            .take(room)
            .map(|cell| cell.map(value).unwrap_or_default())
            .collect();
        room -= cells.len();
        if !cells.is_empty() {
            let shape = declaration.shape.iter().map(|&size| size as u32).collect();
            arrays.push(ArrayValues {
                name: declaration.name.clone(),
                shape,
                cells,
            });
        }
        if is_abridged {
            break;
        }
    }
    let instantiation = instance.instantiation(solution, is_optimum);
    SolutionView {
        cost: solution.cost(),
        arrays,
        is_abridged,
        instantiation,
    }
}
