//! The searches that `auto` runs beside its tree: local search, and core-guided search. Each takes turns of a fixed
//! amount of work between two nodes, and hands over a solution, a near miss or a bound.

use std::rc::Rc;

use super::backoff::Backoff;
use super::core_guided::CoreGuided;
use super::planner::Planner;
use super::solver::{Phase, Solver};
use super::weights::Weights;
use crate::engine::{Domains, Observer};
use crate::local_search::LocalSearch;
use crate::model::{Model, ValueSet, Var};
use crate::options::{Options, Part};

/// The work of one turn, about ten milliseconds.
const TURN: u64 = 400_000;
const HASTY_TURN: u64 = 300;
/// Tree search has this much work to itself at first, plus some for each constraint and variable: setting up an aside
/// costs about as much as loading.
const HEAD_START: u64 = 6_000_000;
const HEAD_START_PER_ITEM: u64 = 50;
/// See [`Backoff::new`].
const GRACE: u64 = 2_500_000;

#[derive(Clone, Copy)]
pub enum Aside {
    Local,
    Cores,
}

/// A turn in progress.
#[derive(Clone, Copy)]
pub struct Turn {
    aside: Aside,
    started_at: u64,
    /// It ends when the solver's work reaches this.
    ends_at: u64,
    /// From before the turn.
    fewest_violated: usize,
    /// The phase that it has interrupted.
    first_open: Var,
}

#[derive(Clone)]
pub struct Asides {
    /// The work at which the next turn is due.
    due_at: u64,
    /// The domains that the first propagation narrowed, which hold for all solutions.
    narrowed: Option<Rc<[(Var, ValueSet)]>>,
    local: Option<Box<LocalSearch>>,
    local_turns: Backoff,
    /// Until there is a solution, local search succeeds by violating fewer constraints than this: three quarters of
    /// those at its last success. A count that creeps down seldom reaches 0.
    violations_to_beat: usize,
    /// Whether local search has been told of a solution. Its record from before that says nothing.
    is_improving: bool,
    cores: Option<Box<CoreGuided>>,
    core_turns: Backoff,
}

impl Asides {
    pub fn new(model: &Model, options: &Options, are_wanted: bool) -> Self {
        let items = (model.constraints.len() + model.variables.len()) as u64;
        let start = if options.hasty {
            0
        } else {
            HEAD_START + HEAD_START_PER_ITEM * items
        };
        let has_cores = are_wanted && model.objective.is_some() && options.learns();
        let local_turns = Backoff::new(start, GRACE, are_wanted && options.has(Part::LocalSearch));
        let core_turns = Backoff::new(start, GRACE, has_cores && options.has(Part::Cores));
        Self {
            due_at: local_turns.due_at().min(core_turns.due_at()),
            narrowed: None,
            local: None,
            local_turns,
            violations_to_beat: usize::MAX,
            is_improving: false,
            cores: None,
            core_turns,
        }
    }

    pub fn take_role(&mut self, weights: Weights) {
        self.local_turns.emphasise(weights.local_search);
        self.core_turns.emphasise(weights.bounds);
        self.reschedule();
    }

    fn reschedule(&mut self) {
        self.due_at = self.local_turns.due_at().min(self.core_turns.due_at());
    }

    /// At a fixpoint of the root.
    pub fn note_root(&mut self, model: &Model, domains: &Domains) {
        if self.narrowed.is_none() && self.due_at < u64::MAX {
            let own = domains.variables().take(model.variables.len());
            let narrowed = own.filter(|&var| domains.size(var) < model.domain(var).len());
            self.narrowed = Some(narrowed.map(|var| (var, domains.value_set(var))).collect());
        }
    }
}

impl Solver {
    #[inline]
    pub(super) fn is_turn_due(&self) -> bool {
        self.engine.work() >= self.asides.due_at && self.forced.is_none()
    }

    #[inline(never)]
    pub(super) fn start_turn(&mut self, first_open: Var) {
        let (asides, now) = (&mut self.asides, self.engine.work());
        let aside = if asides.local_turns.due_at() <= now {
            Aside::Local
        } else {
            Aside::Cores
        };
        self.phase = Phase::Aside(Turn {
            aside,
            started_at: now,
            ends_at: now + if self.options.hasty { HASTY_TURN } else { TURN },
            fewest_violated: asides
                .local
                .as_ref()
                .map_or(usize::MAX, |it| it.fewest_violated()),
            first_open,
        });
        match aside {
            Aside::Local => self.prepare_local_search(),
            Aside::Cores => self.prepare_cores(),
        }
    }

