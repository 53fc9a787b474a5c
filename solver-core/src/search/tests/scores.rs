//! Each heuristic's scores, from the paper's formulas.
//!
//! On `four_colours` every heuristic below starts a=0, b=1, where c≠d fails with d wiped out.

use super::*;
use crate::Var;
use crate::engine::Literal;
use crate::heuristics::{Node, scorer};

const A: usize = 0;
const B: usize = 2;
const C: usize = 3;
const D: usize = 4;

/// Takes the decisions a=0 and b=1 whatever the heuristic says, and stops after so many nodes.
fn after(heuristic: Heuristic, nodes: usize) -> Solver {
    let mut solver = Solver::new(&four_colours(), &plain(heuristic)).unwrap();
    let mut diary = Diary::new(&solver);
    for node in 0..=nodes {
        if let 1 | 2 = node {
            assert!(solver.force(Var::new([A, B][node - 1]), node as i64 - 1));
        }
        solver.run_observed(u64::MAX, &mut diary).unwrap();
    }
    solver
}

#[track_caller]
fn assert_score(solver: &Solver, var: usize, expected: [f64; 3]) {
    let score = solver.score(Var::new(var));
    let actual = [score.numerator, score.denominator, score.last_gain];
    assert!(
        actual
            .iter()
            .zip(expected)
            .all(|(a, b)| (a - b).abs() < 1e-9),
        "{actual:?} is not {expected:?}"
    );
}

#[test]
fn lex_and_dom_learn_nothing() {
    assert_score(&after(Heuristic::Lex, 1), B, [3.0, 1.0, 0.0]);
    assert_score(&after(Heuristic::Dom, 1), B, [1.0, 2.0, 0.0]);
}

#[test]
fn wdeg_sums_the_constraints_that_have_another_future_variable() {
    assert_score(&after(Heuristic::Wdeg, 0), A, [4.0, 1.0, 0.0]);
    assert_score(&after(Heuristic::WdegDom, 0), C, [3.0, 3.0, 0.0]);
    assert_score(&after(Heuristic::WdegDom, 1), C, [2.0, 2.0, 0.0]);
    // Only c≠d counts, with weight 2.
    assert_score(&after(Heuristic::Wdeg, 2), C, [2.0, 1.0, 1.0]);
    // b is future again, so b≠c counts, and c≠d has failed twice.
    assert_score(&after(Heuristic::Wdeg, 3), C, [4.0, 1.0, 1.0]);
}

#[test]
fn cacd_divides_by_current_arity_and_domain() {
    let solver = after(Heuristic::Cacd, 2);
    assert_score(&solver, C, [1.0 + 1.0 / (2.0 * 2.0), 1.0, 0.25]);
    assert_score(&solver, D, [1.0 + 1.0 / (2.0 * 1.0), 1.0, 0.5]);
}

#[test]
fn chs_averages_rewards() {
    assert_score(&after(Heuristic::Chs, 2), C, [0.4 * 0.5 + 1e-4, 1.0, 0.2]);
    let second = (1.0 - 0.399_999) * 0.2 + 0.399_999 * 0.5;
    assert_score(
        &after(Heuristic::Chs, 3),
        C,
        [second + 1e-4, 1.0, second - 0.2],
    );
}

#[test]
fn frba_blames_the_assignment() {
    let solver = after(Heuristic::Frba, 2);
    assert_score(&solver, B, [1.0 / 1.0 + 1.0, 1.0, 1.0]);
    assert_score(&solver, A, [0.0 / 1.0 + 0.5, 1.0, 0.0]);
    assert_score(&solver, C, [0.5 + 0.5, 1.0, 0.0]);
    // A refutation that fails blames nobody, but ages everyone.
    assert_score(&after(Heuristic::Frba, 3), B, [1.0 + 0.5, 1.0, 0.0]);
}

