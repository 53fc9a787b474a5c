//! The endgame's slices add up to one search, and forgetting nogoods loses no answer.

use super::{market_split, plain, solved};
use crate::engine::Cause;
use crate::random::Random;
use crate::{Chooser, Event, Heuristic, Observer, Options, Solver, Status};

/// How many decisions were taken again, and how many of those followed another kind in their run.
#[derive(Default)]
struct Resumptions {
    count: u64,
    late: u64,
    has_moved_on: bool,
}

impl Observer for Resumptions {
    const DETAILED: bool = false;

    fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Run { .. } => self.has_moved_on = false,
            Event::Decision {
                chooser: Chooser::Resumption,
                ..
            } => {
                self.count += 1;
                self.late += u64::from(self.has_moved_on);
            }
            Event::Decision { .. } => self.has_moved_on = true,
            _ => {}
        }
    }
}

fn forgotten(solver: &Solver) -> u64 {
    let kept = solver.kept().into_iter();
    let nogoods = kept.filter(|it| matches!(it.cause, Cause::Nogood(_)));
    solver.statistics().nogoods - nogoods.count() as u64
}

#[test]
fn resumed_and_forgetful_searches_decide_as_a_plain_one_does() {
    let (mut random, mut resumptions) = (Random::new(5), Resumptions::default());
    let (mut satisfiable, mut all_forgotten) = (0, 0);
    for round in 0..30 {
        let problem = market_split(15, 20, &mut random);
        let expected = solved(&problem, &plain(Heuristic::Lex), &mut ()).status();
        let options = Options {
            hasty: true,
            nogoods: round % 5 != 0,
            learning: Some(round % 2 == 0),
            ..Options::default()
        };
        let solver = solved(&problem, &options, &mut resumptions);
        assert_eq!(solver.status(), expected, "round {round}");
        satisfiable += u32::from(expected == Status::Satisfiable);
        all_forgotten += forgotten(&solver);
    }
    assert!((5..25).contains(&satisfiable), "{satisfiable}");
    assert!(all_forgotten > 0 && resumptions.count > 0);
    assert_eq!(resumptions.late, 0);
}

#[test]
fn a_long_proof_takes_few_more_conflicts_than_one_plain_run() {
    let problem = market_split(26, 2000, &mut Random::new(1));
    let once = solved(&problem, &plain(Heuristic::Pick3), &mut ());
    let mut resumptions = Resumptions::default();
    let sliced = solved(&problem, &Options::default(), &mut resumptions);
    assert_eq!(sliced.status(), Status::Unsatisfiable);
    assert!(resumptions.count > 0 && forgotten(&sliced) > 0);
    let conflicts = [once, sliced].map(|it| it.statistics().conflicts);
    assert!(conflicts[1] < 2 * conflicts[0], "{conflicts:?}");
}

#[test]
fn a_named_heuristic_forgets_no_nogood() {
    let options = Options {
        heuristic: Heuristic::Pick3,
        hasty: true,
        ..Options::default()
    };
    let solver = solved(
        &market_split(18, 2000, &mut Random::new(1)),
        &options,
        &mut (),
    );
    assert!(solver.statistics().nogoods > 100);
    assert_eq!(forgotten(&solver), 0);
}
