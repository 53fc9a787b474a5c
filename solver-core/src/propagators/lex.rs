//! lex: one vector comes before another in lexicographic order (Frisch et al. 2002).
//!
//! Domain consistent when no variable repeats. A call costs O(n), and a change outside the positions that decide
//! the order is dismissed in constant time.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::engine::{
    Conflict, Context, Domains, Filtered, Past, Propagator, Reason, Trailed, Traits, Wake,
};
use crate::model::Var;

#[derive(Clone)]
pub struct Lex {
    pairs: Rc<[(Var, Var)]>,
    strict: bool,
    /// The pairs before this one are fixed and equal.
    first: Trailed<usize>,
    /// The pairs after this one have no bearing yet.
    horizon: Trailed<usize>,
}

impl Lex {
    pub fn new(pairs: Vec<(Var, Var)>, strict: bool, domains: &mut Domains) -> Self {
        Self {
            pairs: pairs.into(),
            strict,
            first: domains.trailed(0),
            horizon: domains.trailed(0),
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

    fn notice(&mut self, context: &mut Context, position: usize) -> bool {
        (context.get(self.first)..=context.get(self.horizon)).contains(&(position / 2))
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        for at in context.get(self.first)..self.pairs.len() {
            let (x, y) = self.pairs[at];
            if context.min(x) == context.max(y) {
                let value = context.min(x);
                context.fix(x, value)?;
                context.fix(y, value)?;
                continue;
            }
            let (can_tie, horizon) = self.can_follow(context, at + 1);
            let gap = i64::from(!can_tie);
            context.remove_above(x, context.max(y) - gap)?;
            context.remove_below(y, context.min(x) + gap)?;
            if context.max(x) < context.min(y) {
                return context.entailed();
            }
            context.set(self.first, at);
            context.set(self.horizon, if can_tie { horizon } else { at });
            return Ok(());
        }
        if self.strict {
            Err(Conflict)
        } else {
            context.entailed()
        }
    }

    /// No pair of a prefix could be in order, and the pair after it was out of order.
    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        for &(x, y) in self.pairs.iter() {
            match past.min(x).cmp(&past.max(y)) {
                Ordering::Less => return false,
                Ordering::Equal => reason.exceeds(x, 1, y),
                Ordering::Greater => {
                    reason.exceeds(x, 0, y);
                    return true;
                }
            }
        }
        self.strict
    }

    fn traits(&self) -> Traits {
        Traits::INCREMENTAL
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn a_tail_out_of_order_makes_the_head_strict() {
        let after = propagate(["1..3", "5", "1..3", "4"], |[a, b, x, y], domains| {
            Lex::new(vec![(a, x), (b, y)], false, domains)
        });
        assert_eq!(after.unwrap(), ["1..2", "5", "2..3", "4"]);
    }
}
