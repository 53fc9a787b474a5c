//! Bounds, and the searches beside the tree: what each proves or finds, and that it is true.

use super::{instance, plain};
use crate::options::Part;
use crate::random::Random;
use crate::{Goal, Heuristic, Instance, Options, Progress, Solver, Status};

/// Weighted hitting sets over small integers, which have many cores. Every third is maximised, and every second has
/// its total in a variable.
fn covering(seed: u64, count: usize) -> Instance {
    let mut random = Random::new(seed);
    let mut constraints = String::new();
    for _ in 0..2 * count {
        let [a, b, c] = [0; 3].map(|_| format!("x[{}]", random.index(count)));
        let least = 1 + random.below(2);
        constraints += &format!("<intension>or(ge({a},{least}),gt({b},{c}),eq({c},2))</intension>");
    }
    let (goal, sign) = if seed.is_multiple_of(3) {
        ("maximize", -1)
    } else {
        ("minimize", 1)
    };
    let weights: String = (0..count)
        .map(|_| format!("{} ", sign * (random.below(9) as i64 - 1)))
        .collect();
    let sum = format!("<list>x[]</list><coeffs>{weights}</coeffs>");
    let objective = if seed.is_multiple_of(2) {
        constraints += &format!("<sum>{sum}<condition>(eq,z)</condition></sum>");
        format!("<{goal}>z</{goal}>")
    } else {
        format!("<{goal} type='sum'>{sum}</{goal}>")
    };
    let variables =
        format!("<array id='x' size='[{count}]'>0..2</array><var id='z'>-999..999</var>");
    instance(&variables, &constraints, &objective)
}

fn optimum(instance: &Instance) -> Option<i64> {
    let mut solver = Solver::new(instance, &plain(Heuristic::WdegDom)).unwrap();
    while solver.run(u64::MAX).unwrap() != Progress::Finished {}
    solver.solution().unwrap().cost()
}

#[test]
fn a_bound_only_moves_towards_the_optimum_and_ends_there() {
    for seed in 0..60 {
        let problem = covering(seed, 12);
        let best = optimum(&problem).unwrap();
        let options = Options {
            hasty: true,
            seed: Some(seed),
            without: [None, Some(Part::Cores), Some(Part::LocalSearch)][seed as usize / 6 % 3],
            ..Options::default()
        };
        let mut solver = Solver::new(&problem, &options).unwrap();
        let mut bounds = vec![solver.bound().unwrap()];
        while solver.run(50).unwrap() != Progress::Finished {
            bounds.push(solver.bound().unwrap());
        }
        bounds.push(best);
        if problem.goal() == Some(Goal::Maximize) {
            bounds.reverse();
        }
        assert!(bounds.is_sorted(), "seed {seed}: {bounds:?}");
        assert_eq!(
            (solver.status(), solver.bound()),
            (Status::Optimum, Some(best))
        );
    }
}

#[test]
fn core_guided_search_alone_reaches_the_optimum() {
    for seed in 0..60 {
        let problem = covering(seed, 12);
        let options = Options {
            hasty: seed % 4 == 0,
            ..Options::default()
        };
        let main = Solver::new(&problem, &options).unwrap();
        let mut cores = crate::search::core_guided::CoreGuided::new(&main).unwrap();
        let mut best = None;
        while best.is_none() || cores.bound() != best {
            assert!(cores.side.solver.engine.work() < 5_000_000, "seed {seed}");
            assert!(cores.side.work(200).is_some(), "seed {seed}");
            if let Some(solution) = cores.take_solution() {
                best = solution.cost();
                cores.beat(best.unwrap());
            }
            if cores.side.is_done() {
                break;
            }
        }
        assert_eq!(best, optimum(&problem), "seed {seed}");
    }
}

#[test]
fn how_the_budget_is_cut_changes_nothing_beside_the_tree() {
    let options = Options {
        hasty: true,
        ..Options::default()
    };
    let statistics = |seed, budget| {
        let mut solver = Solver::new(&covering(seed, 24), &options).unwrap();
        while solver.run(budget).unwrap() != Progress::Finished {}
        solver.statistics()
    };
    for seed in 0..4 {
        assert_eq!(statistics(seed, 7), statistics(seed, u64::MAX));
    }
}

#[test]
fn search_goes_on_from_a_given_solution() {
    let problem = covering(1, 12);
    let text = b"<instantiation><list>x[] z</list><values>2x12 0</values></instantiation>";
    let given = problem.read_solution(text).unwrap();
    for heuristic in [Heuristic::Auto, Heuristic::Pick3, Heuristic::Vsids] {
        let options = Options {
            heuristic,
            ..Options::default()
        };
        let mut solver = Solver::new(&problem, &options).unwrap();
        solver.offer(&given);
        assert_eq!(solver.run(u64::MAX), Ok(Progress::Solution));
        assert_eq!(solver.solution().unwrap().cost(), given.cost());
        assert_eq!(solver.statistics().nodes, 0);
        while solver.run(u64::MAX).unwrap() != Progress::Finished {}
        assert_eq!(solver.bound(), optimum(&problem));
    }
}
