//! The reversible sparse bitset of Compact-Table: the rows whose values are all still in their domains.

use super::index::Rows;
use crate::engine::{Cell, Cells, Domains, bits};

#[derive(Clone)]
pub(super) struct ValidRows {
    words: Cells<u64>,
    /// The first `live` are the positions of the words that are not 0.
    order: Box<[u32]>,
    live: Cell<usize>,
    /// Rows gathered for the next `apply`, by position. Only live words mean anything.
    mask: Box<[u64]>,
}

impl ValidRows {
    pub fn new(row_count: usize, domains: &mut Domains) -> Self {
        let count = row_count.div_ceil(64);
        Self {
            words: domains.cells((0..count).map(|word| bits::between(0, (row_count - word * 64) as i64 - 1))),
            order: (0..count as u32).collect(),
            live: domains.cell(count),
            mask: vec![0; count].into(),
        }
    }

    #[inline]
    pub fn live_words(&self, domains: &Domains) -> usize {
        domains.get(self.live)
    }

    #[inline]
    fn word(&self, position: u32, domains: &Domains) -> u64 {
        domains.get(self.words.at(position as usize))
    }

    #[inline]
    pub fn clear_mask(&mut self, domains: &Domains) {
        self.order[..domains.get(self.live)].iter().for_each(|&position| self.mask[position as usize] = 0);
    }

    #[inline]
    pub fn gather(&mut self, rows: Rows<'_>, domains: &Domains) {
        let live = domains.get(self.live);
        match rows {
            // A straight pass runs several words at a time.
            Rows::Dense(words) if live * 3 > words.len() => {
                self.mask.iter_mut().zip(words).for_each(|(mask, word)| *mask |= word)
            }
            Rows::Dense(words) => {
                self.order[..live].iter().for_each(|&at| self.mask[at as usize] |= words[at as usize])
            }
            Rows::Sparse(words) => words.iter().for_each(|&(at, word)| self.mask[at as usize] |= word),
        }
    }

    /// Keeps the gathered rows, or drops them. Returns whether a row went.
    #[inline]
    pub fn apply(&mut self, keep: bool, domains: &mut Domains) -> bool {
        let (mask, flip) = (&self.mask, if keep { 0 } else { u64::MAX });
        Self::intersect(self.words, &mut self.order, self.live, |at| mask[at] ^ flip, domains)
    }

    /// As `apply`, for the rows of one value, without gathering them.
    #[inline]
    pub fn apply_words(&mut self, words: &[u64], keep: bool, domains: &mut Domains) -> bool {
        let flip = if keep { 0 } else { u64::MAX };
        Self::intersect(self.words, &mut self.order, self.live, |at| words[at] ^ flip, domains)
    }

    #[inline]
    fn intersect(
        words: Cells<u64>,
        order: &mut [u32],
        live_cell: Cell<usize>,
        kept: impl Fn(usize) -> u64,
        domains: &mut Domains,
    ) -> bool {
        let before = domains.get(live_cell);
        let (mut live, mut changed) = (before, false);
        for at in (0..before).rev() {
            let position = order[at] as usize;
            let old = domains.get(words.at(position));
            let new = old & kept(position);
            if new != old {
                changed = true;
                domains.set(words.at(position), new);
                if new == 0 {
                    live -= 1;
                    order.swap(at, live);
                }
            }
        }
        if live < before {
            domains.set(live_cell, live);
        }
        changed
    }

    /// Whether one of these rows is valid. `residue` remembers where one was found.
    #[inline]
    pub fn meets(&self, rows: Rows<'_>, residue: &mut u32, domains: &Domains) -> bool {
        let found = match rows {
            Rows::Dense(words) => {
                let meets = |&at: &u32| words[at as usize] & self.word(at, domains) != 0;
                if meets(residue) {
                    return true;
                }
                self.order[..domains.get(self.live)].iter().copied().find(meets)
            }
            Rows::Sparse(words) => {
                let meets = |&(at, word): &(u32, u64)| word & self.word(at, domains) != 0;
                if meets(&words[*residue as usize]) {
                    return true;
                }
                words.iter().position(meets).map(|at| at as u32)
            }
        };
        found.map(|at| *residue = at).is_some()
    }

    /// How many of these rows are valid; how many of all rows, for `None`.
    pub fn count(&self, rows: Option<Rows<'_>>, domains: &Domains) -> u64 {
        let among = |at: u32, word: u64| u64::from((word & self.word(at, domains)).count_ones());
        let live = self.order[..domains.get(self.live)].iter();
        match rows {
            None => live.map(|&at| among(at, u64::MAX)).sum(),
            Some(Rows::Dense(words)) => live.map(|&at| among(at, words[at as usize])).sum(),
            Some(Rows::Sparse(words)) => words.iter().map(|&(at, word)| among(at, word)).sum(),
        }
    }
}
