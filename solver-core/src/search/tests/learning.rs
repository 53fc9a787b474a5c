//! A learning search worked out on paper, and its memory.

use super::{instance, plain};
use crate::{Event, Fact, Heuristic, Observer, Options, Progress, Solver, Status, Var};

/// The depth and the clause of each backjump.
#[derive(Default)]
struct Backjumps(Vec<(usize, Vec<Fact>)>);

impl Observer for Backjumps {
    fn observe(&mut self, event: Event<'_>) {
        if let Event::Backjump {
            depth, literals, ..
        } = event
        {
            self.0.push((depth, literals.to_vec()));
        }
    }
}

fn learning(heuristic: Heuristic) -> Options {
    Options {
        learning: Some(true),
        ..plain(heuristic)
    }
}

fn intensions(predicates: &[&str]) -> String {
    let element = |predicate| format!("<intension>{predicate}</intension>");
    predicates.iter().map(element).collect()
}

#[test]
fn a_clause_names_the_first_unique_implication_point_and_jumps_over_a_bystander() {
    // a = 0, e = 0 and b = 0 are decided. b = 0 gives x ≥ 5, which under a = 0 needs both p and not p. Any x ≥ 3 would.
    let variables = "<var id='a'>0 1</var><var id='e'>0 1</var><var id='b'>0 1</var><var id='p'>0 1</var>\
                     <var id='x'>0..9</var><var id='f'>0 1</var>";
    let predicates = [
        "or(eq(b,1),ge(x,5))",
        "or(eq(a,1),le(x,2),eq(p,1))",
        "or(eq(a,1),le(x,2),eq(p,0))",
        "le(e,f)",
    ];
    let problem = instance(variables, &intensions(&predicates), "");
    let mut solver = Solver::new(&problem, &learning(Heuristic::Lex)).unwrap();
    let mut backjumps = Backjumps::default();
    assert_eq!(
        solver.run_observed(u64::MAX, &mut backjumps).unwrap(),
        Progress::Solution
    );
    let (a, x) = (Var::new(0), Var::new(4));
    assert_eq!(
        backjumps.0,
        [(1, vec![Fact::AtMost(x, 2), Fact::AtLeast(a, 1)])]
    );
}

#[test]
fn bounds_that_creep_under_a_decision_take_no_more_memory_and_are_refuted() {
    let variables = "<var id='b'>0 1</var><var id='x'>0..2000000</var><var id='y'>0..2000000</var>";
    let cycle = intensions(&["imp(eq(b,0),lt(x,y))", "imp(eq(b,0),lt(y,x))"]);
    let mut solver =
        Solver::new(&instance(variables, &cycle, ""), &learning(Heuristic::Lex)).unwrap();
    while solver.run(100_000).unwrap() == Progress::Paused {
        assert!(solver.memory_estimate() < 40 << 20);
    }
    assert!(solver.statistics().filter_calls > 1_000_000);
    assert_eq!(solver.solution().unwrap().values()[0], 1);
}

#[test]
fn deletion_keeps_the_clause_store_small() {
    let pairs = (0..14)
        .flat_map(|j| (0..j).map(move |i| format!("<intension>ne(x[{i}],x[{j}])</intension>")));
    let pigeons = instance(
        "<array id='x' size='[14]'>0..12</array>",
        &pairs.collect::<String>(),
        "",
    );
    let memory_after = |hasty| {
        let options = Options {
            hasty,
            node_limit: Some(3000),
            ..learning(Heuristic::Vsids)
        };
        let mut solver = Solver::new(&pigeons, &options).unwrap();
        assert_eq!(
            (solver.run(u64::MAX).unwrap(), solver.status()),
            (Progress::Finished, Status::Unknown)
        );
        assert!(solver.statistics().clauses > 1000);
        solver.memory_estimate()
    };
    assert!(2 * memory_after(true) < memory_after(false));
}
