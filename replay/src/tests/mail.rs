//! A search that has heard from another worker is replayed exactly.

use solver_core::unstable::team::Seat;
use solver_core::{Chooser, RunKind, Status};

use super::*;
use crate::Grain;

#[test]
fn every_step_comes_back_as_it_was_seen_while_news_arrived() {
    let objective = "<objectives><maximize type='sum'><list>q[]</list>\
        <coeffs>1 5 2 9 4 3 7</coeffs></maximize></objectives>";
    let (mut given_runs, mut differing) = (0, 0);
    for (instance, options, status) in [
        (
            queens(7, "COP", objective),
            hasty_learning(Heuristic::Auto),
            Status::Optimum,
        ),
        (machine(), hasty_learning(Heuristic::Vsids), Status::Optimum),
        (machine(), options(Heuristic::Dom), Status::Optimum),
        (
            pigeons(5),
            hasty_learning(Heuristic::Pick3),
            Status::Unsatisfiable,
        ),
    ] {
        let [own, other] = [0, 1].map(|number| Seat { number, count: 2 });
        let solver = Solver::new(&instance, &options).unwrap();
        let alone = every_step(solver.clone());
        let mut helper = Solver::worker(&instance, &options, other).unwrap();
        let mut replay = replay_of(solver);
        let mut seen = vec![settle(&mut replay)];
        while !replay.moment().at_end {
            if seen.len() == 40 {
                replay.mail().post_seat(own);
            }
            if seen.len() > 40 && seen.len() % 17 == 0 {
                helper.run(120).unwrap();
                if let Some(news) = helper.take_news() {
                    replay.mail().post_news(news);
                }
            }
            seen.push(go(&mut replay, Motion::Forward(Grain::Filter)));
        }
        assert_eq!(replay.recording().standing().status, status);

        for wanted in seen.iter().rev().step_by(seen.len() / 25) {
            assert_eq!(&go(&mut replay, Motion::To(wanted.cursor)), wanted);
        }
        // As the export of a trace does: from the start, in one go.
        let mut runner = replay.recording().checkpoint_before(0).clone();
        while !runner.is_finished() {
            runner.run(1 << 40, u64::MAX, &mut ()).unwrap();
        }
        let statistics = replay.recording().standing().statistics;
        assert_eq!(runner.solver().statistics(), statistics);

        let last_own = replay.mail().last_own_node().unwrap() as u32;
        let shared = seen.iter().filter(|it| it.cursor.node <= last_own).count();
        assert!(shared >= 40 && seen[..shared] == alone[..shared]);
        differing += usize::from(seen != alone);
        let is_given = |it: &&Seen| {
            matches!(
                it.step,
                Step::Run {
                    kind: RunKind::Given,
                    ..
                }
            )
        };
        given_runs += seen.iter().filter(is_given).count();
    }
    assert!(
        differing >= 3 && given_runs > 0,
        "{differing}, {given_runs}"
    );
}

#[test]
fn a_search_that_was_divided_with_another_worker_is_repeated_from_its_start() {
    let instance = pigeons(7);
    let mut options = hasty_learning(Heuristic::Auto);
    (options.learning, options.presolve) = (Some(false), Some(false));
    let [own, other] = [0, 1].map(|number| Seat { number, count: 2 });
    let mut helper = Solver::worker(&instance, &options, other).unwrap();
    let mut replay = replay_of(Solver::new(&instance, &options).unwrap());
    settle(&mut replay);
    replay.mail().post_seat(own);
    replay.solve();
    while replay.is_busy() {
        replay.work(200).unwrap();
        if let Some(news) = replay.take_news() {
            helper.receive(news.into());
        }
        helper.run(200).unwrap();
        if let Some(news) = helper.take_news() {
            replay.mail().post_news(news);
        }
    }
    let statistics = replay.recording().standing().statistics;
    let mut runner = replay.recording().checkpoint_before(0).clone();
    let mut choosers = Choosers(Vec::new());
    while !runner.is_finished() {
        runner.run(1 << 40, u64::MAX, &mut choosers).unwrap();
    }
    assert_eq!(runner.solver().statistics(), statistics);
    assert!(choosers.0.contains(&Chooser::Division));
}

struct Choosers(Vec<Chooser>);

impl Observer for Choosers {
    fn observe(&mut self, event: Event<'_>) {
        if let Event::Decision { chooser, .. } = event {
            self.0.push(chooser);
        }
    }
}
