//! The runs of `auto` that solve the linear relaxation at each node, and branch by it.
//!
//! Such a run goes from each fixpoint to [`Phase::Relax`]. That ends either in an inequality to filter, which leads to
//! another fixpoint, or in the node's own end. Other runs pay nothing for the relaxation.

mod neighbourhoods;
mod runs;
mod share;

use std::rc::Rc;

use runs::RelaxedRuns;

use super::plan::{Prover, Report, Run};
use super::solver::{Phase, Solver};
use super::weights::Weights;
use crate::compile::{CostFunction, Draft, Sources, is_worth_relaxing};
use crate::engine::{Cause, Chooser, Engine, Literal, Observer};
use crate::model::{Model, Var};
use crate::options::{Enumeration, Heuristic, Options, Part};
use crate::relaxation::{Effort, Inequalities, Relaxation, Verdict};

/// How often a node goes back to propagation, unless it is the root.
const MOST_PASSES: u32 = 4;
const MOST_ROOT_PASSES: u32 = 20;

#[derive(Clone)]
enum Stage {
    Drafting(Rc<Draft>),
    Ready(Box<Relaxation>),
    /// There is no program, or it is too hard.
    Abandoned,
}

#[derive(Clone)]
pub struct Relaxed {
    stage: Stage,
    inequalities: Inequalities,
    runs: RelaxedRuns,
    /// The number of the node that the relaxation was last asked about, and how often that has been.
    node: (u64, u64),
    passes: u32,
    /// Whether all decisions since the last optimum have agreed with it, and it has nothing fractional. Solving again
    /// would then most likely give the same.
    is_coasting: bool,
    conflicts: u64,
}

impl Relaxed {
    /// The engine has not started. `None` if this search is to have no relaxation.
    pub fn new(
        model: &Model,
        options: &Options,
        cost: Option<&CostFunction>,
        engine: &mut Engine,
    ) -> Option<Box<Self>> {
        let is_wanted = options.is_portfolio()
            && options.has(Part::Relaxation)
            && (cost.is_some() || options.enumeration == Enumeration::First)
            && !model.variables.is_empty()
            && is_worth_relaxing(model);
        is_wanted.then(|| {
            let var = cost.map_or(Var::new(0), |cost| cost.terms[0].0.var);
            Box::new(Self {
                stage: Stage::Drafting(Rc::default()),
                inequalities: Inequalities::post(engine, cost.map(|cost| cost.limit), var),
                runs: RelaxedRuns::new(options, cost.is_some()),
                node: (u64::MAX, 0),
                passes: 0,
                is_coasting: false,
                conflicts: 0,
            })
        })
    }

    fn relaxation(&self) -> Option<&Relaxation> {
        match &self.stage {
            Stage::Ready(relaxation) => Some(relaxation),
            _ => None,
        }
    }

    /// Whether its tree could be any shorter than that of a search without it.
    pub fn may_prove(&self) -> bool {
        !matches!(self.stage, Stage::Abandoned) && !self.runs.is_idle()
    }

    /// About how many bytes a clone takes.
    pub fn memory_estimate(&self) -> usize {
        self.relaxation().map_or(0, Relaxation::memory_estimate)
    }

    pub fn take_role(&mut self, weights: Weights, number: u32) {
        self.runs.take_role(weights, number);
    }

    /// Work that was done beside the runs, and that counts as theirs.
    pub fn note_other_work(&mut self, work: u64) {
        self.runs.note_other_work(work);
    }

    pub fn note_conflict(&mut self, cause: Cause) {
        if cause == Cause::Propagator(self.inequalities.propagator) {
            self.runs.note_own_conflict();
        }
    }
}

impl Solver {
    /// Tells the relaxed runs of the last run, whoever planned it.
    pub(super) fn review_for_relaxation(&mut self, last: &Report) {
        self.is_relaxing = false;
        if let Some(relaxed) = &mut self.relaxed {
            let relaxation = match &relaxed.stage {
                Stage::Ready(relaxation) => Some(&**relaxation),
                _ => None,
            };
            relaxed.runs.review(last, relaxation, self.engine.work());
        }
    }

