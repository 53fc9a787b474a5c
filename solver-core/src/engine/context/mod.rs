//! What a propagator may do: read domains, remove values, keep trailed state, and report work and entailment.
//!
//! A domain is never empty: a removal that would empty it fails and removes nothing. Every change goes through
//! `Context::commit`, which trails it, counts it and queues the variable.

mod narrow;
mod queue;
mod record;

use std::ops::Deref;

use queue::Queue;

use super::domains::Word;
use super::journal::Journal;
use super::position::Position;
use super::{Bitset, Domains, Filtered, Store, Trailed, Wake};
use crate::model::Var;

/// Marks a variable that is queued although nothing happened to it.
const QUEUED: u8 = 16;

/// The values of `var` from `low` to `high`, an unbroken run, went.
#[derive(Clone, Copy, Debug)]
pub(super) struct Removal {
    pub var: Var,
    pub low: i64,
    pub high: i64,
    /// The entry that says so, if the journal is kept.
    pub position: Position,
}

/// A variable that has left the queue.
pub(super) struct Dequeued {
    pub var: Var,
    pub events: Wake,
    /// The date of the latest event.
    pub changed_at: u64,
}

#[derive(Clone)]
pub struct Context {
    pub(super) store: Store,
    pub(super) queue: Queue,
    /// Advances with each filter call, and dates the changes.
    pub(super) clock: u64,
    /// The values removed since this was last cleared.
    pub(super) removed: u64,
    /// Advances with each decision, assumption and backtrack.
    pub(super) propagation: u32,
    pub(super) wiped: Option<Var>,
    pub(super) is_entailed: bool,
    /// Where changes are recorded: any of `LOG` and `JOURNAL`.
    records: u8,
    /// The removals of this filter call, for an observer.
    pub(super) log: Vec<Removal>,
    pub(super) journal: Journal,
}

impl Context {
    /// The constraint holds whatever happens below this node, so its propagator rests until backtracking. If it
    /// watches a variable twice, that counts only in a call that removes nothing.
    #[inline]
    pub fn entailed(&mut self) -> Filtered {
        self.is_entailed = true;
        Ok(())
    }

    /// Accounts for work beyond that of an ordinary filter call, in units of some tens of nanoseconds.
    #[inline]
    pub fn spend(&mut self, work: usize) {
        self.store.spend(work);
    }

    /// A number that stays the same for as long as one propagation lasts.
    #[inline]
    pub fn propagation_number(&self) -> u32 {
        self.propagation
    }

    /// See [`Domains::set`].
    #[inline]
    pub fn set<T: Word>(&mut self, trailed: Trailed<T>, value: T) {
        self.store.set(trailed, value);
    }

    /// See [`Domains::intersect`].
    #[inline]
    pub fn intersect(
        &mut self,
        set: Bitset,
        positions: &mut [u32],
        mask: &[u64],
        flip: u64,
    ) -> (usize, bool) {
        self.store.intersect(set, positions, mask, flip)
    }
}

/// The engine's side.
impl Context {
    pub(super) fn new(domains: Domains) -> Self {
        Self {
            queue: Queue::new(domains.variable_count()),
            store: Store::new(domains),
            clock: 0,
            removed: 0,
            propagation: 0,
            wiped: None,
            is_entailed: false,
            records: 0,
            journal: Journal::new(),
            log: Vec::new(),
        }
    }

    /// Queues a variable as if `events` had just happened to it.
    pub(super) fn wake(&mut self, var: Var, events: Wake) {
        let domain = &mut self.store.domains.domains[var.index()];
        if domain.pending == 0 {
            self.queue.push(var);
        }
        domain.pending |= events.0 | QUEUED;
        domain.changed_at = self.clock;
    }

    #[inline(always)]
    pub(super) fn dequeue(&mut self) -> Option<Dequeued> {
        let var = self.queue.pop()?;
        let domain = &mut self.store.domains.domains[var.index()];
        Some(Dequeued {
            var,
            events: Wake(std::mem::take(&mut domain.pending)),
            changed_at: domain.changed_at,
        })
    }

    /// Undoes everything since the matching `push_level`, and empties the queue.
    #[inline]
    pub(super) fn pop_level(&mut self) {
        while self.dequeue().is_some() {}
        self.propagation = self.propagation.wrapping_add(1);
        self.store.pop_level();
    }
}

impl Deref for Context {
    type Target = Domains;

    #[inline]
    fn deref(&self) -> &Domains {
        &self.store.domains
    }
}
