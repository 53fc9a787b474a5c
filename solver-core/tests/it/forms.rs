//! One tiny instance for each form of XCSP3, with known answers, in `tests/forms`.

use std::path::Path;

use solver_core::unstable::model::{Kind, Model};
use solver_core::unstable::{accept, holds};
use solver_core::{
    Enumeration, Goal, Heuristic, Instance, Options, Progress, Propagation, Restarts, Solution,
    Solver, ValueOrder, Var,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    Count(u64),
    /// `None` if there is no solution.
    Optimum(Option<i64>),
}

pub fn forms() -> Vec<(String, Instance, Answer)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/forms");
    let form = |line: &str| {
        let [file, goal, _, value, count, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let instance = Instance::read(&std::fs::read(folder.join(file)).unwrap());
        let answer = if goal == "sat" {
            Answer::Count(count.parse().unwrap())
        } else {
            Answer::Optimum(value.parse().ok())
        };
        (
            file.to_string(),
            instance.unwrap_or_else(|error| panic!("{file}: {error}")),
            answer,
        )
    };
    let forms: Vec<_> = std::fs::read_to_string(folder.join("answers.tsv"))
        .unwrap()
        .lines()
        .skip(1)
        .map(form)
        .collect();
    let files = folder
        .read_dir()
        .unwrap()
        .filter(|file| file.as_ref().unwrap().path().extension() == Some("xml".as_ref()));
    assert_eq!(forms.len(), files.count(), "every form has an answer");
    forms
}

/// The answer from the checker alone, which tests each constraint as soon as its variables have values.
pub fn brute_force(instance: &Instance) -> Answer {
    let model = instance.model();
    let mut due = vec![Vec::new(); model.variables.len() + 1];
    for constraint in &model.constraints {
        due[constraint
            .kind
            .scope()
            .last()
            .map_or(0, |var| var.index() + 1)]
        .push(&constraint.kind);
    }
    let mut solutions = Vec::new();
    extend(
        model,
        &due,
        &model.used_variables(),
        &mut Vec::new(),
        &mut solutions,
    );
    let costs = solutions.iter().filter_map(Solution::cost);
    match instance.goal() {
        None => Answer::Count(solutions.len() as u64),
        Some(Goal::Minimize) => Answer::Optimum(costs.min()),
        Some(Goal::Maximize) => Answer::Optimum(costs.max()),
    }
}

fn extend(
    model: &Model,
    due: &[Vec<&Kind>],
    used: &[bool],
    values: &mut Vec<i64>,
    solutions: &mut Vec<Solution>,
) {
    let next = values.len();
    if !due[next].iter().all(|kind| holds(model, kind, values)) {
        return;
    }
    if next == used.len() {
        return solutions.extend(accept(model, values.clone()));
    }
    for value in model
        .domain(Var::new(next))
        .values()
        .take(if used[next] { usize::MAX } else { 1 })
    {
        values.push(value);
        extend(model, due, used, values, solutions);
        values.pop();
    }
}

pub fn solve(instance: &Instance, options: &Options) -> Result<Answer, solver_core::Error> {
    let mut options = options.clone();
    options.enumeration = Enumeration::Count;
    let mut solver = Solver::new(instance, &options)?;
    while solver.run(1 << 20)? != Progress::Finished {}
    assert!(solver.statistics().complete);
    if let Some(solution) = solver.solution() {
        assert_eq!(
            instance.check(instance.instantiation(solution, false).as_bytes())?,
            solution.cost()
        );
    }
    Ok(match instance.goal() {
        None => Answer::Count(solver.statistics().solutions),
        Some(_) => Answer::Optimum(solver.solution().and_then(Solution::cost)),
    })
}

/// Solves every form under each of the changes to the default options.
fn solve_all<T>(changes: impl IntoIterator<Item = T>, change: impl Fn(&mut Options, T)) {
    let (forms, mut wrong) = (forms(), Vec::new());
    for choice in changes {
        let mut options = Options::default();
        change(&mut options, choice);
        for (file, instance, expected) in &forms {
            let answer = solve(instance, &options);
            if answer != Ok(*expected) {
                wrong.push(format!(
                    "{file}: {answer:?}, not {expected:?}, with {options:?}"
                ));
            }
        }
    }
    assert!(
        wrong.is_empty(),
        "{} wrong:\n{}",
        wrong.len(),
        wrong[..wrong.len().min(30)].join("\n")
    );
}

#[test]
fn the_checker_alone_gives_every_answer() {
    for (file, instance, expected) in forms() {
        assert_eq!(brute_force(&instance), expected, "{file}");
    }
}

#[test]
fn every_heuristic_with_restarts() {
    solve_all(Heuristic::ALL, |options, &heuristic| {
        options.heuristic = heuristic
    });
}

#[test]
fn every_heuristic_without_restarts() {
    solve_all(Heuristic::ALL, |options, &heuristic| {
        (options.heuristic, options.restarts) = (heuristic, Restarts::None)
    });
}

#[test]
fn constraint_propagation() {
    solve_all(
        [
            (Heuristic::Dom, Restarts::None),
            (Heuristic::Cacd, Restarts::Luby),
        ],
        |options, choice| {
            (options.heuristic, options.restarts) = choice;
            options.propagation = Propagation::Constraint;
        },
    );
}

#[test]
fn every_value_order() {
    solve_all(ValueOrder::ALL, |options, &value| {
        (options.value, options.restarts, options.seed) = (value, Restarts::Luby, Some(7))
    });
}
