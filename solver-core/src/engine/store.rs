//! The domains, with the bookkeeping that heuristics and search need beside them.

use std::ops::{Deref, DerefMut};

use super::{Domains, bits};
use crate::model::Var;

#[derive(Clone)]
pub struct Store {
    pub(super) domains: Domains,
    /// One bit for each group of variables in which a domain or a score has changed since it was last ranked.
    dirty: Vec<u64>,
    work: u64,
}

impl Store {
    /// How many variables share a dirty bit.
    pub const GROUP: usize = 16;

    pub(super) fn new(domains: Domains) -> Self {
        Self {
            dirty: vec![0; domains.variable_count().div_ceil(64 * Self::GROUP)],
            domains,
            work: 0,
        }
    }

    /// Accounts for work, in units of some tens of nanoseconds.
    #[inline]
    pub fn spend(&mut self, work: usize) {
        self.work += work as u64;
    }

    /// All the work done so far.
    #[inline]
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Has `var` ranked again before the next decision.
    #[inline]
    pub fn mark_dirty(&mut self, var: Var) {
        let group = var.index() / Self::GROUP;
        self.dirty[group / 64] |= 1 << (group % 64);
    }

    pub fn mark_all_dirty(&mut self) {
        let groups = self.variable_count().div_ceil(Self::GROUP) as i64;
        for (word, first) in self.dirty.iter_mut().zip((0..).step_by(64)) {
            *word = bits::between(0, groups - 1 - first);
        }
    }

    /// The dirty groups, 64 to a word. The reader clears them.
    pub fn dirty_groups(&mut self) -> &mut [u64] {
        &mut self.dirty
    }

    /// Undoes everything since the matching `push_level`.
    #[inline]
    pub(super) fn pop_level(&mut self) {
        let dirty = &mut self.dirty;
        self.domains.pop_level(|var| {
            let group = var.index() / Self::GROUP;
            dirty[group / 64] |= 1 << (group % 64);
        });
    }
}

impl Deref for Store {
    type Target = Domains;

    #[inline]
    fn deref(&self) -> &Domains {
        &self.domains
    }
}

impl DerefMut for Store {
    #[inline]
    fn deref_mut(&mut self) -> &mut Domains {
        &mut self.domains
    }
}
