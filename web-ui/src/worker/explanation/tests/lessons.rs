//! Replays every lesson, so that its text cannot drift from the solver.

use notation::Notation;
use replay::Step;
use solver_core::Var;
use solver_core::unstable::Waiting;

use super::super::losses;
use super::learning::analysis;
use super::{Search, example, served};
use crate::formats::lesson::{Go, Lesson, Load};
use crate::worker::inside::tests::picture_fact;

fn staged(load: &Load, moves: &[Go]) -> Search {
    let text = load
        .instance
        .clone()
        .unwrap_or_else(|| example(load.example.as_ref().unwrap()));
    let mut search = Search::new(&text, &load.options);
    for go in moves {
        search.go(go.motion());
    }
    search
}

/// The facts are listed in `docs/teaching.md`.
fn fact(search: &Search, name: &str) -> String {
    let replay = &search.replay;
    let moment = replay.moment();
    let (solver, steps) = (moment.solver, moment.steps);
    let notation = Notation {
        model: solver.instance().model(),
        solver,
    };
    let (name, subject) = name.split_once(' ').unwrap_or((name, ""));
    let var = || -> Var { search.var(subject) };
    let last_graph = || analysis(search, u32::MAX).unwrap().graph;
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
        ("removed", ..) => {
            let removals = steps.iter().flat_map(|step| match step {
                Step::Filter { removals, .. } => &removals[..],
                _ => &[],
            });
            losses::total(&losses::by_variable(removals)).to_string()
        }
        ("belief", ..) => {
            let (name, value) = subject.split_once(" = ").unwrap();
            let share = solver.belief(search.var(name), value.parse().unwrap());
            format!("{:.0}%", 100.0 * share.unwrap())
        }
        ("depth", ..) => solver.depth().to_string(),
        ("nogood", ..) => {
            let shown = analysis(search, subject.parse::<u32>().unwrap() - 1).unwrap();
            shown.nogood.split('`').nth(1).unwrap().into()
        }
        ("uip", ..) => last_graph()
            .nodes
            .iter()
            .find(|node| node.is_uip)
            .unwrap()
            .label
            .clone(),
        ("bystander", ..) => words(
            last_graph()
                .bands
                .iter()
                .filter_map(|band| band.decision.clone())
                .collect(),
        ),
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
                let search = staged(lesson.pages[start].load.as_ref().unwrap(), &moves);
                for (name, value) in facts {
                    assert_eq!(
                        &fact(&search, name),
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
