//! The store of learned clauses, propagated with two watched literals (Moskewicz et al. 2001).
//!
//! A clause is known by where it starts in one array, which holds its header and then its literals. The first two
//! literals are watched, and the first is the one that the clause enforces.

mod atoms;
mod deletion;

use atoms::{Atoms, Lit};

use super::position::{Position, ROOT};
use super::{Context, Filtered, Literal};

/// The fields of a header.
const LENGTH: usize = 0;
/// Clauses are numbered as they are learned.
const NUMBER: usize = 1;
/// The literal block distance: how many levels its literals came from (Audemard and Simon 2009).
const LBD: usize = 2;
/// How many rounds of deletion it may still sit out without being used.
const GRACE: usize = 3;
/// Where the last search for a literal to watch ended (Gent 2013).
const RESUME: usize = 4;
/// How often it has removed values or failed.
const USES: usize = 5;
const HEADER: usize = 6;

/// A literal of a new clause, with the level in which it became false.
#[derive(Clone, Copy, Debug)]
pub struct FalseLiteral {
    pub literal: Literal,
    pub level: u32,
}

#[derive(Clone, Copy)]
struct Watcher {
    clause: u32,
    /// Another of its literals. While that is true, the clause need not be read.
    blocker: Lit,
}

#[derive(Clone, Default)]
pub struct Clauses {
    atoms: Atoms,
    arena: Vec<u32>,
    /// For each `Lit`, the clauses to look at when it becomes false.
    watchers: Vec<Vec<Watcher>>,
    /// Clauses of one literal, which nothing watches, that have yet to be enforced at the root.
    units: Vec<u32>,
    /// The next entry of the journal to notice, and the next true literal and watcher to look at.
    next_entry: Position,
    next_true: usize,
    next_watcher: usize,
    learned: u32,
    /// How many of those came from other workers.
    received: u32,
}

impl Clauses {
    /// How many clauses have been learned, the deleted ones included.
    pub fn learned(&self) -> u64 {
        self.learned.into()
    }

    pub fn received(&self) -> u64 {
        self.received.into()
    }

    pub fn number(&self, clause: u32) -> u32 {
        self.arena[clause as usize + NUMBER]
    }

    /// The number of each clause that is kept, with how often it has removed values or failed.
    pub fn uses(&self) -> impl Iterator<Item = (u32, u32)> {
        self.all()
            .map(|clause| (self.number(clause), self.arena[clause as usize + USES]))
    }

    /// The clause of this number, unless it has been deleted.
    pub fn find(&self, number: u32) -> Option<u32> {
        self.all().find(|&clause| self.number(clause) == number)
    }

    #[inline]
    pub fn literals(&self, clause: u32) -> impl Iterator<Item = Literal> {
        self.lits(clause)
            .iter()
            .map(|&lit| self.atoms.meaning(Lit(lit)))
    }

    #[inline]
    fn lits(&self, clause: u32) -> &[u32] {
        let start = clause as usize;
        &self.arena[start + HEADER..][..self.arena[start + LENGTH] as usize]
    }

    fn all(&self) -> impl Iterator<Item = u32> {
        let stored = |clause: u32| ((clause as usize) < self.arena.len()).then_some(clause);
        std::iter::successors(stored(0), move |&clause| {
            stored(clause + (HEADER + self.lits(clause).len()) as u32)
        })
    }

    /// Adds a clause in which only `asserted` is not false. `others` has the latest level first.
    pub(super) fn add(
        &mut self,
        asserted: Literal,
        others: &[FalseLiteral],
        lbd: u32,
        variable_count: usize,
    ) -> u32 {
        let clause = self.begin_clause(1 + others.len(), lbd);
        self.arena
            .push(self.atoms.intern(asserted, None, variable_count).0);
        for other in others {
            self.arena.push(
                self.atoms
                    .intern(other.literal, Some(other.level), variable_count)
                    .0,
            );
        }
        self.end_clause(clause);
        clause
    }

    /// At the root, adds another worker's clause, all of whose literals are undecided.
    pub(super) fn receive(&mut self, literals: &[Literal], lbd: u32, variable_count: usize) {
        let clause = self.begin_clause(literals.len(), lbd);
        self.received = self.received.wrapping_add(1);
        for &literal in literals {
            self.arena
                .push(self.atoms.intern(literal, None, variable_count).0);
        }
        self.end_clause(clause);
    }

    /// Writes a header, which the literals are to follow.
    fn begin_clause(&mut self, length: usize, lbd: u32) -> u32 {
        let clause = self.arena.len() as u32;
        let header: [u32; HEADER] = [length as u32, self.learned, lbd, 1, 2, 0];
        self.arena.extend(header);
        self.learned = self.learned.wrapping_add(1);
        clause
    }

    fn end_clause(&mut self, clause: u32) {
        self.watchers
            .resize_with(self.atoms.literal_count(), Vec::new);
        if self.lits(clause).len() == 1 {
            self.units.push(clause);
        }
        self.watch(clause);
    }

