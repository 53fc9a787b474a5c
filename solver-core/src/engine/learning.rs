//! The engine's part in clause learning: keeping the journal, and propagating and storing learned clauses.

use super::clauses::{Clauses, FalseLiteral};
use super::journal::Journal;
use super::{Cause, Engine, Literal, Wake};

/// The journal is summarised when it passes this many entries, plus some for each variable.
const SPARE_ENTRIES: usize = 1 << 19;
const ENTRIES_PER_VARIABLE: usize = 16;
/// A longer clause from another worker is not kept for good until it has been of use here.
const LEAST_RECEIVED_LBD: u32 = 3;

impl Engine {
    pub fn journal(&self) -> &Journal {
        &self.context.journal
    }

    pub fn clauses(&self) -> &Clauses {
        &self.clauses
    }

    pub fn clauses_mut(&mut self) -> &mut Clauses {
        &mut self.clauses
    }

    /// At the root: keeps the journal and propagates the learned clauses from now on.
    pub fn start_learning(&mut self) {
        if std::mem::replace(&mut self.is_learning, true) {
            return;
        }
        self.context.journal.clear();
        self.context.keep_journal(true);
        let usual = SPARE_ENTRIES + ENTRIES_PER_VARIABLE * self.context.variable_count();
        self.longest_journal.get_or_insert(usual);
        if let Some(unheard) = self.clauses.catch_up(&mut self.context) {
            self.context.wake(unheard.var(), Wake::NONE);
        }
    }

    /// At the root: searches on without the journal and the learned clauses.
    pub fn stop_learning(&mut self) {
        if std::mem::take(&mut self.is_learning) {
            self.context.journal.clear();
            self.context.keep_journal(false);
        }
    }

    /// At the root: deletes every clause, and stops learning.
    pub fn forget_clauses(&mut self) {
        self.stop_learning();
        self.clauses = Clauses::default();
    }

    /// For tests, which cannot wait for a journal of the usual length.
    pub fn summarise_journal_at(&mut self, entries: usize) {
        self.longest_journal = Some(entries);
    }

    /// Stores a clause in which only `asserted` is not false. `others` has the latest level first.
    pub fn add_clause(&mut self, asserted: Literal, others: &[FalseLiteral], lbd: u32) -> u32 {
        self.context.spend(4 + others.len());
        self.clauses
            .add(asserted, others, lbd, self.context.variable_count())
    }

    /// At the root, stores what is left there of another worker's clause. Returns whether it can still hold.
    pub fn receive_clause(&mut self, literals: &[Literal], lbd: u32) -> bool {
        self.context.spend(1 + literals.len());
        if literals.iter().any(|it| it.is_true(&self.context)) {
            return true;
        }
        let mut open = literals.to_vec();
        open.retain(|it| !it.is_false(&self.context));
        if !open.is_empty() && !self.clauses.is_full() {
            let lbd = if open.len() > 2 {
                lbd.max(LEAST_RECEIVED_LBD)
            } else {
                1
            };
            self.clauses
                .receive(&open, lbd, self.context.variable_count());
        }
        !open.is_empty()
    }

    /// At the root, has the clauses of one literal enforced. Each may have been learned deeper down.
    pub fn enforce_units(&mut self) {
        for unit in self.clauses.take_units() {
            let literal = self
                .clauses
                .literals(unit)
                .next()
                .expect("a clause has a literal");
            if !literal.is_true(&self.context) {
                self.urge(Cause::Clause(unit), literal.var());
            }
        }
    }

    /// Just after a backjump, deletes the clauses that have been of least use.
    pub fn reduce_clauses(&mut self) {
        let work = self.clauses.reduce(&mut self.context.journal);
        self.context.spend(work);
    }

    /// The next learned clause to enforce.
    #[inline(never)]
    pub(super) fn next_clause(&mut self) -> Option<u32> {
        let work_before = self.work();
        self.clauses.notice_entries(&mut self.context);
        let journal = &mut self.context.journal;
        if journal.level() == 0 {
            journal.clear();
            self.clauses.skip_to(journal.end());
        } else if let Some(longest) = &mut self.longest_journal
            && journal.end() as usize > *longest
        {
            journal.summarise();
            *longest = (*longest).max(2 * journal.end() as usize);
            self.clauses.skip_to(journal.end());
        }
        let unit = self.clauses.next_unit(&mut self.context);
        let work = self.work() - work_before;
        self.account(|ledger| ledger.clauses.work += work);
        unit
    }

    /// The cause as observers know it: a clause goes by its number, which deletion does not change.
    pub fn public_cause(&self, cause: Cause) -> Cause {
        match cause {
            Cause::Clause(clause) => Cause::Clause(self.clauses.number(clause)),
            _ => cause,
        }
    }
}
