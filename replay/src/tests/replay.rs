use solver_core::unstable::model::ValueSet;
use solver_core::{Chooser, Statistics, Status};

use super::*;
use crate::{Exclusion, Forced, Grain, Loss, Opening, Remover};

fn stops(seen: &[Seen], grain: Grain) -> Vec<&Seen> {
    let has_picks = seen
        .iter()
        .any(|seen| matches!(seen.step, Step::Pick { .. }));
    let is_stop = |at: usize| match (grain, &seen[at].step) {
        (Grain::Pick, _) if has_picks => !matches!(
            seen.get(at + 1),
            Some(Seen {
                step: Step::Filter { .. },
                ..
            })
        ),
        (Grain::Filter | Grain::Pick, _) => true,
        (Grain::Decision, step) => step.opens_node(),
        (Grain::Conflict, step) => matches!(step, Step::Conflict { .. }),
        (Grain::Restart, step) => matches!(step, Step::Run { .. }),
        (Grain::Solution, step) => matches!(step, Step::Solution { .. }),
    };
    (0..seen.len())
        .filter(|&at| at == 0 || at + 1 == seen.len() || is_stop(at))
        .map(|at| &seen[at])
        .collect()
}

fn unobserved(mut solver: Solver) -> (Status, Statistics) {
    while solver.run(1 << 40).unwrap() != Progress::Finished {}
    (solver.status(), solver.statistics())
}

fn standing(replay: &Replay) -> (Status, Statistics) {
    let standing = replay.recording().standing();
    assert!(standing.finished);
    (standing.status, standing.statistics)
}

#[test]
fn every_grain_stops_at_the_same_states_forwards_and_backwards() {
    for solver in searches() {
        let seen = every_step(solver.clone());
        for grain in [
            Grain::Filter,
            Grain::Pick,
            Grain::Decision,
            Grain::Conflict,
            Grain::Restart,
            Grain::Solution,
        ] {
            let (mut replay, stops) = (replay_of(solver.clone()), stops(&seen, grain));
            for &stop in &stops[1..] {
                assert_eq!(&go(&mut replay, Motion::Forward(grain)), stop, "{grain:?}");
            }
            assert!(replay.moment().at_end);
            assert_eq!(
                &go(&mut replay, Motion::Forward(grain)),
                stops[stops.len() - 1]
            );
            assert_eq!(standing(&replay), unobserved(solver.clone()));
            for &stop in stops.iter().rev().skip(1).take(150) {
                assert_eq!(&go(&mut replay, Motion::Back(grain)), stop, "{grain:?}");
            }
        }
    }
}

#[test]
fn a_cursor_finds_its_step_in_a_fresh_search_and_one_beyond_the_end_finds_the_last() {
    for solver in searches() {
        let seen = every_step(solver.clone());
        for wanted in seen.iter().step_by(37) {
            assert_eq!(
                &go(&mut replay_of(solver.clone()), Motion::To(wanted.cursor)),
                wanted
            );
        }
        let last = &seen[seen.len() - 1];
        for node in [last.cursor.node + 1, u32::MAX] {
            let mut replay = replay_of(solver.clone());
            assert_eq!(&go(&mut replay, Motion::To(Cursor::start_of(node))), last);
            assert_eq!(standing(&replay), unobserved(solver.clone()));
        }
    }
}

#[test]
fn no_answer_is_told_before_its_step() {
    let mut replay = replay_of(searches().remove(0));
    while !matches!(
        go(&mut replay, Motion::Forward(Grain::Filter)).step,
        Step::Solution { .. }
    ) {
        assert_eq!(replay.recording().standing().status, Status::Unknown);
    }
    assert_eq!(replay.recording().standing().status, Status::Satisfiable);
}

#[test]
fn a_long_run_is_replayed_from_its_checkpoints() {
    let solver = Solver::new(&pigeons(8), &options(Heuristic::Pick3)).unwrap();
    let mut replay = solved(solver.clone());
    let nodes = replay.recording().tree().len();
    assert!(
        replay
            .recording()
            .checkpoint_before(u64::from(nodes) - 1)
            .opened()
            > u64::from(nodes) / 2
    );
    for node in [nodes - 2, 3, nodes / 2] {
        let goal = Motion::To(Cursor { node, step: 2 });
        assert_eq!(
            go(&mut replay, goal),
            go(&mut replay_of(solver.clone()), goal)
        );
    }
    let map = replay.recording().heat_map();
    assert_eq!((map.rows, map.shades.len()), (9, 9 * map.nodes.len()));
    assert!(
        (80..=160).contains(&map.nodes.len()) && map.nodes.is_sorted() && map.shades.contains(&255)
    );
}

