//! Bins, machines, resources and boxes.

use super::super::sketch::{Sketch, element, join};
use super::{Generator, generator};

/// Ends still fit a value, though at this size the scheduling propagators give way to the definitions.
const ANY_TIME: i64 = 1 << 60;
/// The propagators take this, with as many lengths added as there are tasks.
const LONG_TIME: i64 = 1 << 54;

pub const PACKING: &[Generator] = &[
    generator("binPacking", 1 << 40, bin_packing),
    generator("noOverlap", LONG_TIME, machine),
    generator("boxes", LONG_TIME, boxes),
    generator("cumulative", 1 << 33, cumulative),
    generator("long cumulative", LONG_TIME, cumulative),
    generator("tasks at the limit", ANY_TIME, few_tasks),
];

/// The span sets the sizes, so that the room in a bin crosses the words of the subset sums.
fn bin_packing(sketch: &mut Sketch) {
    let bin_count = sketch.one_of(&[2, 3, sketch.length]);
    let largest = sketch.span() as i64;
    let sizes: Vec<i64> = (0..sketch.length)
        .map(|_| sketch.between(1, largest))
        .collect();
    let (mut bins, mut loads) = (Vec::new(), vec![0; bin_count]);
    for size in &sizes {
        let bin = sketch.random.index(bin_count);
        loads[bin] += size;
        bins.push(bin as i64);
    }
    let list = sketch.list_between(0, bin_count as i64 - 1, &bins);
    let heaviest = *loads.iter().max().unwrap();
    let (tag, limits) = match sketch.random.index(3) {
        0 => ("condition", format!("(le,{heaviest})")),
        1 => ("limits", join(loads, " ")),
        _ => ("loads", sketch.list_between(0, heaviest, &loads)),
    };
    sketch.post(&element(
        "binPacking",
        &[
            ("list", &list),
            ("sizes", &join(sizes, " ")),
            (tag, &limits),
        ],
    ));
}

/// A length or a height, which is a variable if `varies`.
fn operand(sketch: &mut Sketch, value: i64, varies: bool) -> String {
    if varies {
        let low = sketch.between(0, value);
        sketch.var_between(low, value + 2, value)
    } else {
        value.to_string()
    }
}

/// The origins and lengths of just `count` tasks that do not overlap. Many end where the next one starts.
fn sequence(sketch: &mut Sketch, count: usize) -> Vec<(i64, i64)> {
    sketch.high = sketch.high.max(sketch.low + count as i64);
    let mut times = sketch.distinct_values(count + 1);
    times.sort_unstable();
    let mut tasks = Vec::new();
    for pair in times.windows(2) {
        let gap = pair[1] - pair[0];
        let length = if sketch.one_in(2) {
            gap
        } else {
            sketch.between(1, gap)
        };
        tasks.push((pair[0], length));
    }
    sketch.random.shuffle(&mut tasks);
    tasks
}

fn machine(sketch: &mut Sketch) {
    let varies = sketch.one_in(3);
    let (mut origins, mut lengths) = (Vec::new(), Vec::new());
    for (origin, length) in sequence(sketch, sketch.length) {
        origins.push(sketch.var(origin));
        lengths.push(operand(sketch, length, varies));
    }
    sketch.post(&element(
        "noOverlap",
        &[
            ("origins", &join(origins, " ")),
            ("lengths", &join(lengths, " ")),
        ],
    ));
}

/// Boxes in the cells of a grid.
fn boxes(sketch: &mut Sketch) {
    let side = sketch.length.isqrt() + 1;
    let (columns, rows) = (sequence(sketch, side), sequence(sketch, side));
    let varies = sketch.one_in(3);
    let (mut origins, mut lengths) = (String::new(), String::new());
    for cell in 0..sketch.length {
        let ((x, width), (y, height)) = (columns[cell % side], rows[cell / side]);
        origins += &format!("({},{})", sketch.var(x), sketch.var(y));
        lengths += &format!(
            "({},{})",
            operand(sketch, width, varies),
            operand(sketch, height, varies)
        );
    }
    sketch.post(&element(
        "noOverlap",
        &[("origins", &origins), ("lengths", &lengths)],
    ));
}

fn cumulative(sketch: &mut Sketch) {
    let longest = (sketch.span() / sketch.length as u64) as i64 + 2;
    let (lengths_vary, heights_vary) = (sketch.one_in(3), sketch.one_in(3));
    let (mut origins, mut lengths, mut heights) = (Vec::new(), Vec::new(), Vec::new());
    let mut changes = Vec::new();
    for _ in 0..sketch.length {
        let origin = sketch.between(sketch.low, sketch.high);
        let (length, height) = (sketch.between(1, longest), sketch.between(1, 5));
        origins.push(sketch.var(origin));
        lengths.push(operand(sketch, length, lengths_vary));
        heights.push(operand(sketch, height, heights_vary));
        changes.extend([(origin, height), (origin + length, -height)]);
    }
    changes.sort_unstable();
    let (mut load, mut peak) = (0, 0);
    for (_, change) in changes {
        load += change;
        peak = peak.max(load);
    }
    let capacity_varies = sketch.one_in(3);
    let condition = format!("(le,{})", operand(sketch, peak, capacity_varies));
    sketch.post(&element(
        "cumulative",
        &[
            ("origins", &join(origins, " ")),
            ("lengths", &join(lengths, " ")),
            ("heights", &join(heights, " ")),
            ("condition", &condition),
        ],
    ));
}

/// The definitions are quadratic, so these are kept short.
fn few_tasks(sketch: &mut Sketch) {
    sketch.length = sketch.length.min(5);
    let write: fn(&mut Sketch) = sketch.one_of(&[machine, boxes, cumulative]);
    write(sketch);
}
