//! Taking decisions and undoing them. The classical search assigns a value, and after a conflict refutes it.

use super::bivs::Trials;
use super::solver::{Decision, Phase, Solver};
use crate::engine::{Chooser, Event, Literal, Observer, RunKind};
use crate::model::Var;
use crate::options::ValueOrder;

/// Once a run of `auto` has taken this much work, it no longer tries values out.
const MOST_TRIAL_WORK: u64 = 10_000_000;

impl Solver {
    #[inline]
    pub(super) fn is_at_node_limit(&self) -> bool {
        self.options
            .node_limit
            .is_some_and(|limit| self.counts.nodes >= limit)
    }

    pub(super) fn choose(&mut self, first_open: Var, observer: &mut impl Observer) {
        if self.is_at_node_limit() {
            self.phase = Phase::Finished;
            return;
        }
        if let Some((var, value)) = self.forced.take() {
            return self.branch_on(Literal::Equal(var, value), Chooser::User, observer);
        }
        if self.may_probe() {
            self.phase = Phase::Probe(first_open);
            return;
        }
        if self.is_overdue() {
            return self.restart(None, observer);
        }
        if self.is_relaxing
            && let Some((literal, chooser)) = self.relaxed_decision()
        {
            return self.branch_on(literal, chooser, observer);
        }
        if (self.depth == 0 || !self.run.resumed.is_empty())
            && let Some((literal, chooser)) = self.prescribed_decision()
        {
            return self.branch_on(literal, chooser, observer);
        }
        let (var, chooser) = self
            .brancher
            .variable(first_open, &self.run, &mut self.engine);
        let least = self.engine.domains().min(var);
        if chooser == Chooser::Neighbourhood {
            return self.branch_on(Literal::Equal(var, least), chooser, observer);
        }
        if self.run.seeks_scarce_values
            && let Some(decision) = self.scarce_value(var)
        {
            return self.open_level(decision, observer);
        }
        if self.is_relaxing
            && let Some(value) = self.relaxed_value(var)
        {
            return self.head_for(var, value, chooser, observer);
        }
        if self.run.values == ValueOrder::Bivs
            && self.has_assumptions
            && self.engine.work() - self.run_start.work > MOST_TRIAL_WORK
        {
            self.run.values = ValueOrder::Min;
        }
        match self.brancher.value(var, &self.run, self.engine.domains()) {
            None if self.cost.is_some() => {
                self.phase = Phase::TryValues(Trials::start(var, &mut self.engine), chooser);
            }
            value => self.head_for(var, value.unwrap_or(least), chooser, observer),
        }
    }

    /// The decision that places a value of a permutation, if that is to go before the chosen variable.
    #[inline]
    fn scarce_value(&mut self, chosen: Var) -> Option<Decision> {
        let (brancher, store) = (&mut self.brancher, self.engine.store());
        let is_root = self.depth == 0;
        if !brancher.scarce_values.is_due(is_root, store.work()) {
            return None;
        }
        let placement = brancher.scarce_value(chosen, is_root, &self.run, store)?;
        Some(Decision {
            literal: placement.literal,
            size: placement.choices.into(),
            chooser: Chooser::ScarceValue,
        })
    }

    /// The decision that keeps this worker apart from another, or the next of the branch that this run resumes.
    #[inline(never)]
    pub(super) fn prescribed_decision(&mut self) -> Option<(Literal, Chooser)> {
        // After a conflict, the rest of that branch is refuted.
        if self.counts.conflicts > self.run_start.conflicts {
            self.run.resumed.clear();
        }
        if self.depth == 0
            && let Some(literal) = self.decision_apart()
        {
            return Some((literal, Chooser::Division));
        }
        while let Some(literal) = self.run.resumed.pop() {
            match literal.truth(self.engine.domains()) {
                Some(true) => {}
                Some(false) => self.run.resumed.clear(),
                None => return Some((literal, Chooser::Resumption)),
            }
        }
        None
    }

