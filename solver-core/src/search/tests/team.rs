//! Teams in one thread, whose news is delayed, reordered and lost at random, against brute force.

use std::sync::Arc;

use super::instance;
use crate::check::accept;
use crate::random::Random;
use crate::search::{Letter, News, Scoreboard, Seat};
use crate::{
    Enumeration, Goal, Heuristic, Instance, Options, Progress, Propagation, Restarts, Solver,
    Status, Var,
};

const VARIABLES: usize = 7;
const VALUES: u64 = 4;

fn random_instance(random: &mut Random) -> Instance {
    let mut constraints = String::new();
    for _ in 0..7 + random.below(9) {
        let mut vars: Vec<String> = (0..VARIABLES).map(|at| format!("x[{at}]")).collect();
        random.shuffle(&mut vars);
        let [a, b, c, d, e, ..] = &vars[..] else {
            unreachable!()
        };
        let small = random.below(3);
        constraints += &match random.below(6) {
            0 => format!("<intension>ne(add({a},{b}),add({c},{small}))</intension>"),
            1 => format!("<intension>or(lt({a},{b}),eq({c},{d}))</intension>"),
            2 => format!("<intension>ne(dist({a},{b}),{small})</intension>"),
            3 => format!("<allDifferent>{a} {b} {c}</allDifferent>"),
            4 => format!("<intension>ne(mod(add({a},{b},{c},{d}),3),{small})</intension>"),
            _ => format!(
                "<sum><list>{a} {b} {c} {d} {e}</list><coeffs>3 -2 5 -4 1</coeffs><condition>(ge,{small})</condition></sum>"
            ),
        };
    }
    let coeffs: String = (0..VARIABLES)
        .map(|_| format!("{} ", random.below(40) as i64 - 15))
        .collect();
    let sum = format!("<list>x[]</list><coeffs>{coeffs}</coeffs>");
    let objective = match random.below(6) {
        0 => String::new(),
        1 => {
            "<minimize type='maximum'>add(x[0],x[1]) add(x[2],x[3],x[4]) mul(x[5],x[6])</minimize>"
                .into()
        }
        2 | 3 => format!("<maximize type='sum'>{sum}</maximize>"),
        _ => format!("<minimize type='sum'>{sum}</minimize>"),
    };
    let variables = format!(
        "<array id='x' size='[{VARIABLES}]'>0..{}</array>",
        VALUES - 1
    );
    instance(&variables, &constraints, &objective)
}

/// Less is better.
fn cost(instance: &Instance, objective: Option<i64>) -> Option<i64> {
    match instance.goal() {
        Some(Goal::Maximize) => objective.map(|objective| -objective),
        _ => objective,
    }
}

/// Every solution with its cost, the best first.
fn brute_force(instance: &Instance) -> Vec<(Option<i64>, Vec<i64>)> {
    let model = instance.model();
    let mut solutions = Vec::new();
    for code in 0..VALUES.pow(VARIABLES as u32) {
        let digit = |at| (code / VALUES.pow(at) % VALUES) as i64;
        let values: Vec<i64> = (0..VARIABLES as u32).map(digit).collect();
        let mut constraints = model.constraints.iter();
        if constraints.all(|it| crate::check::holds(model, &it.kind, &values)) {
            let objective = accept(model, values.clone()).unwrap().cost();
            solutions.push((cost(instance, objective), values));
        }
    }
    solutions.sort();
    solutions
}

fn random_options(random: &mut Random) -> Options {
    let mut options = Options {
        hasty: random.below(8) > 0,
        ..Options::default()
    };
    match random.below(10) {
        0 => options.heuristic = Heuristic::ALL[random.index(Heuristic::ALL.len())],
        1 => (options.heuristic, options.learning) = (Heuristic::Pick3, Some(true)),
        2 => options.learning = Some(false),
        3 => options.restarts = Restarts::None,
        4 => (options.heuristic, options.restarts) = (Heuristic::Dom, Restarts::None),
        5 => options.propagation = Propagation::Constraint,
        _ => {}
    }
    options
}

/// Runs every worker to its own end, and returns how many clauses they took from each other.
fn simulate(instance: &Instance, optimum: Option<Option<i64>>, random: &mut Random) -> u64 {
    let (options, count) = (random_options(random), 2 + random.below(8) as u32);
    println!("{count} workers, {options:?}");
    let expected = match optimum {
        None => Status::Unsatisfiable,
        Some(None) => Status::Satisfiable,
        Some(Some(_)) => Status::Optimum,
    };
    let mut workers: Vec<(usize, Solver)> = (0..count)
        .map(|number| Solver::worker(instance, &options, Seat { number, count }).unwrap())
        .enumerate()
        .collect();
    let mut under_way: Vec<(usize, Arc<News>)> = Vec::new();
    let (mut board, mut received) = (Scoreboard::new(instance), 0);
    let loss = random.below(3);
    while !workers.is_empty() {
        let at = random.index(workers.len());
        let (number, solver) = &mut workers[at];
        for (_, news) in under_way.extract_if(.., |it| it.0 == *number && random.below(3) > 0) {
            solver.receive(news);
        }
        let progress = solver.run(random.below(300)).unwrap();
        if let (Some(bound), Some(Some(optimum))) = (cost(instance, solver.bound()), optimum) {
            assert!(bound <= optimum, "bound {bound}, optimum {optimum}");
        }
        if (progress == Progress::Finished || random.below(2) == 0)
            && let Some(news) = solver.take_news()
        {
            let news = Arc::new(News::decode(&news.encode()).unwrap());
            board.note_news(&news);
            assert!(!board.is_settled() || board.status() == expected);
            for other in (0..count as usize).filter(|other| other != number) {
                if random.below(4) >= loss {
                    under_way.push((other, news.clone()));
                }
            }
        }
        if progress == Progress::Finished {
            let found = solver.solution().map(|it| cost(instance, it.cost()));
            assert_eq!((solver.status(), found), (expected, optimum));
            received += solver.engine.clauses().received();
            workers.swap_remove(at);
        } else if random.below(200) == 0 {
            let number = random.below(count.into()) as u32;
            solver.join(Seat { number, count });
        }
    }
    let found = board.solution().map(|it| cost(instance, it.cost()));
    assert_eq!((board.status(), found), (expected, optimum));
    received
}

