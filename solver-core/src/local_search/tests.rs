//! Deep expressions and reorderings. `compile/tests/local_search.rs` tests the measures of every constraint.

use std::collections::BTreeSet;

use super::build::build;
use super::formula;
use super::moves::{Moves, propose_reordering};
use super::state::State;
use crate::Instance;
use crate::model::{Expr, Operator};
use crate::random::Random;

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
        build(instance.model(), &[]).unwrap().choices.len()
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
    let text = format!(
        "<instance format='XCSP3' type='CSP'><variables><array id='x' size='[{count}]'>0..99</array></variables>\
         <constraints><allDifferent>x[]</allDifferent></constraints></instance>"
    );
    let instance = Instance::read(text.as_bytes()).unwrap();
    let graph = build(instance.model(), &[]).unwrap().into();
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