#[test]
fn pausing_and_looking_back_change_nothing() {
    for solver in searches() {
        let (whole, mut replay) = (solved(solver.clone()), replay_of(solver.clone()));
        let seen = every_step(solver);
        while !replay.recording().standing().finished {
            replay.solve();
            (0..3).for_each(|_| replay.work(40).unwrap());
            replay.pause();
            assert!(seen.contains(&settle(&mut replay)));
            go(&mut replay, Motion::Back(Grain::Conflict));
        }
        assert_eq!(replay.recording().tree(), whole.recording().tree());
        assert_eq!(standing(&replay), standing(&whole));
    }
}

#[test]
fn a_watched_variable_stops_the_search_at_each_of_its_changes() {
    let var = Var::new(2);
    for solver in searches() {
        let (seen, mut replay) = (every_step(solver.clone()), replay_of(solver));
        let changes = seen.iter().filter(|seen| match &seen.step {
            Step::Filter { removals, .. } => removals.iter().any(|removed| removed.var == var),
            step => step.imposed().is_some_and(|literal| literal.var() == var),
        });
        for change in changes.chain(seen.last()) {
            assert_eq!(&go(&mut replay, Motion::UntilChange(2)), change);
        }
    }
}

#[test]
fn the_users_decisions_are_made_in_every_replay_and_impossible_ones_are_passed_over() {
    let forced =
        [(1, 4, 3), (2, 4, 99), (3, 999, 0)].map(|(node, var, value)| Forced { node, var, value });
    let mut replay = Replay::new(searches().remove(0), &forced, Tree::MOST_NODES);
    settle(&mut replay);
    replay.solve();
    settle(&mut replay);
    assert_eq!(standing(&replay).0, Status::Satisfiable);
    let step = go(&mut replay, Motion::To(Cursor::start_of(1))).step;
    assert_eq!(
        step,
        Step::Decision {
            var: Var::new(4),
            value: 3,
            positive: true,
            chooser: Chooser::User
        }
    );
    let tree = replay.recording().tree();
    let by_user = |&node: &u32| {
        matches!(
            tree.opening(node),
            Opening::Decision {
                chooser: Chooser::User,
                ..
            }
        )
    };
    assert_eq!((0..tree.len()).filter(by_user).collect::<Vec<_>>(), [1]);
}

#[test]
fn at_the_cap_recording_stops_and_solving_goes_on() {
    let solver = Solver::new(&pigeons(5), &options(Heuristic::Pick3)).unwrap();
    let mut replay = Replay::new(solver.clone(), &[], 20);
    settle(&mut replay);
    replay.solve();
    assert_eq!(settle(&mut replay).cursor.node, 19);
    assert!(replay.recording().has_stopped() && replay.moment().at_end);
    assert_eq!(
        (replay.recording().tree().len(), standing(&replay)),
        (20, unobserved(solver))
    );
    assert_eq!(
        go(&mut replay, Motion::Forward(Grain::Decision))
            .cursor
            .node,
        19
    );
}

/// Each value that is missing at the cursor is traced to the step before which it was last there.
fn check_branches(replay: &Replay, declared: &Solver) {
    let moment = replay.moment();
    let mut missing = Vec::new();
    for var in (0..declared.instance().variable_count()).map(Var::new) {
        for value in declared
            .domain(var)
            .without(&moment.solver.domain(var))
            .values()
            .step_by(3)
        {
            missing.push(Exclusion {
                var,
                values: ValueSet::range(value, value),
            });
        }
    }
    let losses = replay.losses(moment.cursor, &missing).unwrap();
    for (Exclusion { var, values }, loss) in missing.into_iter().zip(losses) {
        let Loss {
            at,
            by,
            values: lost,
        } = loss.expect("the search removed it");
        let place = format!(
            "{var:?} {values:?} at {:?}: {by:?} at {at:?}",
            moment.cursor
        );
        assert!(at <= moment.cursor && lost == values, "{place}");
        match by {
            Remover::Filter(cause) => {
                let call = replay.filter_call(at).unwrap().unwrap();
                let (solver, filtered) = (call.solver, Some(call.cause));
                assert_eq!(filtered, Some(cause), "{place}");
                let (taken, _) = solver.removal_reason(var, &values).expect(&place);
                let before = replay
                    .solver_at(Cursor {
                        step: at.step - 1,
                        ..at
                    })
                    .unwrap();
                assert!(
                    taken == values && values.without(&before.domain(var)).is_empty(),
                    "{place}"
                );
            }
            Remover::Opening(opening) => {
                let parent = moment.tree.parent(at.node).unwrap();
                let before = replay.solver_at(Cursor::end_of(parent)).unwrap();
                assert!(values.without(&before.domain(var)).is_empty(), "{place}");
                assert!(
                    values
                        .without(&opening.imposed().unwrap().excluded())
                        .is_empty(),
                    "{place}"
                );
            }
            Remover::Assumption(literal) => {
                assert!(
                    replay
                        .solver_at(at)
                        .unwrap()
                        .planned_assumptions()
                        .contains(&literal),
                    "{place}"
                );
            }
            Remover::Restart => panic!("{place}"),
        }
    }
}

