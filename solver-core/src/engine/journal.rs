//! The journal: every change of a domain in order, with what made it. Reasons and conflict analysis read it.
//!
//! The trail saves a domain once in each level, which is enough to backtrack but not to say what held when. The
//! journal is kept only while reasons are wanted.

use std::cell::Cell;

use super::domains::Domain;
use super::holes::Holes;
use super::position::{Position, ROOT};
use super::{Cause, Domains, Literal};
use crate::model::Var;

/// What made a change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Filter(Cause),
    /// A decision or an assumption, by its place in `Journal::imposed`.
    Imposed(u32),
    /// Many changes in one, of which it is only known that they follow from what was imposed before.
    Summary,
}

/// One change, with the domain as it was before.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub var: Var,
    pub source: Source,
    pub level: u32,
    pub min: i64,
    pub max: i64,
    /// For a domain of one word. A wider one has its holes in [`Journal::holes`].
    pub bits: u64,
    /// The variable's entry before this one.
    previous: Position,
    /// An earlier entry of the variable, chosen so that any is reached in logarithmic time (Myers 1983).
    jump: Position,
    /// How many entries the variable has up to here, and the first of them.
    count: u32,
    first: Position,
}

#[derive(Clone)]
pub struct Journal {
    /// The first is a placeholder for [`ROOT`].
    entries: Vec<Entry>,
    pub(super) holes: Holes,
    /// The last entry of each variable. Empty until the journal is first used.
    latest: Vec<Position>,
    imposed: Vec<(Position, Literal)>,
    /// Where each open level starts.
    level_starts: Vec<Position>,
    /// What makes the changes that are recorded next.
    pub(super) source: Source,
    /// How often a past domain has been looked up, which measures the work of reasons.
    lookups: Cell<usize>,
}

impl Journal {
    pub(super) fn new() -> Self {
        let placeholder = Entry {
            var: Var::new(0),
            source: Source::Summary,
            level: 0,
            min: 0,
            max: 0,
            bits: 0,
            previous: ROOT,
            jump: ROOT,
            count: 0,
            first: ROOT,
        };
        Self {
            entries: vec![placeholder],
            holes: Holes::default(),
            latest: Vec::new(),
            imposed: Vec::new(),
            level_starts: Vec::new(),
            source: Source::Summary,
            lookups: Cell::new(0),
        }
    }

    /// How many past domains have been looked up since the last call.
    pub fn take_lookups(&self) -> usize {
        self.lookups.take()
    }

    /// For assertions, which must not count as work: a debug build would then search differently.
    pub(super) fn uncounted(&self, check: impl FnOnce() -> bool) -> bool {
        let lookups = self.lookups.get();
        let holds = check();
        self.lookups.set(lookups);
        holds
    }

    pub(super) fn make_room(&mut self, domains: &Domains) {
        self.latest.resize(domains.variable_count(), ROOT);
        self.holes.make_room(domains);
    }

    /// The position of the next entry.
    #[inline]
    pub fn end(&self) -> Position {
        self.entries.len() as Position
    }

    #[inline]
    pub fn entry(&self, position: Position) -> &Entry {
        &self.entries[position as usize]
    }

    /// How many levels are open.
    #[inline]
    pub fn level(&self) -> u32 {
        self.level_starts.len() as u32
    }

    /// The position at which an open level, counted from 1, starts.
    pub fn level_start(&self, level: u32) -> Position {
        self.level_starts[level as usize - 1]
    }

    /// The decisions and assumptions, in order.
    pub fn imposed(&self) -> &[(Position, Literal)] {
        &self.imposed
    }

    /// Records that a domain is about to change.
    #[inline]
    pub(super) fn record(&mut self, var: Var, before: &Domain) {
        self.link(Entry {
            var,
            source: self.source,
            level: self.level(),
            min: before.min,
            max: before.max,
            bits: before.bits,
            previous: ROOT,
            jump: ROOT,
            count: 0,
            first: ROOT,
        });
    }

    /// Appends an entry to its variable's chain.
    #[inline]
    fn link(&mut self, entry: Entry) {
        let end = self.end();
        let previous = std::mem::replace(&mut self.latest[entry.var.index()], end);
        let near = self.entry(previous);
        let middle = self.entry(near.jump);
        let spans_match = near.count - middle.count == middle.count - self.entry(middle.jump).count;
        self.entries.push(Entry {
            previous,
            jump: if spans_match { middle.jump } else { previous },
            count: near.count + 1,
            first: if previous == ROOT { end } else { near.first },
            ..entry
        });
    }

    /// The next entry will be that of a literal that is not yet true.
    pub(super) fn announce(&mut self, literal: Literal) {
        self.source = Source::Imposed(self.imposed.len() as u32);
        self.imposed.push((self.end(), literal));
    }

