//! pick/dom (Audemard, Lecoutre and Prud'homme 2023): a conflict is blamed on the picks that led to it.

use super::degrees::Degrees;
use super::{Blame, Scorer};
use crate::engine::{Credit, Store};
use crate::model::Var;

/// Algorithm 4: fills in the increment of each entry of L. `depth` counts the positive decisions on the branch.
pub fn share_increments(credits: &mut [Credit], mode: u8, variable_count: usize, depth: usize) {
    let total: f64 = credits.iter().map(|credit| credit.delta as f64).sum();
    let points = if mode == 3 {
        (variable_count - depth) as f64 / variable_count as f64 * 100.0
    } else {
        100.0
    };
    for credit in credits {
        credit.increment = match mode {
            0 => credit.picks as f64,
            1 => credit.delta as f64,
            _ => points * credit.delta as f64 / total,
        };
    }
}

#[derive(Clone)]
pub struct Pick(Degrees);

impl Pick {
    pub fn new(count: usize) -> Self {
        Self(Degrees::new(count))
    }
}

impl Scorer for Pick {
    fn numerator(&self, var: Var) -> f64 {
        self.0.get(var)
    }

    fn last_gain(&self, var: Var) -> f64 {
        self.0.last_gain(var)
    }

    fn conflict(&mut self, blame: &Blame<'_>, domains: &mut Store) {
        self.0.next_conflict();
        blame
            .credits
            .iter()
            .for_each(|credit| self.0.gain(credit.var, credit.increment, domains));
    }
}
