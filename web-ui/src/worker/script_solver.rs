//! The solver behind `solve()` in a PyCSP3 model. It runs inside Python's worker, which waits for its answer.

use serde_json::{Value, json};
use solver_core::{Enumeration, Error, Instance, Options, Progress, Solver};

const BUDGET: u64 = 50_000;

/// `solutions` is how many to list: 0 for the first or the best alone, and below 0 for all. The answer is JSON:
/// `status`, `cost`, `count` and `instantiations`, or `error`.
pub fn solve(instance: &str, solutions: i32, is_over: impl Fn() -> bool) -> String {
    let answer = search(instance, solutions, is_over);
    let answer = answer.unwrap_or_else(|error| json!({ "error": error.to_string() }));
    answer.to_string()
}

fn search(text: &str, solutions: i32, is_over: impl Fn() -> bool) -> Result<Value, Error> {
    let instance = Instance::read(text.as_bytes())?;
    let mut options = Options::default();
    if solutions != 0 && instance.goal().is_none() {
        options.enumeration = Enumeration::All;
    }
    let mut solver = Solver::new(&instance, &options)?;
    let mut found = Vec::new();
    loop {
        let progress = solver.run(BUDGET)?;
        if let (Progress::Solution, Some(solution)) = (progress, solver.solution()) {
            if solutions == 0 {
                found.clear();
            }
            found.push(solution.clone());
        }
        let has_enough = solutions > 0 && found.len() >= solutions as usize;
        if progress == Progress::Finished || has_enough || is_over() {
            break;
        }
    }
    let status = solver.status();
    let instantiations = (1..).zip(&found).map(|(number, solution)| {
        let is_optimum = status == solver_core::Status::Optimum && number == found.len();
        instance.instantiation(solution, is_optimum)
    });
    Ok(json!({
        "status": status,
        "cost": found.last().and_then(|solution| solution.cost()),
        "count": solver.statistics().solutions,
        "instantiations": Vec::from_iter(instantiations),
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answer(instance: &str, solutions: i32) -> Value {
        serde_json::from_str(&solve(instance, solutions, || false)).unwrap()
    }

    #[test]
    fn it_lists_as_many_solutions_as_are_asked_for() {
        let queens = include_str!("../../../www/examples/queens.xml");
        for (asked, count) in [(0, 1), (1, 1), (5, 5), (100, 92), (-1, 92)] {
            let answer = answer(queens, asked);
            assert_eq!(answer["status"], "satisfiable");
            assert_eq!(answer["count"], count);
            assert_eq!(answer["instantiations"].as_array().unwrap().len(), count);
        }
        let best = answer(include_str!("../../../www/examples/knapsack.xml"), 0);
        assert_eq!(
            (&best["status"], &best["cost"]),
            (&json!("optimum"), &json!(19))
        );
        assert_eq!(best["instantiations"].as_array().unwrap().len(), 1);
        assert!(answer("", 0)["error"].is_string());
    }
}
