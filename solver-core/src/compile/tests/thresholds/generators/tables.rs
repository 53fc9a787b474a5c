//! Tables and automata.

use super::super::sketch::{Sketch, element, join};
use super::{ANY_VALUE, Generator, generator};

/// The cells of a plain table have 32 bits.
const ANY_CELL: i64 = i32::MAX as i64 - 1;

pub const TABLES: &[Generator] = &[
    generator("binary supports", ANY_CELL, |sketch| {
        supports(sketch, 2, sketch.length * 4, false)
    }),
    generator("supports", ANY_CELL, |sketch| {
        supports(sketch, 3, sketch.length, false)
    }),
    generator("narrow supports", 31, |sketch| {
        supports(sketch, 3, sketch.length, false)
    }),
    generator("tiny supports", 1, |sketch| supports(sketch, 3, 6, false)),
    generator("many supports", ANY_CELL, |sketch| {
        supports(sketch, 3, 700, false)
    }),
    generator("starred supports", ANY_CELL, |sketch| {
        supports(sketch, 4, sketch.length, true)
    }),
    generator("long rows", 31, |sketch| {
        supports(sketch, sketch.length, 70, false)
    }),
    generator("binary conflicts", ANY_CELL, |sketch| {
        conflicts(sketch, 2, false)
    }),
    generator("conflicts", ANY_CELL, |sketch| conflicts(sketch, 3, false)),
    generator("starred conflicts", ANY_CELL, |sketch| {
        conflicts(sketch, 3, true)
    }),
    generator("hybrid table", ANY_VALUE, hybrid),
    generator("many states", ANY_CELL, |sketch| {
        regular(sketch, 5, sketch.length)
    }),
    generator("many layers", ANY_CELL, |sketch| {
        regular(sketch, sketch.length, 3)
    }),
];

/// A row that shares some cells with the solution.
fn row_near(sketch: &mut Sketch, solution: &[i64]) -> Vec<i64> {
    solution
        .iter()
        .map(|&value| {
            if sketch.one_in(3) {
                value
            } else {
                sketch.value()
            }
        })
        .collect()
}

fn post_table(sketch: &mut Sketch, solution: &[i64], tag: &str, mut rows: Vec<String>) {
    sketch.random.shuffle(&mut rows);
    let list = sketch.list(solution);
    sketch.post(&element(
        "extension",
        &[("list", &list), (tag, &rows.concat())],
    ));
}

fn write_row(row: &[i64], star: Option<usize>) -> String {
    let cells = row.iter().enumerate().map(|(at, cell)| {
        if star == Some(at) {
            "*".to_owned()
        } else {
            cell.to_string()
        }
    });
    format!("({})", join(cells, ","))
}

fn supports(sketch: &mut Sketch, arity: usize, row_count: usize, has_stars: bool) {
    let solution = sketch.values(arity);
    let mut rows = vec![write_row(&solution, None)];
    // These make each column span the whole domain.
    for end in [sketch.low, sketch.high] {
        rows.push(write_row(&vec![end; arity], None));
    }
    while rows.len() < row_count {
        let star = (has_stars && sketch.one_in(8)).then(|| sketch.random.index(arity));
        rows.push(write_row(&row_near(sketch, &solution), star));
    }
    post_table(sketch, &solution, "supports", rows);
}

fn conflicts(sketch: &mut Sketch, arity: usize, has_stars: bool) {
    let solution = sketch.values(arity);
    let mut rows = Vec::new();
    while rows.len() < sketch.length {
        let star = (has_stars && sketch.one_in(3)).then(|| sketch.random.index(arity));
        let row = row_near(sketch, &solution);
        if (0..arity).any(|at| star != Some(at) && row[at] != solution[at]) {
            rows.push(write_row(&row, star));
        }
    }
    post_table(sketch, &solution, "conflicts", rows);
}

fn hybrid(sketch: &mut Sketch) {
    let solution = sketch.values(3);
    let mut rows = write_row(&solution, None);
    for _ in 1..sketch.length {
        let row = row_near(sketch, &solution);
        let sign = sketch.one_of(&["", "≠", "≤", "≥"]);
        rows += &format!("({},{sign}{},{})", row[0], row[1], row[2]);
    }
    let list = sketch.list(&solution);
    sketch.post(&format!(
        r#"<extension type="hybrid-1"> <list> {list} </list> <supports> {rows} </supports> </extension>"#
    ));
}

/// The start leads to every state, so that the next layer has just that many nodes.
fn regular(sketch: &mut Sketch, layers: usize, states: usize) {
    let mut arcs = Vec::new();
    for state in 0..states {
        arcs.push((0, sketch.value(), state));
        for _ in 0..2 {
            arcs.push((state, sketch.value(), sketch.random.index(states)));
        }
    }
    let (mut state, mut word) = (0, Vec::new());
    for _ in 0..layers {
        let leaving: Vec<_> = arcs.iter().filter(|arc| arc.0 == state).collect();
        let &(_, label, next) = sketch.one_of(&leaving);
        word.push(label);
        state = next;
    }
    let transitions = join(
        arcs.iter()
            .map(|(from, label, to)| format!("(q{from},{label},q{to})")),
        "",
    );
    let finals = join(
        (state % 2..states)
            .step_by(2)
            .map(|state| format!("q{state}")),
        " ",
    );
    let list = sketch.list(&word);
    sketch.post(&element(
        "regular",
        &[
            ("list", &list),
            ("transitions", &transitions),
            ("start", "q0"),
            ("final", &finals),
        ],
    ));
}
