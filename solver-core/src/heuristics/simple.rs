//! The heuristics that learn nothing.

use super::{Ranking, Scorer};
use crate::engine::Store;
use crate::model::Var;

/// The first variable.
#[derive(Clone)]
pub struct Lex {
    pub count: usize,
}

impl Scorer for Lex {
    fn numerator(&self, var: Var) -> f64 {
        (self.count - var.index()) as f64
    }

    fn divides_by_size(&self) -> bool {
        false
    }

    fn select(&self, first_open: Var, _: &mut Ranking, _: &mut Store) -> Option<Var> {
        Some(first_open)
    }
}

/// The smallest domain.
#[derive(Clone)]
pub struct Dom;

impl Scorer for Dom {
    fn numerator(&self, _: Var) -> f64 {
        1.0
    }
}
