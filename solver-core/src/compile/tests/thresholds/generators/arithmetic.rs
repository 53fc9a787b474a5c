//! Sums, comparisons, operators, connectives and objectives.

use super::super::sketch::{Sketch, element, join};
use super::{ANY_VALUE, Generator, generator};

pub const ARITHMETIC: &[Generator] = &[
    generator("sum", 1 << 50, sum),
    generator("sum of flags", 1 << 50, sum_of_flags),
    generator("comparison", ANY_VALUE, comparison),
    generator("difference", 1 << 59, difference),
    generator("small difference", 1 << 20, difference),
    generator("product", 1 << 30, product),
    // On wider domains, bounds creep for too long when a remainder is fixed above its divisor.
    generator("quotient", 1 << 17, quotient),
    generator("power", 1 << 19, power),
    generator("choice", ANY_VALUE, choice),
    generator("connective", ANY_VALUE, connective),
    generator("objective", 1 << 50, objective),
];

fn sum(sketch: &mut Sketch) {
    let values = sketch.values(sketch.length);
    // Bounds creep when two terms are left whose common factor does not divide the rest.
    let pool = if sketch.span() > 1 << 20 {
        [1, 1, -1, 1, -1]
    } else {
        [1, 1, -1, 2, -3]
    };
    let coeffs = sketch.draw(&pool, sketch.length);
    let total: i64 = values
        .iter()
        .zip(&coeffs)
        .map(|(value, coeff)| value * coeff)
        .sum();
    let condition = if sketch.one_in(5) {
        format!("(ne,{})", total + 1)
    } else {
        sketch.condition(total - 70, total + 70, total)
    };
    let list = sketch.list(&values);
    sketch.post(&element(
        "sum",
        &[
            ("list", &list),
            ("coeffs", &join(coeffs, " ")),
            ("condition", &condition),
        ],
    ));
}

fn sum_of_flags(sketch: &mut Sketch) {
    let flags = sketch.draw(&[0, 1], sketch.length);
    let coeffs = sketch.values(sketch.length);
    let total: i64 = flags
        .iter()
        .zip(&coeffs)
        .map(|(flag, coeff)| flag * coeff)
        .sum();
    let list = sketch.list_between(0, 1, &flags);
    sketch.post(&element(
        "sum",
        &[
            ("list", &list),
            ("coeffs", &join(coeffs, " ")),
            ("condition", &format!("(eq,{total})")),
        ],
    ));
}

fn comparison(sketch: &mut Sketch) {
    let pool = sketch.values(2);
    let (a, b) = (sketch.one_of(&pool), sketch.one_of(&pool));
    let (x, y) = (sketch.var(a), sketch.var(b));
    let (operator, truth) = sketch.one_of(&[("eq", a == b), ("le", a <= b), ("lt", a < b)]);
    sketch.state(&format!("{operator}({x},{y})"), truth);
    let members = sketch.distinct_values(3);
    sketch.state(
        &format!("in({x},set({}))", join(&members, ",")),
        members.contains(&a),
    );
}

fn difference(sketch: &mut Sketch) {
    let (a, b) = (sketch.value(), sketch.value());
    let (x, y) = (sketch.var(a), sketch.var(b));
    let width = sketch.high - sketch.low;
    match sketch.random.index(4) {
        0 => sketch.state(&format!("eq({x},add({y},{}))", a - b), true),
        1 => sketch.state(&format!("le(add({x},{}),{y})", b - a), true),
        2 => {
            let step = sketch.var_between(a - b - width / 2, a - b + (width + 1) / 2, a - b);
            sketch.require(&format!("eq({x},add({y},{step}))"));
        }
        _ => {
            let distance = sketch.var_between(0, width, (a - b).abs());
            sketch.require(&format!("eq(dist({x},{y}),{distance})"));
        }
    }
}

/// Equates a term to a variable around its value in the solution.
fn equate(sketch: &mut Sketch, term: &str, value: i64) {
    let margin = sketch.one_of(&[1, 32, 5000]);
    let result = sketch.var_between(value - margin, value + margin, value);
    sketch.require(&format!("eq({term},{result})"));
}

fn product(sketch: &mut Sketch) {
    let (a, b) = (sketch.value(), sketch.between(-40, 40));
    let x = sketch.var(a);
    let (term, value) = match sketch.random.index(3) {
        0 => (
            format!("mul({x},{})", sketch.var_between(-40, 40, b)),
            a * b,
        ),
        1 => (format!("sqr({x})"), a * a),
        _ => (format!("abs({x})"), a.abs()),
    };
    equate(sketch, &term, value);
}

fn quotient(sketch: &mut Sketch) {
    let (a, b) = (sketch.value(), sketch.between(1, 64));
    let x = sketch.var(a);
    let y = if sketch.one_in(2) {
        b.to_string()
    } else {
        sketch.var_between(1, 64, b)
    };
    let (operator, value) = sketch.one_of(&[("div", a / b), ("mod", a % b)]);
    equate(sketch, &format!("{operator}({x},{y})"), value);
}

fn power(sketch: &mut Sketch) {
    let (a, b) = (sketch.value(), sketch.between(0, 3));
    let (x, y) = (sketch.var(a), sketch.var_between(0, 3, b));
    equate(sketch, &format!("pow({x},{y})"), a.pow(b as u32));
}

fn choice(sketch: &mut Sketch) {
    let (flag, a, b) = (sketch.between(0, 1), sketch.value(), sketch.value());
    let (test, x, y) = (sketch.var_between(0, 1, flag), sketch.var(a), sketch.var(b));
    let result = sketch.var(if flag == 1 { a } else { b });
    sketch.require(&format!("eq(if({test},{x},{y}),{result})"));
}

/// At most one operand is true in the solution, so that a few variables can change the outcome.
fn connective(sketch: &mut Sketch) {
    let true_one = sketch.random.index(2 * sketch.length);
    let mut operands = Vec::new();
    for at in 0..sketch.length {
        let value = sketch.value();
        let operators = if at == true_one {
            ["eq", "le", "ge"]
        } else {
            ["ne", "lt", "gt"]
        };
        operands.push(format!(
            "{}({},{value})",
            sketch.one_of(&operators),
            sketch.var(value)
        ));
    }
    let operator = sketch.one_of(&["or", "or", "xor"]);
    sketch.state(
        &format!("{operator}({})", join(operands, ",")),
        true_one < sketch.length,
    );
}

fn objective(sketch: &mut Sketch) {
    let values = sketch.values(sketch.length);
    let (aggregate, list) = (sketch.one_of(&["sum", "maximum"]), sketch.list(&values));
    sketch.minimize(aggregate, &list);
}