    fn watch(&mut self, clause: u32) {
        if let [first, second, ..] = *self.lits(clause) {
            self.watchers[first as usize].push(Watcher {
                clause,
                blocker: Lit(second),
            });
            self.watchers[second as usize].push(Watcher {
                clause,
                blocker: Lit(first),
            });
        }
    }

    pub(super) fn take_units(&mut self) -> Vec<u32> {
        std::mem::take(&mut self.units)
    }

    /// At the root, catches up with what a search without the journal has removed. Returns a literal that clauses
    /// have yet to hear of, if there is one.
    pub(super) fn catch_up(&mut self, context: &mut Context) -> Option<Literal> {
        context.spend(self.atoms.literal_count() / 8);
        self.atoms.notice_all(context);
        self.next_entry = ROOT + 1;
        let unheard = self.atoms.trail.get(self.next_true)?;
        Some(self.atoms.meaning(*unheard))
    }

    /// Whether anything has happened that the clauses have not been propagated for.
    #[inline]
    pub(super) fn has_news(&self, context: &Context) -> bool {
        self.next_entry < context.journal.end() || self.next_true < self.atoms.trail.len()
    }

    /// Reads the new entries of the journal.
    #[inline]
    pub(super) fn notice_entries(&mut self, context: &mut Context) {
        let noticed = self.atoms.trail.len();
        for position in self.next_entry..context.journal.end() {
            self.atoms.notice(position, &context.journal, context);
        }
        let entries = (context.journal.end() - self.next_entry) as usize;
        context.spend(entries + (self.atoms.trail.len() - noticed) / 2);
        self.next_entry = context.journal.end();
    }

    /// The journal, all of which has been read, has been shortened to end here.
    pub(super) fn skip_to(&mut self, end: Position) {
        self.next_entry = end;
    }

    /// Moves watches off false literals, and stops at a clause in which only the first can still be true.
    #[inline]
    pub(super) fn next_unit(&mut self, context: &mut Context) -> Option<u32> {
        while let Some(&lit) = self.atoms.trail.get(self.next_true) {
            let mut watchers = std::mem::take(&mut self.watchers[(!lit).index()]);
            let unit = self.visit(!lit, &mut watchers, context);
            self.watchers[(!lit).index()] = watchers;
            if unit.is_some() {
                return unit;
            }
            self.next_true += 1;
            self.next_watcher = 0;
        }
        None
    }

    fn visit(
        &mut self,
        falsified: Lit,
        watchers: &mut Vec<Watcher>,
        context: &mut Context,
    ) -> Option<u32> {
        let (mut at, mut steps, mut unit) = (self.next_watcher, 0, None);
        while let Some(watcher) = watchers.get_mut(at) {
            steps += 1;
            if self.atoms.truth(watcher.blocker) == Some(true) {
                at += 1;
                continue;
            }
            let (header, rest) = self.arena[watcher.clause as usize..].split_at_mut(HEADER);
            let lits = &mut rest[..header[LENGTH] as usize];
            let first = Lit(lits[0] ^ lits[1] ^ falsified.0);
            (lits[0], lits[1]) = (first.0, falsified.0);
            watcher.blocker = first;
            steps += 6;
            if self.atoms.truth(first) == Some(true) {
                at += 1;
                continue;
            }
            let is_open = |&lit: &u32| self.atoms.truth(Lit(lit)) != Some(false);
            let resume = header[RESUME] as usize;
            let open = match lits[resume..].iter().position(is_open) {
                Some(further) => Some(resume + further),
                None => lits[2..resume]
                    .iter()
                    .position(is_open)
                    .map(|nearer| 2 + nearer),
            };
            steps += open.map_or(lits.len(), |open| open.abs_diff(resume)) / 2;
            let Some(open) = open else {
                unit = Some(watcher.clause);
                at += 1;
                break;
            };
            header[RESUME] = open as u32;
            lits.swap(1, open);
            self.watchers[lits[1] as usize].push(watchers.swap_remove(at));
        }
        self.next_watcher = at;
        context.spend(steps / 8);
        unit
    }

    /// Enforces a clause whose other literals are false.
    #[inline]
    pub(super) fn enforce(&mut self, clause: u32, context: &mut Context) -> Filtered {
        context.spend(2);
        let uses = &mut self.arena[clause as usize + USES];
        *uses = uses.saturating_add(1);
        self.atoms
            .meaning(Lit(self.lits(clause)[0]))
            .enforce(context)
    }

    pub(super) fn push_level(&mut self) {
        self.atoms.push_level();
    }

    /// `journal_end` is from after the journal has gone back.
    pub(super) fn pop_level(&mut self, journal_end: Position) {
        self.atoms.pop_level();
        self.next_entry = journal_end;
        self.next_true = self.atoms.trail.len();
        self.next_watcher = 0;
    }

    pub(super) fn memory_estimate(&self) -> usize {
        // The watchers of a clause take no more room than its header.
        2 * size_of_val(&self.arena[..])
            + size_of_val(&self.watchers[..])
            + self.atoms.memory_estimate()
    }
}
