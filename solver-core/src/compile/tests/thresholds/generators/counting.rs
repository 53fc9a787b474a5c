//! allDifferent, and the constraints that count values.

use std::collections::BTreeSet;

use super::super::sketch::{Sketch, element, join};
use super::{ANY_VALUE, Generator, generator};

pub const COUNTING: &[Generator] = &[
    generator("allDifferent", ANY_VALUE, all_different),
    generator(
        "allDifferent with an exception",
        ANY_VALUE,
        all_different_except,
    ),
    generator("permutation", ANY_VALUE, permutation),
    generator("count", ANY_VALUE, count),
    generator("nValues", ANY_VALUE, n_values),
    generator("cardinality", ANY_VALUE, cardinality),
    generator("member", ANY_VALUE, member),
];

fn all_different(sketch: &mut Sketch) {
    let values = sketch.distinct_values(sketch.length);
    let list = sketch.list(&values);
    sketch.post(&element("allDifferent", &[("list", &list)]));
}

fn all_different_except(sketch: &mut Sketch) {
    let mut values = sketch.distinct_values(sketch.length);
    let except = values[0];
    values.push(except);
    let list = sketch.list(&values);
    sketch.post(&element(
        "allDifferent",
        &[("list", &list), ("except", &except.to_string())],
    ));
}

fn permutation(sketch: &mut Sketch) {
    sketch.high = sketch.high.min(sketch.low + sketch.length as i64 - 1);
    all_different(sketch);
}

fn count(sketch: &mut Sketch) {
    let pool = sketch.distinct_values(4);
    let counted = &pool[..=sketch.random.index(pool.len() - 1)];
    let values = sketch.draw(&pool, sketch.length);
    let total = values
        .iter()
        .filter(|value| counted.contains(value))
        .count();
    let list = sketch.list(&values);
    let condition = sketch.condition(0, sketch.length as i64, total as i64);
    sketch.post(&element(
        "count",
        &[
            ("list", &list),
            ("values", &join(counted, " ")),
            ("condition", &condition),
        ],
    ));
}

/// Each variable has bounds of its own, so that some intervals are disjoint.
fn n_values(sketch: &mut Sketch) {
    let pool_size = sketch.one_of(&[2, 3, sketch.length]);
    let pool = sketch.distinct_values(pool_size);
    let values = sketch.draw(&pool, sketch.length);
    let mut list = Vec::new();
    for &value in &values {
        let (low, high) = (sketch.value().min(value), sketch.value().max(value));
        list.push(sketch.var_between(low, high, value));
    }
    let except = sketch.one_in(3).then_some(pool[0]);
    let distinct: BTreeSet<i64> = values
        .into_iter()
        .filter(|&value| Some(value) != except)
        .collect();
    let condition = sketch.condition(0, sketch.length as i64, distinct.len() as i64);
    let (list, except) = (join(list, " "), join(except, ""));
    let mut children = vec![
        ("list", &list[..]),
        ("except", &except),
        ("condition", &condition),
    ];
    children.retain(|(_, text)| !text.is_empty());
    sketch.post(&element("nValues", &children));
}

fn cardinality(sketch: &mut Sketch) {
    let mut listed = sketch.distinct_values(sketch.length);
    let values = sketch.draw(&listed, sketch.length);
    // The flow depends on how far apart the listed values lie.
    listed.extend([sketch.low, sketch.high]);
    listed.sort_unstable();
    listed.dedup();
    if listed.len() > 2 && sketch.one_in(2) {
        listed.remove(1);
    }
    let form = sketch.random.index(3);
    let mut occurs = Vec::new();
    for value in &listed {
        let total = values.iter().filter(|&other| other == value).count() as i64;
        occurs.push(match form {
            0 => total.to_string(),
            1 => format!("{}..{}", sketch.between(0, total), total + 1),
            _ => sketch.var_between(0, total + 1, total),
        });
    }
    let list = sketch.list(&values);
    sketch.post(&element(
        "cardinality",
        &[
            ("list", &list),
            ("values", &join(listed, " ")),
            ("occurs", &join(occurs, " ")),
        ],
    ));
}

fn member(sketch: &mut Sketch) {
    let values = sketch.values(sketch.length);
    let value = sketch.one_of(&values);
    let (list, value) = (sketch.list(&values), sketch.var(value));
    sketch.post(&element("element", &[("list", &list), ("value", &value)]));
}
