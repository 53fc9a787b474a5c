//! allDifferent on long lists: the values of fixed terms are removed from the first few open terms, and from any
//! other once it changes.
//!
//! It is weaker than value elimination, which would put n² removals on the trail of one branch. A term that is
//! behind catches up when it is fixed, at the latest, so no repeated value is ever accepted. A pass costs O(n) plus
//! the sorting and removal of the values caught up on, and passes repeat while terms become fixed.

use std::rc::Rc;

use super::elimination::explain_repeat;
use crate::engine::{
    Context, Domains, Filtered, Past, Propagator, Reason, Trailed, TrailedArray, Wake,
};
use crate::model::{ValueSet, Var};

/// These open terms are always up to date, which also makes them the ones that search prefers.
const EAGER_TERMS: usize = 8;
/// Marks a term whose own value has been taken.
const DONE: u64 = u64::MAX;

#[derive(Clone)]
pub struct LazyElimination {
    terms: Rc<[(Var, i64)]>,
    except: Rc<ValueSet>,
    /// The first `taken_count` are the values of the terms that are done.
    taken: Vec<i64>,
    taken_count: Trailed<usize>,
    /// For each term, how many of the taken values it has lost, and the size of its domain then, or `DONE`.
    lost: TrailedArray<usize>,
    sizes: TrailedArray<u64>,
}

impl LazyElimination {
    pub fn new(terms: &[(Var, i64)], except: Rc<ValueSet>, domains: &mut Domains) -> Self {
        let sizes: Vec<u64> = terms.iter().map(|&(var, _)| domains.size(var)).collect();
        Self {
            terms: terms.into(),
            except,
            taken: Vec::new(),
            taken_count: domains.trailed(0),
            lost: domains.trailed_array(terms.iter().map(|_| 0)),
            sizes: domains.trailed_array(sizes),
        }
    }

    fn catch_up(&mut self, context: &mut Context, at: usize) -> Filtered {
        let (var, offset) = self.terms[at];
        let pending = &self.taken[context.get(self.lost.at(at))..];
        context.spend(pending.len());
        let pending: ValueSet = pending.iter().copied().collect();
        for &(low, high) in pending.ranges() {
            context.remove_range(var, low - offset, high - offset)?;
        }
        context.set(self.lost.at(at), self.taken.len());
        let Some(value) = context.value(var) else {
            context.set(self.sizes.at(at), context.size(var));
            return Ok(());
        };
        context.set(self.sizes.at(at), DONE);
        if !self.except.contains(value + offset) {
            self.taken.push(value + offset);
            context.set(self.taken_count, self.taken.len());
        }
        Ok(())
    }
}

impl Propagator for LazyElimination {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(self.terms.iter().map(|(var, _)| var))
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        self.taken.truncate(context.get(self.taken_count));
        loop {
            context.spend(self.terms.len() / 8);
            let (taken_before, mut open) = (self.taken.len(), 0);
            for at in 0..self.terms.len() {
                let (var, known_size) = (self.terms[at].0, context.get(self.sizes.at(at)));
                if known_size == DONE {
                    continue;
                }
                if open < EAGER_TERMS || context.size(var) != known_size || context.is_fixed(var) {
                    self.catch_up(context, at)?;
                }
                open += usize::from(!context.is_fixed(var));
            }
            if self.taken.len() == taken_before {
                return Ok(());
            }
        }
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        explain_repeat(&self.terms, &self.except, past, reason)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn the_ninth_open_term_keeps_a_taken_value_for_now() {
        let after = propagate(
            [
                "0", "0..9", "0..9", "0..9", "0..9", "0..9", "0..9", "0..9", "0..9", "0..9",
            ],
            |vars, domains| LazyElimination::new(&vars.map(|var| (var, 0)), Rc::default(), domains),
        );
        assert_eq!(
            after.unwrap(),
            [
                "0", "1..9", "1..9", "1..9", "1..9", "1..9", "1..9", "1..9", "1..9", "0..9"
            ]
        );
    }
}
