//! How a run begins and ends.

use super::plan::Prover;
use super::planner::Planner;
use super::solver::{Decision, Phase, Solver};
use crate::engine::{Event, Literal, Observer, RunKind};
use crate::model::Var;
use crate::options::{Heuristic, Restarts};

impl Solver {
    #[inline(never)]
    pub(super) fn open_run(&mut self, observer: &mut impl Observer) {
        let mut report = std::mem::take(&mut self.report);
        report.work = self.engine.work() - self.run_start.work;
        report.conflicts = self.counts.conflicts - self.run_start.conflicts;
        report.floor = self.floor;
        self.run_start = self.statistics();
        if let Some(found) = &report.found {
            report.was_heard = self.has_heard_of(found.cost);
            self.anneal_from(found);
        }
        self.review_for_relaxation(&report);
        self.planner.review(report, &self.engine);
        let can_relax = self.relaxed.as_ref().is_some_and(|it| it.may_prove());
        let favourite = self.planner.favourite(self.engine.work(), can_relax);
        self.run = match self.offered_run().or_else(|| self.relaxed_run(favourite)) {
            Some(run) => run,
            None => self.planner.next(&mut self.engine),
        };
        self.report.prover = self.prover();
        self.note_run_for_asides(favourite.is_some());
        self.note_run_for_division(favourite);
        if self.run.learns {
            self.engine.start_learning();
        } else {
            self.engine.stop_learning();
        }
        self.brancher.start_run(&self.run, self.engine.store());
        self.engine.forget_credits();
        observer.observe(Event::Run {
            number: self.counts.restarts,
            heuristic: self.heuristic_in_charge(),
            kind: self.run.kind,
        });
        self.decision = None;
        if self.run.learns {
            self.limit_root(observer);
        }
        self.engine.enforce_units();
        if self.run.assumptions.is_some() && !self.may_probe() {
            self.phase = Phase::PropagateRoot;
        } else {
            self.limit = self.improving_limit;
            self.start_propagation();
        }
    }

    /// Which of `auto`'s complete searches this run is, if any. A dive of the relaxation, which has a cutoff, is none.
    fn prover(&self) -> Option<Prover> {
        if !matches!(self.planner, Planner::Auto(_)) || self.run.kind != RunKind::Complete {
            None
        } else if self.is_relaxing {
            (self.run.cutoff == u64::MAX).then_some(Prover::Relaxed)
        } else if self.run.learns {
            Some(Prover::Learning)
        } else {
            Some(Prover::Classical(self.run.heuristic))
        }
    }

    /// At a conflict, notes how much of the search space the branch holds, if a variable's values have equal shares.
    #[inline(never)]
    pub(super) fn sample_branch(&mut self) {
        let mut share = 1.0;
        for decision in &self.branch {
            share *= match decision.literal {
                Literal::Equal(..) => 1.0 / decision.size as f64,
                Literal::NotEqual(..) => 1.0 - 1.0 / decision.size as f64,
                Literal::AtMost(..) | Literal::AtLeast(..) => 0.5,
            };
        }
        self.report.samples += 1;
        self.report.sampled_bits -= libm::log2(share.max(f64::MIN_POSITIVE));
    }

    /// Any solution from now on must be an improvement. At the root, no clause has to mention that.
    fn limit_root(&mut self, observer: &mut impl Observer) {
        self.limit = self.improving_limit;
        if let Some(limit) = self.limit {
            self.assume_limit(limit, observer);
            self.impose_limit(limit);
        }
    }

    /// The variable through which reasons cite the limit on the cost.
    fn limit_variable(&self) -> Option<Var> {
        self.cost.as_ref()?.limit.var
    }

    /// Whether the clauses have proved that no cost is low enough to be an improvement.
    fn is_limit_impossible(&self) -> bool {
        let limits = self.limit_variable().zip(self.improving_limit);
        limits.is_some_and(|(var, limit)| self.engine.domains().min(var) > limit)
    }

    fn assume_limit(&mut self, limit: i64, observer: &mut impl Observer) {
        if let Some(var) = self.limit_variable() {
            self.assume(Literal::AtMost(var, limit), observer);
        }
    }