    #[inline(never)]
    pub(super) fn try_values(
        &mut self,
        mut trials: Trials,
        chooser: Chooser,
        until: u64,
        observer: &mut impl Observer,
    ) {
        let cost = self.cost.as_ref().expect("values are tried against a cost");
        match trials.advance(cost, &mut self.engine, until) {
            Some(value) => self.head_for(trials.var, value, chooser, observer),
            None => self.phase = Phase::TryValues(trials, chooser),
        }
    }

    /// Assigns the value or, under learning, perhaps only keeps the part of the domain that it is in.
    #[inline]
    fn head_for(&mut self, var: Var, value: i64, chooser: Chooser, observer: &mut impl Observer) {
        let literal = if self.run.learns {
            self.brancher.towards(var, value, self.engine.domains())
        } else {
            Literal::Equal(var, value)
        };
        self.branch_on(literal, chooser, observer);
    }

    #[inline]
    pub(super) fn branch_on(
        &mut self,
        literal: Literal,
        chooser: Chooser,
        observer: &mut impl Observer,
    ) {
        let decision = Decision {
            literal,
            size: self.engine.domains().size(literal.var()),
            chooser,
        };
        self.open_level(decision, observer);
    }

    #[inline(never)]
    fn open_level(&mut self, decision: Decision, observer: &mut impl Observer) {
        self.engine
            .account(|ledger| ledger.note_decision(decision.literal.var()));
        self.engine.push_level();
        self.depth += 1;
        self.splits += usize::from(decision.assigned().is_none());
        self.branch.push(decision);
        self.decide(decision, observer);
    }

    #[inline(always)]
    fn decide(&mut self, decision: Decision, observer: &mut impl Observer) {
        let Decision {
            literal, chooser, ..
        } = decision;
        self.counts.nodes += 1;
        self.decision = Some(decision);
        self.brancher
            .tell(|scorer| scorer.deciding(decision.assigned(), self.engine.store()));
        self.engine.store().spend(2);
        self.engine.decide(literal);
        observer.observe(match (literal, decision.is_refutation()) {
            (Literal::Equal(var, value), false) => Event::Decision {
                var,
                value,
                positive: true,
                chooser,
            },
            (Literal::NotEqual(var, value), true) => Event::Decision {
                var,
                value,
                positive: false,
                chooser,
            },
            _ => Event::Split {
                fact: literal.into(),
                chooser,
            },
        });
        self.start_propagation();
    }

    /// Undoes the latest open decision, and returns it.
    #[inline(always)]
    pub(super) fn undo_decision(&mut self) -> Decision {
        let last = loop {
            let last = self.branch.pop().expect("a decision is open");
            if !last.is_refutation() {
                break last;
            }
        };
        self.depth -= 1;
        self.engine.pop_level();
        match last.assigned() {
            Some(var) => self
                .brancher
                .tell(|scorer| scorer.unassigned(var, self.engine.store())),
            None => self.splits -= 1,
        }
        last
    }

    pub(super) fn backtrack(&mut self, after_conflict: bool, observer: &mut impl Observer) {
        let is_whole_space = !self.has_assumptions || self.run.kind == RunKind::Complete;
        self.counts.complete = self.depth == 0 && is_whole_space;
        if self.counts.complete || self.is_at_node_limit() {
            self.phase = Phase::Finished;
            return;
        }
        if self.depth == 0 || (self.has_assumptions && !after_conflict && !self.run.is_step) {
            self.report.exhausted = after_conflict || self.run.is_step;
            return self.restart(None, observer);
        }
        let assignment = self.undo_decision();
        let refutation = Decision {
            literal: !assignment.literal,
            chooser: Chooser::Refutation,
            ..assignment
        };
        if self.is_cut_off() || self.run.kind == RunKind::Probing {
            return self.restart(Some(refutation), observer);
        }
        if after_conflict {
            self.brancher
                .last_conflict
                .refuted(refutation.literal.var());
        }
        // A restart turns the refutations on its branch into nogoods. One at the root stays as it is.
        if (self.depth > 0 || self.has_assumptions) && self.may_restart() {
            self.branch.push(refutation);
        }
        self.decide(refutation, observer);
    }
}
