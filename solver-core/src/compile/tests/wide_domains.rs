//! Small models on wide domains take little work, however wide those are.

use crate::compile::{Purpose, compile};
use crate::engine::{Outcome, VALUE_LIMIT};
use crate::{
    Enumeration, Heuristic, Instance, Options, Progress, Propagation, Solver, Status, ValueOrder,
};

const MOST_WORK: u64 = 2_000_000;
const FOUR_WIDE: &str = r#"<array id="x" size="[4]"> 0..1000000000 </array>"#;

fn instance(variables: &str, constraints: &str, objective: Option<&str>) -> Instance {
    let kind = if objective.is_some() { "COP" } else { "CSP" };
    let objective = objective.map_or(String::new(), |text| {
        format!("<objectives> {text} </objectives>")
    });
    let text = format!(
        r#"<instance format="XCSP3" type="{kind}"> <variables> {variables} </variables>
        <constraints> {constraints} </constraints> {objective} </instance>"#
    );
    Instance::read(text.as_bytes()).unwrap()
}

/// Searches to the end, and returns the solver with the number of its solutions.
fn finish(instance: &Instance, options: &Options) -> (Solver, usize) {
    let mut solver = Solver::new(instance, options).unwrap();
    let mut solutions = 0;
    loop {
        match solver.run(10_000).unwrap() {
            Progress::Paused => {}
            Progress::Solution => solutions += 1,
            Progress::Finished => return (solver, solutions),
        }
        assert!(
            solver.statistics().work < MOST_WORK,
            "no end under {:?}",
            options.heuristic
        );
    }
}

fn assert_solutions(variables: &str, constraints: &str, expected: usize) {
    let instance = instance(variables, constraints, None);
    // `lex` takes the instance's own variables first, whatever their size.
    for &heuristic in Heuristic::ALL
        .iter()
        .filter(|&&name| name != Heuristic::Lex)
    {
        let options = Options {
            heuristic,
            enumeration: Enumeration::All,
            ..Options::default()
        };
        assert_eq!(finish(&instance, &options).1, expected, "{heuristic:?}");
    }
}

fn count(values: &str, condition: &str) -> String {
    format!(
        "<count> <list> x[] </list> <values> {values} </values> <condition> {condition} </condition> </count>"
    )
}

fn cardinality(values: &str, occurs: &str) -> String {
    format!(
        "<cardinality> <list> x[] </list> <values> {values} </values> <occurs> {occurs} </occurs> </cardinality>"
    )
}

