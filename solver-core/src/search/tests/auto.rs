//! `auto` keeps search complete, whatever its neighbourhoods do.

use super::{instance, plain};
use crate::options::Part;
use crate::random::Random;
use crate::{Event, Heuristic, Instance, Observer, Options, Progress, RunKind, Solver, Status};

#[derive(Default)]
struct Runs(Vec<(Heuristic, RunKind)>);

impl Observer for Runs {
    const DETAILED: bool = false;

    fn observe(&mut self, event: Event<'_>) {
        if let Event::Run {
            heuristic, kind, ..
        } = event
        {
            self.0.push((heuristic, kind));
        }
    }
}

/// The costs of the solutions, in order.
pub(super) fn optimise(
    instance: &Instance,
    options: &Options,
    runs: &mut impl Observer,
) -> Vec<i64> {
    let (mut solver, mut costs) = (Solver::new(instance, options).unwrap(), Vec::new());
    while solver.run_observed(u64::MAX, runs).unwrap() == Progress::Solution {
        costs.extend(solver.solution().unwrap().cost());
    }
    assert_eq!(solver.status(), Status::Optimum);
    costs
}

/// A knapsack, a tour and a schedule, which between them suit every shape of neighbourhood.
pub(super) fn problems(random: &mut Random) -> [Instance; 3] {
    let mut numbers = |count, most| {
        (0..count)
            .map(|_| format!("{} ", 1 + random.below(most)))
            .collect::<String>()
    };
    let limit = |weights| {
        format!(
            "<sum><list>x[][]</list><coeffs>{weights}</coeffs><condition>(le,400)</condition></sum>"
        )
    };
    let leg = |(at, lengths)| {
        format!(
            "<element><list>{lengths}</list><index>x[{at}]</index><value>d[{at}]</value></element>"
        )
    };
    let legs: String = (0..8).map(|at| (at, numbers(8, 90))).map(leg).collect();
    let loops: String = (0..8)
        .map(|at| format!("<intension>ne(x[{at}],{at})</intension>"))
        .collect();
    let machine = format!(
        "<noOverlap><origins>x[]</origins><lengths>{}</lengths></noOverlap>",
        numbers(6, 6)
    );
    [
        instance(
            "<array id='x' size='[4][5]'>0 1</array>",
            &[numbers(20, 90), numbers(20, 90)].map(limit).concat(),
            &format!(
                "<maximize type='sum'><list>x[][]</list><coeffs>{}</coeffs></maximize>",
                numbers(20, 1000)
            ),
        ),
        instance(
            "<array id='x' size='[8]'>0..7</array><array id='d' size='[8]'>0..99</array>",
            &format!("<circuit>x[]</circuit>{loops}{legs}"),
            "<minimize type='sum'>d[]</minimize>",
        ),
        instance(
            "<array id='x' size='[6]'>0..36</array>",
            &machine,
            &format!(
                "<minimize type='sum'><list>x[]</list><coeffs>{}</coeffs></minimize>",
                numbers(6, 9)
            ),
        ),
    ]
}

#[test]
fn it_proves_the_optimum_of_a_plain_search_with_every_kind_of_run() {
    let (mut runs, mut random) = (Runs::default(), Random::new(1));
    for (without, seed) in [None; 4]
        .into_iter()
        .chain(Part::ALL.iter().copied().map(Some))
        .zip(0..)
    {
        for problem in problems(&mut random) {
            let optimum = optimise(&problem, &plain(Heuristic::Dom), &mut Runs::default()).pop();
            let options = Options {
                without,
                seed: Some(seed),
                nogoods: seed != 1,
                hasty: seed == 2 || seed == 3,
                ..Options::default()
            };
            let costs = optimise(&problem, &options, &mut runs);
            assert_eq!(costs.last().copied(), optimum, "{options:?}");
            assert!(
                costs.is_sorted_by(|a, b| a < b) || costs.is_sorted_by(|a, b| a > b),
                "{costs:?}"
            );
        }
    }
    for heuristic in [Heuristic::Pick3, Heuristic::WdegDom, Heuristic::Frba] {
        for kind in [RunKind::Complete, RunKind::Neighbourhood, RunKind::Bold] {
            assert!(
                runs.0.contains(&(heuristic, kind)),
                "no {kind:?} run under {heuristic}"
            );
        }
    }
}

#[test]
fn a_named_heuristic_has_none_of_its_extras() {
    let mut runs = Runs::default();
    let options = Options {
        heuristic: Heuristic::Pick3,
        ..Options::default()
    };
    problems(&mut Random::new(2))
        .iter()
        .for_each(|problem| drop(optimise(problem, &options, &mut runs)));
    assert!(
        runs.0.len() > 3
            && runs
                .0
                .iter()
                .all(|&run| run == (Heuristic::Pick3, RunKind::Complete))
    );
}
