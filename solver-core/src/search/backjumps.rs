//! How a learning search leaves a conflict or a solution: it jumps back, where the classical one refutes its latest
//! decision.
//!
//! Enumeration needs no clause for each solution. It refutes the last decision, and never again jumps back over that
//! refutation, which has no reason (Gebser, Kaufmann, Neumann and Schaub 2007).

use super::births::Births;
use super::solver::{Decision, Phase, Solver};
use crate::engine::{Cause, Chooser, Event, Fact, Failure, Literal, Observer};
use crate::learning::{Analysis, Verdict};

/// Clauses are deleted every so many conflicts: this, plus the factor times the root of the conflicts so far.
const FIRST_DELETION: u64 = 2000;
const DELETION_FACTOR: u64 = 25;

#[derive(Clone)]
pub(super) struct Learner {
    analysis: Analysis,
    /// What the last conflict came to.
    verdict: Verdict,
    /// The decisions that enumeration may not jump back over.
    protected_depth: usize,
    /// How many clauses will have been learned at the next deletion.
    next_deletion: u64,
    /// The literals of the last clause, for an observer.
    clause: Vec<Fact>,
    pub births: Births,
}

impl Learner {
    pub fn new(is_hasty: bool) -> Self {
        Self {
            analysis: Analysis::new(),
            verdict: Verdict::Learned,
            protected_depth: 0,
            next_deletion: if is_hasty { 0 } else { FIRST_DELETION },
            clause: Vec::new(),
            births: Births::default(),
        }
    }
}

impl Solver {
    /// The engine's level at which no decision is open.
    pub(super) fn base_level(&self) -> usize {
        usize::from(self.has_assumptions)
    }

    /// The last level that analysis may not enter.
    pub(super) fn analysis_floor(&self) -> u32 {
        (self.base_level() + self.learner.protected_depth) as u32
    }

    /// Analyses a conflict, and tells the heuristics what took part in it.
    pub(super) fn analyse(&mut self, failure: Failure) {
        let floor = self.analysis_floor();
        let analysis = &mut self.learner.analysis;
        self.learner.verdict = analysis.analyse(&mut self.engine, failure, floor);
        self.brancher
            .note_analysis(&analysis.involved, self.engine.store());
        match self.learner.verdict {
            Verdict::Learned => self.report.lbd_total += u64::from(analysis.learned.lbd),
            Verdict::Refuted { .. } if self.run.seeks_core => {
                self.report.core = Some(analysis.core(&mut self.engine, failure));
            }
            Verdict::Refuted { .. } => {}
        }
    }

    #[inline(never)]
    pub(super) fn backjump(&mut self, after_conflict: bool, observer: &mut impl Observer) {
        let base = self.base_level();
        let refuted_level = match self.learner.verdict {
            _ if !after_conflict => Some(base + self.depth),
            Verdict::Refuted { level } => Some(level as usize),
            Verdict::Learned => None,
        };
        // The reasons of a step need not cite all that it has assumed.
        self.counts.complete = refuted_level == Some(0) && !self.run.is_step;
        if self.counts.complete || self.is_at_node_limit() {
            self.phase = Phase::Finished;
            return;
        }
        match refuted_level {
            None => self.assert_clause(observer),
            Some(level)
                if level <= base || !self.is_enumerating() || self.counts.solutions == 0 =>
            {
                self.report.exhausted = after_conflict;
                self.restart(None, observer);
            }
            Some(level) => self.refute_decision(level - base, observer),
        }
    }

    /// Undoes decisions until `depth` are left, and returns the last one undone.
    fn jump_to(&mut self, depth: usize) -> Decision {
        let level = self.base_level() + depth + 1;
        self.brancher
            .splitting
            .save_phases(level as u32, &mut self.engine);
        loop {
            let undone = self.undo_decision();
            if self.depth == depth {
                return undone;
            }
        }
    }

    fn assert_clause(&mut self, observer: &mut impl Observer) {
        let level = self.learner.analysis.learned.backjump_level() as usize;
        let last = self.branch.last().map(|decision| decision.literal.var());
        self.jump_to(
            level
                .saturating_sub(self.base_level())
                .max(self.learner.protected_depth),
        );
        self.delete_clauses_if_due();
        let number = self.engine.clauses().learned();
        self.learner
            .births
            .note_clause(number, self.counts.conflicts - 1);
        let learned = &self.learner.analysis.learned;
        let asserted = learned.asserted;
        let clause = self
            .engine
            .add_clause(asserted, &learned.others, learned.lbd);
        self.share_clause(clause, learned.lbd);
        if self.is_cut_off() {
            return self.restart(None, observer);
        }
        if let Some(var) = last.filter(|_| self.run.follows_last_conflict) {
            self.brancher.last_conflict.refuted(var);
        }
        self.engine.forget_credits();
        self.engine.urge(Cause::Clause(clause), asserted.var());
        self.open_backjump(asserted, Some(clause), observer);
    }

    fn delete_clauses_if_due(&mut self) {
        let learned = self.engine.clauses().learned();
        if learned >= self.learner.next_deletion || self.engine.clauses().is_full() {
            self.engine.reduce_clauses();
            let interval = FIRST_DELETION + DELETION_FACTOR * learned.isqrt();
            self.learner.next_deletion = learned + if self.options.hasty { 3 } else { interval };
        }
    }

    /// All below the decision at this depth has been enumerated.
    fn refute_decision(&mut self, depth: usize, observer: &mut impl Observer) {
        let refuted = self.jump_to(depth - 1);
        self.learner.protected_depth = self.depth;
        self.engine.decide(!refuted.literal);
        self.open_backjump(!refuted.literal, None, observer);
    }

    fn open_backjump<O: Observer>(
        &mut self,
        literal: Literal,
        clause: Option<u32>,
        observer: &mut O,
    ) {
        self.counts.nodes += 1;
        self.decision = Some(Decision {
            literal,
            size: 0,
            chooser: Chooser::Refutation,
        });
        self.brancher
            .tell(|scorer| scorer.deciding(None, self.engine.store()));
        self.learner.clause.clear();
        if let Some(clause) = clause.filter(|_| O::DETAILED) {
            self.learner
                .clause
                .extend(self.engine.clauses().literals(clause).map(Fact::from));
        }
        observer.observe(Event::Backjump {
            depth: self.depth,
            fact: literal.into(),
            clause: clause.map(|clause| self.engine.clauses().number(clause)),
            literals: &self.learner.clause,
        });
        self.start_propagation();
    }
}
