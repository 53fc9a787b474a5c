//! How the heuristic's weights spread over the variables as the search goes on.

use serde::{Deserialize, Serialize};
use solver_core::{Solver, Var};

const MOST_ROWS: usize = 128;
const MOST_COLUMNS: usize = 160;
/// Up to here a sample is too cheap to ration.
const FEW_VARIABLES: usize = 2_000;

/// Samples of the scores' numerators, evenly spaced in nodes. A full map drops every other sample.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct HeatMap {
    /// A row shows the largest numerator of this many consecutive variables.
    pub variables_per_row: u32,
    pub rows: u32,
    /// The node at whose end each column was sampled.
    pub nodes: Vec<u32>,
    /// Column by column; 255 is the column's largest numerator, and 0 its smallest.
    pub shades: Vec<u8>,
}

pub(super) struct HeatSampler {
    pub map: HeatMap,
    /// The next sample is taken just before this node.
    pub due_before: u64,
    stride: u64,
    due_work: u64,
}

impl HeatSampler {
    pub fn new(variables: usize) -> Self {
        let per_row = variables.div_ceil(MOST_ROWS).max(1);
        let (variables_per_row, rows) = (per_row as u32, variables.div_ceil(per_row) as u32);
        Self {
            map: HeatMap {
                variables_per_row,
                rows,
                ..HeatMap::default()
            },
            due_before: 1,
            stride: 1,
            due_work: 0,
        }
    }

    pub fn sample(&mut self, solver: &Solver) {
        let (variables, work) = (solver.variable_count(), solver.statistics().work);
        if work >= self.due_work && variables > 0 {
            self.due_work = if variables > FEW_VARIABLES {
                work + 20 * variables as u64
            } else {
                0
            };
            self.map.nodes.push(self.due_before as u32 - 1);
            self.push_column(solver);
        }
        if self.map.nodes.len() > MOST_COLUMNS {
            self.map.nodes = self.map.nodes.iter().copied().step_by(2).collect();
            self.map.shades = self
                .map
                .shades
                .chunks(self.map.rows as usize)
                .step_by(2)
                .flatten()
                .copied()
                .collect();
            self.stride *= 2;
        }
        self.stride = self.stride.max(self.due_before / MOST_COLUMNS as u64);
        self.due_before += self.stride;
    }

    fn push_column(&mut self, solver: &Solver) {
        let mut column = vec![f64::MIN; self.map.rows as usize];
        for var in 0..solver.variable_count() {
            let row = &mut column[var / self.map.variables_per_row as usize];
            *row = row.max(solver.score(Var::new(var)).numerator);
        }
        let least = column.iter().copied().fold(f64::MAX, f64::min);
        let spread = column.iter().copied().fold(f64::MIN, f64::max) - least;
        let shade = |numerator: &f64| {
            if spread > 0.0 {
                (255.0 * ((numerator - least) / spread)) as u8
            } else {
                0
            }
        };
        self.map.shades.extend(column.iter().map(shade));
    }
}