    fn prepare_local_search(&mut self) {
        let asides = &mut self.asides;
        let before = asides.local.as_ref().map_or(0, |local| local.work());
        if asides.local.is_none() {
            let narrowed = asides.narrowed.replace(Rc::default()).unwrap_or_default();
            let seed = self.options.seed.unwrap_or(0);
            asides.local = LocalSearch::new(self.instance.model(), &narrowed, seed).map(Box::new);
        }
        let Some(local) = &mut asides.local else {
            return;
        };
        if let Some(best) = &self.best {
            local.beat(best);
            if !std::mem::replace(&mut asides.is_improving, true) {
                asides.local_turns.begin_again();
            }
        }
        self.engine.store().spend((local.work() - before) as usize);
    }

    fn prepare_cores(&mut self) {
        let before = self.asides.cores.as_ref().map_or(0, |cores| cores.work());
        if self.asides.cores.is_none() {
            self.asides.cores = CoreGuided::new(self).map(Box::new);
        }
        let Some(cores) = &mut self.asides.cores else {
            return;
        };
        if let Some(objective) = self.best.as_ref().and_then(|best| best.cost()) {
            cores.beat(objective);
        }
        self.engine.store().spend((cores.work() - before) as usize);
    }

    #[inline(never)]
    pub(super) fn go_on_with_turn(&mut self, turn: Turn, until: u64, observer: &mut impl Observer) {
        let has_more = self.engine.work() < turn.ends_at
            && self.work_aside(turn.aside, turn.ends_at.min(until));
        if has_more {
            return;
        }
        match turn.aside {
            Aside::Local => self.end_local_turn(turn),
            Aside::Cores => self.end_core_turn(turn),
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
        let work = match (aside, &mut self.asides.local, &mut self.asides.cores) {
            (Aside::Local, Some(local), _) if !local.is_done() => {
                let before = local.work();
                while local.work() - before < budget && !local.is_done() {
                    local.step();
                }
                local.work() - before
            }
            (Aside::Cores, _, Some(cores)) if !cores.is_done() => {
                let before = cores.work();
                cores.run(budget);
                cores.work() - before
            }
            _ => return false,
        };
        self.engine.store().spend(work as usize);
        true
    }

    fn end_local_turn(&mut self, turn: Turn) {
        let Some(local) = &mut self.asides.local else {
            return self.asides.local_turns.retire();
        };
        let before = local.work();
        let solution = local.take_solution();
        self.engine.store().spend((local.work() - before) as usize);
        let came_nearer = self.best.is_none() && local.fewest_violated() < turn.fewest_violated;
        if came_nearer && let Planner::Auto(auto) = &mut self.planner {
            let mut near_miss = local.assignment();
            near_miss.resize(self.engine.domains().variable_count(), i64::MIN);
            auto.repair_from(near_miss.into());
        }
        let now = self.engine.work();
        let violated = local.fewest_violated();
        let came_much_nearer = came_nearer && violated < self.asides.violations_to_beat;
        if came_much_nearer {
            self.asides.violations_to_beat = violated - violated / 4;
        }
        let succeeded = came_much_nearer || solution.is_some();
        self.asides
            .local_turns
            .charge(now - turn.started_at, now, succeeded);
        if let Some(solution) = solution {
            self.offer(&solution);
        }
    }

    fn end_core_turn(&mut self, turn: Turn) {
        let (Some(cores), Some(cost)) = (&mut self.asides.cores, &self.cost) else {
            return self.asides.core_turns.retire();
        };
        let floor = cores
            .bound()
            .map_or(i64::MIN, |bound| cost.of_objective(bound));
        let rise = floor.saturating_sub(self.floor).max(0);
        self.floor = self.floor.max(floor);
        let gap = self
            .improving_limit
            .unwrap_or(i64::MAX)
            .saturating_sub(self.floor);
        let (solution, now) = (cores.take_solution(), self.engine.work());
        self.asides
            .core_turns
            .charge_for_bound(now - turn.started_at, now, rise, gap);
        if cores.is_done() {
            self.asides.core_turns.retire();
        }
        if let Some(solution) = solution {
            self.offer(&solution);
        }
    }
}
