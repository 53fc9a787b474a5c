use super::*;
use crate::model::Var;

const CLASSICAL: Prover = Prover::Classical(1);

/// A run of a twentieth of `FIRST_AT`, whose estimate is 2 to this power times `FIRST_AT`.
fn run(prover: Prover, bits: f64) -> Report {
    Report {
        prover: Some(prover),
        work: FIRST_AT / TRIAL_DIVISOR,
        conflicts: 50,
        samples: 9,
        sampled_bits: 9.0 * (bits + libm::log2(50.0 * TRIAL_DIVISOR as f64)),
        ..Report::default()
    }
}

fn after(runs: &[Report], has_objective: bool) -> Endgame {
    let mut endgame = Endgame::new(&Options::default(), has_objective);
    for run in runs {
        endgame.review(run, 0, false);
    }
    endgame
}

fn slice(endgame: &mut Endgame, now: u64, candidates: &[Prover]) -> Option<(Prover, u64)> {
    endgame.review(&Report::default(), now, false);
    endgame.plan(now, candidates);
    endgame.slice.map(|slice| (slice.prover, slice.ends_at))
}

/// The shares of the work that the classical and the learning search get in slices, while the work grows fiftyfold.
fn shares(runs: &[Report]) -> (f64, f64) {
    let (endgame, mut steps, count) = (&mut after(runs, true), [0.0; 2], 5000);
    for step in 0..count {
        if let Some((prover, _)) = slice(endgame, FIRST_AT + step * FIRST_AT / 100, &[]) {
            steps[usize::from(prover == Prover::Learning)] += 1.0;
        }
    }
    (steps[0] / count as f64, steps[1] / count as f64)
}

#[test]
fn a_slice_needs_an_estimate_within_reach() {
    let begins = |now, bits, has_objective| {
        let mut endgame = after(&[run(CLASSICAL, bits)], has_objective);
        slice(&mut endgame, now, &[]).is_some()
    };
    assert!(begins(FIRST_AT, 12.9, true) && !begins(FIRST_AT, 13.1, true));
    assert!(begins(FIRST_AT, 2.9, false) && !begins(FIRST_AT, 3.1, false));
    assert!(!begins(FIRST_AT - 1, 0.0, true));
}

#[test]
fn a_near_proof_gets_more_of_the_work_than_a_far_one() {
    let near = shares(&[run(CLASSICAL, 0.0)]).0;
    let far = shares(&[run(CLASSICAL, 12.9)]).0;
    assert!((0.8..0.86).contains(&near), "{near}");
    assert!((0.5..0.65).contains(&far), "{far}");
}

#[test]
fn a_close_rival_gets_slices_and_a_distant_one_none() {
    let beside = |bits| shares(&[run(CLASSICAL, 0.0), run(Prover::Learning, bits)]);
    let (first, rival) = beside(1.0);
    assert!(rival > 0.15 && first > rival, "{first} {rival}");
    assert_eq!(beside(5.0).1, 0.0);
}

#[test]
fn a_second_classical_heuristic_takes_nothing_from_learning() {
    let mut runs = vec![run(CLASSICAL, 0.0), run(Prover::Learning, 1.0)];
    let before = shares(&runs);
    runs.push(run(Prover::Classical(2), 0.1));
    assert_eq!(shares(&runs), before);
}

#[test]
fn a_prover_with_little_work_gets_one_trial_unless_it_is_hopeless() {
    let (now, candidates) = (2 * FIRST_AT, &[Prover::Relaxed]);
    let trial = Some((Prover::Relaxed, now + now / 10));
    let after_a_run = |bits| after(&[run(Prover::Relaxed, bits)], true);
    assert_eq!(slice(&mut after_a_run(25.9), now, candidates), trial);
    assert_eq!(slice(&mut after_a_run(26.1), now, candidates), None);
    let endgame = &mut after(&[], true);
    assert_eq!(slice(endgame, now, candidates), trial);
    assert_eq!(slice(endgame, now + now / 10, candidates), None);
}

#[test]
fn a_better_solution_from_another_search_puts_the_proof_off() {
    let endgame = &mut after(&[], true);
    endgame.review(&Report::default(), FIRST_AT, true);
    endgame.review(&run(CLASSICAL, 0.0), FIRST_AT, false);
    assert_eq!(slice(endgame, 2 * FIRST_AT - 1, &[]), None);
    assert!(slice(endgame, 2 * FIRST_AT, &[]).is_some());
}

#[test]
fn a_better_solution_does_not_put_off_learning_that_is_within_reach() {
    let next = |bits| {
        let endgame = &mut after(&[run(Prover::Learning, bits)], true);
        endgame.review(&Report::default(), FIRST_AT, true);
        endgame.review(&run(CLASSICAL, 0.0), FIRST_AT, false);
        slice(endgame, FIRST_AT, &[Prover::Learning, Prover::Relaxed]).map(|it| it.0)
    };
    assert_eq!((next(12.9), next(13.1)), (Some(Prover::Learning), None));
}

#[test]
fn a_dismissed_prover_loses_its_slice_to_the_others() {
    let endgame = &mut after(&[run(Prover::Relaxed, 0.0), run(CLASSICAL, 9.0)], true);
    assert_eq!(slice(endgame, FIRST_AT, &[]).unwrap().0, Prover::Relaxed);
    endgame.dismiss(Prover::Relaxed);
    assert_eq!(slice(endgame, FIRST_AT, &[]).unwrap().0, CLASSICAL);
}

#[test]
fn a_better_solution_from_another_worker_puts_nothing_off() {
    let endgame = &mut after(&[run(CLASSICAL, 0.0)], true);
    let given = Report {
        was_heard: true,
        ..Report::default()
    };
    endgame.review(&given, FIRST_AT, true);
    assert!(slice(endgame, FIRST_AT, &[]).is_some());
}

#[test]
fn the_classical_tree_goes_on_after_a_better_solution_unless_it_is_old() {
    let branch = vec![Literal::Equal(Var::new(3), 1)];
    let cut_off = Report {
        open_branch: Some(branch.clone()),
        ..run(CLASSICAL, 0.0)
    };
    let endgame = &mut after(std::slice::from_ref(&cut_off), true);
    assert_eq!(endgame.branch, []);
    let (_, end) = slice(endgame, FIRST_AT, &[]).unwrap();
    endgame.review(&cut_off, end, true);
    assert!(slice(endgame, end + end / 10, &[]).is_some());
    endgame.review(&Report::default(), RESTART_FACTOR * FIRST_AT, true);
    assert_eq!(endgame.branch, branch);
    endgame.review(&Report::default(), RESTART_FACTOR * FIRST_AT + 1, true);
    assert_eq!(endgame.branch, []);
}
