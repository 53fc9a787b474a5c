//! Each picture on examples worked out on paper, and what must hold of every picture at every step.

mod every_step;
mod on_paper;

use replay::{Grain, Motion, Replay, Tree};
use solver_core::{Instance, Options, Solver};

use super::look;
use crate::protocol::inside::{Figure, Inside, Outcome, Tone, Wanted};

fn settle(replay: &mut Replay) {
    while replay.is_busy() {
        replay.work(100_000).unwrap();
    }
}

fn begin(text: &str, options: &Options) -> Replay {
    let instance = Instance::read(text.as_bytes()).unwrap();
    let solver = Solver::new(&instance, options).unwrap();
    let mut replay = Replay::new(solver, &[], Tree::MOST_NODES);
    settle(&mut replay);
    replay
}

/// Says whether there was a step left.
fn advance(replay: &mut Replay, grain: Grain) -> bool {
    let has_more = !replay.moment().at_end;
    replay.start(Motion::Forward(grain));
    settle(replay);
    has_more
}

/// The picture of each removal or conflict of the step or, if it has none, of the step itself.
fn pictures(replay: &Replay) -> Vec<Inside> {
    let first = look(replay, Wanted::default());
    let others = first.outcomes.iter().skip(1).map(|outcome| {
        look(
            replay,
            Wanted {
                removal: outcome.removal,
                ..Wanted::default()
            },
        )
    });
    let others = Vec::from_iter(others);
    [first].into_iter().chain(others).collect()
}

fn file(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// A lesson's fact about the Constraint view, as it shows the pick. See `docs/teaching.md`.
pub fn picture_fact(replay: &Replay, name: &str, subject: &str) -> String {
    let by_pick = Wanted {
        by_pick: true,
        ..Wanted::default()
    };
    let shown = look(replay, by_pick);
    let is_about_subject = |outcome: &&Outcome| outcome.label.starts_with(&format!("{subject} "));
    let outcome = || shown.outcomes.iter().find(is_about_subject).unwrap();
    let chosen = || {
        look(
            replay,
            Wanted {
                removal: outcome().removal,
                ..by_pick
            },
        )
    };
    match (name, &shown.figure) {
        ("picture", _) if subject.is_empty() => shown.caption.replace('`', ""),
        ("picture", _) => chosen().caption.replace('`', ""),
        ("outcome", _) => outcome().label.clone(),
        ("marked", _) => {
            let Figure::Matching(figure) = chosen().figure else {
                panic!("no Hall set")
            };
            let marked = figure
                .terms
                .into_iter()
                .filter(|term| term.tone == Tone::Cause);
            Vec::from_iter(marked.map(|term| term.text)).join(" ")
        }
        ("rows", Figure::Rows(table)) => table
            .rows
            .iter()
            .filter(|row| row.is_alive)
            .count()
            .to_string(),
        ("compulsory", Figure::Schedule(schedule)) => {
            let task = schedule.tasks.iter().find(|task| task.name.text == subject);
            let part = task.unwrap().compulsory.unwrap();
            format!("{} to {}", part.from, part.to)
        }
        _ => panic!("no fact '{name}' in this picture"),
    }
}
