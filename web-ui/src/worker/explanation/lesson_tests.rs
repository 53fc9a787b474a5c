//! Replays every lesson, so that its text cannot drift from the solver.

use std::fs;

use notation::Notation;
use replay::{Replay, Step, Tree, removals};
use solver_core::unstable::Waiting;
use solver_core::{Instance, Solver, Var};

use crate::formats::examples;
use crate::formats::lesson::{Go, Lesson, Load};
use crate::worker::inside::tests::picture_fact;

fn served(path: &str) -> String {
    fs::read_to_string(format!("{}/../www/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub(super) fn replay(load: &Load, moves: &[Go]) -> Replay {
    let example = || {
        served(
            &examples::find(load.example.as_ref().unwrap())
                .unwrap()
                .path(),
        )
    };
    let instance =
        Instance::read(load.instance.clone().unwrap_or_else(example).as_bytes()).unwrap();
    let mut replay = Replay::new(
        Solver::new(&instance, &load.options).unwrap(),
        &[],
        Tree::MOST_NODES,
    );
    for go in [None].into_iter().chain(moves.iter().map(Some)) {
        go.into_iter().for_each(|go| replay.start(go.motion()));
        while replay.is_busy() {
            replay.work(100_000).unwrap();
        }
    }
    replay
}

/// The facts are listed in `docs/teaching.md`.
fn fact(replay: &Replay, name: &str) -> String {
    let moment = replay.moment();
    let (solver, steps) = (moment.solver, moment.steps);
    let notation = Notation {
        model: solver.instance().model(),
        solver,
    };
    let (name, subject) = name.split_once(' ').unwrap_or((name, ""));
    let var = || {
        (0..solver.variable_count())
            .map(Var::new)
            .find(|&var| solver.name(var) == subject)
            .unwrap()
    };
    let words = |words: Vec<String>| words.join(" ");
    match (name, &steps[0], steps.last().unwrap()) {
        ("domain", ..) => notation.set(Some(var()), &solver.domain(var())),
        ("degree", ..) => format!("{:.1}", solver.score(var()).numerator)
            .trim_end_matches(".0")
            .into(),
        ("queue", ..) => words(Vec::from_iter(solver.queue().into_iter().map(
            |waiting| match waiting {
                Waiting::Variable(var) => solver.name(var),
                Waiting::Propagator(number) => notation.propagator(number),
            },
        ))),
        ("list", ..) => words(
            solver
                .credits()
                .iter()
                .map(|it| format!("({}, {})", solver.name(it.var), it.delta))
                .collect(),
        ),
        ("pick", ..) => solver.name(solver.current_pick().unwrap().0),
        ("delta", ..) => solver.current_pick().unwrap().1.to_string(),
        ("removed", ..) => removals(0, steps)
            .iter()
            .map(|it| it.removed.count)
            .sum::<u64>()
            .to_string(),
        ("decision", first, _) => notation.literal(first.literal().unwrap()),
        ("cause", _, &(Step::Filter { cause, .. } | Step::Conflict { cause, .. })) => {
            notation.cause(cause).replace('`', "")
        }
        ("step", _, last) => format!("{last:?}")
            .split(' ')
            .next()
            .unwrap()
            .to_lowercase(),
        ("decisions", ..) => solver.statistics().nodes.to_string(),
        ("conflicts", ..) => solver.statistics().conflicts.to_string(),
        ("cost", ..) => solver.solution().unwrap().cost().unwrap().to_string(),
        ("status", ..) => format!("{:?}", replay.recording().standing().status).to_lowercase(),
        ("picture" | "outcome" | "marked" | "rows" | "compulsory", ..) => {
            picture_fact(replay, name, subject)
        }
        _ => panic!("no fact '{name}' at this step"),
    }
}

#[test]
fn every_lesson_says_what_the_solver_does() {
    let files = served("lessons/index.txt");
    assert!(files.lines().count() >= 6);
    for file in files.lines() {
        let lesson = Lesson::read(&served(&format!("lessons/{file}"))).unwrap();
        for (number, page) in lesson.pages.iter().enumerate() {
            let check = |is_answered, facts: Vec<(&String, &String)>| {
                let (start, moves) = lesson.route(number, is_answered);
                let replay = replay(lesson.pages[start].load.as_ref().unwrap(), &moves);
                for (name, value) in facts {
                    assert_eq!(
                        &fact(&replay, name),
                        value,
                        "{file}, page {}: {name}",
                        number + 1
                    );
                }
            };
            check(false, page.expect.iter().collect());
            if let Some(asked) = &page.question {
                check(
                    true,
                    asked
                        .expect
                        .iter()
                        .chain([(asked.fact.as_ref().unwrap(), &asked.answer)])
                        .collect(),
                );
            }
        }
    }
}

#[test]
fn every_step_of_every_example_has_a_sentence_in_ordinary_notation() {
    for example in examples::all() {
        let load = Load {
            example: Some(example.id.clone()),
            instance: None,
            options: examples::options(),
        };
        let mut replay = replay(&load, &[]);
        let solver = replay.moment().solver;
        let explainer = super::Explainer::new(solver.instance(), solver);
        for _ in 0..300 {
            let sentence = explainer.explain(&replay.moment()).sentence;
            let is_plain = ["le(", "ne(", "eq(", "add("]
                .iter()
                .all(|call| !sentence.contains(call));
            assert!(
                is_plain && sentence.ends_with('.') && sentence.len() < 400,
                "{}: {sentence}",
                example.id
            );
            replay.start(Go::Filter.motion());
            while replay.is_busy() {
                replay.work(100_000).unwrap();
            }
        }
    }
}