    /// The next run, if it is the relaxation's turn. In an endgame, every turn is the favourite's.
    pub(super) fn relaxed_run(&mut self, favourite: Option<Prover>) -> Option<Run> {
        let relaxed = self.relaxed.as_mut()?;
        if !favourite.map_or(relaxed.runs.is_due(), |it| it == Prover::Relaxed) {
            return None;
        }
        if relaxed
            .relaxation()
            .is_some_and(Relaxation::is_mostly_fixed)
        {
            // A new program leaves out all that is fixed, which makes every node quicker.
            relaxed.stage = Stage::Drafting(Rc::default());
        }
        let relaxation = match &relaxed.stage {
            Stage::Drafting(_) => None,
            Stage::Ready(relaxation) => Some(&**relaxation),
            Stage::Abandoned => return None,
        };
        let learner =
            (self.brancher.heuristics.iter()).position(|it| it.name == Heuristic::VsidsDom);
        let mut run = relaxed.runs.next(relaxation, learner, &mut self.engine);
        relaxed.is_coasting = false;
        run.resumed = relaxed.runs.take_branch();
        self.is_relaxing = true;
        Some(run)
    }

    /// At a fixpoint of a relaxed run. Returns whether the relaxation takes over.
    #[inline(never)]
    pub(super) fn start_relaxing(&mut self) -> bool {
        let is_solved = self.brancher.first_open(self.engine.store()).is_none();
        let Some(relaxed) = self.relaxed.as_mut().filter(|_| !is_solved) else {
            return false;
        };
        let node = (self.counts.restarts, self.counts.nodes);
        let is_new = std::mem::replace(&mut relaxed.node, node) != node;
        let ends = self.counts.conflicts + self.counts.solutions;
        let is_steady = std::mem::replace(&mut relaxed.conflicts, ends) == ends;
        relaxed.passes = if is_new { 0 } else { relaxed.passes + 1 };
        if relaxed.is_coasting && is_steady {
            return false;
        }
        self.phase = Phase::Relax;
        self.start_node(is_new);
        true
    }

    fn is_at_true_root(&self) -> bool {
        self.depth == 0 && !self.has_assumptions
    }

    fn start_node(&mut self, is_new: bool) {
        let parent_depth = match self.decision {
            Some(decision) if is_new && !decision.is_refutation() => Some(self.depth - 1),
            Some(_) if is_new && !self.run.learns => Some(self.depth),
            _ => None,
        };
        let (is_root, domains) = (self.is_at_true_root(), self.engine.domains());
        if let Some(relaxed) = &mut self.relaxed
            && let Stage::Ready(relaxation) = &mut relaxed.stage
        {
            let limit = self.cost.as_ref().map(|cost| domains.get(cost.limit.value));
            let effort = Effort {
                is_root,
                tries_cuts: is_root && relaxed.runs.take_turn_for_cuts(),
                rule: relaxed.runs.rule(self.run.resumed.is_empty()),
                // Without an objective every cost is 0.
                limit: limit.unwrap_or(0),
                parent_depth,
            };
            relaxation.start(effort, domains);
        }
    }

    /// One step of [`Phase::Relax`].
    #[inline(never)]
    pub(super) fn relax(&mut self, observer: &mut impl Observer) {
        if !self.advance_relaxation() {
            self.reach_fixpoint(observer);
        }
    }