#[test]
fn a_branch_explains_every_missing_value() {
    for (instance, options) in [
        (pigeons(6), options(Heuristic::Pick3)),
        (pigeons(5), hasty_learning(Heuristic::Pick3)),
        (machine(), hasty_learning(Heuristic::Vsids)),
        (machine(), hasty_learning(Heuristic::Auto)),
    ] {
        let solver = Solver::new(&instance, &options).unwrap();
        let mut replay = solved(solver.clone());
        let nodes = replay.recording().tree().len();
        assert!(replay.recording().tree().roots().len() > 2);
        for node in (0..nodes).rev().step_by(1 + nodes as usize / 8) {
            let seen = go(&mut replay, Motion::To(Cursor { node, step: 5 }));
            assert_eq!(
                state_of(&replay.solver_at(seen.cursor).unwrap()),
                seen.state
            );
            check_branches(&replay, &solver);
        }
    }
}

#[test]
fn a_learning_search_takes_the_users_decision_but_none_on_the_cost_limit() {
    for heuristic in [Heuristic::Vsids, Heuristic::Auto] {
        let solver = Solver::new(&machine(), &options(heuristic)).unwrap();
        let last = solver.variable_count() - 1;
        let forced = [Forced {
            node: 1,
            var: 2,
            value: 9,
        }];
        let mut replay = Replay::new(solver.clone(), &forced, Tree::MOST_NODES);
        settle(&mut replay);
        replay.solve();
        settle(&mut replay);
        let cost = |replay: &Replay| {
            replay
                .recording()
                .standing()
                .solution
                .as_ref()
                .unwrap()
                .cost()
        };
        assert_eq!(cost(&replay), cost(&solved(solver)));
        let step = go(&mut replay, Motion::To(Cursor::start_of(1))).step;
        assert_eq!(step.choice(), Some((Var::new(2), Chooser::User)));

        let (mut root, last) = (replay.solver_at(Cursor::end_of(0)).unwrap(), Var::new(last));
        assert_eq!(root.is_cost_limit(last), heuristic == Heuristic::Auto);
        let greatest = root.domain(last).bounds().unwrap().1;
        assert_eq!(root.force(last, greatest), heuristic != Heuristic::Auto);
    }
}

#[test]
fn a_search_whose_node_limit_is_raised_is_the_search_that_had_none() {
    let best_queens = queens(
        6,
        "COP",
        "<objectives><maximize>sub(q[0],q[3])</maximize></objectives>",
    );
    for (instance, options) in [
        (pigeons(4), options(Heuristic::Pick3)),
        (machine(), options(Heuristic::Vsids)),
        (best_queens, hasty_learning(Heuristic::Auto)),
    ] {
        let unlimited = Solver::new(&instance, &options).unwrap();
        let seen = every_step(unlimited.clone());
        let mut limited = options.clone();
        limited.node_limit = Some(0);
        let mut replay = solved(Solver::new(&instance, &limited).unwrap());
        let nodes = unobserved(unlimited.clone()).1.nodes;
        for limit in (1..nodes).step_by(3).map(Some).chain([None]) {
            let before = settle(&mut replay);
            replay.raise_node_limit(limit);
            assert_eq!(settle(&mut replay), before);
            replay.solve();
            settle(&mut replay);
            assert_eq!(standing(&replay).1.nodes, limit.unwrap_or(nodes));
        }
        assert_eq!(standing(&replay), unobserved(unlimited));
        for wanted in seen.iter().rev().step_by(23) {
            assert_eq!(&go(&mut replay, Motion::To(wanted.cursor)), wanted);
        }
    }
}
