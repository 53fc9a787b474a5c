use super::*;
use crate::heuristics::share_increments;
use crate::{Credit, Status, Var};

#[test]
fn algorithm_4_shares_as_worked_out_for_each_mode() {
    let (a, b) = (Var::new(0), Var::new(1));
    for (mode, expected) in [
        (0, [2.0, 1.0]),
        (1, [7.0, 1.0]),
        (2, [87.5, 12.5]),
        (3, [70.0, 10.0]),
    ] {
        let mut credits = [(a, 3), (b, 1), (a, 4)].map(|(var, delta)| Credit {
            var,
            delta,
            picks: 1,
            increment: 0.0,
        });
        share_increments(&mut credits, mode, 10, 2);
        assert_eq!(
            [
                credits[0].increment + credits[2].increment,
                credits[1].increment
            ],
            expected,
            "mode {mode}"
        );
    }
}

/// `b-c1` is a pick of b that removes 1 from c. After `a≠0`, pick/dom prefers b to the earlier e.
#[test]
fn a_whole_search_goes_as_worked_out() {
    let expected = [
        "root: a e b c d",
        "a=0: a-b0-c0-d0-e1 b c d e",
        "b=1: b-c1-d1 c fails (b,2,40.0)(c,1,20.0)",
        "b≠1: b-c2-d2 c fails (b,2,53.3)(c,1,26.7)",
        "a≠0: a-b1-c1-d1 b c d",
        "b=0: b-c0-d0 c fails (b,2,53.3)(c,1,26.7)",
        "b≠0: b-c2-d2 c fails (b,2,66.7)(c,1,33.3)",
    ];
    assert_eq!(
        Diary::whole(Solver::new(&four_colours(), &plain(Heuristic::Pick3)).unwrap()),
        expected
    );
}

#[test]
fn last_conflict_overrides_the_heuristic() {
    let decisions = |last_conflict| {
        let lines = Diary::whole(
            Solver::new(
                &four_colours(),
                &Options {
                    last_conflict,
                    ..plain(Heuristic::Lex)
                },
            )
            .unwrap(),
        );
        lines
            .iter()
            .map(|line| line.split(':').next().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(decisions(0), "root a=0 b=1 b≠1 a≠0 e=0 b=0 b≠0 e≠0 b=0 b≠0");
    assert_eq!(decisions(1), "root a=0 b=1 b≠1 a≠0 b=0 b≠0");
}

#[test]
fn a_billion_values_cost_a_few_nodes() {
    let variables = r#"<var id="x">0..1000000000</var><var id="y">0..1000000000</var>"#;
    let instance = instance(
        variables,
        "<intension>le(add(x,999999990),y)</intension>",
        "<maximize>x</maximize>",
    );
    let mut solver = Solver::new(&instance, &plain(Heuristic::Pick3)).unwrap();
    while solver.run(u64::MAX).unwrap() != Progress::Finished {}
    assert_eq!(
        (solver.status(), solver.solution().unwrap().cost()),
        (Status::Optimum, Some(10))
    );
    assert!(solver.statistics().nodes < 100);
}
