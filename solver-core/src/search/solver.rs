//! The solver's state, and its public interface.

use std::rc::Rc;

use super::asides::{Asides, Turn};
use super::auto::Auto;
use super::auxiliary_names::AuxiliaryNames;
use super::backjumps::Learner;
use super::bivs::Trials;
use super::brancher::{Brancher, NamedScorer, classical_count};
use super::detailed::Detailed;
use super::plan::{Report, Run};
use super::planner::{Planner, Schedule};
use super::relaxed::Relaxed;
use super::scarce_values::ScarceValues;
use super::team::Team;
use super::{Progress, Statistics, Status};
use crate::check::Solution;
use crate::compile::{Compiled, CostFunction, Presolve, Purpose, compile_presolved};
use crate::engine::{Auxiliary, Chooser, Engine, Literal, Observer};
use crate::error::Error;
use crate::heuristics::{Custom, CustomHeuristic, scorer};
use crate::instance::Instance;
use crate::model::Var;
use crate::options::{Enumeration, Heuristic, Options, Part, Propagation};
use crate::presolve::{Prober, Record};

/// The entries at which a hasty search first summarises its journal.
const HASTY_JOURNAL: usize = 40;

/// What the next step is.
#[derive(Clone, Copy)]
pub(super) enum Phase {
    OpenRun,
    /// The root is propagated before the run's assumptions are made.
    PropagateRoot,
    Propagate,
    /// At a fixpoint, the linear relaxation is being solved.
    Relax,
    /// At a fixpoint, with the first unfixed variable.
    Choose(Var),
    /// Presolve tries assignments, before that choice.
    Probe(Var),
    TryValues(Trials, Chooser),
    /// A search beside the tree has its turn.
    Aside(Turn),
    Solved,
    Backtrack {
        after_conflict: bool,
    },
    Finished,
}

#[derive(Clone, Copy)]
pub(super) struct Decision {
    pub literal: Literal,
    /// The size of the domain when the variable was chosen. For a scarce value, its choices.
    pub size: u64,
    pub chooser: Chooser,
}

impl Decision {
    /// A refutation follows from the decisions before it, and opens no level.
    #[inline]
    pub fn is_refutation(&self) -> bool {
        self.chooser == Chooser::Refutation
    }

    #[inline]
    pub fn assigned(self) -> Option<Var> {
        match self.literal {
            Literal::Equal(var, _) if !self.is_refutation() => Some(var),
            _ => None,
        }
    }
}

/// A search in progress. A clone is a checkpoint: it goes on exactly as the original does.
#[derive(Clone)]
pub struct Solver {
    pub(super) instance: Instance,
    pub(super) options: Options,
    pub(super) auxiliaries: Rc<[Auxiliary]>,
    auxiliary_names: Rc<AuxiliaryNames>,
    pub(super) presolved: Rc<Record>,
    pub(super) prober: Prober,
    pub(super) engine: Engine,
    pub(super) cost: Option<CostFunction>,
    pub(super) brancher: Brancher,
    pub(super) planner: Planner,
    pub(super) asides: Asides,
    pub(super) learner: Learner,
    pub(super) relaxed: Option<Box<Relaxed>>,
    /// Whether this run solves the linear relaxation at each node.
    pub(super) is_relaxing: bool,
    pub(super) phase: Phase,
    pub(super) run: Run,
    pub(super) report: Report,
    /// Whether the engine has a level open for the run's assumptions.
    pub(super) has_assumptions: bool,
    /// The counts when the run began.
    pub(super) run_start: Statistics,
    /// The open decisions and, if they may become nogoods, the refutations between them.
    pub(super) branch: Vec<Decision>,
    /// How many decisions are open, and how many of those are splits.
    pub(super) depth: usize,
    pub(super) splits: usize,
    /// The decision being propagated; `None` at a root.
    pub(super) decision: Option<Decision>,
    pub(super) forced: Option<(Var, i64)>,
    /// The greatest cost that this run wants.
    pub(super) limit: Option<i64>,
    /// The greatest cost that would improve on the best solution.
    pub(super) improving_limit: Option<i64>,
    /// No improvement costs less than this.
    pub(super) floor: i64,
    pub(super) best: Option<Solution>,
    /// A solution from elsewhere, for the next run to take up.
    pub(super) offered: Option<Solution>,
    pub(super) team: Team,
    pub(super) counts: Statistics,
}

