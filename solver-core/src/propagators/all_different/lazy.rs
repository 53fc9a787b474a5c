//! The values of fixed terms are removed from the first few open terms, and from any other once it changes.
//!
//! Removing each value from every term at once would put the square of the list's length on the trail of one branch.
//! A term that is behind catches up when it is fixed, at the latest, so no repeated value is ever accepted.

use std::rc::Rc;

use crate::engine::{Cell, Cells, Domains, Filtered, Propagator, Wake};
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
    taken_count: Cell<usize>,
    /// For each term, how many of the taken values it has lost, and the size of its domain then, or `DONE`.
    lost: Cells<usize>,
    sizes: Cells<u64>,
}

impl LazyElimination {
    pub fn new(terms: &[(Var, i64)], except: Rc<ValueSet>, domains: &mut Domains) -> Self {
        let sizes: Vec<u64> = terms.iter().map(|&(var, _)| domains.size(var)).collect();
        Self {
            terms: terms.into(),
            except,
            taken: Vec::new(),
            taken_count: domains.cell(0),
            lost: domains.cells(terms.iter().map(|_| 0)),
            sizes: domains.cells(sizes),
        }
    }

    fn catch_up(&mut self, domains: &mut Domains, at: usize) -> Filtered {
        let (var, offset) = self.terms[at];
        let pending = &self.taken[domains.get(self.lost.at(at))..];
        domains.spend(pending.len());
        let pending: ValueSet = pending.iter().copied().collect();
        for &(low, high) in pending.ranges() {
            domains.remove_range(var, low - offset, high - offset)?;
        }
        domains.set(self.lost.at(at), self.taken.len());
        let Some(value) = domains.value(var) else {
            domains.set(self.sizes.at(at), domains.size(var));
            return Ok(());
        };
        domains.set(self.sizes.at(at), DONE);
        if !self.except.contains(value + offset) {
            self.taken.push(value + offset);
            domains.set(self.taken_count, self.taken.len());
        }
        Ok(())
    }
}

impl Propagator for LazyElimination {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(self.terms.iter().map(|(var, _)| var))
    }

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        self.taken.truncate(domains.get(self.taken_count));
        loop {
            domains.spend(self.terms.len() / 8);
            let (taken_before, mut open) = (self.taken.len(), 0);
            for at in 0..self.terms.len() {
                let (var, known_size) = (self.terms[at].0, domains.get(self.sizes.at(at)));
                if known_size == DONE {
                    continue;
                }
                if open < EAGER_TERMS || domains.size(var) != known_size || domains.is_fixed(var) {
                    self.catch_up(domains, at)?;
                }
                open += usize::from(!domains.is_fixed(var));
            }
            if self.taken.len() == taken_before {
                return Ok(());
            }
        }
    }
}
