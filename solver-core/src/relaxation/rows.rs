//! Which rows the simplex has. An inequality joins when a solution violates it, and leaves after being slack for long.

use std::rc::Rc;

use tiny_sort::stable::sort_by;

use super::Row;
use super::simplex::Simplex;

/// A program with no more rows than this starts with all of them, and keeps them.
const FEW_ROWS: usize = 40;
/// A round adds this many rows at most, plus half as many as there are.
const LEAST_BATCH: usize = 100;
/// A row may leave once it has been slack in this many solutions in a row.
const MOST_IDLE: u32 = 12;
/// In distance from the row's plane.
const LEAST_VIOLATION: f64 = 1e-5;

#[derive(Clone)]
struct Active {
    row: Row,
    /// Its place in the pool, if it has one. Otherwise it is forgotten when it leaves.
    place: Option<usize>,
    is_permanent: bool,
    idle: u32,
}

#[derive(Clone)]
pub struct Rows {
    pool: Rc<Vec<Row>>,
    is_active: Vec<bool>,
    /// In the simplex's order.
    active: Vec<Active>,
}

impl Rows {
    pub fn new(pool: Vec<Row>, simplex: &mut Simplex) -> Self {
        let mut first = Vec::new();
        for (place, row) in pool.iter().enumerate() {
            if pool.len() <= FEW_ROWS || row.low == row.high {
                first.push(Active {
                    row: row.clone(),
                    place: Some(place),
                    is_permanent: true,
                    idle: 0,
                });
            }
        }
        let mut rows = Self {
            is_active: vec![false; pool.len()],
            pool: Rc::new(pool),
            active: Vec::new(),
        };
        rows.exchange(first, simplex);
        rows
    }

    /// The simplex's rows whose multipliers are not 0, each with that.
    pub fn weighted(&self, multipliers: &[f64]) -> Vec<(&Row, f64)> {
        let rows = self.active.iter().map(|active| &active.row);
        rows.zip(multipliers.iter().copied())
            .filter(|&(_, multiplier)| multiplier != 0.0)
            .collect()
    }

    pub fn tight<'a>(&'a self, simplex: &Simplex) -> Vec<&'a Row> {
        let places = (0..self.active.len()).filter(|&at| simplex.is_tight(at));
        places.map(|at| &self.active[at].row).collect()
    }

    pub fn note_solution(&mut self, simplex: &Simplex) {
        for (at, active) in self.active.iter_mut().enumerate() {
            active.idle = if simplex.is_tight(at) {
                0
            } else {
                active.idle.saturating_add(1)
            };
        }
    }

    /// Adds the most violated rows of the pool. Returns whether there were any.
    pub fn add_violated(&mut self, point: &[f64], simplex: &mut Simplex) -> bool {
        let mut violated = Vec::new();
        simplex.operations += self.pool.len();
        for (place, row) in self.pool.iter().enumerate() {
            if self.is_active[place] {
                continue;
            }
            simplex.operations += 4 + 3 * row.entries.len() / 2;
            let violation = row.violation(point);
            if violation > LEAST_VIOLATION && violation > LEAST_VIOLATION * row.norm() {
                violated.push((violation / row.norm(), place));
            }
        }
        if violated.is_empty() {
            return false;
        }
        simplex.operations += 60 * violated.len();
        sort_by(&mut violated, |a, b| b.0.total_cmp(&a.0));
        violated.truncate(LEAST_BATCH + self.active.len() / 2);
        let joining = violated.into_iter().map(|(_, place)| Active {
            row: self.pool[place].clone(),
            place: Some(place),
            is_permanent: false,
            idle: 0,
        });
        self.exchange(joining.collect(), simplex);
        true
    }

    /// Cuts that are quick to find again need not be pooled. Returns whether there were any.
    pub fn add_cuts(&mut self, cuts: Vec<Row>, are_pooled: bool, simplex: &mut Simplex) -> bool {
        if cuts.is_empty() {
            return false;
        }
        let mut joining = Vec::new();
        for row in cuts {
            let place = are_pooled.then_some(self.pool.len());
            if are_pooled {
                Rc::make_mut(&mut self.pool).push(row.clone());
                self.is_active.push(false);
            }
            joining.push(Active {
                row,
                place,
                is_permanent: false,
                idle: 0,
            });
        }
        self.exchange(joining, simplex);
        true
    }

    /// Drops the idle rows if they are many. Returns whether it did.
    pub fn drop_idle(&mut self, simplex: &mut Simplex) -> bool {
        let idle = self
            .active
            .iter()
            .filter(|it| !it.is_permanent && it.idle >= MOST_IDLE);
        let are_many = 4 * idle.count() > self.active.len();
        if are_many {
            self.exchange(Vec::new(), simplex);
        }
        are_many
    }

    /// Adds these rows, and drops those that have long been idle.
    fn exchange(&mut self, joining: Vec<Active>, simplex: &mut Simplex) {
        let mut is_kept = Vec::with_capacity(self.active.len());
        for (at, active) in std::mem::take(&mut self.active).into_iter().enumerate() {
            let stays = active.is_permanent || active.idle < MOST_IDLE || simplex.is_tight(at);
            is_kept.push(stays);
            if stays {
                self.active.push(active);
            } else if let Some(place) = active.place {
                self.is_active[place] = false;
            }
        }
        let added: Vec<Row> = joining.iter().map(|active| active.row.clone()).collect();
        simplex.change_rows(&is_kept, &added);
        for place in joining.iter().filter_map(|active| active.place) {
            self.is_active[place] = true;
        }
        self.active.extend(joining);
    }

    pub fn memory_estimate(&self) -> usize {
        self.is_active.len() + size_of_val(&self.active[..])
    }
}
