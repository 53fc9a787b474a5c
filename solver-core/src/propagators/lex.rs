//! One vector comes before another in lexicographic order (Frisch et al. 2002). Domain consistent when no variable
//! repeats.

use std::rc::Rc;

use crate::engine::{Cell, Conflict, Domains, Filtered, Propagator, Traits, Wake};
use crate::model::Var;

#[derive(Clone)]
pub struct Lex {
    pairs: Rc<[(Var, Var)]>,
    strict: bool,
    /// The pairs before this one are fixed and equal.
    first: Cell<usize>,
    /// The pairs after this one have no bearing yet.
    horizon: Cell<usize>,
}

impl Lex {
    pub fn new(pairs: Vec<(Var, Var)>, strict: bool, domains: &mut Domains) -> Self {
        Self {
            pairs: pairs.into(),
            strict,
            first: domains.cell(0),
            horizon: domains.cell(0),
        }
    }

    /// Whether the pairs from `at` on can be in order, and the last pair that this depends on.
    fn can_follow(&self, domains: &Domains, at: usize) -> (bool, usize) {
        let differing = (at..self.pairs.len())
            .find(|&at| domains.min(self.pairs[at].0) != domains.max(self.pairs[at].1));
        match differing {
            Some(at) => (
                domains.min(self.pairs[at].0) < domains.max(self.pairs[at].1),
                at,
            ),
            None => (!self.strict, self.pairs.len()),
        }
    }
}

impl Propagator for Lex {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.pairs
            .iter()
            .flat_map(|&(x, y)| [(x, Wake::MIN), (y, Wake::MAX)])
            .collect()
    }

    fn notice(&mut self, domains: &mut Domains, position: usize) -> bool {
        (domains.get(self.first)..=domains.get(self.horizon)).contains(&(position / 2))
    }

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        for at in domains.get(self.first)..self.pairs.len() {
            let (x, y) = self.pairs[at];
            if domains.min(x) == domains.max(y) {
                let value = domains.min(x);
                domains.fix(x, value)?;
                domains.fix(y, value)?;
                continue;
            }
            let (can_tie, horizon) = self.can_follow(domains, at + 1);
            let gap = i64::from(!can_tie);
            domains.remove_above(x, domains.max(y) - gap)?;
            domains.remove_below(y, domains.min(x) + gap)?;
            if domains.max(x) < domains.min(y) {
                return domains.retire();
            }
            domains.set(self.first, at);
            domains.set(self.horizon, if can_tie { horizon } else { at });
            return Ok(());
        }
        if self.strict {
            Err(Conflict)
        } else {
            domains.retire()
        }
    }

    fn traits(&self) -> Traits {
        Traits::INCREMENTAL
    }
}