#[test]
fn cardinality_reaches_its_values() {
    assert_solutions(FOUR_WIDE, &cardinality("5 900000000", "2 2"), 6);
    assert_solutions(
        FOUR_WIDE,
        &cardinality("900000000 5 70000", "1..2 2..4 1..4"),
        12,
    );
    assert_solutions(FOUR_WIDE, &cardinality("5 5 900000000", "2 2 2"), 6);
    let variables = format!(r#"{FOUR_WIDE} <array id="n" size="[2]"> 0..4 </array>"#);
    let constraints =
        cardinality("5 900000000", "n[]") + "<intension> eq(add(n[0],n[1]),4) </intension>";
    assert_solutions(&variables, &constraints, 16);
}

#[test]
fn counts_reach_their_values() {
    let first = count("5 70000", "(eq,2)");
    assert_solutions(
        FOUR_WIDE,
        &(first.clone() + &count("900000000", "(ge,2)")),
        24,
    );
    assert_solutions(FOUR_WIDE, &(first + &count("900000000", "(ge,3)")), 0);
}

#[test]
fn n_values_reaches_the_values_that_domains_share() {
    let variables = r#"<var id="a"> 0..500000001 </var> <var id="b"> 500000000..900000000 </var>
        <var id="c"> 1000000000..1500000002 </var> <var id="d"> 1500000000..2000000000 </var>"#;
    let constraint = "<nValues> <list> a b c d </list> <condition> (le,2) </condition> </nValues>";
    assert_solutions(variables, constraint, 6);
}

fn length_is_a_start(latest: i64) -> Instance {
    let variables = format!(
        r#"<var id="a"> 1..2 </var> <var id="b"> 5..{latest} </var> <var id="c"> 0..9 </var>"#
    );
    let constraint = "<cumulative> <origins> a b c </origins> <lengths> b 1 1 </lengths>
        <heights> 2 2 1 </heights> <condition> (le,3) </condition> </cumulative>";
    instance(&variables, constraint, None)
}

#[test]
fn a_creeping_timetable_can_be_paused() {
    let mut engine = compile(length_is_a_start(10_000_000).model(), Purpose::Classical)
        .unwrap()
        .engine;
    engine.start(Propagation::Variable);
    assert_eq!(engine.propagate(10_000, &mut ()), Outcome::Paused);
    assert!(engine.work() < 20_000);
}

#[test]
fn a_creeping_timetable_goes_on_to_its_conflict() {
    for scheme in [Propagation::Variable, Propagation::Constraint] {
        let mut engine = compile(length_is_a_start(10_000).model(), Purpose::Classical)
            .unwrap()
            .engine;
        engine.start(scheme);
        assert!(matches!(
            engine.propagate(u64::MAX, &mut ()),
            Outcome::Conflict(_)
        ));
    }
}

#[test]
fn a_schedule_in_nanoseconds_closes() {
    let instance = instance(
        r#"<array id="s" size="[5]"> 0..20000000000 </array>"#,
        "<cumulative> <origins> s[] </origins>
        <lengths> 3000000000 2000000000 2000000000 1000000000 4000000000 </lengths>
        <heights> 1 1 1 1 1 </heights> <condition> (le,2) </condition> </cumulative>",
        Some(
            "<minimize> max(add(s[0],3000000000),add(s[1],2000000000),add(s[2],2000000000),
            add(s[3],1000000000),add(s[4],4000000000)) </minimize>",
        ),
    );
    let (solver, _) = finish(&instance, &Options::default());
    assert_eq!(solver.status(), Status::Optimum);
    assert_eq!(solver.solution().unwrap().cost(), Some(6_000_000_000));
}

#[test]
fn every_heuristic_and_value_order_takes_the_widest_domains() {
    let most = VALUE_LIMIT - 1;
    let instance = instance(
        &format!(r#"<array id="x" size="[4]"> -{most}..{most} </array> <var id="y"> 0..3 </var>"#),
        &format!(
            "<allDifferent> x[] y </allDifferent> {}",
            cardinality(&format!("-{most} 0 {most}"), "1 1 1")
        ),
        Some("<minimize> y </minimize>"),
    );
    for &heuristic in Heuristic::ALL {
        for &value in ValueOrder::ALL {
            let mut solver = Solver::new(
                &instance,
                &Options {
                    heuristic,
                    value,
                    ..Options::default()
                },
            )
            .unwrap();
            assert_eq!(
                solver.run(MOST_WORK).unwrap(),
                Progress::Solution,
                "{heuristic:?} {value:?}"
            );
        }
    }
}

#[test]
fn a_remainder_that_is_too_large_or_of_the_wrong_sign_is_refuted_at_once() {
    let variables = r#"<var id="x"> -1000000000..1000000000 </var> <var id="y"> 2..9 </var>
        <var id="r"> -9..9 </var>"#;
    for impossible in [
        "and(ge(x,0),ge(r,y))",
        "and(le(x,0),le(r,neg(y)))",
        "and(ge(x,0),lt(r,0))",
        "and(le(x,0),gt(r,0))",
    ] {
        let constraints = format!(
            "<intension> eq(mod(x,y),r) </intension> <intension> {impossible} </intension>"
        );
        assert_solutions(variables, &constraints, 0);
    }
}