#[test]
fn pick_degrees_add_up_in_each_mode() {
    use Heuristic::*;
    for (heuristic, first, second) in [
        (Pick0, 1.0, 1.0),
        (Pick1, 2.0, 2.0),
        (Pick2, 200.0 / 3.0, 200.0 / 3.0),
        (Pick3, 40.0, 160.0 / 3.0),
    ] {
        assert_score(&after(heuristic, 3), B, [first + second, 1.0, second]);
    }
}

/// The numerators of a, e and b after these nodes, each of which assigns a and removes one value from b.
fn numerators_after(heuristic: Heuristic, nodes: &[(bool, bool)]) -> Vec<f64> {
    let engine = Solver::new(&four_colours(), &plain(heuristic))
        .unwrap()
        .engine;
    let mut scorer = scorer(heuristic, &engine);
    for &(probing, failed) in nodes {
        let mut engine = engine.clone();
        scorer.deciding(Some(Var::new(A)), engine.store());
        engine.decide(Literal::Equal(Var::new(A), 0));
        engine.decide(Literal::NotEqual(Var::new(B), 0));
        scorer.propagated(
            Node {
                assigned: Some(Var::new(A)),
                failed,
                probing,
            },
            engine.store(),
        );
    }
    let mut engine = engine.clone();
    scorer.deciding(None, engine.store());
    scorer.propagated(
        Node {
            assigned: None,
            failed: false,
            probing: false,
        },
        engine.store(),
    );
    (0..3)
        .map(|index| scorer.numerator(Var::new(index)))
        .collect()
}

#[test]
fn impact_is_the_mean_share_of_the_space_removed() {
    let impacts = numerators_after(Heuristic::Impact, &[(true, false), (false, true)]);
    assert!((impacts[0] - ((1.0 - 1.0 / 2.0 * 2.0 / 3.0) + 1.0) / 2.0).abs() < 1e-12);
    assert_eq!(impacts[1..], [0.0, 0.0]);
}

#[test]
fn activity_counts_reductions_and_decays_otherwise() {
    let expected = (1.0 / 20.0 + 1.0) * 0.999;
    assert_eq!(
        numerators_after(Heuristic::Activity, &[(true, false), (false, true)]),
        [expected, 0.0, expected]
    );
}

#[test]
fn counting_takes_the_densest_assignment() {
    let variables = r#"<array id="x" size="[3]">0..2</array><var id="y">0..4</var>"#;
    let constraints = "<extension><list>x[]</list><supports>(0,2,0)(1,2,1)(2,2,1)(2,0,0)</supports></extension><intension>ne(y,x[0])</intension>";
    let mut solver = Solver::new(
        &instance(variables, constraints, ""),
        &plain(Heuristic::Counting),
    )
    .unwrap();
    let mut diary = Diary::new(&solver);
    solver.run_observed(u64::MAX, &mut diary).unwrap();
    for (var, density) in [0.5, 0.75, 0.5, 1.0 / 5.0].into_iter().enumerate() {
        assert_score(&solver, var, [density, 1.0, 0.0]);
    }
    solver.run_observed(u64::MAX, &mut diary).unwrap();
    assert!(diary.lines[1].starts_with("x[1]=2"));
}

#[test]
fn counting_estimates_all_different_by_the_bregman_minc_bound() {
    let variables = r#"<var id="x">0..2</var><var id="y">0 1</var><var id="z">0..3</var>"#;
    let mut solver = Solver::new(
        &instance(variables, "<allDifferent>x y z</allDifferent>", ""),
        &plain(Heuristic::Counting),
    )
    .unwrap();
    solver
        .run_observed(u64::MAX, &mut Diary::new(&solver))
        .unwrap();
    // Taking 0 or 1 shrinks y's factor from 2!^(1/2) to 1; z loses a value whatever x takes.
    assert_score(&solver, 0, [1.0 / (1.0 + 2.0 / 2f64.sqrt()), 1.0, 0.0]);
}
