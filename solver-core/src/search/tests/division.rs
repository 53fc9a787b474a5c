//! Two workers in step divide a proof, and each does about half of it.

use std::sync::Arc;

use super::{instance, market_split, plain, solved};
use crate::random::Random;
use crate::search::{News, Seat};
use crate::{Chooser, Event, Heuristic, Instance, Observer, Options, Progress, Solver, Status};

/// Counts the decisions that keep a worker apart from its partner.
#[derive(Default)]
struct Divisions(u64);

impl Observer for Divisions {
    const DETAILED: bool = false;

    fn observe(&mut self, event: Event<'_>) {
        if let Event::Decision { chooser, .. } = event {
            self.0 += u64::from(chooser == Chooser::Division);
        }
    }
}

/// The first of two workers to finish. The one that has done less work goes next, for `turn` units.
fn in_step(
    instance: &Instance,
    options: &Options,
    turn: u64,
    mut is_lost: impl FnMut() -> bool,
    divisions: &mut Divisions,
) -> Solver {
    let worker = |number| Solver::worker(instance, options, Seat { number, count: 2 }).unwrap();
    let mut workers = vec![worker(0), worker(1)];
    loop {
        let at = usize::from(workers[1].statistics().work < workers[0].statistics().work);
        if workers[at].run_observed(turn, divisions).unwrap() == Progress::Finished {
            return workers.swap_remove(at);
        }
        if let Some(news) = workers[at].take_news().filter(|_| !is_lost()) {
            workers[1 - at].receive(Arc::new(News::decode(&news.encode()).unwrap()));
        }
    }
}

fn answer(solver: &Solver) -> (Status, Option<i64>) {
    (solver.status(), solver.solution().and_then(|it| it.cost()))
}

/// Each item is worth about what it weighs, so the relaxation's tree is the best proof, and a long one.
fn knapsack(size: usize, copies: u64, random: &mut Random) -> Instance {
    let list = |numbers: &[u64]| String::from_iter(numbers.iter().map(|it| format!("{it} ")));
    let mut worths = Vec::from_iter((0..size).map(|_| random.below(500)));
    let mut sums = String::new();
    for _ in 0..6 {
        let weights = Vec::from_iter((0..size).map(|_| 1 + random.below(1000)));
        for (worth, weight) in worths.iter_mut().zip(&weights) {
            *worth += weight / 3;
        }
        let (coeffs, room) = (list(&weights), copies * weights.iter().sum::<u64>() / 2);
        sums += &format!(
            "<sum><list>x[]</list><coeffs>{coeffs}</coeffs><condition>(le,{room})</condition></sum>"
        );
    }
    let worths = list(&worths);
    instance(
        &format!("<array id='x' size='[{size}]'>0..{copies}</array>"),
        &sums,
        &format!("<maximize type='sum'><list>x[]</list><coeffs>{worths}</coeffs></maximize>"),
    )
}

#[test]
fn a_divided_search_has_the_answer_of_a_plain_one_even_if_news_is_lost() {
    let mut random = Random::new(3);
    let mut divisions: [Divisions; 3] = Default::default();
    for round in 0..36 {
        let problem = match round % 3 {
            0 => market_split(15, 20, &mut random),
            1 => knapsack(15, 1, &mut random),
            _ => knapsack(8, 3, &mut random),
        };
        let options = Options {
            hasty: true,
            learning: Some(random.below(2) == 0),
            ..Options::default()
        };
        let (turn, loss) = (50 + random.below(500), random.below(3));
        let is_lost = || random.below(4) < loss;
        let first = in_step(&problem, &options, turn, is_lost, &mut divisions[round % 3]);
        let expected = answer(&solved(&problem, &plain(Heuristic::Lex), &mut ()));
        assert_eq!(answer(&first), expected, "round {round}");
    }
    assert!(divisions.iter().all(|it| it.0 > 0));
}

/// The work of each of two workers, as a share of that of one alone.
fn share_of_the_work(problem: &Instance) -> f64 {
    let (options, mut divisions) = (Options::default(), Divisions::default());
    let one = solved(problem, &options, &mut ());
    let first = in_step(problem, &options, 150_000, || false, &mut divisions);
    assert_eq!(answer(&first), answer(&one));
    assert!(divisions.0 > 2);
    first.statistics().work as f64 / one.statistics().work as f64
}

#[test]
fn two_workers_share_the_classical_tree() {
    let share = share_of_the_work(&market_split(28, 8000, &mut Random::new(1)));
    assert!(share < 0.75, "{share}");
}

#[test]
fn two_workers_share_the_tree_of_the_relaxation() {
    let share = share_of_the_work(&knapsack(50, 1, &mut Random::new(1)));
    assert!(share < 0.75, "{share}");
}
