//! The shape of the graph, reorderings, and orders that are left out. `compile/tests/local_search.rs` tests the measures of every constraint.

use std::collections::BTreeSet;

use super::LocalSearch;
use super::build::build;
use super::formula;
use super::graph::Graph;
use super::moves::{Moves, propose_reordering};
use super::state::State;
use crate::Instance;
use crate::model::{Expr, Operator};
use crate::random::Random;
use crate::search::tests::instance;

#[test]
fn a_chain_of_deep_definitions_is_cut_before_the_stack_runs_out() {
    let (links, depth) = (50, 100);
    let (before, after) = ("max(".repeat(depth), ",1)".repeat(depth));
    let mut constraints = String::new();
    for at in 0..links {
        let next = at + 1;
        constraints += &format!("<intension>eq(x[{at}],{before}x[{next}]{after})</intension>");
    }
    let text = format!(
        "<instance format='XCSP3' type='CSP'><variables><array id='x' size='[{}]'>0..9</array></variables>\
         <constraints>{constraints}</constraints></instance>",
        links + 1
    );
    let count_choices = move || {
        let instance = Instance::read(text.as_bytes()).unwrap();
        build(instance.model(), &[], true).unwrap().choices.len()
    };
    // Unoptimised code takes several times the stack.
    let thread = std::thread::Builder::new().stack_size(32 << 20);
    // Ten links nest 1,000 deep, so every tenth variable is chosen rather than worked out.
    assert_eq!(thread.spawn(count_choices).unwrap().join().unwrap(), 5);
}

#[test]
fn each_operand_of_ne_is_evaluated_once() {
    // Evaluating the first operand for each comparison would take 2^60 steps.
    let mut expr = Expr::Const(0);
    for _ in 0..60 {
        expr = Expr::call(Operator::Ne, [expr, Expr::Const(2), Expr::Const(3)]);
    }
    assert_eq!(formula::value(&expr, &[]), 1);
    let repeated = Expr::call(Operator::Ne, [expr, Expr::Const(2), Expr::Const(1)]);
    assert_eq!(formula::value(&repeated, &[]), 0);
}

/// The orders that reorderings at one choice make of 0, 1, 2 and so on.
fn reorderings(count: usize, choice: u32) -> BTreeSet<Vec<i64>> {
    let array = format!("<array id='x' size='[{count}]'>0..99</array>");
    let instance = instance(&array, "<allDifferent>x[]</allDifferent>", "");
    let graph = build(instance.model(), &[], true).unwrap().into();
    let mut state = State::new(instance.model(), &graph);
    state.reset(&Vec::from_iter(0..count as i64));
    let (mut moves, mut random) = (Moves::default(), Random::new(1));
    for _ in 0..1000 {
        propose_reordering(&graph, &mut state, choice, &mut random, &mut moves);
    }
    let mut orders = BTreeSet::new();
    for at in 0..moves.len() {
        state.attempt(&graph, moves.changes(at));
        let values = graph.choices.iter().map(|choice| state.value(choice.node));
        orders.insert(values.collect());
        state.undo();
    }
    orders
}

#[test]
fn a_reordering_reaches_50_places_at_most() {
    assert_eq!(reorderings(70, 0).last().unwrap()[0], 50);
}

#[test]
fn a_reordering_reverses_or_rotates_a_stretch_that_ends_at_the_choice() {
    let swaps = [[1, 0, 2, 3], [0, 2, 1, 3]];
    let of_three = [[0, 3, 2, 1], [0, 2, 3, 1], [0, 3, 1, 2]];
    let orders = swaps.into_iter().chain(of_three).map(Vec::from);
    assert_eq!(reorderings(4, 1), orders.collect());
}

fn with_arrays(arrays: &[(&str, &str, &str)], constraints: &str, objective: &str) -> Instance {
    let array =
        |(id, size, domain): &(_, _, _)| format!("<array id='{id}' size='{size}'>{domain}</array>");
    let variables: String = arrays.iter().map(array).collect();
    instance(&variables, constraints, objective)
}

fn graph(constraints: &str, objective: &str) -> Graph {
    let instance = with_arrays(
        &[("x", "[8]", "0..7"), ("b", "[8]", "0 1")],
        constraints,
        objective,
    );
    build(instance.model(), &[], true).unwrap()
}

#[test]
fn a_key_column_and_a_position_define_all_that_follows_from_them() {
    let choices = |constraints| graph(constraints, "").choices.len();
    let table = |rows| {
        format!("<extension><list>x[0] b[0] b[1]</list><supports>{rows}</supports></extension>")
    };
    let (keyed, unkeyed) = (
        table("(0,0,1)(1,1,1)(2,0,0)"),
        table("(0,0,1)(0,1,1)(1,0,0)(2,0,0)"),
    );
    assert_eq!(choices(&keyed), 14);
    assert_eq!(choices(&unkeyed), 15);
    assert_eq!(
        choices("<channel><list>b[]</list><value>x[0]</value></channel>"),
        8
    );
}

#[test]
fn only_a_group_whose_neighbours_are_linked_is_a_sequence() {
    let is_sequence = |distances: &[usize]| {
        let mut constraints = "<allDifferent>x[]</allDifferent>".to_owned();
        for distance in distances {
            for (a, b) in (0..).zip(*distance..8) {
                constraints += &format!("<intension>gt(dist(x[{a}],x[{b}]),1)</intension>");
            }
        }
        graph(&constraints, "").groups[0].is_sequence
    };
    assert!(is_sequence(&[1]));
    assert!(!is_sequence(&[]) && !is_sequence(&[1, 2]));
}

