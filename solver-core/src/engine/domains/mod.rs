//! The domains of all variables, and everything else that backtracking restores.
//!
//! A domain is an exact set, never empty: a removal that would empty it fails and removes nothing. Every change
//! goes through `Domains::commit`, which trails it, counts it and wakes the variable.

pub mod bits;
mod bitsets;
mod narrow;
mod query;
mod trail;

use std::collections::VecDeque;

pub use bitsets::Bitset;
use bitsets::Bitsets;
pub use trail::{Cell, Cells};
use trail::{Slot, Trail};

use super::{Filtered, Wake};
pub use crate::model::VALUE_LIMIT;
use crate::model::{ValueSet, Var};

/// Up to this span a domain always gets a bitset.
const ALWAYS_BITSET_SPAN: u64 = 512;
/// Up to this span it gets one while the pool is below `POOL_WORDS`.
const BITSET_SPAN: u64 = 1 << 17;
const POOL_WORDS: usize = 1 << 22;

/// Where a domain keeps its holes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Layout {
    /// In `bits`, exactly.
    Word,
    /// In `Domains::words` from `store` on. Bits outside the bounds mean nothing, so a bound moves in one step.
    Bitset,
    /// In `Domains::holes[store]`, as sorted disjoint ranges. Those outside the bounds mean nothing.
    Intervals,
}

#[derive(Clone, Copy, Debug)]
struct Domain {
    min: i64,
    max: i64,
    size: u64,
    bits: u64,
    /// The value of bit 0.
    base: i64,
    changed_at: u64,
    /// The length of the trail once this domain was last saved.
    saved_at: u32,
    store: u32,
    var: Var,
    layout: Layout,
    /// The events since the variable was last picked; it is in the queue exactly when there are some.
    pending: u8,
}

/// Marks a variable that is queued although nothing happened to it.
const QUEUED: u8 = 16;

/// The values of `var` from `low` to `high`, an unbroken run, went.
#[derive(Clone, Copy, Debug)]
pub(super) struct Removal {
    pub var: Var,
    pub low: i64,
    pub high: i64,
    pub count: u64,
}

#[derive(Clone, Default)]
pub struct Domains {
    domains: Vec<Domain>,
    words: Vec<u64>,
    holes: Vec<Vec<(i64, i64)>>,
    cells: Vec<Slot>,
    bitsets: Bitsets,
    trail: Trail,
    pub(super) queue: VecDeque<Var>,
    /// One bit for each group of variables in which a domain has changed, in either direction.
    touched: Vec<u64>,
    /// Advances with each filter call, and dates the changes.
    pub(super) clock: u64,
    /// The values removed since this was last cleared.
    pub(super) removed: u64,
    pub(super) wiped: Option<Var>,
    pub(super) retiring: bool,
    pub(super) logging: bool,
    pub(super) log: Vec<Removal>,
    work: u64,
}

impl Domains {
    /// How many variables share a bit of [`Domains::touched`].
    pub const GROUP: usize = 16;

    /// Adds a variable. `values` is not empty and lies within [`VALUE_LIMIT`].
    pub fn add(&mut self, values: &ValueSet) -> Var {
        let (min, max) = values.bounds().expect("a domain is never empty");
        let var = Var::new(self.domains.len());
        let span = max.abs_diff(min) + 1;
        let (mut bits, mut store) = (0, 0);
        let layout = if span <= 64 {
            bits = values.ranges().iter().fold(0, |bits, &(low, high)| {
                bits | bits::between(low - min, high - min)
            });
            Layout::Word
        } else if span <= ALWAYS_BITSET_SPAN
            || (span <= BITSET_SPAN && self.words.len() < POOL_WORDS)
        {
            store = self.words.len();
            // A spare word lets a window read past the last value.
            self.words.resize(store + span.div_ceil(64) as usize + 1, 0);
            for &(low, high) in values.ranges() {
                for word in (low - min) / 64..=(high - min) / 64 {
                    let from = min + word * 64;
                    self.words[store + word as usize] |= bits::between(low - from, high - from);
                }
            }
            Layout::Bitset
        } else {
            store = self.holes.len();
            self.holes.push(
                values
                    .ranges()
                    .windows(2)
                    .map(|pair| (pair[0].1 + 1, pair[1].0 - 1))
                    .collect(),
            );
            Layout::Intervals
        };
        let (size, store) = (values.len(), store as u32);
        self.domains.push(Domain {
            min,
            max,
            size,
            bits,
            base: min,
            changed_at: 0,
            saved_at: 0,
            store,
            var,
            layout,
            pending: 0,
        });
        self.touched
            .resize(self.domains.len().div_ceil(64 * Self::GROUP), 0);
        var
    }

    pub fn variable_count(&self) -> usize {
        self.domains.len()
    }

    pub fn variables(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.domains.len()).map(Var::new)
    }

    /// The constraint holds whatever happens below this node: its propagator rests until backtracking. If it
    /// watches a variable twice, that counts only in a call that removes nothing.
    #[inline]
    pub fn retire(&mut self) -> Filtered {
        self.retiring = true;
        Ok(())
    }

    /// Accounts for work beyond that of an ordinary filter call, in units of some tens of nanoseconds.
    #[inline]
    pub fn spend(&mut self, work: usize) {
        self.work += work as u64;
    }

    /// All the work done so far.
    #[inline]
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Marks the group of `var` as changed.
    #[inline]
    pub fn touch(&mut self, var: Var) {
        let group = var.index() / Self::GROUP;
        self.touched[group / 64] |= 1 << (group % 64);
    }

    pub fn touch_all(&mut self) {
        let groups = self.domains.len().div_ceil(Self::GROUP) as i64;
        self.touched
            .iter_mut()
            .zip((0..).step_by(64))
            .for_each(|(word, first)| *word = bits::between(0, groups - 1 - first));
    }

    /// The changed groups, 64 to a word. The reader clears them.
    pub fn touched(&mut self) -> &mut [u64] {
        &mut self.touched
    }

    /// Queues a variable as if `events` had just happened to it.
    pub(super) fn wake(&mut self, var: Var, events: Wake) {
        let domain = &mut self.domains[var.index()];
        if domain.pending == 0 {
            self.queue.push_back(var);
        }
        domain.pending |= events.0 | QUEUED;
        domain.changed_at = self.clock;
    }

    /// Takes the next variable from the queue, with its events and the date of the latest.
    #[inline]
    pub(super) fn pick(&mut self) -> Option<(Var, Wake, u64)> {
        let var = self.queue.pop_front()?;
        let domain = &mut self.domains[var.index()];
        Some((
            var,
            Wake(std::mem::take(&mut domain.pending)),
            domain.changed_at,
        ))
    }

    pub(super) fn memory_estimate(&self) -> usize {
        let holes: usize = self.holes.iter().map(|holes| size_of_val(&holes[..])).sum();
        size_of_val(&self.domains[..])
            + size_of_val(&self.words[..])
            + size_of_val(&self.cells[..])
            + holes
            + self.bitsets.memory()
            + self.trail.memory()
    }
}
