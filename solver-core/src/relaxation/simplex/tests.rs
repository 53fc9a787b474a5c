//! The simplex against `microlp`, on random programs whose bounds and rows keep changing.

use microlp::{ComparisonOp, OptimizationDirection, Problem};

use super::{Simplex, Status};
use crate::engine::Domains;
use crate::model::{ValueSet, Var};
use crate::random::Random;
use crate::relaxation::{Column, Form, Inequality, Meaning, Program, Row};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Plain,
    /// 0/1 columns and coefficients, and equal costs.
    Degenerate,
    /// Coefficients over five orders of magnitude, and ranges over four.
    BadlyScaled,
}

fn signed(random: &mut Random, most: i64) -> i64 {
    random.below(2 * most as u64 + 1) as i64 - most
}

/// The rows pass near one point, so that some programs are feasible and some are not.
fn random_program(random: &mut Random, shape: Shape, width: usize) -> Program {
    let (mut program, mut point) = (Program::default(), Vec::new());
    for at in 0..width {
        let (low, span, cost) = match shape {
            Shape::Plain => (signed(random, 5), 1 + random.below(9), signed(random, 50)),
            Shape::Degenerate => (0, 1, -1),
            Shape::BadlyScaled => (0, 10_u64.pow(random.below(5) as u32), signed(random, 9000)),
        };
        point.push((low + random.below(span + 1) as i64) as f64);
        program.columns.push(Column {
            meaning: Meaning::Value(Var::new(at)),
            low,
            high: low + span as i64,
            cost,
            is_result: false,
        });
    }
    for _ in 0..1 + random.index(3 * width / 2) {
        let mut form = Form::default();
        for _ in 0..2 + random.index(8) {
            let coeff = match shape {
                Shape::Plain => signed(random, 9),
                Shape::Degenerate => 1,
                Shape::BadlyScaled => signed(random, 9) * 10_i64.pow(random.below(5) as u32),
            };
            form.terms.push((random.index(width) as u32, coeff.into()));
        }
        let sum = form.value(&point) as i64;
        let (low, high) = match random.below(5) {
            0 => (sum, sum),
            1 => (sum - 2, sum + 1),
            2 => (sum - random.below(3) as i64, i64::MAX),
            _ => (i64::MIN, sum),
        };
        program
            .rows
            .extend(Row::new(&form, low, high, &program.columns));
    }
    program
}

/// The optimum by `microlp`, or `Err` if that fails.
fn reference(program: &Program, rows: &[Row], bounds: &[(i64, i64)]) -> Result<Option<f64>, ()> {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let mut vars = Vec::new();
    for (column, &(low, high)) in program.columns.iter().zip(bounds) {
        vars.push(problem.add_var(column.cost as f64, (low as f64, high as f64)));
    }
    for row in rows {
        let terms = row.entries.iter();
        let terms: Vec<_> = terms
            .map(|&(at, it)| (vars[at as usize], it as f64))
            .collect();
        problem.add_constraint(&terms[..], ComparisonOp::Ge, row.low as f64);
        problem.add_constraint(&terms[..], ComparisonOp::Le, row.high as f64);
    }
    match problem.solve() {
        Ok(outcome) => Ok(Some(outcome.into_solution().ok().ok_or(())?.objective())),
        Err(microlp::Error::Infeasible) => Ok(None),
        Err(_) => Err(()),
    }
}

