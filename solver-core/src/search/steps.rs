//! The search, as a machine that takes one step at a time.

use std::rc::Rc;

use super::Progress;
use super::bivs::Trials;
use super::plan::Incumbent;
use super::solver::{Decision, Phase, Solver};
use crate::check;
use crate::engine::{Cause, Chooser, Event, Observer, RunKind};
use crate::engine::{Failure, Literal, Outcome};
use crate::error::{Error, ErrorKind};
use crate::heuristics::{Blame, Node, share_increments};
use crate::model::Var;
use crate::options::{Enumeration, Restarts, ValueOrder};

/// Once a run of `auto` has taken this much work, it no longer tries values out.
const MOST_TRIAL_WORK: u64 = 10_000_000;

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
                    self.take_assumptions()
                }
                Outcome::Fixpoint => self.reach_fixpoint(observer),
                Outcome::Conflict(failure) => self.blame(failure, observer),
            },
            Phase::Choose(first_open) => self.choose(first_open, observer),
            Phase::TryValues(trials, chooser) => self.try_values(trials, chooser, until, observer),
            Phase::Solved => return self.record_solution(observer),
            Phase::Backtrack { after_conflict } => {
                self.backtrack(after_conflict, observer);
                // A limit with no solution to show for it comes from solutions at the objective's cap.
                if self.counts.complete && self.best.is_none() && self.limit.is_some() {
                    return Err(self.refuse_objective());
                }
            }
            Phase::Finished => {}
        }
        Ok(matches!(self.phase, Phase::Finished).then_some(Progress::Finished))
    }

    /// Backtracking restores an older limit on the objective, so each node checks for that.
    #[inline]
    pub(super) fn start_propagation(&mut self) {
        if let (Some(cost), Some(limit)) = (&self.cost, self.limit)
            && self.engine.domains().get(cost.limit) != limit
        {
            self.engine.store().set(cost.limit, limit);
            self.engine
                .urge(Cause::Propagator(cost.propagator), cost.terms[0].0.var);
        }
        self.phase = Phase::Propagate;
    }

    #[inline]
    fn assigned(&self) -> Option<Var> {
        self.decision
            .filter(|decision| decision.positive)
            .map(|decision| decision.var)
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

    fn reach_fixpoint(&mut self, observer: &mut impl Observer) {
        self.end_node(false);
        self.phase = self
            .brancher
            .first_open(self.engine.store())
            .map_or(Phase::Solved, Phase::Choose);
        if matches!(self.phase, Phase::Choose(_)) {
            self.brancher.heuristics[self.run.heuristic]
                .scorer
                .refresh(&mut self.engine);
        }
        observer.observe(Event::Fixpoint);
    }

    fn blame(&mut self, failure: Failure, observer: &mut impl Observer) {
        self.counts.conflicts += 1;
        self.end_node(true);
        let assigned = self.assigned();
        let (credits, domains) = self.engine.credits_and_store();
        share_increments(
            credits,
            self.options.heuristic.pick_mode().unwrap_or(3),
            domains.variable_count(),
            self.depth,
        );
        let blame = Blame {
            assigned,
            credits,
            failure,
        };
        self.brancher
            .tell(|scorer| scorer.conflict(&blame, domains));
        observer.observe(Event::Conflict {
            cause: failure.cause,
            wiped: failure.wiped,
            credits,
        });
        self.phase = Phase::Backtrack {
            after_conflict: true,
        };
    }

    #[inline]
    fn is_at_node_limit(&self) -> bool {
        self.options
            .node_limit
            .is_some_and(|limit| self.counts.nodes >= limit)
    }

    fn choose(&mut self, first_open: Var, observer: &mut impl Observer) {
        if self.is_at_node_limit() {
            self.phase = Phase::Finished;
            return;
        }
        if let Some((var, value)) = self.forced.take() {
            return self.assign(var, value, Chooser::User, observer);
        }
        let (var, chooser) = self
            .brancher
            .variable(first_open, &self.run, &mut self.engine);
        if chooser == Chooser::Neighbourhood {
            return self.assign(var, self.engine.domains().min(var), chooser, observer);
        }
        if self.run.values == ValueOrder::Bivs
            && self.has_assumptions
            && self.engine.work() - self.run_start.work > MOST_TRIAL_WORK
        {
            self.run.values = ValueOrder::Min;
        }
        match self.brancher.value(var, &self.run, self.engine.domains()) {
            None if self.cost.is_some() => {
                self.phase = Phase::TryValues(Trials::start(var, &mut self.engine), chooser)
            }
            value => self.assign(
                var,
                value.unwrap_or(self.engine.domains().min(var)),
                chooser,
                observer,
            ),
        }
    }

    fn try_values(
        &mut self,
        mut trials: Trials,
        chooser: Chooser,
        until: u64,
        observer: &mut impl Observer,
    ) {
        match self
            .cost
            .as_ref()
            .and_then(|cost| trials.advance(cost, &mut self.engine, until))
        {
            Some(value) => self.assign(trials.var, value, chooser, observer),
            None => self.phase = Phase::TryValues(trials, chooser),
        }
    }

    #[inline]
    fn assign(&mut self, var: Var, value: i64, chooser: Chooser, observer: &mut impl Observer) {
        self.engine.push_level();
        self.depth += 1;
        self.decide(
            Decision {
                var,
                value,
                size: self.engine.domains().size(var),
                positive: true,
                chooser,
            },
            observer,
        );
    }

    #[inline]
    fn decide(&mut self, decision: Decision, observer: &mut impl Observer) {
        let Decision {
            var,
            value,
            positive,
            chooser,
            ..
        } = decision;
        self.counts.nodes += 1;
        self.decision = Some(decision);
        if positive || ((self.depth > 0 || self.has_assumptions) && self.may_restart()) {
            self.branch.push(decision);
        }
        self.brancher
            .tell(|scorer| scorer.deciding(positive.then_some(var), self.engine.store()));
        self.engine.store().spend(2);
        self.engine.decide(if positive {
            Literal::Equal(var, value)
        } else {
            Literal::NotEqual(var, value)
        });
        observer.observe(Event::Decision {
            var,
            value,
            positive,
            chooser,
        });
        self.start_propagation();
    }

    fn is_enumerating(&self) -> bool {
        self.cost.is_none() && self.options.enumeration != Enumeration::First
    }

    /// Enumeration stays in the run of its first solution, so as to meet each solution once.
    #[inline]
    fn may_restart(&self) -> bool {
        self.options.restarts != Restarts::None
            && !(self.is_enumerating() && self.counts.solutions > 0)
    }

    fn record_solution(&mut self, observer: &mut impl Observer) -> Result<Option<Progress>, Error> {
        self.phase = Phase::Backtrack {
            after_conflict: false,
        };
        if self.is_enumerating() && self.run.kind == RunKind::Probing && self.depth > 0 {
            return Ok(None);
        }
        if !self.note_incumbent() {
            return Ok(None);
        }
        if let Some(function) = &self.cost {
            // A cost that is too bad to be known is passed over, and one that is too good ends the search.
            match function.least(self.engine.domains()) {
                cost if !function.is_capped(cost) => {}
                1.. => return Ok(None),
                _ => return Err(self.refuse_objective()),
            }
        }
        let is_reported = !self.is_enumerating()
            || self.options.enumeration == Enumeration::All
            || self.best.is_none();
        if is_reported {
            self.accept_solution()
                .inspect_err(|_| self.phase = Phase::Finished)?;
        }
        self.counts.solutions += 1;
        observer.observe(Event::Solution {
            cost: self.best.as_ref().and_then(|best| best.cost()),
        });
        if self.cost.is_none() && !self.is_enumerating() {
            self.phase = Phase::Finished;
        }
        Ok(is_reported.then_some(Progress::Solution))
    }

    /// Ends a search whose best cost is beyond the solver's integers.
    #[cold]
    fn refuse_objective(&mut self) -> Error {
        (self.phase, self.counts.complete) = (Phase::Finished, false);
        let objective = self.instance.model().objective.as_ref();
        let (cost, objective) = self
            .cost
            .as_ref()
            .zip(objective)
            .expect("there is an objective");
        cost.beyond_cap().at(objective.place)
    }

    /// Under an objective, keeps the solution for the planner. Returns whether it is one to tell of.
    fn note_incumbent(&mut self) -> bool {
        let Some(function) = &self.cost else {
            return true;
        };
        let domains = self.engine.store();
        let cost = function.least(domains);
        let values: Rc<[i64]> = domains.variables().map(|var| domains.min(var)).collect();
        domains.spend(values.len() / 8);
        if self.options.solution_saving {
            self.run.guide = Some(values.clone());
        }
        self.report.found = Some(Incumbent { cost, values });
        self.limit = Some(cost - 1);
        let best = self.best.as_ref().and_then(|best| best.cost());
        best.is_none_or(|best| cost < function.of_objective(best))
    }

    fn accept_solution(&mut self) -> Result<(), Error> {
        let (model, domains) = (self.instance.model(), self.engine.store());
        let values: Vec<i64> = domains
            .variables()
            .take(model.variables.len())
            .map(|var| domains.min(var))
            .collect();
        domains.spend(values.len() + 2 * model.constraints.len());
        let solution = check::accept(model, values).map_err(|error| {
            Error::new(
                ErrorKind::Internal,
                format!("the solver's answer failed its check: {error}"),
            )
        })?;
        if let (Some(cost), Some(objective)) = (&self.cost, solution.cost())
            && cost.of_objective(objective) != cost.least(domains)
        {
            return Err(Error::new(
                ErrorKind::Internal,
                "the solver and the checker disagree on the objective",
            ));
        }
        self.best = Some(solution);
        Ok(())
    }

    /// Undoes the latest open assignment, and returns it.
    #[inline]
    pub(super) fn unassign(&mut self) -> Decision {
        let last = std::iter::from_fn(|| self.branch.pop())
            .find(|decision| decision.positive)
            .expect("an assignment is open");
        self.depth -= 1;
        self.engine.pop_level();
        self.brancher
            .tell(|scorer| scorer.unassigned(last.var, self.engine.store()));
        last
    }

    fn backtrack(&mut self, after_conflict: bool, observer: &mut impl Observer) {
        let is_whole_space = !self.has_assumptions || self.run.kind == RunKind::Complete;
        self.counts.complete = self.depth == 0 && is_whole_space;
        if self.counts.complete || self.is_at_node_limit() {
            self.phase = Phase::Finished;
            return;
        }
        if self.depth == 0 || (self.has_assumptions && !after_conflict) {
            self.report.exhausted = after_conflict;
            return self.restart(None, observer);
        }
        let refutation = Decision {
            positive: false,
            chooser: Chooser::Refutation,
            ..self.unassign()
        };
        let is_cut_off = self.counts.conflicts - self.run_start.conflicts >= self.run.cutoff
            && self.may_restart();
        if is_cut_off || self.run.kind == RunKind::Probing {
            return self.restart(Some(refutation), observer);
        }
        if after_conflict {
            self.brancher.last_conflict.refuted(refutation.var);
        }
        self.decide(refutation, observer);
    }
}
