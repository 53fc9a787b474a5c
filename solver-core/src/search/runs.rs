//! How a run begins and ends.

use super::plan::Report;
use super::solver::{Decision, Phase, Solver};
use crate::engine::{Event, Observer, RunKind};

impl Solver {
    pub(super) fn open_run(&mut self, observer: &mut impl Observer) {
        let work = self.engine.work() - self.run_start.work;
        self.run_start = self.statistics();
        self.run = self.planner.next(
            Report {
                work,
                ..std::mem::take(&mut self.report)
            },
            &mut self.engine,
        );
        self.brancher.start_run(self.engine.store());
        self.engine.forget_credits();
        let (number, kind) = (self.counts.restarts, self.run.kind);
        observer.observe(Event::Run {
            number,
            heuristic: self.heuristic_in_charge(),
            kind,
        });
        self.decision = None;
        if self.run.assumptions.is_some() {
            self.phase = Phase::PropagateRoot;
        } else {
            self.start_propagation();
        }
    }

    /// The assumptions get a level of their own, so that the root stays free of them.
    pub(super) fn take_assumptions(&mut self) {
        let (Some(assumptions), Some(cost)) = (&mut self.run.assumptions, &self.cost) else {
            return;
        };
        self.limit = assumptions
            .limit
            .map(|limit| limit.min(self.engine.domains().get(cost.limit)));
        self.engine.push_level();
        self.has_assumptions = true;
        for literal in std::mem::take(&mut assumptions.literals) {
            self.engine.assume(literal);
        }
        self.start_propagation();
    }

    /// `refutation` is the decision that would have come next, if the run is cut off.
    pub(super) fn restart(&mut self, refutation: Option<Decision>, observer: &mut impl Observer) {
        let is_sound = refutation.is_some() && self.run.kind == RunKind::Complete;
        let branch: Vec<_> = self
            .branch
            .iter()
            .copied()
            .chain(refutation)
            .filter(|_| is_sound)
            .collect();
        self.report.closed_bits =
            branch
                .iter()
                .position(|decision| !decision.positive)
                .map(|first_refutation| {
                    branch[..=first_refutation]
                        .iter()
                        .map(|decision| libm::log2(decision.size as f64))
                        .sum()
                });
        if self.run.reports_phase {
            let (domains, guide) = (self.engine.domains(), self.run.guide.as_deref());
            let earlier = |index: usize| guide.map_or(i64::MIN, |guide| guide[index]);
            self.report.phase = Some(
                domains
                    .variables()
                    .map(|var| domains.value(var).unwrap_or(earlier(var.index())))
                    .collect(),
            );
        }
        while self.depth > 0 {
            self.unassign();
        }
        self.branch.clear();
        if std::mem::take(&mut self.has_assumptions) {
            self.engine.pop_level();
        }
        if self.options.nogoods && is_sound {
            self.engine.record_nogoods(
                branch
                    .iter()
                    .map(|decision| ((decision.var, decision.value), decision.positive)),
            );
        }
        self.counts.restarts += 1;
        self.open_run(observer);
    }
}
