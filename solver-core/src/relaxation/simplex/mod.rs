//! A dual simplex for bounded variables, which goes on from its last basis when bounds or rows change.
//!
//! Each row has a slack that makes it add up to 0. Every variable has two finite bounds, slacks too, so any basis
//! becomes dual feasible by moving each nonbasic variable to the right bound, and there is no first phase. Only the
//! four operations and square roots are used, in a fixed order, so the results are the same on every platform.

mod factor;
mod matrix;
mod pivot;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use factor::{Elimination, Factor};
use matrix::Matrix;
use pivot::Scratch;

use super::{Column, Row};
use crate::random::Random;

/// In scaled units.
const PRIMAL_TOLERANCE: f64 = 1e-9;
const DUAL_TOLERANCE: f64 = 1e-10;
/// A column is scaled by its range, up to this.
const LARGEST_COLUMN_SCALE: f64 = 1024.0;
/// Costs are perturbed against stalling. Over a column's range that changes the cost by the first amount at most or,
/// if that is more, by the second share of the largest cost.
const PERTURBATION: f64 = 1e-4;
const RELATIVE_PERTURBATION: f64 = 1e-7;
const MOST_UPDATES: usize = 200;
/// A basis that takes more operations than this to factorise is too hard.
const LONGEST_FACTORISATION: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Optimal,
    /// [`Simplex::ray`] says why.
    Infeasible,
    /// The cost is past the cutoff.
    CutOff,
    /// The operations or the pivots allowed are used up.
    Paused,
    /// The basis is too dense to factorise.
    TooHard,
}

/// What is fixed for each of the program's columns.
struct Scaling {
    /// The true value is this times the scaled one.
    scale: f64,
    /// Scaled, and with its perturbation.
    cost: f64,
    perturbation: f64,
}

/// The vectors by variable have the program's columns, and then the slacks.
#[derive(Clone)]
pub struct Simplex {
    columns: Rc<[Scaling]>,
    /// The true cost is this times the scaled one.
    cost_scale: f64,
    matrix: Rc<Matrix>,
    low: Vec<f64>,
    high: Vec<f64>,
    values: Vec<f64>,
    reduced_costs: Vec<f64>,
    /// The way in which a variable can leave its bound: 1 or -1, and 0 if it is basic or fixed.
    directions: Vec<f64>,
    is_basic: Vec<bool>,
    /// For a basic variable, the squared norm of its row of the inverse.
    weights: Vec<f64>,
    basis: Vec<u32>,
    factor: Factor,
    /// The operations that updates may still cost before a new factorisation is cheaper.
    update_allowance: usize,
    /// What nonbasic variables have added to each row since the basic ones were last adjusted.
    shifts: Vec<f64>,
    has_shifts: bool,
    /// The scaled, perturbed cost of `values`, which the dual simplex only ever raises.
    objective: f64,
    scratch: Scratch,
    pub pivots: u64,
    /// The reader clears this.
    pub operations: usize,
}

/// The greatest power of two that is at most a positive number. Scaling by one rounds nothing.
pub fn power_of_two(number: f64) -> f64 {
    f64::from_bits(number.to_bits() & (0x7ff << 52))
}

impl Simplex {
    /// It has no rows yet.
    pub fn new(columns: &[Column]) -> Self {
        let range = |column: &Column| (column.high - column.low).max(1) as f64;
        let scale = |column: &Column| power_of_two(range(column).min(LARGEST_COLUMN_SCALE));
        let costs = columns.iter().map(|it| (it.cost as f64 * scale(it)).abs());
        let largest = costs.fold(0.0, f64::max);
        let noise = PERTURBATION.max(RELATIVE_PERTURBATION * largest);
        let cost_scale = power_of_two(largest.max(noise));
        let mut random = Random::new(0);
        let mut scalings = Vec::with_capacity(columns.len());
        for column in columns {
            let size = noise * (0.5 + 0.5 * random.fraction()) / range(column);
            let perturbation = if column.cost < 0 { -size } else { size };
            let unit = scale(column) / cost_scale;
            scalings.push(Scaling {
                scale: scale(column),
                cost: (column.cost as f64 + perturbation) * unit,
                perturbation: perturbation * unit,
            });
        }
        let width = columns.len();
        let low: Vec<f64> = columns.iter().map(|it| it.low as f64 / scale(it)).collect();
        Self {
            columns: scalings.into(),
            cost_scale,
            matrix: Rc::new(Matrix::new(Vec::new(), Vec::new(), width)),
            values: low.clone(),
            low,
            high: columns
                .iter()
                .map(|it| it.high as f64 / scale(it))
                .collect(),
            reduced_costs: vec![0.0; width],
            directions: vec![0.0; width],
            is_basic: vec![false; width],
            weights: vec![1.0; width],
            basis: Vec::new(),
            factor: Factor::default(),
            update_allowance: 0,
            shifts: Vec::new(),
            has_shifts: false,
            objective: 0.0,
            scratch: Scratch::default(),
            pivots: 0,
            operations: 20 * width,
        }
    }

