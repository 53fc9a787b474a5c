//! What the next relaxed run is: a dive, branch and bound on the whole problem, or that on a neighbourhood.

use super::neighbourhoods::Neighbourhoods;
use super::share::Share;
use crate::engine::{Engine, Literal, RunKind};
use crate::options::{Options, Part, ValueOrder};
use crate::random::Random;
use crate::relaxation::{Meaning, Program, Relaxation, Rule};
use crate::search::plan::{Assumptions, Incumbent, Report, Run};
use crate::search::weights::Weights;

/// The least work that a run is allowed. Later it may take a share of all that relaxed runs have taken.
const LEAST_ALLOWANCE: u64 = 500_000;
const HASTY_ALLOWANCE: u64 = 3_000;
/// The work of relaxed runs before rounding cuts are first tried.
const FIRST_CUTS: u64 = 6_000_000;
const DIVE_CUTOFF: u64 = 20;
/// The conflicts allowed in a neighbourhood, at first. They grow while no run improves the solution.
const NEIGHBOURHOOD_CUTOFF: u64 = 100;
const LONGEST_NEIGHBOURHOOD_CUTOFF: u64 = 2000;
/// The work of neighbourhoods for each unit of the other relaxed runs: while they improve the solution, and after.
const IMPROVING_SHARE: f64 = 1.5;
const STALLED_SHARE: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Style {
    Dive,
    Tree,
    Neighbourhood,
}

#[derive(Clone)]
pub struct RelaxedRuns {
    options: Options,
    random: Random,
    share: Share,
    neighbourhoods: Option<Neighbourhoods>,
    best: Option<Incumbent>,
    /// `None` while another planner's run is on.
    style: Option<Style>,
    learns: bool,
    /// Whether branching has to split wide domains, which only a learning run can do.
    needs_splits: bool,
    whole_runs: u64,
    /// A neighbourhood is due while this is not positive.
    neighbourhood_excess: f64,
    neighbourhood_weight: f64,
    prefers_learning: bool,
    /// The neighbourhoods since one improved the solution, and the work that relaxed runs had taken then.
    fruitless: u64,
    fruitful_at: u64,
    /// Where the last tree was cut off, for the next one to resume.
    branch: Vec<Literal>,
    /// The work that relaxed runs had taken when a tree last started afresh.
    tree_started_at: u64,
    has_new_best: bool,
    cuts_due_at: u64,
}

impl RelaxedRuns {
    pub fn new(options: &Options, has_objective: bool) -> Self {
        Self {
            options: options.clone(),
            random: Random::new(options.seed.unwrap_or(0)),
            share: Share::new(has_objective, options.hasty),
            neighbourhoods: None,
            best: None,
            style: None,
            learns: false,
            needs_splits: false,
            whole_runs: 0,
            neighbourhood_excess: 1.0,
            neighbourhood_weight: 1.0,
            prefers_learning: false,
            fruitless: 0,
            fruitful_at: 0,
            branch: Vec::new(),
            tree_started_at: 0,
            has_new_best: false,
            cuts_due_at: FIRST_CUTS,
        }
    }

    /// `least` is the least cost by the domains alone.
    pub fn note_program(&mut self, program: &Program, least: Option<i64>) {
        self.share.plain_floor = self.share.plain_floor.or(least);
        let columns = program.columns.iter();
        let open = columns.filter(|it| !it.is_result && it.meaning != Meaning::Private);
        let wide = open.clone().filter(|column| !column.is_binary()).count();
        self.needs_splits = 2 * wide > open.count();
        if self.options.has(Part::Neighbourhoods) {
            self.neighbourhoods = Neighbourhoods::new(program, self.needs_splits);
        }
    }

    pub fn note_other_work(&mut self, work: u64) {
        self.share.note_other_work(work);
    }

    pub fn note_own_conflict(&mut self) {
        self.share.own_conflicts += 1.0;
    }

    /// In a team the tree is left mostly to the two workers that divide it and to those without neighbourhoods, since
    /// the others would search much the same one.
    pub fn take_role(&mut self, weights: Weights, number: u32) {
        self.neighbourhood_weight = match number {
            _ if weights.neighbourhoods == 0.0 => 0.1,
            0 | 1 => 1.0,
            _ => 10.0,
        };
        self.prefers_learning = weights.classical == 0.0 && weights.neighbourhoods == 0.0;
        let seed = self.options.seed.unwrap_or(0);
        self.random = Random::new(seed.wrapping_add(number.into()));
    }

    pub fn is_due(&self) -> bool {
        self.share.is_due()
    }

    pub fn is_idle(&self) -> bool {
        self.share.is_idle()
    }

    /// The decisions that the run is to start with. A better solution is a reason to start afresh, but only each time
    /// that the work has grown fourfold.
    pub fn take_branch(&mut self) -> Vec<Literal> {
        if self.style != Some(Style::Tree) || self.learns {
            return Vec::new();
        }
        if self.share.spent > 4 * self.tree_started_at && self.has_new_best {
            (self.tree_started_at, self.has_new_best) = (self.share.spent, false);
            self.branch.clear();
        }
        std::mem::take(&mut self.branch)
    }

