//! What must hold for any input: no panic, no solution that the checker rejects, and on a tiny instance the answer of
//! brute force.

use solver_core::unstable::accept;
use solver_core::unstable::model::Model;
use solver_core::{
    Enumeration, ErrorKind, Goal, Heuristic, Instance, Options, Progress, Solution, Solver,
};

/// Beyond this many variables and terms, solving would starve the fuzzer.
const LARGEST_SOLVED: usize = 500;
const MOST_ASSIGNMENTS: u64 = 700;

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
    let mut solver = match Solver::new(&instance, &options) {
        Ok(solver) => solver,
        Err(error) => return assert_ne!(error.kind(), ErrorKind::Internal, "{error}"),
    };
    for _ in 0..50 {
        if solver
            .run(2_000)
            .expect("the checker accepts every solution")
            == Progress::Finished
        {
            break;
        }
    }
    if let Some(solution) = solver.solution() {
        assert_eq!(
            instance.check(instance.instantiation(solution, false).as_bytes()),
            Ok(solution.cost())
        );
    }
    if solver.statistics().complete
        && let Some(solutions) = brute_force(instance.model())
    {
        let costs = solutions.iter().filter_map(Solution::cost);
        let cost = solver.solution().and_then(Solution::cost);
        match instance.goal() {
            Some(Goal::Minimize) => assert_eq!(cost, costs.min()),
            Some(Goal::Maximize) => assert_eq!(cost, costs.max()),
            None => assert_eq!(solver.statistics().solutions, solutions.len() as u64),
        }
    }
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
