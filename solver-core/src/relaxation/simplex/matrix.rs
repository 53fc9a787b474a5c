//! Sparse matrices.

use std::ops::Deref;
use std::rc::Rc;

/// Rows or columns, end to end.
#[derive(Clone, Default)]
pub struct Sparse {
    entries: Vec<(u32, f64)>,
    ends: Vec<u32>,
}

impl Sparse {
    /// The `count` lines that run across these.
    pub fn transposed(lines: &[impl Deref<Target = [(u32, f64)]>], count: usize) -> Self {
        let mut ends = vec![0; count];
        for &(at, _) in lines.iter().flat_map(|line| line.iter()) {
            ends[at as usize] += 1;
        }
        // Each end begins as the start of its line, and moves on as that fills.
        let mut total = 0;
        for end in &mut ends {
            total += std::mem::replace(end, total);
        }
        let mut entries = vec![(0, 0.0); total as usize];
        for (line, number) in lines.iter().zip(0..) {
            for &(at, entry) in line.iter() {
                entries[ends[at as usize] as usize] = (number, entry);
                ends[at as usize] += 1;
            }
        }
        Self { entries, ends }
    }

    pub fn push(&mut self, line: impl Iterator<Item = (u32, f64)>) {
        self.entries.extend(line);
        self.ends.push(self.entries.len() as u32);
    }

    #[inline]
    pub fn line(&self, at: usize) -> &[(u32, f64)] {
        let start = if at == 0 { 0 } else { self.ends[at - 1] };
        &self.entries[start as usize..self.ends[at] as usize]
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }
}

/// The scaled matrix, both ways. After the program's columns comes a unit column for the slack of each row.
#[derive(Default)]
pub struct Matrix {
    pub rows: Vec<Rc<[(u32, f64)]>>,
    pub row_scales: Vec<f64>,
    pub columns: Sparse,
}

impl Matrix {
    pub fn new(rows: Vec<Rc<[(u32, f64)]>>, row_scales: Vec<f64>, width: usize) -> Self {
        let mut columns = Sparse::transposed(&rows, width);
        for row in 0..rows.len() as u32 {
            columns.push([(row, 1.0)].into_iter());
        }
        Self {
            rows,
            row_scales,
            columns,
        }
    }

    /// Adds `factor` times a column to a vector, and returns the operations done.
    #[inline]
    pub fn add_column(&self, column: usize, factor: f64, vector: &mut [f64]) -> usize {
        let entries = self.columns.line(column);
        for &(row, entry) in entries {
            vector[row as usize] += factor * entry;
        }
        4 + entries.len()
    }
}
