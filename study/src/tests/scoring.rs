use std::cmp::Ordering;

use super::Outcome::*;
use super::*;
use crate::score::{Measure, virtual_best};

const SECONDS: Measure = Measure {
    unit: Unit::Seconds,
    limit: 100.0,
};

fn runs(goal: Option<Goal>, results: &[(Outcome, Option<i64>)]) -> Vec<Record> {
    let mut runs: Vec<_> = results
        .iter()
        .map(|&(status, cost)| run("a", "dom", status, cost, 1.0))
        .collect();
    runs.iter_mut().for_each(|run| run.goal = goal);
    runs
}

fn scores(goal: Option<Goal>, results: &[(Outcome, Option<i64>)]) -> Vec<f64> {
    let runs = runs(goal, results);
    runs.iter()
        .map(|run| points(run, &runs.iter().collect::<Vec<_>>()))
        .collect()
}

fn minimising(results: &[(Outcome, Option<i64>)]) -> Vec<f64> {
    scores(Some(Goal::Minimize), results)
}

#[test]
fn satisfaction_scores_a_point_for_either_answer() {
    assert_eq!(
        scores(
            None,
            &[(Satisfiable, None), (Unknown, None), (Crashed, None)]
        ),
        [1.0, 0.0, 0.0]
    );
    assert_eq!(
        scores(None, &[(Unsatisfiable, None), (Unknown, None)]),
        [1.0, 0.0]
    );
}

#[test]
fn unsatisfiable_optimisation_scores_only_the_proof() {
    assert_eq!(
        minimising(&[(Unsatisfiable, None), (Unknown, None)]),
        [1.0, 0.0]
    );
}

#[test]
fn a_worse_bound_scores_nothing() {
    let results = [(Satisfiable, Some(-3)), (Satisfiable, Some(7))];
    assert_eq!(minimising(&results), [1.0, 0.0]);
    assert_eq!(scores(Some(Goal::Maximize), &results), [0.0, 1.0]);
    assert_eq!(
        minimising(&[
            (Satisfiable, Some(i64::MIN)),
            (Satisfiable, Some(i64::MIN + 1))
        ]),
        [1.0, 0.0]
    );
}

#[test]
fn every_proved_optimum_scores_a_point() {
    assert_eq!(
        minimising(&[
            (Optimum, Some(5)),
            (Optimum, Some(5)),
            (Satisfiable, Some(6))
        ]),
        [1.0, 1.0, 0.0]
    );
}

#[test]
fn a_shared_best_bound_that_nobody_proved_scores_a_point_each() {
    assert_eq!(
        minimising(&[(Satisfiable, Some(5)), (Satisfiable, Some(5))]),
        [1.0, 1.0]
    );
}

#[test]
fn a_bound_that_a_rival_proved_scores_half() {
    assert_eq!(
        minimising(&[(Satisfiable, Some(5)), (Optimum, Some(5))]),
        [0.5, 1.0]
    );
}

#[test]
fn no_solution_scores_nothing_even_if_nobody_has_one() {
    assert_eq!(minimising(&[(Unknown, None), (Unknown, None)]), [0.0, 0.0]);
}

#[test]
fn the_bound_of_a_crashed_run_neither_scores_nor_beats_others() {
    assert_eq!(
        minimising(&[(Crashed, Some(1)), (Satisfiable, Some(5))]),
        [0.0, 1.0]
    );
}

#[test]
fn contradictions_are_a_proof_against_a_solution() {
    let clash = |goal, results: &[_]| {
        contradiction(&runs(goal, results).iter().collect::<Vec<_>>()).is_some()
    };
    let (min, max) = (Some(Goal::Minimize), Some(Goal::Maximize));
    assert!(clash(None, &[(Satisfiable, None), (Unsatisfiable, None)]));
    assert!(clash(min, &[(Unsatisfiable, None), (Satisfiable, Some(4))]));
    assert!(clash(min, &[(Optimum, Some(4)), (Optimum, Some(5))]));
    assert!(clash(min, &[(Satisfiable, Some(4)), (Optimum, Some(5))]));
    assert!(!clash(max, &[(Satisfiable, Some(4)), (Optimum, Some(5))]));
    assert!(!clash(
        min,
        &[(Satisfiable, Some(5)), (Optimum, Some(5)), (Unknown, None)]
    ));
    assert!(!clash(None, &[(Unknown, None), (Unsatisfiable, None)]));
}

#[test]
fn the_virtual_best_prefers_the_bound_then_the_proof_then_speed() {
    let all = [
        (Satisfiable, 6, 1.0),
        (Satisfiable, 5, 2.0),
        (Optimum, 5, 9.0),
        (Optimum, 5, 8.0),
    ]
    .map(|(status, cost, seconds)| run("a", "dom", status, Some(cost), seconds));
    let best = |count| {
        virtual_best(&all.iter().take(count).collect::<Vec<_>>(), Unit::Seconds)
            .unwrap()
            .seconds
    };
    assert_eq!([best(1), best(2), best(3), best(4)], [1.0, 2.0, 9.0, 8.0]);
}

#[test]
fn fastest_allows_a_second_or_a_tenth_of_a_short_limit() {
    let all = [0.2, 0.5, 1.3].map(|seconds| run("a", "dom", Satisfiable, None, seconds));
    assert_eq!(SECONDS.leaders(&all.each_ref()), [true, true, false]);
    assert_eq!(
        Measure {
            limit: 2.0,
            ..SECONDS
        }
        .leaders(&all.each_ref()),
        [true, false, false]
    );
}

#[test]
fn a_worse_result_is_charged_the_whole_limit() {
    let at = |status, cost, seconds| run("a", "dom", status, cost, seconds);
    let proof = at(Optimum, Some(5), 30.0);
    assert_eq!(
        SECONDS.advantage(&proof, &at(Satisfiable, Some(5), 1.0)),
        Some((Ordering::Greater, 70.0))
    );
    assert_eq!(
        SECONDS.advantage(&at(Satisfiable, Some(6), 1.0), &proof),
        Some((Ordering::Less, 70.0))
    );
    assert_eq!(
        SECONDS.advantage(&proof, &at(Optimum, Some(5), 10.0)),
        Some((Ordering::Less, 20.0))
    );
    assert_eq!(
        SECONDS.advantage(&proof, &at(Optimum, Some(5), 30.5)),
        Some((Ordering::Equal, 0.0))
    );
    assert_eq!(
        SECONDS.advantage(&at(Unknown, None, 100.0), &at(Unknown, None, 100.0)),
        None
    );
}
