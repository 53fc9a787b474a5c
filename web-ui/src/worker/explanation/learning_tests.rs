//! What is said of a learning search, held against the solver's own state.

use notation::Notation;
use replay::{Grain, Motion, Replay, Step};
use solver_core::unstable::Waiting;
use solver_core::{Heuristic, Options, Var};

use super::Explainer;
use super::lesson_tests::replay;
use crate::formats::lesson::Load;

fn learning(example: &str, heuristic: Heuristic) -> (Replay, Explainer) {
    let mut options = Options::default();
    (options.heuristic, options.learning, options.hasty) = (heuristic, Some(true), true);
    let (example, instance) = (Some(example.into()), None);
    let replay = replay(
        &Load {
            example,
            instance,
            options,
        },
        &[],
    );
    let solver = replay.moment().solver;
    let explainer = Explainer::new(solver.instance(), solver);
    (replay, explainer)
}

fn step(replay: &mut Replay, grain: Grain) {
    replay.start(Motion::Forward(grain));
    while replay.is_busy() {
        replay.work(100_000).unwrap();
    }
}

#[test]
fn every_step_of_a_learning_search_has_a_true_sentence() {
    let (mut backjumps, mut clause_calls) = (0, 0);
    for (example, heuristic) in [
        ("pigeons", Heuristic::Pick3),
        ("job-shop", Heuristic::Vsids),
        ("golomb", Heuristic::Auto),
    ] {
        let (mut replay, explainer) = learning(example, heuristic);
        for _ in 0..2_500 {
            let queue = replay.moment().solver.queue();
            step(&mut replay, Grain::Filter);
            let moment = replay.moment();
            let sentence = explainer.explain(&moment).sentence;
            assert!(
                sentence.ends_with('.') && sentence.len() < 500,
                "{sentence}"
            );
            assert!(
                !sentence.contains("since deleted") && !sentence.contains("a constraint "),
                "{sentence}"
            );
            match moment.steps.last().unwrap() {
                Step::Backjump { depth, literal, .. } => {
                    let notation = explainer.notation(moment.solver);
                    assert!(
                        sentence.contains(&format!("`{}", notation.literal(*literal))),
                        "{sentence}"
                    );
                    assert_eq!(sentence.contains("to the root"), *depth == 0);
                    backjumps += 1;
                }
                Step::Filter { removals, .. } => {
                    let was_queued =
                        |at: usize| queue.contains(&Waiting::Variable(removals[at].var));
                    if sentence.contains("already in the queue") {
                        assert!((0..removals.len()).all(was_queued), "{sentence}");
                    } else if sentence.contains("joins the queue") {
                        assert!(!(0..removals.len()).all(was_queued), "{sentence}");
                    }
                    clause_calls += usize::from(sentence.contains("learned clause `"));
                }
                _ => {}
            }
        }
    }
    assert!(
        backjumps > 5 && clause_calls > 5,
        "{backjumps} {clause_calls}"
    );
}

#[test]
fn every_value_that_a_learning_search_removed_is_traced_to_a_step() {
    let (mut replay, explainer) = learning("pigeons", Heuristic::Vsids);
    let mut by_clauses = 0;
    for _ in 0..25 {
        step(&mut replay, Grain::Conflict);
        for (var, value) in (0..6).flat_map(|var| (1..=5).map(move |value| (var, value))) {
            let inspection = explainer.inspect(&replay, var, Some(value));
            assert_eq!(inspection.chain.is_empty(), inspection.is_present);
            let Some(first) = inspection.chain.first() else {
                continue;
            };
            let solver = replay.solver_at(first.at.expect(&first.sentence)).unwrap();
            assert!(
                !solver.domain(Var::new(var as usize)).contains(value),
                "{}",
                first.sentence
            );
            by_clauses += usize::from(first.sentence.contains("learned clause"));
        }
    }
    assert!(by_clauses > 0);
}

#[test]
fn the_cost_limit_is_named_in_words_and_a_long_clause_is_cut() {
    use solver_core::unstable::Literal::{AtLeast, NotEqual};

    let (replay, _) = learning("knapsack", Heuristic::Auto);
    let solver = replay.moment().solver;
    let notation = Notation {
        model: solver.instance().model(),
        solver,
    };
    let limit = Var::new(solver.variable_count() - 1);
    assert_eq!(
        notation.literal(AtLeast(limit, -15)),
        "cost limit (on −objective) ≥ −15"
    );
    let literals: Vec<_> = (0..5).map(|var| NotEqual(Var::new(var), 1)).collect();
    assert_eq!(notation.clause(&literals[..2]), "take[0] ≠ 1 ∨ take[1] ≠ 1");
    assert_eq!(
        notation.clause(&literals),
        "take[0] ≠ 1 ∨ take[1] ≠ 1 ∨ take[2] ≠ 1 ∨ … (2 more)"
    );
}