#[test]
fn every_worker_ends_with_the_answer_of_brute_force() {
    let cases = std::env::var("PICKDOM_CASES").map_or(24, |cases| cases.parse().unwrap());
    let (mut received, mut unsatisfiable) = (0, 0);
    for seed in 0..cases {
        println!("seed {seed}");
        let mut random = Random::new(seed);
        let instance = random_instance(&mut random);
        let optimum = brute_force(&instance).first().map(|best| best.0);
        unsatisfiable += u64::from(optimum.is_none());
        for _ in 0..6 {
            received += simulate(&instance, optimum, &mut random);
        }
    }
    assert!(received > 10 * cases, "only {received} clauses");
    assert!(0 < unsatisfiable && unsatisfiable < cases / 2);
}

#[test]
fn a_letter_that_is_not_due_changes_nothing() {
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let (instance, options) = (random_instance(&mut random), random_options(&mut random));
        let mut alone = Solver::new(&instance, &options).unwrap();
        let mut waiting = alone.clone();
        finish(&mut alone);
        waiting.receive_at(
            alone.clock() + 1,
            Letter::Seat(Seat {
                number: 0,
                count: 2,
            }),
        );
        finish(&mut waiting);
        assert_eq!(waiting.statistics(), alone.statistics(), "seed {seed}");
    }
}

/// Pigeons that are kept apart pair by pair, in holes of which the highest is to be low.
fn pigeons(count: usize, holes: usize, objective: &str) -> Instance {
    let pairs = (0..count).flat_map(|j| (0..j).map(move |i| (i, j)));
    let rules: String = pairs
        .map(|(i, j)| format!("<intension>ne(mul(p[{i}],p[{i}]),mul(p[{j}],p[{j}]))</intension>"))
        .collect();
    let variables = format!("<array id='p' size='[{count}]'>1..{holes}</array>");
    instance(&variables, &rules, objective)
}

fn pair(instance: &Instance, options: &Options) -> [Solver; 2] {
    [0, 1].map(|number| Solver::worker(instance, options, Seat { number, count: 2 }).unwrap())
}

fn finish(solver: &mut Solver) {
    while solver.run(u64::MAX).unwrap() != Progress::Finished {}
}

#[test]
fn one_proof_ends_the_other_worker_at_its_next_conflict_even_without_restarts() {
    let options = Options {
        heuristic: Heuristic::Dom,
        restarts: Restarts::None,
        ..Options::default()
    };
    for (holes, objective, status) in [
        (6, "", Status::Unsatisfiable),
        (
            9,
            "<minimize type='maximum'>p[]</minimize>",
            Status::Optimum,
        ),
    ] {
        let [mut first, mut second] = pair(&pigeons(7, holes, objective), &options);
        finish(&mut first);
        second.receive(Arc::new(first.take_news().unwrap()));
        finish(&mut second);
        assert_eq!((second.status(), second.bound()), (status, first.bound()));
        assert!(first.statistics().conflicts > 100 && second.statistics().conflicts < 3);
    }
}

#[test]
fn the_roles_differ_and_compile_the_same_network() {
    let instance = pigeons(5, 9, "<minimize type='sum'>p[]</minimize>");
    for heuristic in [Heuristic::Auto, Heuristic::Pick3] {
        let options = Options {
            heuristic,
            node_limit: Some(1001),
            ..Options::default()
        };
        let seats = (0..8).map(|number| Seat { number, count: 8 });
        let mut names: Vec<_> = seats.clone().map(|it| it.name(&options, true)).collect();
        names.sort();
        names.dedup();
        assert_eq!(names.len(), 8);
        let workers: Vec<_> = seats
            .map(|seat| Solver::worker(&instance, &options, seat).unwrap())
            .collect();
        let network = |solver: &Solver| {
            let scopes = (0..solver.propagator_count() as u32).map(|at| solver.scope(at));
            let domains = (0..solver.variable_count()).map(|at| solver.domain(Var::new(at)));
            (scopes.collect::<Vec<_>>(), domains.collect::<Vec<_>>())
        };
        assert!(workers.iter().all(|it| network(it) == network(&workers[0])));
        let limits = workers.iter().filter_map(|it| it.options.node_limit);
        assert_eq!(limits.sum::<u64>(), 1001);
    }
}

#[test]
fn enumeration_neither_tells_nor_listens() {
    let instance = pigeons(4, 4, "");
    let [mut finder, _] = pair(&instance, &Options::default());
    finish(&mut finder);
    let options = Options {
        enumeration: Enumeration::Count,
        ..Options::default()
    };
    assert!(!Solver::can_share(&instance, &options));
    let [mut counter, _] = pair(&instance, &options);
    counter.receive(Arc::new(finder.take_news().unwrap()));
    finish(&mut counter);
    assert_eq!(counter.statistics().solutions, 24);
    assert!(counter.take_news().is_none());
}
