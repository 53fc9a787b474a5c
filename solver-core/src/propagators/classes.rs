//! `class` is the position of `x` among some values, or their number if it is none of them. Domain consistent.

use std::rc::Rc;

use crate::engine::{Domains, Filtered, Propagator, Traits, Wake};
use crate::model::{ValueSet, Var};

#[derive(Clone)]
pub struct Classes {
    pub x: Var,
    pub class: Var,
    /// Few enough to go through one by one.
    pub values: Rc<ValueSet>,
}

impl Propagator for Classes {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(&[self.x, self.class])
    }

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        let other = self.values.len() as i64;
        domains.spend(other as usize / 2);
        let mut listed = 0;
        for (value, class) in self.values.values().zip(0..) {
            if !domains.contains(self.x, value) {
                domains.remove(self.class, class)?;
            } else if !domains.contains(self.class, class) {
                domains.remove(self.x, value)?;
            } else {
                listed += 1;
            }
        }
        if listed == domains.size(self.x) {
            domains.remove(self.class, other)?;
        } else if !domains.contains(self.class, other) {
            domains.keep_set(self.x, &self.values)?;
        }
        if domains.is_fixed(self.class) {
            domains.retire()
        } else {
            Ok(())
        }
    }

    fn traits(&self) -> Traits {
        Traits::IDEMPOTENT
    }
}
