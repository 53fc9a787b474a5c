//! Keeps its own record of a search's domains and queue, and says by that whether a claim is true.

use std::collections::{BTreeMap, HashSet};

use replay::{Moment, Step};
use solver_core::unstable::model::ValueSet;
use solver_core::unstable::{Literal, Origin, Waiting};
use solver_core::{Cause, Solver, Status, Var};

use super::super::Explainer;
use super::super::activity::Activity;
use super::super::claims::Claim;
use crate::protocol::explanation::Fate;

/// What has changed since some step.
#[derive(Clone, Default)]
pub struct Since {
    pub queue: Vec<Waiting>,
    lost: BTreeMap<Var, ValueSet>,
    calls: Vec<Cause>,
}

impl Since {
    pub fn count_lost(&self) -> u64 {
        let counts = self.lost.values().map(ValueSet::len);
        counts.fold(0, u64::saturating_add)
    }
}

pub struct Witness {
    pub domains: Vec<ValueSet>,
    sizes: Vec<u64>,
    /// At the last fixpoint, the candidates with the best score.
    leaders: Vec<Var>,
    pub step: Since,
    pub pick: Since,
    /// What the last sentences have promised.
    pub awaited: Option<Claim>,
    pub assumed: Vec<Literal>,
}

fn has(solver: &Solver, literal: Literal) -> bool {
    solver
        .domain(literal.var())
        .intersection(&literal.excluded())
        .is_empty()
}

impl Witness {
    pub fn new(solver: &Solver) -> Self {
        let domains: Vec<_> = (0..solver.variable_count())
            .map(|var| solver.domain(Var::new(var)))
            .collect();
        Self {
            sizes: domains.iter().map(ValueSet::len).collect(),
            domains,
            leaders: Vec::new(),
            step: Since::default(),
            pick: Since::default(),
            awaited: None,
            assumed: Vec::new(),
        }
    }

    /// Takes in what the step changed.
    pub fn watch(&mut self, solver: &Solver, step: &Step) {
        let has_gone_back = step.opens_node() && step.choice().is_none();
        (self.step.lost, self.step.calls) = Default::default();
        for (at, size) in self.sizes.iter_mut().enumerate() {
            let var = Var::new(at);
            if has_gone_back || solver.domain_size(var) != *size {
                let before = std::mem::replace(&mut self.domains[at], solver.domain(var));
                *size = solver.domain_size(var);
                if !has_gone_back {
                    self.step
                        .lost
                        .insert(var, before.without(&self.domains[at]));
                }
            }
        }
        match step {
            Step::Filter { cause, .. } => {
                self.step.calls.push(*cause);
                self.pick.calls.push(*cause);
                for (&var, lost) in &self.step.lost {
                    let all = self.pick.lost.entry(var).or_default();
                    *all = all.union(lost);
                }
            }
            Step::Pick { .. } => {
                self.pick = Since {
                    queue: solver.queue(),
                    ..Since::default()
                }
            }
            _ => {}
        }
    }

    pub fn keep_promises(&mut self, moment: &Moment, step: &Step) {
        let solver = moment.solver;
        let is_waiting = |number: u32| {
            solver.postponed().contains(&number)
                || matches!(moment.next, Some(&Step::Filter { cause: Cause::Propagator(next), .. }) if next == number)
                    && matches!(
                        step,
                        Step::Pick {
                            postponed: true,
                            ..
                        }
                    )
        };
        match self.awaited.take() {
            Some(Claim::Waits(number)) => assert!(is_waiting(number)),
            Some(Claim::Picked(var)) => {
                assert!(
                    solver
                        .postponed()
                        .iter()
                        .all(|&number| !solver.scope(number).contains(&var))
                );
            }
            _ => {}
        }
        if step.opens_node() {
            self.assumed.clear();
        }
        if matches!(step, Step::Fixpoint) {
            assert!(
                self.assumed
                    .drain(..)
                    .all(|literal| has(solver, literal) || has(solver, !literal))
            );
        }
    }

    pub fn note_leaders(&mut self, solver: &Solver) {
        let is_open = |&var: &Var| self.sizes[var.index()] > 1 && !solver.is_cost_limit(var);
        let score = |var: Var| solver.score(var).numerator / solver.score(var).denominator;
        let scored: Vec<_> = (0..self.sizes.len())
            .map(Var::new)
            .filter(is_open)
            .map(|var| (var, score(var)))
            .collect();
        let best = scored
            .iter()
            .map(|it| it.1)
            .fold(f64::NEG_INFINITY, f64::max);
        self.leaders = scored
            .iter()
            .filter(|it| it.1 >= best - 1e-9 * best.abs())
            .map(|it| it.0)
            .collect();
    }