impl Solver {
    /// Compiles the instance. Nothing is propagated until the first call to [`Solver::run`].
    pub fn new(instance: &Instance, options: &Options) -> Result<Self, Error> {
        let mut names = match (options.heuristic, options.propagation) {
            (Heuristic::Auto, Propagation::Variable) if !options.has(Part::Bandit) => {
                vec![Heuristic::Pick3]
            }
            (Heuristic::Auto, Propagation::Variable) => {
                vec![Heuristic::Pick3, Heuristic::WdegDom, Heuristic::Frba]
            }
            (Heuristic::Auto, _) => vec![Heuristic::WdegDom, Heuristic::Frba],
            (named, _) => vec![named],
        };
        if options.heuristic == Heuristic::Auto && options.learns() {
            names.push(Heuristic::VsidsDom);
        }
        Self::assemble(instance, options, |engine| {
            names
                .iter()
                .map(|&name| NamedScorer {
                    name,
                    scorer: scorer(name, engine),
                })
                .collect()
        })
    }

    /// As [`Solver::new`], with your own heuristic in place of `options.heuristic`.
    pub fn with_heuristic(
        instance: &Instance,
        options: &Options,
        heuristic: impl CustomHeuristic,
    ) -> Result<Self, Error> {
        let options = Options {
            heuristic: Heuristic::Lex,
            ..options.clone()
        };
        Self::assemble(instance, &options, |_| {
            vec![NamedScorer {
                name: Heuristic::Lex,
                scorer: Box::new(Custom(heuristic)),
            }]
        })
    }

    fn assemble(
        instance: &Instance,
        options: &Options,
        heuristics: impl FnOnce(&Engine) -> Vec<NamedScorer>,
    ) -> Result<Self, Error> {
        options.validate()?;
        let purpose = match options.learns() {
            false => Purpose::Classical,
            true if options.is_portfolio() => Purpose::Portfolio,
            true => Purpose::Learning,
        };
        let compiled = compile_presolved(instance.model(), purpose, Presolve::of(options))?;
        Ok(Self::from_compiled(instance, options, compiled, heuristics))
    }

    pub(super) fn from_compiled(
        instance: &Instance,
        options: &Options,
        compiled: Compiled,
        heuristics: impl FnOnce(&Engine) -> Vec<NamedScorer>,
    ) -> Self {
        let Compiled {
            mut engine,
            auxiliaries,
            cost,
            stand_ins,
            dense_lists,
            presolved,
            spare_count,
        } = compiled;
        let relaxed = Relaxed::new(instance.model(), options, cost.as_ref(), &mut engine);
        engine.start(options.propagation);
        if options.hasty {
            engine.summarise_journal_at(HASTY_JOURNAL);
        }
        let mut heuristics = heuristics(&engine);
        if options.learns() && options.heuristic != Heuristic::Vsids {
            let name = Heuristic::Vsids;
            heuristics.push(NamedScorer {
                name,
                scorer: scorer(name, &engine),
            });
        }
        let planner = if options.is_portfolio() {
            let classical = classical_count(&heuristics);
            Planner::Auto(Box::new(Auto::new(
                instance.model(),
                options,
                cost.clone(),
                classical,
            )))
        } else {
            Planner::Named(Schedule::new(options, cost.is_some(), &heuristics))
        };
        let has_limit_variable = cost.as_ref().is_some_and(|cost| cost.limit.var.is_some());
        let searched =
            engine.domains().variable_count() - usize::from(has_limit_variable) - spare_count;
        let mut brancher =
            Brancher::new(heuristics, options, searched, instance.model(), &mut engine);
        brancher.prefer(&stand_ins);
        if options.is_portfolio() && options.has(Part::ScarceValues) {
            brancher.scarce_values = ScarceValues::new(dense_lists);
        }
        if options.heuristic == Heuristic::Auto
            && let Some(cost) = &cost
            && let [(only, _)] = cost.terms[..]
        {
            brancher.defer(only.var);
        }
        let is_enumerating = cost.is_none() && options.enumeration != Enumeration::First;
        Self {
            asides: Asides::new(
                instance.model(),
                options,
                options.is_portfolio() && !is_enumerating,
            ),
            instance: instance.clone(),
            options: options.clone(),
            auxiliaries: auxiliaries.into(),
            auxiliary_names: Rc::new(AuxiliaryNames::new(instance.model())),
            presolved: Rc::new(presolved),
            prober: Prober::new(if options.presolves() { searched } else { 0 }),
            planner,
            learner: Learner::new(options.hasty),
            relaxed,
            is_relaxing: false,
            brancher,
            floor: cost
                .as_ref()
                .map_or(i64::MIN, |cost| cost.least(engine.domains())),
            engine,
            cost,
            phase: Phase::OpenRun,
            run: Run::complete(options.value, 0),
            report: Report::default(),
            has_assumptions: false,
            run_start: Statistics::default(),
            branch: Vec::new(),
            depth: 0,
            splits: 0,
            decision: None,
            forced: None,
            limit: None,
            improving_limit: None,
            best: None,
            offered: None,
            team: Team::default(),
            counts: Statistics::default(),
        }
    }

