//! The searches that `auto` runs beside its tree: local search, core-guided search, annealing and list scheduling.
//! Each takes turns of a fixed amount of work between two nodes, and hands over a solution, a near miss or a bound.

mod annealing;
mod cores;
mod lists;
mod local;

use annealing::AnnealingTurns;
use cores::CoreTurns;
use lists::ListTurns;
use local::LocalTurns;

use super::planner::Planner;
use super::solver::{Phase, Solver};
use super::weights::Weights;
use crate::engine::{Domains, Observer};
use crate::model::{Model, Var};
use crate::options::{Options, Part};

/// The work of one turn, about ten milliseconds.
const TURN: u64 = 400_000;
const HASTY_TURN: u64 = 300;
/// Tree search has this much work to itself at first, plus some for each constraint and variable: setting up an aside
/// costs about as much as loading.
const HEAD_START: u64 = 6_000_000;
const HEAD_START_PER_ITEM: u64 = 50;

#[derive(Clone, Copy)]
pub enum Aside {
    Local,
    Cores,
    Annealing,
    Lists,
}

/// A turn in progress.
#[derive(Clone, Copy)]
pub struct Turn {
    aside: Aside,
    started_at: u64,
    /// It ends when the solver's work reaches this.
    ends_at: u64,
    /// The phase that it has interrupted.
    first_open: Var,
}

#[derive(Clone)]
pub struct Asides {
    /// The work at which the next turn is due.
    due_at: u64,
    /// In the endgame of an optimisation only core-guided search goes on, since the others prove nothing more.
    is_endgame: bool,
    local: LocalTurns,
    cores: CoreTurns,
    annealing: AnnealingTurns,
    lists: ListTurns,
}

impl Asides {
    pub fn new(model: &Model, options: &Options, are_wanted: bool) -> Self {
        let items = (model.constraints.len() + model.variables.len()) as u64;
        let start = if options.hasty {
            0
        } else {
            HEAD_START + HEAD_START_PER_ITEM * items
        };
        let has = |part| are_wanted && options.has(part);
        let has_cores = has(Part::Cores) && model.objective.is_some() && options.learns();
        let anneals = has(Part::Annealing) && has(Part::Neighbourhoods);
        let mut asides = Self {
            due_at: 0,
            is_endgame: false,
            local: LocalTurns::new(start, has(Part::LocalSearch)),
            cores: CoreTurns::new(start, has_cores),
            annealing: AnnealingTurns::new(start, anneals),
            lists: ListTurns::new(start, has(Part::ListScheduling)),
        };
        asides.reschedule();
        asides
    }

    pub fn take_role(&mut self, weights: Weights, worker: u32) {
        self.local.take_role(weights.local_search, worker);
        self.cores.turns.emphasise(weights.bounds);
        self.annealing.take_role(weights.annealing, worker);
        self.lists.take_role(weights.neighbourhoods, worker);
        self.reschedule();
    }

    /// Whose turn is next, and when.
    fn next(&self) -> (Aside, u64) {
        let cores = (Aside::Cores, self.cores.turns.due_at());
        if self.is_endgame {
            return cores;
        }
        let all = [
            (Aside::Local, self.local.turns.due_at()),
            cores,
            (Aside::Annealing, self.annealing.due_at()),
            (Aside::Lists, self.lists.due_at()),
        ];
        let first = all.into_iter().min_by_key(|&(_, due_at)| due_at);
        first.expect("there are four")
    }

    fn reschedule(&mut self) {
        self.due_at = self.next().1;
    }

    /// At a fixpoint of the root.
    pub fn note_root(&mut self, model: &Model, domains: &Domains) {
        self.local.note_root(model, domains);
        self.lists.note_root(model, domains);
        self.reschedule();
    }

    /// About how many bytes a clone takes.
    pub fn memory_estimate(&self) -> usize {
        self.cores.memory_estimate() + self.annealing.memory_estimate()
    }
}

impl Solver {
    #[inline]
    pub(super) fn is_turn_due(&self) -> bool {
        self.engine.work() >= self.asides.due_at && self.forced.is_none()
    }

    /// A run begins. Annealing waits for the descent to stall: where steps are so slow that it does not, a cooling
    /// would never end. It also waits for relaxed runs, which have their own share of the whole.
    pub(super) fn note_run_for_asides(&mut self, is_endgame: bool) {
        self.asides.is_endgame = is_endgame && self.cost.is_some();
        let is_stalled = matches!(&self.planner, Planner::Auto(auto) if auto.is_stalled());
        let waits = self.is_relaxing || !is_stalled;
        self.asides.annealing.set_waiting(waits, self.engine.work());
        self.asides.reschedule();
    }

    #[inline(never)]
    pub(super) fn start_turn(&mut self, first_open: Var) {
        let (aside, now) = (self.asides.next().0, self.engine.work());
        self.phase = Phase::Aside(Turn {
            aside,
            started_at: now,
            ends_at: now + if self.options.hasty { HASTY_TURN } else { TURN },
            first_open,
        });
        match aside {
            Aside::Local => self.start_local_turn(),
            Aside::Cores => self.start_core_turn(),
            Aside::Annealing => {}
            Aside::Lists => self.start_list_turn(),
        }
    }

    #[inline(never)]
    pub(super) fn go_on_with_turn(&mut self, turn: Turn, until: u64, observer: &mut impl Observer) {
        let has_more = self.engine.work() < turn.ends_at
            && self.work_aside(turn.aside, turn.ends_at.min(until));
        if has_more {
            return;
        }
        match turn.aside {
            Aside::Local => self.end_local_turn(turn.started_at),
            Aside::Cores => self.end_core_turn(turn.started_at),
            Aside::Annealing => self.end_annealing_turn(turn.started_at),
            Aside::Lists => self.end_list_turn(turn.started_at),
        }
        self.asides.reschedule();
        // The run is not to be judged by this work.
        self.run_start.work += self.engine.work() - turn.started_at;
        if self.offered.is_some() || self.best_meets_floor() || self.is_called_away() {
            self.restart(None, observer);
        } else {
            self.choose(turn.first_open, observer);
        }
    }

    /// Returns whether there was anything to do.
    fn work_aside(&mut self, aside: Aside, until: u64) -> bool {
        let budget = until.saturating_sub(self.engine.work()).max(1);
        let work = match aside {
            Aside::Local => self.asides.local.work(budget),
            Aside::Cores => self.asides.cores.work(budget),
            Aside::Annealing => self.asides.annealing.work(budget),
            Aside::Lists => self.asides.lists.work(budget),
        };
        self.engine.store().spend(work.unwrap_or(0) as usize);
        work.is_some()
    }
}
