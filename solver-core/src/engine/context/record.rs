//! Recording a change just before it is made: in the log for an observer, and in the journal for reasons. A search
//! that wants neither pays one test for each change.

use super::{Context, Removal};
use crate::engine::bits;
use crate::engine::domains::Layout;
use crate::engine::holes::Chain;
use crate::model::Var;

const LOG: u8 = 1;
const JOURNAL: u8 = 2;

impl Context {
    #[inline]
    pub(in crate::engine) fn keep_log(&mut self, keeps: bool) {
        self.records = self.records & !LOG | (u8::from(keeps) * LOG);
    }

    pub(in crate::engine) fn keep_journal(&mut self, keeps: bool) {
        self.records = self.records & !JOURNAL | (u8::from(keeps) * JOURNAL);
        if keeps {
            self.journal.make_room(&self.store);
        }
    }

    #[inline]
    pub(in crate::engine) fn keeps_journal(&self) -> bool {
        self.records & JOURNAL != 0
    }

    /// The bounds are about to move to these.
    #[cold]
    pub(super) fn record_bounds(&mut self, var: Var, min: i64, max: i64) {
        self.record_entry(var);
        if self.records & LOG != 0 {
            self.log_range(var, i64::MIN, min - 1);
            self.log_range(var, max + 1, i64::MAX);
        }
    }

    /// The values from `low` to `high`, strictly inside a wide domain, are about to go.
    #[cold]
    pub(super) fn record_range(&mut self, var: Var, low: i64, high: i64) {
        self.record_entry(var);
        if self.records & LOG != 0 {
            self.log_range(var, low, high);
        }
        if !self.keeps_journal() {
            return;
        }
        let domain = self.domains[var.index()];
        if domain.layout == Layout::Bitset {
            for word in domain.locate(low).0..=domain.locate(high).0 {
                let from = domain.first_value(word);
                self.record_word(
                    word,
                    from,
                    self.words[word] & bits::between(low - from, high - from),
                );
            }
            return;
        }
        let (chain, position) = (Chain::Intervals(domain.store), self.journal.end() - 1);
        for run in self.store.ranges_between(var, low, high) {
            self.journal.holes.record(chain, run, 0, position);
        }
    }

    /// The value `from + i` is about to go from a word or a bitset, for each bit `i` of `gone`.
    #[cold]
    pub(super) fn record_window(&mut self, var: Var, from: i64, mut gone: u64) {
        self.record_entry(var);
        let domain = &self.store.domains.domains[var.index()];
        if self.keeps_journal() && domain.layout == Layout::Bitset {
            let (word, bit) = domain.locate(from);
            let first = from - i64::from(bit);
            self.record_word(word, first, gone << bit);
            self.record_word(word + 1, first + 64, gone >> 1 >> (63 - bit));
        }
        while gone != 0 && self.records & LOG != 0 {
            let low = i64::from(gone.trailing_zeros());
            let high = low + i64::from((gone >> low).trailing_ones()) - 1;
            self.log_range(var, from + low, from + high);
            gone &= !bits::between(low, high);
        }
    }

    #[inline]
    fn record_entry(&mut self, var: Var) {
        if self.keeps_journal() {
            self.journal
                .record(var, &self.store.domains.domains[var.index()]);
        }
    }

    /// Bit 0 of the word stands for `from`.
    #[inline]
    fn record_word(&mut self, word: usize, from: i64, gone: u64) {
        if gone != 0 {
            let low = from + i64::from(gone.trailing_zeros());
            let high = from + 63 - i64::from(gone.leading_zeros());
            let position = self.journal.end() - 1;
            self.journal
                .holes
                .record(Chain::Word(word), (low, high), gone, position);
        }
    }

    fn log_range(&mut self, var: Var, low: i64, high: i64) {
        let position = self.journal.end() - 1;
        for (low, high) in self.store.ranges_between(var, low, high) {
            self.log.push(Removal {
                var,
                low,
                high,
                position,
            });
        }
    }
}
