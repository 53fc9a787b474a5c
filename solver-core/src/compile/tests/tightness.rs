//! The rows of some constraints are exact: where those form a chain, the root's bound is the optimum.

use super::relaxation::{numbers, prices, root_relaxation};
use crate::random::Random;
use crate::search::tests::instance;
use crate::{Instance, Options, Progress, Solver};

fn is_tight(instance: &Instance) -> bool {
    let mut solver = Solver::new(instance, &Options::default()).unwrap();
    while solver.run(u64::MAX).unwrap() != Progress::Finished {}
    let optimum = solver.solution().unwrap().cost().unwrap();
    let floor = root_relaxation(instance.model()).map(|root| root.relaxation.floor);
    assert!(floor <= Some(optimum), "{floor:?} is above {optimum}");
    floor == Some(optimum)
}

/// Whether every constraint has rows.
fn is_whole(instance: &Instance) -> bool {
    let root = root_relaxation(instance.model());
    root.is_some_and(|root| root.relaxation.program().is_whole)
}

/// Each `x[i]` has a random price `d[i]`, and `c[]` is for further costs.
fn chain(length: usize, values: usize, links: &str, random: &mut Random) -> Instance {
    let variables = format!(
        "<array id='x' size='[{length}]'>0..{}</array><array id='d' size='[{length}]'>0..60</array>\
         <array id='c' size='[{length}]'>0..60</array>",
        values - 1
    );
    let constraints = prices(random, length, values) + links;
    instance(
        &variables,
        &constraints,
        "<minimize type='sum'>c[] d[]</minimize>",
    )
}

/// How many of eight chains are tight. `link` ties `x[i]` to the next, perhaps at the cost `c[i]`.
fn tight_chains(values: usize, link: impl Fn(usize, &mut Random) -> String) -> usize {
    let is_tight = |seed: &u64| {
        let random = &mut Random::new(*seed);
        let links: String = (0..3).map(|at| link(at, random)).collect();
        is_tight(&chain(4, values, &links, random))
    };
    (0..8).filter(is_tight).count()
}

#[test]
fn a_matrix_of_costs_is_exact_up_to_256_entries() {
    let tight = |values| {
        tight_chains(values, |at, random| {
            let row = |_| format!("({})", numbers(random, values, 60).trim().replace(' ', ","));
            let rows: String = (0..values).map(row).collect();
            let index = format!("<index>x[{at}] x[{}]</index>", at + 1);
            format!("<element><matrix>{rows}</matrix>{index}<value>c[{at}]</value></element>")
        })
    };
    assert_eq!(tight(16), 8);
    assert!(tight(17) < 8);
}

#[test]
fn a_table_of_costs_is_exact() {
    let tight = tight_chains(5, |at, random| {
        let row = |pair| format!("({},{},{})", pair / 5, pair % 5, random.below(60));
        let rows: String = (0..25).map(row).collect();
        let list = format!("<list>x[{at}] x[{}] c[{at}]</list>", at + 1);
        format!("<extension>{list}<supports>{rows}</supports></extension>")
    });
    assert_eq!(tight, 8);
}

#[test]
fn a_price_for_differing_is_exact_on_three_values() {
    let tight = tight_chains(3, |at, _| {
        let differs = format!("ne(x[{at}],x[{}])", at + 1);
        format!("<intension>eq(c[{at}],mul(20,{differs}))</intension>")
    });
    assert_eq!(tight, 8);
}

#[test]
fn a_disequality_is_exact_up_to_16_values() {
    // Both would rather have their least value.
    let is_tight = |values: usize| {
        let array = format!("<array id='x' size='[2]'>1..{values}</array>");
        let objective = "<minimize type='sum'>x[]</minimize>";
        is_tight(&instance(
            &array,
            "<intension>ne(x[0],x[1])</intension>",
            objective,
        ))
    };
    assert!(is_tight(16) && !is_tight(17));
}

#[test]
fn an_automaton_is_exact_up_to_2000_arcs() {
    // No value follows itself: five arcs in the first layer, and twenty in each other.
    let mut transitions = String::new();
    for (from, to) in (0..6).flat_map(|from| (0..5).map(move |to| (from, to))) {
        if from != to {
            transitions += &format!("(q{from},{to},q{to})");
        }
    }
    let regular = format!(
        "<regular><list>x[]</list><transitions>{transitions}</transitions><start>q5</start>\
         <final>q0 q1 q2 q3 q4</final></regular>"
    );
    let of_length = |length| chain(length, 5, &regular, &mut Random::new(1));
    assert!(is_tight(&of_length(12)));
    assert!(is_whole(&of_length(100)) && !is_whole(&of_length(101)));
}

#[test]
fn squares_that_share_a_total_are_exact_up_to_256_values() {
    let is_tight = |square: &str, most: i64| {
        let array = format!("<array id='x' size='[2]'>0..{most}</array>");
        let total = format!("<sum><list>x[]</list><condition>(eq,{most})</condition></sum>");
        let squares = ["x[0]", "x[1]"].map(|x| square.replace('#', x)).join(" ");
        is_tight(&instance(
            &array,
            &total,
            &format!("<minimize type='sum'>{squares}</minimize>"),
        ))
    };
    for square in ["sqr(#)", "mul(#,#)", "pow(#,2)", "sqr(sub(#,99))"] {
        assert!(is_tight(square, 255), "{square}");
    }
    assert!(!is_tight("sqr(#)", 1005));
}

#[test]
fn an_automaton_of_over_2000_transitions_is_left_out() {
    let with_transitions = |count: usize| {
        let transitions: String = (0..count)
            .map(|at| format!("(q{at},0,q{})", at + 1))
            .collect();
        let regular = format!(
            "<regular><list>x[0] x[1]</list><transitions>{transitions}</transitions><start>q0</start>\
             <final>q2</final></regular>"
        );
        chain(3, 3, &regular, &mut Random::new(1))
    };
    assert!(is_whole(&with_transitions(2000)) && !is_whole(&with_transitions(2001)));
}

#[test]
fn disequalities_stop_getting_rows_before_they_fill_the_program() {
    let path = |length: usize| {
        let array = format!("<array id='x' size='[{length}]'>1..16</array>");
        let slide = "<slide><list collect='2'>x[]</list><intension>ne(%0,%1)</intension></slide>";
        instance(&array, slide, "<minimize>x[0]</minimize>")
    };
    assert!(is_whole(&path(850)) && !is_whole(&path(950)));
}
