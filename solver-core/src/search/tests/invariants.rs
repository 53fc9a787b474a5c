use super::*;
use crate::{Propagation, Statistics, Status, ValueOrder, Var};

fn golomb() -> Instance {
    let distances: Vec<String> = (0..7)
        .flat_map(|j| (0..j).map(move |i| format!("sub(x[{j}],x[{i}])")))
        .collect();
    let constraints = format!(
        "<ordered><list>x[]</list><operator>lt</operator></ordered><allDifferent>{}</allDifferent>",
        distances.join(" ")
    );
    instance(
        r#"<array id="x" size="[7]">0..49</array>"#,
        &constraints,
        "<minimize>x[6]</minimize>",
    )
}

fn finish(mut solver: Solver, budget: u64) -> (Statistics, Vec<i64>) {
    while solver.run(budget).unwrap() != Progress::Finished {}
    assert_eq!(
        (solver.status(), solver.solution().unwrap().cost()),
        (Status::Optimum, Some(25))
    );
    (
        solver.statistics(),
        solver.solution().unwrap().values().to_vec(),
    )
}

#[test]
fn watching_slicing_and_cloning_change_nothing() {
    for (&heuristic, &value) in Heuristic::ALL.iter().zip(ValueOrder::ALL.iter().cycle()) {
        let mut solver = Solver::new(
            &golomb(),
            &Options {
                heuristic,
                value,
                seed: Some(3),
                ..Options::default()
            },
        )
        .unwrap();
        let unobserved = finish(solver.clone(), u64::MAX);
        assert!(unobserved.0.restarts > 0);
        assert_eq!(
            finish(solver.clone(), 1),
            unobserved,
            "{heuristic} in slices"
        );
        let mut diary = Diary::new(&solver);
        while solver.run_observed(u64::MAX, &mut diary).unwrap() != Progress::Finished {
            if diary.lines.len().is_multiple_of(100) {
                solver = solver.clone();
            }
        }
        assert_eq!(finish(solver, 1), unobserved, "{heuristic} observed");
    }
}

#[test]
fn the_budget_is_honoured_inside_one_propagation() {
    let variables = r#"<var id="x">0..1000000000</var><var id="y">0..1000000000</var>"#;
    let crawl = instance(
        variables,
        "<intension>lt(x,y)</intension><intension>lt(y,x)</intension>",
        "",
    );
    let options = Options {
        presolve: Some(false),
        ..Options::default()
    };
    let mut solver = Solver::new(&crawl, &options).unwrap();
    assert_eq!(solver.run(1000).unwrap(), Progress::Paused);
    assert!(solver.statistics().work < 1100);
}

#[test]
fn creeping_bounds_take_no_memory() {
    let variables = r#"<var id="x">0..1000000000</var><var id="y">0..1000000000</var>"#;
    let cycle = "<intension>lt(x,y)</intension><intension>lt(y,x)</intension>";
    let parity = "<intension>eq(mod(x,2),1)</intension><intension>eq(x,mul(2,y))</intension>";
    for constraints in [cycle, parity] {
        let crawl = instance(variables, constraints, "");
        let mut solver = Solver::new(&crawl, &plain(Heuristic::Pick3)).unwrap();
        assert_eq!(solver.run(3_000_000).unwrap(), Progress::Paused);
        assert!(solver.statistics().picks > 500_000);
        assert!(solver.memory_estimate() < 3 << 20);
    }
}

#[test]
fn both_propagation_schemes_reach_the_same_fixpoints() {
    let solvers = Propagation::ALL.iter().map(|&propagation| {
        Solver::new(
            &golomb(),
            &Options {
                propagation,
                ..plain(Heuristic::Dom)
            },
        )
        .unwrap()
    });
    let fixpoints = solvers.map(|mut solver| {
        let (mut diary, mut seen) = (Diary::new(&solver), Vec::new());
        while solver.run_observed(u64::MAX, &mut diary).unwrap() != Progress::Finished {
            if solver.at_choice() {
                seen.push(
                    (0..solver.variable_count())
                        .map(|index| solver.domain(Var::new(index)))
                        .collect::<Vec<_>>(),
                );
            }
        }
        seen
    });
    let [by_variable, by_constraint] = &fixpoints.collect::<Vec<_>>()[..] else {
        unreachable!()
    };
    assert!(by_variable.len() > 100);
    assert!(by_variable == by_constraint);
}

#[test]
fn a_seed_breaks_ties_and_repeats() {
    let search = |seed| {
        Diary::whole(
            Solver::new(
                &golomb(),
                &Options {
                    seed,
                    node_limit: Some(50),
                    ..plain(Heuristic::Pick3)
                },
            )
            .unwrap(),
        )
    };
    assert!(search(None)[1].starts_with("x[0]=0"));
    assert_eq!(search(Some(1)), search(Some(1)));
    assert_ne!(search(Some(1)), search(Some(2)));
}

#[test]
fn a_restart_keeps_what_its_branch_refuted() {
    let holes = instance(
        r#"<array id="x" size="[7]">0..5</array>"#,
        &(0..7)
            .flat_map(|j| (0..j).map(move |i| format!("<intension>ne(x[{i}],x[{j}])</intension>")))
            .collect::<String>(),
        "",
    );
    let conflicts = |restarts, nogoods| {
        let mut solver = Solver::new(
            &holes,
            &Options {
                restarts,
                nogoods,
                ..plain(Heuristic::Lex)
            },
        )
        .unwrap();
        assert_eq!(
            (solver.run(u64::MAX).unwrap(), solver.status()),
            (Progress::Finished, Status::Unsatisfiable)
        );
        solver.statistics().conflicts
    };
    assert_eq!(conflicts(Restarts::None, false), 720);
    assert!(conflicts(Restarts::Luby, true) <= 720);
    assert!(conflicts(Restarts::Luby, false) > 2 * 720);
}