    /// `told` has what happened in the steps that the sentence tells of.
    pub fn is_true(
        &self,
        claim: &Claim,
        told: &Since,
        moment: &Moment,
        explainer: &Explainer,
        is_auto: bool,
    ) -> bool {
        let (solver, step) = (moment.solver, moment.steps.last().unwrap());
        let was_queued = |var: &Var| told.queue.contains(&Waiting::Variable(*var));
        let is_queued = |var: &Var| solver.queue().contains(&Waiting::Variable(*var));
        let origins = |causes: &[Cause]| -> HashSet<Origin> {
            let origin = |cause: &Cause| {
                if let Cause::Propagator(number) = *cause {
                    Some(solver.origin(number))
                } else {
                    None
                }
            };
            causes.iter().filter_map(origin).collect()
        };
        match claim {
            Claim::Holds(literal) => has(solver, *literal),
            Claim::Unit(literals) => {
                !has(solver, !literals[0])
                    && literals[1..].iter().all(|&literal| has(solver, !literal))
            }
            Claim::Depth(depth) => solver.depth() == *depth,
            // `auto` keeps some variables from its heuristics.
            Claim::Best(var) => self.leaders.contains(var) || is_auto,
            Claim::TakesLeast(var) => told.lost[var].bounds() > self.domains[var.index()].bounds(),
            Claim::Picked(var) => {
                moment.steps.iter().rev().find_map(|step| match step {
                    Step::Pick { var, .. } => Some(var),
                    _ => None,
                }) == Some(var)
            }
            Claim::Actor(cause) => told.calls.contains(cause),
            Claim::Lost(lost) => lost
                .iter()
                .all(|loss| loss.values.without(&told.lost[&loss.var]).is_empty()),
            Claim::LostNothing if matches!(step, Step::Fixpoint) => (0..self.sizes.len())
                .all(|var| self.domains[var] == solver.declared_domain(Var::new(var))),
            Claim::LostNothing => told.lost.is_empty(),
            Claim::Constraints(count) => origins(&told.calls).len() == *count,
            Claim::MoreConstraints(count) => origins(&told.calls).len() > *count,
            Claim::Whole(Cause::Propagator(own)) => {
                let notation = explainer.notation(solver);
                let near = own.saturating_sub(3)..(own + 4).min(solver.propagator_count() as u32);
                near.filter(|&other| solver.origin(other) == solver.origin(*own))
                    .map(Cause::Propagator)
                    .all(|other| {
                        told.calls.contains(&other)
                            || notation.cause(other) != notation.cause(Cause::Propagator(*own))
                    })
            }
            Claim::Whole(cause) => told.calls.iter().all(|call| call == cause),
            Claim::Part(number) => told.calls == [Cause::Propagator(*number)],
            Claim::NoneWoken | Claim::Waits(_) => !matches!(moment.next, Some(Step::Filter { .. })),
            Claim::Join(vars) => vars.iter().all(|var| !was_queued(var) && is_queued(var)),
            Claim::WereQueued(vars) => vars.iter().all(was_queued),
            Claim::AllQueued {
                by_constraint: true,
            } => solver.queue().len() == solver.propagator_count(),
            Claim::AllQueued { .. } => solver.queue().len() == solver.variable_count(),
            Claim::QueueEmpty => solver.queue().is_empty(),
            Claim::DecisionNext => moment.next.is_some_and(|next| next.choice().is_some()),
            Claim::AllFixed => (0..self.sizes.len())
                .all(|var| self.sizes[var] == 1 || solver.is_cost_limit(Var::new(var))),
            Claim::Fails(cause) => [Some(step), moment.next].iter().any(
                |step| matches!(step, Some(Step::Conflict { cause: own, .. }) if own == cause),
            ),
            Claim::Wiped(var) => {
                let activity = Activity::new(moment);
                let shown = explainer.painter(solver, &activity).domain(*var, None, 32);
                shown.size == 0 && shown.marks.iter().all(|mark| mark.2 != Fate::Present)
            }
            Claim::Objective(cost) => solver.solution().unwrap().cost() == Some(*cost),
            Claim::Result {
                status,
                cost,
                solutions,
                ..
            } => {
                moment.next.is_none()
                    && *cost == solver.solution().and_then(|solution| solution.cost())
                    && *solutions == solver.statistics().solutions
                    && (*solutions > 0) == matches!(status, Status::Satisfiable | Status::Optimum)
            }
            // These are checked later, together or with the grounds.
            Claim::Assumes(_) | Claim::LostMore(_) => true,
            Claim::Reach { .. } | Claim::Among { .. } | Claim::HallSet { .. } | Claim::Lacks(_) => {
                true
            }
        }
    }
}