    fn width(&self) -> usize {
        self.columns.len()
    }

    /// Keeps the rows that `is_kept`, which must include all that are tight, and appends others.
    pub fn change_rows(&mut self, is_kept: &[bool], added: &[Row]) {
        let width = self.width();
        let (mut rows, mut scales) = (self.matrix.rows.clone(), self.matrix.row_scales.clone());
        keep_after(&mut rows, 0, is_kept);
        keep_after(&mut scales, 0, is_kept);
        keep_after(&mut self.is_basic, width, is_kept);
        for vector in [
            &mut self.low,
            &mut self.high,
            &mut self.values,
            &mut self.reduced_costs,
            &mut self.directions,
            &mut self.weights,
        ] {
            keep_after(vector, width, is_kept);
        }
        for row in added {
            let entries = row.entries.iter().map(|&(column, coeff)| {
                (column, coeff as f64 * self.columns[column as usize].scale)
            });
            let largest = entries.clone().map(|it| it.1.abs()).fold(1.0, f64::max);
            let scale = 1.0 / power_of_two(largest);
            rows.push(entries.map(|it| (it.0, it.1 * scale)).collect());
            scales.push(scale);
            self.low.push(-(row.high as f64) * scale);
            self.high.push(-(row.low as f64) * scale);
            self.is_basic.push(true);
        }
        let count = self.low.len();
        self.values.resize(count, 0.0);
        self.reduced_costs.resize(count, 0.0);
        self.directions.resize(count, 0.0);
        self.weights.resize(count, 1.0);
        self.shifts.resize(rows.len(), 0.0);
        self.matrix = Rc::new(Matrix::new(rows, scales, width));
        self.operations += 6 * self.matrix.columns.entry_count() + 8 * count;
        self.update_allowance = 0;
    }

    pub fn set_bounds(&mut self, column: usize, low: i64, high: i64) {
        let scale = self.columns[column].scale;
        (self.low[column], self.high[column]) = (low as f64 / scale, high as f64 / scale);
        self.operations += 10;
        if !self.is_basic[column] {
            let bound = self.choose_bound(column);
            self.shift(column, bound);
        }
    }

    /// Sets the direction of a nonbasic variable, and returns the bound at which it is dual feasible.
    fn choose_bound(&mut self, variable: usize) -> f64 {
        let (low, high, value) = (
            self.low[variable],
            self.high[variable],
            self.values[variable],
        );
        let reduced_cost = self.reduced_costs[variable];
        let is_high = if reduced_cost.abs() > 10.0 * DUAL_TOLERANCE {
            reduced_cost < 0.0
        } else {
            high - value < value - low
        };
        self.directions[variable] = match is_high {
            _ if low == high => 0.0,
            true => -1.0,
            false => 1.0,
        };
        if is_high { high } else { low }
    }

    /// Moves a nonbasic variable. The basic ones follow in [`Simplex::absorb_shifts`].
    fn shift(&mut self, variable: usize, value: f64) {
        let step = value - self.values[variable];
        if step != 0.0 {
            self.values[variable] = value;
            self.objective += step * self.reduced_costs[variable];
            self.operations += self.matrix.add_column(variable, step, &mut self.shifts);
            self.has_shifts = true;
        }
    }

    fn absorb_shifts(&mut self) {
        if std::mem::take(&mut self.has_shifts) {
            self.operations += self.factor.solve(&mut self.shifts) + self.basis.len();
            for (&variable, shift) in self.basis.iter().zip(&mut self.shifts) {
                self.values[variable as usize] -= std::mem::take(shift);
            }
        }
    }

    /// Pivots until there is a verdict, or until `operations` or `pivots` has reached its limit. Pausing changes
    /// nothing.
    pub fn solve(&mut self, cutoff: f64, most_operations: usize, most_pivots: u64) -> Status {
        loop {
            if self.update_allowance == 0 || self.factor.update_count() >= MOST_UPDATES {
                if !self.refactorise() {
                    return Status::TooHard;
                }
                self.recompute();
            }
            self.absorb_shifts();
            if self.objective() > cutoff {
                return Status::CutOff;
            }
            let Some(position) = self.leaving_position() else {
                return Status::Optimal;
            };
            if self.operations >= most_operations || self.pivots >= most_pivots {
                return Status::Paused;
            }
            self.pivots += 1;
            if !self.pivot(position) {
                return Status::Infeasible;
            }
        }
    }