    /// Assumes a literal unless it is false.
    fn assume(&mut self, literal: Literal, observer: &mut impl Observer) {
        if observer.wants_reasons() && literal.truth(self.engine.domains()).is_none() {
            observer.observe(Event::Assume {
                fact: literal.into(),
            });
        }
        self.engine.assume(literal);
    }

    /// The assumptions get a level of their own, so that the root stays free of them.
    #[inline(never)]
    pub(super) fn take_assumptions(&mut self, observer: &mut impl Observer) {
        self.read_root();
        let Some(assumptions) = &mut self.run.assumptions else {
            return;
        };
        let literals = std::mem::take(&mut assumptions.literals);
        let order = assumptions.order.take();
        if let Some(cost) = &self.cost {
            let domains = self.engine.domains();
            let floor = cost.limit.var.map_or(i64::MIN, |var| domains.min(var));
            self.limit = assumptions
                .limit
                .map(|limit| limit.max(floor).min(domains.get(cost.limit.value)));
        }
        self.engine.push_level();
        self.has_assumptions = true;
        if let Some(limit) = self.limit
            && self.run.learns
        {
            self.assume_limit(limit, observer);
        }
        for literal in literals {
            self.assume(literal, observer);
        }
        if let Some(order) = order {
            order
                .propagator
                .impose(&order.precedences, &order.schedule, &mut self.engine);
        }
        self.start_propagation();
    }

    /// Enumeration stays in the run of its first solution, so as to meet each solution once.
    #[inline]
    pub(super) fn may_restart(&self) -> bool {
        self.options.restarts != Restarts::None
            && !(self.is_enumerating() && self.counts.solutions > 0)
    }

    #[inline]
    pub(super) fn is_cut_off(&mut self) -> bool {
        let conflicts = self.counts.conflicts - self.run_start.conflicts;
        let work = self.engine.work() - self.run_start.work;
        let is_spent = conflicts >= self.run.cutoff || work > self.run.most_work;
        (is_spent && self.may_restart()) || self.is_called_away() || self.is_division_outdated()
    }

    /// `refutation` is the decision that would have come next, if a classical run is cut off.
    #[inline(never)]
    pub(super) fn restart(&mut self, refutation: Option<Decision>, observer: &mut impl Observer) {
        // Under assumptions other than the limit, a refutation proves nothing about the whole problem.
        let mut refuted = Vec::new();
        if refutation.is_some() && self.run.kind == RunKind::Complete {
            refuted.extend(self.branch.iter().copied().chain(refutation));
            let mut open = self.open_decisions();
            open.reverse();
            self.report.open_branch = Some(open);
        }
        if let Some(first) = refuted.iter().position(Decision::is_refutation) {
            let bits = refuted[..=first]
                .iter()
                .map(|decision| libm::log2(decision.size as f64));
            self.report.closed_bits = Some(bits.sum());
        }
        if self.run.reports_phase {
            let (domains, guide) = (self.engine.domains(), self.run.guide.as_deref());
            let earlier = |var: Var| guide.map_or(i64::MIN, |guide| guide[var.index()]);
            let phase = domains
                .variables()
                .map(|var| domains.value(var).unwrap_or(earlier(var)));
            self.report.phase = Some(phase.collect());
        }
        if self.run.learns && self.depth > 0 {
            self.brancher.splitting.save_phases(1, &mut self.engine);
        }
        while self.depth > 0 {
            self.undo_decision();
        }
        self.branch.clear();
        if std::mem::take(&mut self.has_assumptions) {
            self.engine.pop_level();
        }
        if self.options.nogoods && !refuted.is_empty() {
            if self.options.heuristic == Heuristic::Auto {
                self.engine.forget_costly_nogoods(self.options.hasty);
            }
            let work = self.engine.work() - self.run_start.work;
            self.engine
                .record_nogoods(refuted.iter().map(|decision| decision.literal), work);
            let count = self.engine.nogood_count();
            self.learner
                .births
                .note_nogoods(count, self.counts.restarts + 1);
        }
        self.note_exhaustion();
        self.exchange();
        // A named heuristic finds that out by searching, as it does in the paper.
        if self.options.heuristic == Heuristic::Auto && self.best_meets_floor()
            || self.is_limit_impossible()
            || self.counts.complete
        {
            self.counts.complete = true;
            self.phase = Phase::Finished;
            return;
        }
        self.counts.restarts += 1;
        self.open_run(observer);
    }
}
