//! What must hold for any input: no panic, no solution that the checker rejects, the same answer with and without
//! learning, and on a tiny instance the answer of brute force.

use solver_core::unstable::accept;
use solver_core::unstable::model::Model;
use solver_core::{
    Enumeration, Error, ErrorKind, Goal, Heuristic, Instance, Options, Progress, Solution, Solver,
    Status,
};

/// Beyond this many variables and terms, solving would starve the fuzzer.
const LARGEST_SOLVED: usize = 500;
const MOST_ASSIGNMENTS: u64 = 700;
const MOST_WORK: u64 = 100_000;

pub fn exercise(bytes: &[u8]) {
    let Ok(instance) = Instance::read(bytes) else {
        return;
    };
    let mut size = instance.variable_count();
    instance
        .model()
        .constraints
        .iter()
        .for_each(|constraint| constraint.kind.for_each_term(&mut |_| size += 1));
    if size > LARGEST_SOLVED {
        return;
    }
    let mut options = Options::default();
    options.heuristic = Heuristic::ALL[bytes.len() % Heuristic::ALL.len()];
    options.enumeration = Enumeration::Count;
    options.node_limit = Some(300);

    let mut classical = options.clone();
    classical.learning = Some(false);
    if classical.validate().is_err() {
        classical.heuristic = Heuristic::Pick3;
    }
    let mut learning = options;
    learning.learning = Some(true);
    learning.hasty = true;

    let answers = [classical, learning].map(|options| search(&instance, &options));
    if let [Some(classical), Some(learning)] = answers {
        assert_eq!(
            classical, learning,
            "the classical and the learning search disagree"
        );
    }
    if let Some(answer) = answers.into_iter().flatten().next()
        && let Some(solutions) = brute_force(instance.model())
    {
        let costs = solutions.iter().filter_map(Solution::cost);
        match instance.goal() {
            Some(Goal::Minimize) => assert_eq!(answer.optimum, costs.min()),
            Some(Goal::Maximize) => assert_eq!(answer.optimum, costs.max()),
            None => assert_eq!(answer.count, Some(solutions.len() as u64)),
        }
    }
}

/// What a search that ran to its end has proved.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Answer {
    status: Status,
    optimum: Option<i64>,
    /// Only without an objective.
    count: Option<u64>,
}

/// Searches under a limit on the work. There is no answer if that was too little, or if the instance was refused.
fn search(instance: &Instance, options: &Options) -> Option<Answer> {
    let refuse = |error: &Error| assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
    let mut solver = Solver::new(instance, options).inspect_err(refuse).ok()?;
    while solver.statistics().work < MOST_WORK {
        if solver.run(2_000).inspect_err(refuse).ok()? == Progress::Finished {
            break;
        }
    }
    if let Some(solution) = solver.solution() {
        assert_eq!(
            instance.check(instance.instantiation(solution, false).as_bytes()),
            Ok(solution.cost())
        );
    }
    let statistics = solver.statistics();
    statistics.complete.then(|| Answer {
        status: solver.status(),
        optimum: solver.solution().and_then(Solution::cost),
        count: instance.goal().is_none().then_some(statistics.solutions),
    })
}

/// Every solution, unless there are too many assignments or the checker's arithmetic runs out.
fn brute_force(model: &Model) -> Option<Vec<Solution>> {
    let mut assignments = vec![Vec::new()];
    for (variable, used) in model.variables.iter().zip(model.used_variables()) {
        let count = if used { variable.domain.len() } else { 1 };
        if count * assignments.len() as u64 > MOST_ASSIGNMENTS {
            return None;
        }
        let values = variable.domain.values().take(count as usize);
        assignments = values
            .flat_map(|value| {
                assignments
                    .iter()
                    .map(move |head| [&head[..], &[value]].concat())
            })
            .collect();
    }
    let mut solutions = Vec::new();
    for values in assignments {
        match accept(model, values) {
            Ok(solution) => solutions.push(solution),
            Err(error) if error.kind() == ErrorKind::Invalid => {}
            Err(_) => return None,
        }
    }
    Some(solutions)
}