    /// Cuts are judged by the gap, so they wait until the solution is likely to be good. They are tried again each time
    /// that the work has grown eightfold.
    pub fn take_turn_for_cuts(&mut self) -> bool {
        let is_due = self.options.hasty
            || (self.style == Some(Style::Tree) && self.share.spent >= self.cuts_due_at);
        if is_due {
            self.cuts_due_at = 8 * self.share.spent;
        }
        is_due
    }

    pub fn rule(&self, may_probe: bool) -> Rule {
        match self.style {
            Some(Style::Dive) => Rule::Dive,
            style => Rule::Estimate {
                probes: may_probe && style == Some(Style::Tree),
                splits: self.learns,
            },
        }
    }

    /// The work after which the present run is to end.
    pub fn allowance(&self) -> u64 {
        let least = if self.options.hasty {
            HASTY_ALLOWANCE
        } else {
            LEAST_ALLOWANCE
        };
        least
            + self.share.spent
                / if self.style == Some(Style::Dive) {
                    2
                } else {
                    4
                }
    }

    /// `learner` is the heuristic for a learning run, if there may be any.
    pub fn next(
        &mut self,
        relaxation: Option<&Relaxation>,
        learner: Option<usize>,
        engine: &mut Engine,
    ) -> Run {
        let mut run = Run {
            follows_last_conflict: false,
            guide: self.best.as_ref().map(|best| best.values.clone()),
            ..Run::complete(ValueOrder::Min, u64::MAX)
        };
        let has_root = relaxation.is_some_and(|it| it.root.is_some());
        let style = match (&mut self.neighbourhoods, relaxation, &self.best) {
            (Some(neighbourhoods), Some(relaxation), Some(best))
                if has_root && self.neighbourhood_excess <= 0.0 =>
            {
                run.kind = RunKind::Neighbourhood;
                run.cutoff =
                    LONGEST_NEIGHBOURHOOD_CUTOFF.min(NEIGHBOURHOOD_CUTOFF + 10 * self.fruitless);
                run.assumptions = Some(Assumptions {
                    limit: Some(best.cost - 1),
                    literals: neighbourhoods.draw(relaxation, best, engine, &mut self.random),
                    ..Assumptions::default()
                });
                Style::Neighbourhood
            }
            _ => {
                self.whole_runs += u64::from(has_root);
                let period = if self.best.is_some() { 16 } else { 2 };
                if self.whole_runs.is_multiple_of(period) || !has_root {
                    run.cutoff = DIVE_CUTOFF;
                    Style::Dive
                } else {
                    Style::Tree
                }
            }
        };
        // Where rows say it all, a reason is long and a conflict soon found again, so learning seldom pays.
        let is_whole = relaxation.is_none_or(|it| it.program().is_whole);
        let mut wants_learning = self.needs_splits || !is_whole || self.prefers_learning;
        if self.options.hasty {
            wants_learning = self.random.below(2) == 0;
        }
        if let Some(heuristic) = learner.filter(|_| wants_learning) {
            (run.heuristic, run.learns) = (heuristic, true);
        }
        (self.style, self.learns) = (Some(style), run.learns);
        run
    }

    /// `now` is all the solver's work.
    pub fn review(&mut self, last: &Report, relaxation: Option<&Relaxation>, now: u64) {
        let best_cost = self.best.as_ref().map(|best| best.cost);
        let improvement =
            (last.found.as_ref()).filter(|it| best_cost.is_none_or(|best| it.cost < best));
        if improvement.is_some() {
            self.best = improvement.cloned();
            self.has_new_best = true;
        }
        let Some(style) = self.style.take() else {
            if improvement.is_some() {
                self.share.others_improved_at = now;
            }
            return self.share.note_other_work(last.work);
        };
        if let (Style::Tree, Some(branch)) = (style, &last.open_branch) {
            self.branch.clone_from(branch);
        }
        if improvement.is_some() {
            self.share.improved_at = now;
            (self.fruitless, self.fruitful_at) = (0, self.share.spent + last.work);
        }
        if let (Style::Neighbourhood, Some(neighbourhoods)) = (style, &mut self.neighbourhoods) {
            neighbourhoods.review(last);
            self.fruitless += u64::from(improvement.is_none());
            let share = if self.share.spent < 2 * self.fruitful_at + 4 * LEAST_ALLOWANCE {
                IMPROVING_SHARE
            } else {
                STALLED_SHARE
            };
            self.neighbourhood_excess += last.work as f64 / (share * self.neighbourhood_weight);
        } else if self.best.is_some() && relaxation.is_some_and(|it| it.root.is_some()) {
            self.neighbourhood_excess -= last.work as f64;
        }
        let best_cost = self.best.as_ref().map(|best| best.cost);
        self.share.adapt(relaxation, best_cost, now);
        self.share.charge(last);
    }
}
