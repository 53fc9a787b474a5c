//! The part of the journal that says which inner values a wide domain lost, and when.
//!
//! A record is chained to the earlier ones on the same word of a bitset, or on the same list of intervals, so looking
//! up a value does not go through all the holes of a large domain.

use super::Domains;
use super::position::{Position, ROOT};

/// What one entry removed from one word of a bitset, or one hole that it made in a list of intervals.
#[derive(Clone, Copy, Debug)]
pub struct Hole {
    /// The least and the greatest value removed.
    pub low: i64,
    pub high: i64,
    /// In a bitset: the bits removed.
    pub bits: u64,
    /// The bits that it and the earlier records of its chain removed.
    bits_so_far: u64,
    pub position: Position,
    chain: u32,
    /// The record before this one in its chain, counted from 1.
    previous: u32,
}

/// Where a chain of records belongs.
#[derive(Clone, Copy)]
pub enum Chain {
    /// A place in `Domains::words`.
    Word(usize),
    /// A place in `Domains::holes`.
    Intervals(u32),
}

#[derive(Clone, Default)]
pub struct Holes {
    all: Vec<Hole>,
    /// The last record of each chain, counted from 1: those of the lists of intervals, then those of the words.
    latest: Vec<u32>,
    first_word: usize,
}

impl Holes {
    pub(super) fn make_room(&mut self, domains: &Domains) {
        self.first_word = domains.holes.len();
        self.latest.resize(self.first_word + domains.words.len(), 0);
    }

    #[inline]
    fn index(&self, chain: Chain) -> usize {
        match chain {
            Chain::Word(word) => self.first_word + word,
            Chain::Intervals(list) => list as usize,
        }
    }

    #[inline]
    pub(super) fn record(
        &mut self,
        chain: Chain,
        (low, high): (i64, i64),
        bits: u64,
        position: Position,
    ) {
        let chain = self.index(chain);
        let previous = std::mem::replace(&mut self.latest[chain], self.all.len() as u32 + 1);
        let earlier = self.record_at(previous).map_or(0, |hole| hole.bits_so_far);
        self.all.push(Hole {
            low,
            high,
            bits,
            bits_so_far: earlier | bits,
            position,
            chain: chain as u32,
            previous,
        });
    }

    /// Counted from 1.
    #[inline]
    fn record_at(&self, number: u32) -> Option<&Hole> {
        self.all.get(number.wrapping_sub(1) as usize)
    }

    /// The bits that a word of a bitset has lost from the position `since` on.
    #[inline]
    pub fn bits_since(&self, word: usize, since: Position) -> u64 {
        let mut later = self.since(Chain::Word(word), since);
        if since <= ROOT + 1 {
            // Reasons ask about the root all the time, and its chain is the longest.
            return later.next().map_or(0, |latest| latest.bits_so_far);
        }
        later.fold(0, |bits, hole| bits | hole.bits)
    }

    /// The records of a chain from the position `since` on, the latest first.
    #[inline]
    pub fn since(&self, chain: Chain, since: Position) -> impl Iterator<Item = &Hole> {
        let mut next = self.latest.get(self.index(chain)).copied().unwrap_or(0);
        std::iter::from_fn(move || {
            let hole = self.record_at(next)?;
            next = hole.previous;
            (hole.position >= since).then_some(hole)
        })
    }

    /// The records of an entry that has just been made.
    pub fn of_entry(&self, position: Position) -> impl Iterator<Item = &Hole> {
        let first = self.all.partition_point(|hole| hole.position < position);
        self.all[first..]
            .iter()
            .take_while(move |hole| hole.position == position)
    }

    pub(super) fn truncate(&mut self, end: Position) {
        while let Some(hole) = self.all.pop_if(|hole| hole.position >= end) {
            self.latest[hole.chain as usize] = hole.previous;
        }
    }

    /// The entry at each old position has moved to `positions[old]`.
    pub(super) fn redate(&mut self, positions: &[Position]) {
        for hole in &mut self.all {
            hole.position = positions[hole.position as usize];
        }
    }

    pub(super) fn memory_estimate(&self) -> usize {
        size_of_val(&self.all[..]) + size_of_val(&self.latest[..])
    }
}