#[test]
fn a_link_is_not_sought_behind_too_many_other_constraints() {
    let is_sequence = |others: usize| {
        let mut constraints = "<allDifferent>x[]</allDifferent>".to_owned();
        for at in 0..8 {
            constraints +=
                &format!("<intension>gt(dist(x[{at}],b[{at}]),1)</intension>").repeat(others);
        }
        for (a, b) in (0..).zip(1..8) {
            constraints += &format!("<intension>gt(dist(x[{a}],x[{b}]),1)</intension>");
        }
        graph(&constraints, "").groups[0].is_sequence
    };
    assert!(is_sequence(90) && !is_sequence(110));
}

#[test]
fn an_array_that_no_constraint_groups_may_swap_values() {
    let groups = graph("<allDifferent>x[0..2]</allDifferent>", "").groups;
    assert_eq!(
        Vec::from_iter(groups.iter().map(|it| it.members.len())),
        [3, 5, 8]
    );
}

#[test]
fn only_the_worst_of_some_terms_has_peaks() {
    let peaks = |goal, aggregate| {
        let objective = format!("<{goal} type='{aggregate}'>x[]</{goal}>");
        graph("", &objective).peaks.len()
    };
    assert_eq!(
        (peaks("minimize", "maximum"), peaks("maximize", "minimum")),
        (8, 8)
    );
    assert_eq!(
        (peaks("minimize", "minimum"), peaks("minimize", "sum")),
        (0, 0)
    );
}

/// The cost of the last solution, or 0 without an objective, and whether the orders were needed.
fn walk_without_orders(instance: &Instance, seed: u64) -> (Option<i64>, bool) {
    let mut search = LocalSearch::new(instance.model(), &[], false, seed).unwrap();
    let mut cost = None;
    for _ in 0..100 {
        for _ in 0..20 {
            search.step();
        }
        if let Some(solution) = search.take_solution() {
            search.beat(&solution);
            cost = solution.cost().or(Some(0));
        }
        if search.needs_orders() {
            break;
        }
    }
    (cost, search.needs_orders())
}

#[test]
fn solutions_are_sorted_whichever_way_the_variables_follow_the_items() {
    let ordered = |list, operator| {
        format!("<ordered><list>{list}</list><operator>{operator}</operator></ordered>")
    };
    let sum = |list: &str, condition: &str| {
        format!("<sum><list>{list}</list><condition>({condition})</condition></sum>")
    };
    let lines = |cells: fn(usize) -> String, total: fn(usize) -> String| -> String {
        (0..4).map(|at| sum(&cells(at), &total(at))).collect()
    };
    let (row, column) = (|at| format!("x[{at}][]"), |at| format!("x[][{at}]"));
    let (two, own) = (|_| "eq,2".into(), |at| format!("eq,y[{at}]"));
    let square = [("x", "[4][4]", "0 1"), ("y", "[4]", "0..4")];
    let bins =
        "<binPacking><list>x[]</list><sizes>1 2 3 4 5 9</sizes><loads>y[]</loads></binPacking>";
    let path: String = (0..5)
        .map(|at| format!("<intension>ne(x[{at}],x[{}])</intension>", at + 1))
        .collect();
    let cases = [
        // The variables themselves, which must also differ.
        (
            with_arrays(
                &[("x", "[5]", "0..20")],
                &ordered("x[]", "gt"),
                "<minimize type='sum'>x[]</minimize>",
            ),
            10,
        ),
        // Bins, which the values name.
        (
            with_arrays(
                &[("x", "[6]", "0..3"), ("y", "[4]", "0..24")],
                &(ordered("y[]", "ge") + bins),
                "<minimize type='maximum'>y[]</minimize>",
            ),
            9,
        ),
        // Rows, and then columns, by their totals.
        (
            with_arrays(&square, &(ordered("y[]", "lt") + &lines(row, own)), ""),
            0,
        ),
        (
            with_arrays(&square, &(ordered("y[]", "lt") + &lines(column, own)), ""),
            0,
        ),
        // Both at once.
        (
            with_arrays(
                &square,
                &(lines(row, two)
                    + &lines(column, two)
                    + "<lex><matrix>x[][]</matrix><operator>le</operator></lex>"),
                "",
            ),
            0,
        ),
        // Colours, by their first use.
        (
            with_arrays(
                &[("x", "[6]", "0..4")],
                &(path + "<precedence>x[]</precedence>"),
                "<minimize type='nValues'>x[]</minimize>",
            ),
            2,
        ),
    ];
    for (number, (instance, optimum)) in cases.iter().enumerate() {
        for seed in 0..5 {
            let outcome = walk_without_orders(instance, seed);
            assert_eq!(
                outcome,
                (Some(*optimum), false),
                "case {number}, seed {seed}"
            );
        }
    }
}

#[test]
fn an_order_that_bears_on_the_cost_is_asked_for_unless_there_are_too_many_to_leave_out() {
    let with_copies = |count| {
        with_arrays(
            &[("x", "[4]", "0..9")],
            &"<ordered><list>x[]</list><operator>lt</operator></ordered>".repeat(count),
            "<maximize type='sum'><list>x[]</list><coeffs>1 1 -1 -1</coeffs></maximize>",
        )
    };
    assert!(walk_without_orders(&with_copies(20), 0).1);
    assert_eq!(walk_without_orders(&with_copies(21), 0), (Some(-4), false));
}
