//! A search tree of any size in bounded room: its nodes in order of visit, in slices of equal length.

use serde::{Deserialize, Serialize};

const MOST_SLICES: usize = 600;

/// Consecutive nodes. Depth counts decisions of both signs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Slice {
    pub shallowest: u32,
    pub deepest: u32,
    pub has_failure: bool,
    pub has_solution: bool,
}

impl Slice {
    fn join(self, other: Self) -> Self {
        Self {
            shallowest: self.shallowest.min(other.shallowest),
            deepest: self.deepest.max(other.deepest),
            has_failure: self.has_failure || other.has_failure,
            has_solution: self.has_solution || other.has_solution,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outline {
    slices: Vec<Slice>,
    /// A slice holds `1 << halvings` nodes.
    halvings: u32,
    nodes: u64,
    roots: u64,
}

impl Outline {
    pub fn slices(&self) -> &[Slice] {
        &self.slices
    }

    pub fn decisions(&self) -> u64 {
        self.nodes - self.roots
    }

    /// Whether each slice is one node.
    pub fn is_exact(&self) -> bool {
        self.halvings == 0
    }

    pub(super) fn open(&mut self, depth: u32) {
        if self.nodes == (MOST_SLICES as u64) << self.halvings {
            self.slices = self
                .slices
                .chunks(2)
                .map(|pair| pair[0].join(pair[1]))
                .collect();
            self.halvings += 1;
        }
        let node = Slice {
            shallowest: depth,
            deepest: depth,
            ..Slice::default()
        };
        match self.slices.get_mut((self.nodes >> self.halvings) as usize) {
            Some(slice) => *slice = slice.join(node),
            None => self.slices.push(node),
        }
        self.nodes += 1;
        self.roots += u64::from(depth == 0);
    }

    /// Records how the latest node ended.
    pub(super) fn close(&mut self, is_solution: bool) {
        if let Some(slice) = self.slices.last_mut() {
            slice.has_solution |= is_solution;
            slice.has_failure |= !is_solution;
        }
    }
}
