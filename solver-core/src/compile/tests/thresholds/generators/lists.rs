//! Constraints that index, order or connect lists.

use super::super::sketch::{Sketch, element, join};
use super::{ANY_VALUE, Generator, generator};

pub const LISTS: &[Generator] = &[
    generator("element of integers", ANY_VALUE, |sketch| {
        indexed(sketch, false)
    }),
    generator("element of variables", ANY_VALUE, |sketch| {
        indexed(sketch, true)
    }),
    generator("extremum", ANY_VALUE, extremum),
    generator("lex", ANY_VALUE, lex),
    generator("different vectors", ANY_VALUE, different_vectors),
    generator("precedence", ANY_VALUE, precedence),
    generator("channel", 64, channel),
    generator("one hot", 64, one_hot),
    generator("circuit", 64, circuit),
];

fn indexed(sketch: &mut Sketch, has_variables: bool) {
    let values = sketch.values(sketch.length);
    let at = sketch.random.index(values.len());
    let list = if has_variables {
        sketch.list(&values)
    } else {
        join(&values, " ")
    };
    let index = sketch.var_between(-1, values.len() as i64, at as i64);
    let value = sketch.var(values[at]);
    sketch.post(&element(
        "element",
        &[("list", &list), ("index", &index), ("value", &value)],
    ));
}

fn extremum(sketch: &mut Sketch) {
    let values = sketch.values(sketch.length);
    let (name, best) = sketch.one_of(&[
        ("minimum", values.iter().min()),
        ("maximum", values.iter().max()),
    ]);
    let list = sketch.list(&values);
    let condition = sketch.condition(sketch.low, sketch.high, *best.unwrap());
    sketch.post(&element(
        name,
        &[("list", &list), ("condition", &condition)],
    ));
}

/// Two vectors that differ in one place, the lesser first.
fn close_vectors(sketch: &mut Sketch) -> [String; 2] {
    let mut first = sketch.values(sketch.length);
    let mut second = first.clone();
    let (at, two) = (sketch.random.index(first.len()), sketch.distinct_values(2));
    (first[at], second[at]) = (two[0].min(two[1]), two[0].max(two[1]));
    [sketch.list(&first), sketch.list(&second)]
}

fn lex(sketch: &mut Sketch) {
    let [first, second] = close_vectors(sketch);
    let operator = sketch.one_of(&["lt", "le"]);
    sketch.post(&element(
        "lex",
        &[("list", &first), ("list", &second), ("operator", operator)],
    ));
}

fn different_vectors(sketch: &mut Sketch) {
    let [first, second] = close_vectors(sketch);
    sketch.post(&element(
        "allDifferent",
        &[("list", &first), ("list", &second)],
    ));
}

fn precedence(sketch: &mut Sketch) {
    let count = (sketch.length as u64 / 2 + 1).min(sketch.span()) as usize;
    let chain = if sketch.one_in(2) {
        sketch.distinct_values(count)
    } else {
        (sketch.low..).take(count).collect()
    };
    let (mut values, mut introduced) = (Vec::new(), 0);
    for _ in 0..sketch.length {
        if introduced == 0 || (introduced < count && sketch.one_in(2)) {
            values.push(chain[introduced]);
            introduced += 1;
        } else {
            values.push(sketch.one_of(&chain[..introduced]));
        }
    }
    let (list, covered) = (sketch.list(&values), introduced == count);
    sketch.post(&format!(
        r#"<precedence> <list> {list} </list> <values covered="{covered}"> {} </values> </precedence>"#,
        join(chain, " ")
    ));
}

fn shuffled_positions(sketch: &mut Sketch) -> Vec<i64> {
    let mut positions: Vec<i64> = (0..sketch.length as i64).collect();
    sketch.random.shuffle(&mut positions);
    positions
}

fn channel(sketch: &mut Sketch) {
    let forth = shuffled_positions(sketch);
    let mut back = forth.clone();
    for (&to, from) in forth.iter().zip(0..) {
        back[to as usize] = from;
    }
    let last = sketch.length as i64 - 1;
    let (forth, back) = (
        sketch.list_between(0, last, &forth),
        sketch.list_between(0, last, &back),
    );
    sketch.post(&element("channel", &[("list", &forth), ("list", &back)]));
}

fn one_hot(sketch: &mut Sketch) {
    let length = sketch.length as i64;
    let hot = sketch.between(0, length - 1);
    let flags: Vec<i64> = (0..length).map(|at| i64::from(at == hot)).collect();
    let (list, index) = (
        sketch.list_between(0, 1, &flags),
        sketch.var_between(0, length - 1, hot),
    );
    sketch.post(&element("channel", &[("list", &list), ("value", &index)]));
}

fn circuit(sketch: &mut Sketch) {
    let mut tour = shuffled_positions(sketch);
    let left_out = sketch.random.index(3);
    tour.truncate((sketch.length - left_out).max(2));
    let mut successors: Vec<i64> = (0..sketch.length as i64).collect();
    for (at, &node) in tour.iter().enumerate() {
        successors[node as usize] = tour[(at + 1) % tour.len()];
    }
    let list = sketch.list_between(0, sketch.length as i64 - 1, &successors);
    sketch.post(&element("circuit", &[("list", &list)]));
}