/// Checks the verdict, the point and the exact inequality. Returns whether the program is feasible.
fn compare(
    program: &Program,
    rows: &[Row],
    bounds: &[(i64, i64)],
    simplex: &mut Simplex,
) -> Option<bool> {
    let status = simplex.solve(f64::INFINITY, usize::MAX, simplex.pivots + 20_000);
    let mut domains = Domains::default();
    for &(low, high) in bounds {
        domains.add(&ValueSet::range(low, high));
    }
    let derive = |multipliers: Vec<f64>, has_cost| {
        let weighted: Vec<_> = rows.iter().zip(multipliers).collect();
        Inequality::derive(program, &weighted, has_cost).unwrap()
    };
    let Some(optimum) = reference(program, rows, bounds).ok()? else {
        assert_eq!(status, Status::Infeasible);
        assert!(derive(simplex.ray(), false).fails(&domains, 0));
        return Some(false);
    };
    assert_eq!(status, Status::Optimal);
    let point: Vec<f64> = (0..bounds.len()).map(|at| simplex.value(at)).collect();
    for row in rows {
        assert!(row.violation(&point) < 1e-4 * row.norm());
    }
    let products = program.columns.iter().zip(&point);
    let cost: f64 = products.map(|(it, value)| it.cost as f64 * value).sum();
    let spans = program.columns.iter();
    let span = spans.map(|it| (it.cost * (it.high - it.low)).abs()).max()? as f64;
    let tolerance = 0.02 + 1e-5 * span;
    assert!((cost - optimum).abs() < tolerance, "{cost} for {optimum}");
    let bound = derive(simplex.duals(), true).least_cost(&domains).unwrap() as f64;
    assert!(
        optimum - tolerance <= bound && bound <= (optimum + 1e-4).ceil(),
        "the bound is {bound} for {optimum}"
    );
    Some(true)
}

#[test]
fn it_agrees_with_microlp_while_bounds_and_rows_change() {
    for shape in [Shape::Plain, Shape::Degenerate, Shape::BadlyScaled] {
        let mut verdicts = [0; 2];
        for seed in 0..60 {
            println!("{shape:?}, seed {seed}");
            let mut random = Random::new(seed);
            let width = 2 + random.index(if seed % 30 == 0 { 150 } else { 30 });
            let program = random_program(&mut random, shape, width);
            let (first, later) = program.rows.split_at(program.rows.len() / 2);
            let (mut simplex, mut rows) = (Simplex::new(&program.columns), first.to_vec());
            simplex.change_rows(&[], first);
            let whole: Vec<_> = program.columns.iter().map(|it| (it.low, it.high)).collect();
            let mut bounds = whole.clone();
            for round in 0..7 {
                if let Some(is_feasible) = compare(&program, &rows, &bounds, &mut simplex) {
                    verdicts[usize::from(is_feasible)] += 1;
                }
                if round == 0 {
                    let is_kept: Vec<bool> = (0..rows.len())
                        .map(|at| simplex.is_tight(at) || at % 2 == 0)
                        .collect();
                    super::keep_after(&mut rows, 0, &is_kept);
                    rows.extend_from_slice(later);
                    simplex.change_rows(&is_kept, later);
                    continue;
                }
                for at in 0..width {
                    let (low, high) = whole[at];
                    let value = low + random.below((high - low + 1) as u64) as i64;
                    bounds[at] = [(value, value), (low, value), (value, high)]
                        .get(random.index(20))
                        .map_or(whole[at], |&narrow| narrow);
                    simplex.set_bounds(at, bounds[at].0, bounds[at].1);
                }
            }
        }
        assert!(verdicts[0] > 40 && verdicts[1] > 150, "{verdicts:?}");
    }
}

#[test]
fn pausing_and_cloning_change_nothing() {
    let program = random_program(&mut Random::new(3), Shape::Plain, 120);
    let mut whole = Simplex::new(&program.columns);
    whole.change_rows(&[], &program.rows);
    let mut paused = whole.clone();
    assert_eq!(
        whole.solve(f64::INFINITY, usize::MAX, u64::MAX),
        Status::Optimal
    );
    while paused.solve(f64::INFINITY, usize::MAX, paused.pivots + 1) == Status::Paused {
        paused = paused.clone();
    }
    assert!(whole.pivots > 10);
    assert_eq!((paused.pivots, paused.values), (whole.pivots, whole.values));
}