    /// Returns whether the node goes on.
    fn advance_relaxation(&mut self) -> bool {
        let (is_root, spent) = (
            self.is_at_true_root(),
            self.engine.work() - self.run_start.work,
        );
        let relaxed = self.relaxed.as_mut().expect("the run is a relaxed one");
        if spent > relaxed.runs.allowance() {
            // The run ends at its next conflict. It does without the relaxation if that is long in coming.
            self.run.most_work = 0;
            if is_root || spent > 2 * relaxed.runs.allowance() {
                self.is_relaxing = false;
                return false;
            }
        }
        let relaxation = match &mut relaxed.stage {
            Stage::Ready(relaxation) => relaxation,
            Stage::Drafting(_) if is_root => return self.advance_draft(),
            Stage::Drafting(_) | Stage::Abandoned => {
                (self.is_relaxing, self.run.most_work) = (false, 0);
                return false;
            }
        };
        let verdict = relaxation.advance(self.engine.domains());
        self.engine.store().spend(relaxation.take_work());
        if self.cost.is_some() {
            self.floor = self.floor.max(relaxation.floor);
        }
        match verdict {
            Verdict::Working => true,
            Verdict::Prunes(inequality) => {
                let most = if is_root {
                    MOST_ROOT_PASSES
                } else {
                    MOST_PASSES
                };
                let is_analysed = self.run.learns && !is_root;
                let inequalities = relaxed.inequalities;
                let is_wanted = relaxed.passes < most
                    || relaxation.is_refuted_by(&inequality, self.engine.domains());
                relaxed.is_coasting = false;
                if is_wanted && inequalities.impose(inequality, is_analysed, &mut self.engine) {
                    self.phase = Phase::Propagate;
                    return true;
                }
                matches!(relaxation.turn_to_branching(), Verdict::Working)
            }
            Verdict::Done => {
                relaxed.is_coasting = relaxation.is_settled();
                false
            }
            Verdict::Hopeless => {
                relaxed.stage = Stage::Abandoned;
                true
            }
        }
    }

    fn advance_draft(&mut self) -> bool {
        let Some(relaxed) = &mut self.relaxed else {
            return false;
        };
        let sources = Sources {
            model: self.instance.model(),
            auxiliaries: &self.auxiliaries,
            cost: self.cost.as_ref(),
            domains: self.engine.domains(),
        };
        let Stage::Drafting(mut draft) = std::mem::replace(&mut relaxed.stage, Stage::Abandoned)
        else {
            return false;
        };
        let work = if draft.is_ready(sources.model) {
            let (program, work) = Rc::unwrap_or_clone(draft).finish(sources);
            if let Some(program) = program {
                let least = sources.cost.map(|cost| cost.least(sources.domains));
                relaxed.runs.note_program(&program, least);
                let relaxation = Relaxation::new(program, sources.domains.variable_count());
                relaxed.stage = Stage::Ready(Box::new(relaxation));
            }
            work
        } else {
            let work = Rc::make_mut(&mut draft).advance(sources);
            relaxed.stage = Stage::Drafting(draft);
            work
        };
        self.engine.store().spend(work);
        self.start_node(false);
        true
    }

    /// The relaxation's own branch, if it has one that this run can take.
    #[inline(never)]
    pub(super) fn relaxed_decision(&mut self) -> Option<(Literal, Chooser)> {
        let prescribed = self.prescribed_decision();
        let (relaxed, domains) = (self.relaxed.as_mut()?, self.engine.domains());
        let Stage::Ready(relaxation) = &mut relaxed.stage else {
            return prescribed;
        };
        if prescribed.is_some() {
            relaxed.is_coasting = false;
            relaxation.forget_node();
            relaxation.decide(self.depth, domains);
            return prescribed;
        }
        let literal = relaxation.decide(self.depth, domains)?;
        let is_possible = literal.truth(domains).is_none()
            && (self.run.learns || matches!(literal, Literal::Equal(..)));
        is_possible.then_some((literal, Chooser::Relaxation))
    }

    /// The value that the relaxation gives a variable of the heuristic's choice.
    #[inline(never)]
    pub(super) fn relaxed_value(&mut self, var: Var) -> Option<i64> {
        let (relaxed, domains) = (self.relaxed.as_mut()?, self.engine.domains());
        let wanted = relaxed.relaxation()?.value(var)?;
        let value = domains.at_least(var, wanted).unwrap_or(domains.max(var));
        relaxed.is_coasting &= value == wanted;
        Some(value)
    }
}