    /// Between two runs: a copy with the same root and heuristics, which is alone and knows of no solution.
    pub(super) fn bare_copy(&self) -> Self {
        let mut copy = self.clone();
        copy.asides = Asides::new(self.instance.model(), &self.options, false);
        copy.options.node_limit = None;
        copy.prober = Prober::new(0);
        copy.team = Team::default();
        copy.phase = Phase::OpenRun;
        (copy.relaxed, copy.best, copy.offered) = (None, None, None);
        (copy.limit, copy.improving_limit) = (None, None);
        copy
    }

    /// Searches until there is a solution to report, the search is over, or `budget` is spent. A unit of budget is
    /// some tens of nanoseconds of work; any budget makes progress, and how it is cut up changes nothing.
    ///
    /// It fails if the objective's best value proves to be beyond the solver's integers, or if the checker rejects a
    /// solution, which would be a fault in the solver.
    pub fn run(&mut self, budget: u64) -> Result<Progress, Error> {
        self.run_observed(budget, &mut ())
    }

    /// As [`Solver::run`], telling the observer what happens.
    pub fn run_observed<O: Observer>(
        &mut self,
        budget: u64,
        observer: &mut O,
    ) -> Result<Progress, Error> {
        if O::DETAILED {
            self.run_steps(budget, &mut Detailed(observer))
        } else {
            self.run_steps(budget, observer)
        }
    }

    #[inline(never)]
    fn run_steps(&mut self, budget: u64, observer: &mut impl Observer) -> Result<Progress, Error> {
        let until = self.engine.work().saturating_add(budget);
        loop {
            if let Some(progress) = self.step(until, observer)? {
                return Ok(progress);
            }
            if self.engine.work() >= until || observer.wants_pause() {
                return Ok(Progress::Paused);
            }
        }
    }

    /// The best answer so far.
    pub fn status(&self) -> Status {
        match (self.best.is_some(), self.counts.complete) {
            (false, false) => Status::Unknown,
            (false, true) => Status::Unsatisfiable,
            (true, true) if self.cost.is_some() => Status::Optimum,
            (true, _) => Status::Satisfiable,
        }
    }

    /// The solution last reported, which the checker has accepted.
    pub fn solution(&self) -> Option<&Solution> {
        self.best.as_ref()
    }

    /// The counts so far.
    pub fn statistics(&self) -> Statistics {
        Statistics {
            nogoods: self.engine.nogood_count(),
            clauses: self.engine.clauses().learned() - self.engine.clauses().received(),
            filter_calls: self.engine.filter_calls(),
            picks: self.engine.picks(),
            work: self.engine.work(),
            ..self.counts
        }
    }

    /// How many variables the solver has: the instance's own, then its auxiliaries.
    pub fn variable_count(&self) -> usize {
        self.engine.domains().variable_count()
    }

    /// A variable's name in the file. Auxiliaries are `_aux0`, `_aux1` and so on. One whose name the file
    /// declares takes further underscores in front.
    pub fn name(&self, var: Var) -> String {
        let model = self.instance.model();
        var.index().checked_sub(model.variables.len()).map_or_else(
            || model.name(var),
            |number| self.auxiliary_names.name(number),
        )
    }

    /// How many values the variable has now.
    pub fn domain_size(&self, var: Var) -> u64 {
        self.engine.domains().size(var)
    }
}
