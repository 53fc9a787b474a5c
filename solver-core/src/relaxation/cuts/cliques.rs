//! Clique cuts: of 0/1 columns that exclude each other in pairs, at most one is 1.

use tiny_sort::stable::sort_by;

use super::{LEAST_VIOLATION, ROUND};
use crate::relaxation::{Column, Form, Program, Row};

/// The sets of columns that a row allows only one of.
pub struct Conflicts {
    sets: Vec<Vec<u32>>,
    /// For each column, the sets that it is in.
    sets_of: Vec<Vec<u32>>,
}

impl Conflicts {
    pub fn new(program: &Program, operations: &mut usize) -> Self {
        let mut conflicts = Self {
            sets: Vec::new(),
            sets_of: vec![Vec::new(); program.columns.len()],
        };
        for row in &program.rows {
            *operations += 10 * row.entries.len();
            conflicts.add_side(row, 1, row.high, &program.columns);
            conflicts.add_side(row, -1, -row.low, &program.columns);
        }
        conflicts
    }

    /// In `sign * row <= limit`, two columns that each take over half of the room exclude each other.
    fn add_side(&mut self, row: &Row, sign: i64, limit: i64, columns: &[Column]) {
        let mut room = limit;
        for &(at, coeff) in row.entries.iter() {
            let column = &columns[at as usize];
            room -= (sign * coeff * column.low).min(sign * coeff * column.high);
        }
        let mut set = Vec::new();
        for &(at, coeff) in row.entries.iter() {
            let column = &columns[at as usize];
            if (column.low, column.high) == (0, 1) && 2 * sign * coeff > room {
                set.push(at);
            }
        }
        if set.len() > 1 {
            for &column in &set {
                self.sets_of[column as usize].push(self.sets.len() as u32);
            }
            self.sets.push(set);
        }
    }

    /// Grows a clique from each fractional column that is in no cut yet, by the largest values first.
    pub fn separate(&self, columns: &[Column], point: &[f64], operations: &mut usize) -> Vec<Row> {
        let (mut cuts, end) = (Vec::new(), *operations + ROUND);
        let mut is_cut = vec![false; columns.len()];
        // The number of the last column that each was found to conflict with.
        let (mut marks, mut mark) = (vec![0_u32; columns.len()], 0);
        *operations += 3 * columns.len();
        for seed in 0..columns.len() {
            if is_cut[seed] || !(0.01..0.99).contains(&point[seed]) || *operations > end {
                continue;
            }
            let mut candidates: Vec<u32> = self.neighbours(seed).collect();
            *operations += 30 * candidates.len();
            let value = |column: u32| point[column as usize];
            sort_by(&mut candidates, |&a, &b| {
                value(a).total_cmp(&value(b)).then(a.cmp(&b))
            });
            candidates.dedup();
            let (mut clique, mut total) = (vec![seed as u32], point[seed]);
            while let Some(next) = candidates.pop() {
                // Columns at 0 only strengthen a clique that is violated already.
                if (value(next) < 1e-6 && total < 1.0 + LEAST_VIOLATION) || *operations > end {
                    break;
                }
                clique.push(next);
                total += value(next);
                mark += 1;
                for neighbour in self.neighbours(next as usize) {
                    marks[neighbour as usize] = mark;
                    *operations += 2;
                }
                *operations += candidates.len();
                candidates.retain(|&candidate| marks[candidate as usize] == mark);
            }
            if total >= 1.0 + LEAST_VIOLATION {
                let mut form = Form::default();
                for column in clique {
                    is_cut[column as usize] = true;
                    form.terms.push((column, 1));
                }
                cuts.extend(Row::new(&form, i64::MIN, 1, columns));
            }
        }
        cuts
    }

    /// With repeats.
    fn neighbours(&self, column: usize) -> impl Iterator<Item = u32> {
        let sets = self.sets_of[column].iter();
        sets.flat_map(|&set| self.sets[set as usize].iter().copied())
            .filter(move |&other| other as usize != column)
    }
}
