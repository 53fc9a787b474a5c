//! Each cut removes the optimum of the relaxation, and no whole point that satisfies the rows.

use super::{Cutter, rounding_cuts};
use crate::model::Var;
use crate::random::Random;
use crate::relaxation::rows::Rows;
use crate::relaxation::simplex::{Simplex, Status};
use crate::relaxation::{Column, Form, Meaning, Program, Row};

/// Packing rows on 0/1 columns, or rows of mixed signs on wider ones. 0 is always a solution.
fn random_program(is_binary: bool, random: &mut Random) -> Program {
    let mut program = Program::default();
    let (width, low, high) = if is_binary { (8, 0, 1) } else { (4, -1, 3) };
    for at in 0..width {
        program.columns.push(Column {
            meaning: Meaning::Value(Var::new(at)),
            low,
            high,
            cost: -1 - random.below(9) as i64,
            is_result: false,
        });
    }
    for _ in 0..2 * width {
        let mut form = Form::default();
        for _ in 0..2 + random.below(2) {
            let coeff = 6 + i128::from(random.below(9)) - if is_binary { 0 } else { 8 };
            form.terms.push((random.index(width) as u32, coeff));
        }
        let high = if is_binary { 14 } else { 3 } + random.below(4) as i64;
        program
            .rows
            .extend(Row::new(&form, -12, high, &program.columns));
    }
    program
}

fn whole_points(program: &Program) -> Vec<Vec<f64>> {
    let mut points = vec![Vec::new()];
    for column in &program.columns {
        let longer = |point: Vec<f64>| {
            (column.low..=column.high).map(move |value| [&point[..], &[value as f64]].concat())
        };
        points = points.into_iter().flat_map(longer).collect();
    }
    points.retain(|point| program.rows.iter().all(|row| row.violation(point) <= 0.0));
    points
}

#[test]
fn cuts_keep_every_whole_point() {
    let mut counts = [0; 2];
    for seed in 0..200 {
        let program = random_program(seed % 2 == 0, &mut Random::new(seed));
        let (columns, points) = (&program.columns, whole_points(&program));
        let bounds: Vec<_> = columns.iter().map(|it| (it.low, it.high)).collect();
        let mut simplex = Simplex::new(columns);
        let mut rows = Rows::new(program.rows.clone(), &mut simplex);
        let mut cutter = Cutter::new(&program, &mut 0);
        for _ in 0..4 {
            assert_eq!(
                simplex.solve(f64::INFINITY, usize::MAX, u64::MAX),
                Status::Optimal
            );
            let optimum: Vec<f64> = (0..columns.len()).map(|at| simplex.value(at)).collect();
            let cliques = cutter.cliques(&program, &optimum, &mut simplex);
            let rounded = rounding_cuts(columns, &rows, &bounds, &optimum, &mut simplex);
            counts = [counts[0] + cliques.len(), counts[1] + rounded.len()];
            for cut in cliques.iter().chain(&rounded) {
                assert!(cut.violation(&optimum) > 0.0, "seed {seed}: {cut:?}");
                let lost = points.iter().find(|point| cut.violation(point) > 0.0);
                assert_eq!(lost, None, "seed {seed}: {cut:?}");
            }
            rows.add_cuts(rounded, true, &mut simplex);
        }
    }
    assert!(counts[0] > 20 && counts[1] > 200, "{counts:?}");
}
