//! Chooses each run: by a named heuristic's schedule, by `auto`, or for core-guided search.

use std::rc::Rc;

use super::auto::Auto;
use super::brancher::NamedScorer;
use super::core_guided::CorePlanner;
use super::lns::Annealing;
use super::plan::{Prover, Report, Run};
use super::restarts::{Cutoffs, LONG_CUTOFF, SHORT_CUTOFF};
use crate::engine::{Engine, RunKind};
use crate::options::{Heuristic, Options, ValueOrder};

#[derive(Clone)]
pub enum Planner {
    Named(Schedule),
    Auto(Box<Auto>),
    Cores(Box<CorePlanner>),
    Annealing(Box<Annealing>),
}

impl Planner {
    /// Hears of the last run, which need not be one that it planned.
    pub fn review(&mut self, last: Report, engine: &Engine) {
        match self {
            Self::Named(schedule) => schedule.review(last),
            Self::Auto(auto) => auto.review(last, engine),
            Self::Cores(cores) => cores.review(last),
            Self::Annealing(annealing) => annealing.review(last),
        }
    }

    /// The prover that is to have the next run, if there is an endgame.
    pub fn favourite(&mut self, now: u64, has_relaxation: bool) -> Option<Prover> {
        match self {
            Self::Auto(auto) => auto.favourite(now, has_relaxation),
            _ => None,
        }
    }

    /// The engine is at the root.
    pub fn next(&mut self, engine: &mut Engine) -> Run {
        match self {
            Self::Named(schedule) => schedule.next(),
            Self::Auto(auto) => auto.next(engine),
            Self::Cores(cores) => cores.next(engine),
            Self::Annealing(annealing) => annealing.next(engine),
        }
    }
}

/// The runs of a named heuristic: its probing dives, then complete runs.
#[derive(Clone)]
pub struct Schedule {
    heuristic: usize,
    learns: bool,
    probes_left: u32,
    cutoffs: Cutoffs,
    value: ValueOrder,
    saves_solutions: bool,
    saved: Option<Rc<[i64]>>,
}

impl Schedule {
    /// Of several heuristics, which `auto` without restarts has, the first is in charge, or under learning VSIDS/dom.
    pub fn new(options: &Options, optimising: bool, heuristics: &[NamedScorer]) -> Self {
        let heuristic = heuristics
            .iter()
            .position(|it| it.name == Heuristic::VsidsDom)
            .unwrap_or(0);
        let first_cutoff = match optimising {
            _ if options.hasty => 1,
            true => LONG_CUTOFF,
            false => SHORT_CUTOFF,
        };
        Self {
            heuristic,
            learns: options.learns(),
            probes_left: heuristics[heuristic].scorer.probes(),
            cutoffs: Cutoffs::new(options.restarts, first_cutoff),
            value: options.value,
            saves_solutions: options.solution_saving,
            saved: None,
        }
    }

    fn review(&mut self, last: Report) {
        if let Some(found) = last.found {
            self.cutoffs.begin_again();
            self.saved = self.saves_solutions.then_some(found.values);
        }
    }

    fn next(&mut self) -> Run {
        if self.probes_left > 0 {
            self.probes_left -= 1;
            return Run {
                kind: RunKind::Probing,
                may_enumerate: false,
                ..Run::complete(ValueOrder::Random, 1)
            };
        }
        Run {
            heuristic: self.heuristic,
            learns: self.learns,
            guide: self.saved.clone(),
            ..Run::complete(self.value, self.cutoffs.next())
        }
    }
}
