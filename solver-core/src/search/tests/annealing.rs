//! Annealing on its own, from a first solution.

use super::auto::{optimise, problems};
use super::{instance, plain};
use crate::random::Random;
use crate::search::planner::Planner;
use crate::{Heuristic, Instance, Options, Progress, Solver, ValueOrder};

/// The objective of the first solution, and of the best that annealing alone makes of it.
fn anneal(problem: &Instance, options: &Options, work: u64) -> [i64; 2] {
    let mut finder = Solver::new(problem, options).unwrap();
    assert_eq!(finder.run(u64::MAX), Ok(Progress::Solution));
    let first = finder.report.found.clone().unwrap();
    let main = Solver::new(problem, options).unwrap();
    let mut side = main.copy_for_annealing(&first).unwrap();
    side.work(work);
    let Planner::Annealing(annealing) = &mut side.solver.planner else {
        panic!("it has another planner");
    };
    let best = annealing.take_improvement().unwrap_or(first.clone());
    [first, best].map(|found| side.check(&found).unwrap().cost().unwrap())
}

#[test]
fn it_reaches_the_optimum_of_a_knapsack_a_tour_and_a_schedule() {
    let mut improved = 0;
    for (seed, learning) in (0..).zip([Some(true), Some(false)]) {
        for problem in problems(&mut Random::new(seed)) {
            let optimum = optimise(&problem, &plain(Heuristic::Dom), &mut ()).pop();
            let options = Options {
                learning,
                seed: Some(seed),
                ..Options::default()
            };
            let [first, best] = anneal(&problem, &options, 1_000_000);
            assert_eq!(Some(best), optimum, "seed {seed}");
            improved += u32::from(first != best);
        }
    }
    assert!(improved >= 4, "{improved}");
}

/// Four jobs that visit three machines in turn, each starting at a different one.
fn job_shop(random: &mut Random) -> Instance {
    let hours = [(); 4].map(|()| [(); 3].map(|()| 1 + random.below(9)));
    let mut constraints = String::new();
    for (job, hours) in hours.iter().enumerate() {
        let start = |step: usize| format!("x[{job}][{}]", (job + step) % 3);
        for (step, next) in [start(1), start(2), "end".to_owned()].iter().enumerate() {
            let (own, length) = (start(step), hours[(job + step) % 3]);
            constraints += &format!("<intension>le(add({own},{length}),{next})</intension>");
        }
    }
    for machine in 0..3 {
        let lengths = hours.map(|job| job[machine].to_string()).join(" ");
        constraints += &format!(
            "<noOverlap><origins>x[][{machine}]</origins><lengths>{lengths}</lengths></noOverlap>"
        );
    }
    instance(
        "<array id='x' size='[4][3]'>0..108</array><var id='end'>0..108</var>",
        &constraints,
        "<minimize>end</minimize>",
    )
}

#[test]
fn it_shortens_a_job_shop_whose_first_schedule_is_the_longest() {
    for seed in 0..3 {
        let problem = job_shop(&mut Random::new(seed));
        let optimum = optimise(&problem, &Options::default(), &mut ())
            .pop()
            .unwrap();
        let options = Options {
            value: ValueOrder::Max,
            ..Options::default()
        };
        let [first, best] = anneal(&problem, &options, 1_000_000);
        assert!(
            first > optimum && best == optimum,
            "{first}, {best} and {optimum}"
        );
    }
}

/// Five tasks whose terms are awkward: origins that are negative or shared, and lengths and heights that are 0 or vary.
fn awkward_schedule(random: &mut Random) -> Instance {
    let mut terms = |choices: [&str; 5]| [(); 5].map(|()| choices[random.index(5)].to_owned());
    let origins = ["x[0]", "x[1]", "x[2]", "x[3]", "x[4]"].map(str::to_owned);
    let others = terms(["x[0]", "x[1]", "x[2]", "x[4]", "y[0]"]);
    let lengths = terms(["0", "1", "2", "y[0]", "y[1]"]);
    let heights = terms(["0", "1", "2", "y[1]", "y[2]"]);
    let pairs = |a: &[String; 5], b: &[String; 5]| -> String {
        a.iter().zip(b).map(|(a, b)| format!("({a},{b})")).collect()
    };
    let (boxes, sides) = (pairs(&origins, &others), pairs(&lengths, &heights));
    let [origins, lengths, heights] = [origins, lengths, heights].map(|list| list.join(" "));
    let tasks = format!("<origins>{origins}</origins><lengths>{lengths}</lengths>");
    let constraint = match random.below(3) {
        0 => format!("<noOverlap>{tasks}</noOverlap>"),
        1 => format!(
            "<cumulative>{tasks}<heights>{heights}</heights><condition>(le,2)</condition></cumulative>"
        ),
        _ => format!("<noOverlap><origins>{boxes}</origins><lengths>{sides}</lengths></noOverlap>"),
    };
    instance(
        "<array id='x' size='[5]'>-3..6</array><array id='y' size='[3]'>0..2</array>",
        &constraint,
        "<minimize type='sum'><list>x[] y[]</list><coeffs>1 2 3 -1 5 -4 -3 -2</coeffs></minimize>",
    )
}

#[test]
fn it_reaches_the_optimum_of_awkward_schedules() {
    for seed in 0..24 {
        let problem = awkward_schedule(&mut Random::new(seed));
        let optimum = optimise(&problem, &plain(Heuristic::Dom), &mut ()).pop();
        let options = Options {
            learning: Some(seed % 2 == 0),
            ..Options::default()
        };
        assert_eq!(
            Some(anneal(&problem, &options, 300_000)[1]),
            optimum,
            "seed {seed}"
        );
    }
}