    /// The earliest entry of `var` that passes the test, which all its later entries must pass too.
    #[inline]
    fn earliest(&self, var: Var, passes: impl Fn(Position, &Entry) -> bool) -> Option<&Entry> {
        let is_passing = |position| position != ROOT && passes(position, self.entry(position));
        let latest = *self.latest.get(var.index())?;
        if !is_passing(latest) {
            return None;
        }
        let mut entry = self.entry(latest);
        while is_passing(entry.previous) {
            let next = if is_passing(entry.jump) {
                entry.jump
            } else {
                entry.previous
            };
            entry = self.entry(next);
        }
        Some(entry)
    }

    /// The first entry of `var` from a position on, which has the domain as it was then.
    #[inline]
    pub fn first_since(&self, var: Var, since: Position) -> Option<&Entry> {
        self.lookups.set(self.lookups.get().wrapping_add(1));
        let latest = self.latest_entry(var);
        if latest < since {
            return None;
        }
        let entry = self.entry(latest);
        if entry.first >= since {
            return Some(self.entry(entry.first));
        }
        self.earliest(var, |position, _| position >= since)
    }

    /// The entry that made something true of `var`, which is so now. `held` says whether it was so before an entry.
    #[inline]
    pub fn date(&self, var: Var, held: impl Fn(&Entry) -> bool) -> Position {
        match self.earliest(var, |_, entry| held(entry)) {
            Some(entry) => entry.previous,
            None => self.latest_entry(var),
        }
    }

    #[inline]
    fn latest_entry(&self, var: Var) -> Position {
        self.latest.get(var.index()).map_or(ROOT, |&latest| latest)
    }

    /// The entries of `var` before a position, each with its own position, the latest first.
    #[inline]
    pub fn before(&self, var: Var, position: Position) -> impl Iterator<Item = (Position, &Entry)> {
        let mut next = self.last_before(var, position);
        std::iter::from_fn(move || {
            let position = Some(next).filter(|&next| next != ROOT)?;
            let entry = self.entry(position);
            next = entry.previous;
            Some((position, entry))
        })
    }

    /// The last entry of `var` before a position.
    pub fn last_before(&self, var: Var, position: Position) -> Position {
        match self.first_since(var, position) {
            Some(entry) => entry.previous,
            None => self.latest_entry(var),
        }
    }

    pub(super) fn push_level(&mut self) {
        self.level_starts.push(self.end());
    }

    pub(super) fn pop_level(&mut self) {
        let start = self.level_starts.pop().expect("a level is open");
        self.truncate(start);
    }

    /// Forgets every entry, so that all that holds now is dated [`ROOT`].
    pub(super) fn clear(&mut self) {
        self.truncate(ROOT + 1);
    }

    fn truncate(&mut self, end: Position) {
        self.holes.truncate(end);
        for entry in self.entries.drain(end as usize..).rev() {
            self.latest[entry.var.index()] = entry.previous;
        }
        while self.imposed.pop_if(|imposed| imposed.0 >= end).is_some() {}
    }

    /// The clauses that entries name, so that they can be kept and renumbered.
    pub(super) fn clauses_mut(&mut self) -> impl Iterator<Item = &mut u32> {
        self.entries
            .iter_mut()
            .filter_map(|entry| match &mut entry.source {
                Source::Filter(Cause::Clause(clause)) => Some(clause),
                _ => None,
            })
    }

    /// Merges each variable's entries between one decision and the next, at the price of their reasons. Bounds that
    /// creep round a cycle would otherwise fill the memory.
    pub(super) fn summarise(&mut self) {
        let old = std::mem::replace(self, Self::new());
        self.latest = vec![ROOT; old.latest.len()];
        self.source = old.source;
        let mut positions = vec![ROOT];
        // Entries from here on come after the latest decision, in its level.
        let mut mergeable = self.end();
        for entry in &old.entries[1..] {
            while self.level() < entry.level {
                self.push_level();
                mergeable = self.end();
            }
            if let Source::Imposed(number) = entry.source {
                self.imposed
                    .push((self.end(), old.imposed[number as usize].1));
                self.link(*entry);
                mergeable = self.end();
            } else if self.latest_entry(entry.var) < mergeable {
                self.link(Entry {
                    source: Source::Summary,
                    ..*entry
                });
            }
            positions.push(self.latest_entry(entry.var));
        }
        while self.level() < old.level() {
            self.push_level();
        }
        self.holes = old.holes;
        self.holes.redate(&positions);
    }

    pub(super) fn memory_estimate(&self) -> usize {
        size_of_val(&self.entries[..])
            + self.holes.memory_estimate()
            + size_of_val(&self.latest[..])
    }
}
