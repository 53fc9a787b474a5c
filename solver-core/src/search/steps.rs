//! The search, as a machine that takes one step at a time.
//!
//! The rarer steps are `#[inline(never)]`: a browser optimises a hot function whole, and takes long over a large one.

use super::Progress;
use super::solver::{Phase, Solver};
use crate::engine::{Cause, Event, Failure, Observer, Outcome, RunKind};
use crate::error::Error;
use crate::heuristics::{Blame, Node, share_increments};
use crate::model::Var;

const SAMPLING_PERIOD: u64 = 8;

impl Solver {
    /// Returns what the caller must hear of before the next step, if anything.
    #[inline]
    pub(super) fn step(
        &mut self,
        until: u64,
        observer: &mut impl Observer,
    ) -> Result<Option<Progress>, Error> {
        match self.phase {
            Phase::OpenRun => self.open_run(observer),
            Phase::PropagateRoot | Phase::Propagate => match self.engine.propagate(until, observer)
            {
                Outcome::Paused => {}
                Outcome::Fixpoint if matches!(self.phase, Phase::PropagateRoot) => {
                    self.take_assumptions(observer)
                }
                Outcome::Fixpoint if self.is_relaxing && self.start_relaxing() => {}
                Outcome::Fixpoint => self.reach_fixpoint(observer),
                Outcome::Conflict(failure) => self.blame(failure, observer),
            },
            Phase::Choose(first_open) if self.is_turn_due() => self.start_turn(first_open),
            Phase::Aside(turn) => self.go_on_with_turn(turn, until, observer),
            Phase::Choose(first_open) => self.choose(first_open, observer),
            Phase::Probe(first_open) => self.probe(first_open, until, observer),
            Phase::TryValues(trials, chooser) => self.try_values(trials, chooser, until, observer),
            Phase::Relax => self.relax(observer),
            Phase::Solved => return self.record_solution(observer),
            Phase::Backtrack { after_conflict } => {
                if self.run.learns {
                    self.backjump(after_conflict, observer);
                } else {
                    self.backtrack(after_conflict, observer);
                }
                // A limit with no solution to show for it comes from solutions at the objective's cap.
                if self.counts.complete && self.best.is_none() && self.improving_limit.is_some() {
                    return Err(self.refuse_objective());
                }
            }
            Phase::Finished => {}
        }
        Ok(matches!(self.phase, Phase::Finished).then_some(Progress::Finished))
    }

    /// Backtracking restores an older limit on the objective, so each node checks for that.
    #[inline(always)]
    pub(super) fn start_propagation(&mut self) {
        if let Some(limit) = self.limit {
            self.impose_limit(limit);
        }
        self.phase = Phase::Propagate;
    }

    #[inline]
    pub(super) fn impose_limit(&mut self, limit: i64) {
        if let Some(cost) = &self.cost
            && self.engine.domains().get(cost.limit.value) != limit
        {
            self.engine.store().set(cost.limit.value, limit);
            self.engine
                .urge(Cause::Propagator(cost.propagator), cost.terms[0].0.var);
        }
    }

    #[inline]
    fn assigned(&self) -> Option<Var> {
        self.decision?.assigned()
    }

    #[inline]
    fn end_node(&mut self, failed: bool) {
        if self.decision.is_some() {
            let node = Node {
                assigned: self.assigned(),
                failed,
                probing: self.run.kind == RunKind::Probing,
            };
            self.brancher
                .tell(|scorer| scorer.propagated(node, self.engine.store()));
        }
    }

    pub(super) fn reach_fixpoint(&mut self, observer: &mut impl Observer) {
        self.end_node(false);
        if self.depth == 0 {
            self.read_root();
        }
        self.phase = match self.brancher.first_open(self.engine.store()) {
            Some(first_open) => {
                self.brancher.refresh(&self.run, &mut self.engine);
                Phase::Choose(first_open)
            }
            None => Phase::Solved,
        };
        observer.observe(Event::Fixpoint);
    }

    fn blame(&mut self, failure: Failure, observer: &mut impl Observer) {
        self.counts.conflicts += 1;
        self.engine
            .account(|ledger| ledger.of(failure.cause).conflicts += 1);
        if let Some(relaxed) = &mut self.relaxed {
            relaxed.note_conflict(failure.cause);
        }
        // A relaxed run has few conflicts, and the others have too many to look at each.
        if self.report.prover.is_some()
            && !self.prober.is_pending()
            && (self.is_relaxing || self.counts.conflicts.is_multiple_of(SAMPLING_PERIOD))
        {
            self.sample_branch();
        }
        self.end_node(true);
        let assigned = self.assigned();
        let mode = self.options.heuristic.pick_mode().unwrap_or(3);
        let (credits, store) = self.engine.credits_and_store();
        share_increments(
            credits,
            mode,
            self.brancher.searched,
            self.depth - self.splits,
        );
        let blame = Blame {
            assigned,
            credits,
            failure,
        };
        self.brancher.tell(|scorer| scorer.conflict(&blame, store));
        if self.run.learns {
            self.analyse(failure);
        }
        let because = if observer.wants_reasons() {
            self.engine.failure_facts(failure)
        } else {
            Vec::new()
        };
        observer.observe(Event::Conflict {
            cause: self.engine.public_cause(failure.cause),
            wiped: failure.wiped,
            credits: self.engine.credits(),
            because: &because,
        });
        self.phase = Phase::Backtrack {
            after_conflict: true,
        };
    }
}
