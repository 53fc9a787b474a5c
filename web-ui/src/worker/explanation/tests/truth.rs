//! Every sentence is true: in the examples, in each kind of search, and for each form of constraint.

use std::collections::BTreeSet;

use solver_core::{Enumeration, Heuristic, Options, Propagation, RunKind};

use super::walk::walk;
use super::{example, hasty_learning, under};
use crate::formats::examples;

#[test]
fn every_sentence_of_every_example_is_true() {
    for listed in examples::all() {
        let met = walk(
            &listed.id,
            &example(&listed.id),
            &listed.options(),
            usize::MAX,
        );
        assert!(met.contains("Result"), "{}", listed.id);
    }
}

#[test]
fn so_is_every_sentence_of_the_other_kinds_of_search() {
    let with = |mut options: Options, change: fn(&mut Options)| {
        change(&mut options);
        options
    };
    let mut met = BTreeSet::new();
    for (id, options, most) in [
        ("job-shop", hasty_learning(Heuristic::Auto), 6_000),
        ("golomb", hasty_learning(Heuristic::Auto), 6_000),
        ("knapsack", under(Heuristic::Auto), 500),
        ("golomb", under(Heuristic::Auto), 1_500),
        ("job-shop", under(Heuristic::Auto), 1_500),
        ("four-friends", under(Heuristic::Auto), 100),
        ("pigeons", hasty_learning(Heuristic::Vsids), 1_000),
        ("pigeons", under(Heuristic::Vsids), 300),
        ("pigeons", under(Heuristic::Wdeg), 600),
        ("queens", under(Heuristic::WdegDom), 600),
        ("pigeons", under(Heuristic::Frba), 300),
        ("pigeons", under(Heuristic::Pick0), 200),
        ("pigeons", under(Heuristic::Pick1), 200),
        ("pigeons", under(Heuristic::Pick2), 200),
        (
            "map",
            with(hasty_learning(Heuristic::Pick3), |it| {
                it.enumeration = Enumeration::All
            }),
            1_000,
        ),
        (
            "money",
            with(under(Heuristic::Wdeg), |it| {
                it.propagation = Propagation::Constraint
            }),
            500,
        ),
        (
            "queens",
            with(under(Heuristic::Impact), |it| it.node_limit = Some(12)),
            2_000,
        ),
    ] {
        met.extend(walk(id, &example(id), &options, most));
    }
    let neighbourhood = format!("{:?}", RunKind::Neighbourhood);
    for name in [
        &neighbourhood,
        "Probing",
        "Assumes",
        "Unit",
        "Waits",
        "Part",
        "Result",
        "frba",
        "wdeg",
        "runner-up",
        "ahead of",
        "the first of",
        "not",
        "UIP",
        "minimisation",
        "backjump",
    ] {
        assert!(met.contains(name), "{name} is not among {met:?}");
    }
}

#[test]
fn so_are_the_first_sentences_of_every_form_of_constraint() {
    let forms = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/forms")).unwrap();
    let mut count = 0;
    for path in forms
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|it| it == "xml"))
    {
        let mut options = under(Heuristic::Dom);
        options.enumeration = Enumeration::All;
        if let Ok(text) = std::fs::read_to_string(&path) {
            walk(&path.display().to_string(), &text, &options, 60);
            count += 1;
        }
    }
    assert!(count > 100);
}
