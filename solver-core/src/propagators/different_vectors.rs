//! Two vectors differ somewhere. Domain consistent when no variable repeats.

use crate::engine::{Conflict, Domains, Filtered, Propagator, Wake};
use crate::model::Var;

/// While the first two pairs are not fixed and equal there is nothing to do.
#[derive(Clone)]
pub struct DifferentVectors(pub Box<[(Var, Var)]>);

impl Propagator for DifferentVectors {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.0
            .iter()
            .flat_map(|&(x, y)| [(x, Wake::FIXED), (y, Wake::FIXED)])
            .collect()
    }

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        let mut open = 0;
        for at in 0..self.0.len() {
            match (domains.value(self.0[at].0), domains.value(self.0[at].1)) {
                (Some(a), Some(b)) if a == b => continue,
                (Some(_), Some(_)) => return domains.retire(),
                _ => self.0.swap(open, at),
            }
            open += 1;
            if open == 2 {
                return Ok(());
            }
        }
        if open == 0 {
            return Err(Conflict);
        }
        let (x, y) = self.0[0];
        match (domains.value(x), domains.value(y)) {
            (Some(value), _) => domains.remove(y, value)?,
            (_, Some(value)) => domains.remove(x, value)?,
            _ => return Ok(()),
        }
        domains.retire()
    }
}