    /// Returns whether that was possible. Slacks take the place of columns that depend on the others.
    fn refactorise(&mut self) -> bool {
        let (width, matrix) = (self.width(), self.matrix.clone());
        let basic: Vec<usize> = (0..width).filter(|&at| self.is_basic[at]).collect();
        let columns = basic.iter().map(|&at| matrix.columns.line(at)).collect();
        let mut elimination = Elimination::new(columns, self.is_basic[width..].to_vec());
        self.basis = (width as u32..self.low.len() as u32).collect();
        while let Some((at, row)) = elimination.advance() {
            if let Some(row) = row {
                self.basis[row] = basic[at] as u32;
            }
            if elimination.operations > LONGEST_FACTORISATION {
                self.operations += elimination.operations;
                self.update_allowance = 0;
                return false;
            }
        }
        self.is_basic.fill(false);
        for &variable in &self.basis {
            self.is_basic[variable as usize] = true;
        }
        let operations = elimination.operations + 2 * matrix.columns.entry_count() + 12 * width;
        self.operations += operations;
        self.update_allowance = operations;
        self.factor = elimination.finish();
        true
    }

    /// Computes the reduced costs and the values afresh, which clears the rounding errors of the updates.
    fn recompute(&mut self) {
        let columns = self.columns.clone();
        let cost = |variable: usize| columns.get(variable).map_or(0.0, |column| column.cost);
        let mut duals: Vec<f64> = self.basis.iter().map(|&at| cost(at as usize)).collect();
        self.operations += self.factor.solve_transposed(&mut duals);
        self.shifts.fill(0.0);
        for variable in 0..self.low.len() {
            if self.is_basic[variable] {
                self.reduced_costs[variable] = 0.0;
                self.directions[variable] = 0.0;
                self.values[variable] = 0.0;
                continue;
            }
            let mut reduced_cost = cost(variable);
            for &(row, entry) in self.matrix.columns.line(variable) {
                reduced_cost -= entry * duals[row as usize];
            }
            self.reduced_costs[variable] = reduced_cost;
            let value = self.choose_bound(variable);
            self.values[variable] = value;
            if value != 0.0 {
                self.matrix.add_column(variable, value, &mut self.shifts);
            }
        }
        self.has_shifts = true;
        self.absorb_shifts();
        self.objective = (0..self.width()).map(|at| cost(at) * self.values[at]).sum();
    }

    /// The perturbed cost of the present point.
    pub fn objective(&self) -> f64 {
        self.objective * self.cost_scale
    }

    /// The most that the perturbation adds to the cost of any point within the bounds.
    pub fn greatest_perturbation(&self) -> f64 {
        let mut total = 0.0;
        for (at, column) in self.columns.iter().enumerate() {
            total += (column.perturbation * self.low[at]).max(column.perturbation * self.high[at]);
        }
        total * self.cost_scale
    }

    pub fn value(&self, column: usize) -> f64 {
        self.values[column] * self.columns[column].scale
    }

    pub fn reduced_cost(&self, column: usize) -> f64 {
        self.reduced_costs[column] * self.cost_scale / self.columns[column].scale
    }

    /// Whether the row's slack is nonbasic.
    pub fn is_tight(&self, row: usize) -> bool {
        !self.is_basic[self.width() + row]
    }

    /// For each row. A positive one goes with the row's lower side.
    pub fn duals(&self) -> Vec<f64> {
        let slacks = self.reduced_costs[self.width()..].iter();
        slacks
            .zip(&self.matrix.row_scales)
            .map(|(reduced_cost, scale)| -reduced_cost * scale * self.cost_scale)
            .collect()
    }

    /// After [`Status::Infeasible`], a direction in which the duals raise the cost without end.
    pub fn ray(&self) -> Vec<f64> {
        let entries = self.scratch.inverse_row.iter();
        entries
            .zip(&self.matrix.row_scales)
            .map(|(entry, scale)| entry * scale)
            .collect()
    }

    /// The multipliers of the rows that add up to an equation in which this is the only basic variable, with
    /// coefficient 1. `None` if the column is nonbasic.
    pub fn tableau_multipliers(&mut self, column: usize) -> Option<Vec<f64>> {
        let position = self.basis.iter().position(|&at| at as usize == column)?;
        let mut multipliers = vec![0.0; self.basis.len()];
        multipliers[position] = self.columns[column].scale;
        self.operations += self.factor.solve_transposed(&mut multipliers) + 3 * multipliers.len();
        for (multiplier, scale) in multipliers.iter_mut().zip(&self.matrix.row_scales) {
            *multiplier *= scale;
        }
        Some(multipliers)
    }

    /// About how many operations a clone takes.
    pub fn size(&self) -> usize {
        3 * self.low.len() + self.factor.update_size() + 400
    }
}

/// Drops the items after the first `start` that are not to be kept.
fn keep_after<T>(items: &mut Vec<T>, start: usize, is_kept: &[bool]) {
    let mut verdicts = std::iter::repeat_n(&true, start).chain(is_kept);
    items.retain(|_| verdicts.next() == Some(&true));
}
