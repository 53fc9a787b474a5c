//! The turns of local search.

use std::rc::Rc;

use crate::engine::Domains;
use crate::local_search::LocalSearch;
use crate::model::{Model, ValueSet, Var};
use crate::search::Solver;
use crate::search::backoff::{Backoff, Shares};
use crate::search::planner::Planner;

/// Until there is a solution.
const SEEKING: Shares = Shares::modest(2_500_000);
/// With this few constraints violated, any step may be the last, and the share falls no lower than this.
const NEAR: usize = 5;
const NEAR_SHARE: f64 = 0.15;
/// After that. A cooling has to run its course before it shows what it is worth.
const IMPROVING: Shares = Shares {
    greatest: 0.8,
    least: 0.03,
    grace: 4_000_000,
};

#[derive(Clone)]
pub struct LocalTurns {
    pub turns: Backoff,
    /// In a team, each worker goes its own way.
    worker: u32,
    /// The domains that the first propagation narrowed, which hold for all solutions.
    narrowed: Option<Rc<[(Var, ValueSet)]>>,
    search: Option<Box<LocalSearch>>,
    /// Whether the model's orders have proved to do more than break a symmetry.
    keeps_orders: bool,
    /// From before the turn.
    fewest_violated: usize,
    /// Until there is a solution, local search succeeds by violating fewer constraints than this: three quarters of
    /// those at its last success. A count that creeps down seldom reaches 0.
    violations_to_beat: usize,
    /// Whether it has been told of a solution. Its record from before that says nothing.
    is_improving: bool,
}

impl LocalTurns {
    pub fn new(first_turn_at: u64, is_on: bool) -> Self {
        Self {
            turns: Backoff::new(first_turn_at, SEEKING, is_on),
            worker: 0,
            narrowed: (!is_on).then(Rc::default),
            search: None,
            keeps_orders: false,
            fewest_violated: usize::MAX,
            violations_to_beat: usize::MAX,
            is_improving: false,
        }
    }

    pub fn take_role(&mut self, emphasis: f64, worker: u32) {
        self.turns.emphasise(emphasis);
        self.worker = worker;
    }

    pub fn note_root(&mut self, model: &Model, domains: &Domains) {
        if self.narrowed.is_none() {
            let own = domains.variables().take(model.variables.len());
            let narrowed = own.filter(|&var| domains.size(var) < model.domain(var).len());
            self.narrowed = Some(narrowed.map(|var| (var, domains.value_set(var))).collect());
        }
    }

    /// Returns the work done, unless there is nothing to do.
    pub fn work(&mut self, budget: u64) -> Option<u64> {
        let search = self.search.as_mut().filter(|it| !it.is_done())?;
        let before = search.work();
        while search.work() - before < budget && !search.is_done() {
            search.step();
        }
        Some(search.work() - before)
    }
}

impl Solver {
    pub(super) fn start_local_turn(&mut self) {
        let local = &mut self.asides.local;
        let before = local.search.as_ref().map_or(0, |search| search.work());
        if local.search.is_none() {
            let narrowed = local.narrowed.as_deref().unwrap_or_default();
            let (model, seed) = (self.instance.model(), self.options.seed.unwrap_or(0));
            let seed = seed.wrapping_add(local.worker.into());
            local.search =
                LocalSearch::new(model, narrowed, local.keeps_orders, seed).map(Box::new);
        }
        let Some(search) = &mut local.search else {
            return;
        };
        local.fewest_violated = search.fewest_violated();
        if let Some(best) = &self.best {
            search.beat(best);
            if !std::mem::replace(&mut local.is_improving, true) {
                local.turns.begin_again(IMPROVING);
            }
        }
        self.engine.store().spend((search.work() - before) as usize);
    }

    pub(super) fn end_local_turn(&mut self, started_at: u64) {
        let local = &mut self.asides.local;
        let Some(search) = &mut local.search else {
            return local.turns.stop();
        };
        let before = search.work();
        let solution = search.take_solution();
        self.engine.store().spend((search.work() - before) as usize);
        let violated = search.fewest_violated();
        let came_nearer = self.best.is_none() && violated < local.fewest_violated;
        if came_nearer && let Planner::Auto(auto) = &mut self.planner {
            let mut near_miss = search.assignment();
            near_miss.resize(self.engine.domains().variable_count(), i64::MIN);
            auto.repair_from(near_miss.into());
        }
        let came_much_nearer = came_nearer && violated < local.violations_to_beat;
        if came_much_nearer {
            local.violations_to_beat = violated - violated / 4;
        }
        let (now, succeeded) = (self.engine.work(), came_much_nearer || solution.is_some());
        if search.needs_orders() {
            (local.search, local.keeps_orders) = (None, true);
        } else if self.best.is_none() && violated <= NEAR {
            local.turns.set_least_share(NEAR_SHARE);
        }
        local.turns.charge(now - started_at, now, succeeded);
        if let Some(solution) = solution {
            self.offer(&solution);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Aside, TURN};
    use super::*;
    use crate::search::tests::instance;
    use crate::{Instance, Options, Progress};

    /// A solver in which only local search runs.
    fn after_turns(instance: &Instance, turns: usize) -> Solver {
        let options = Options {
            presolve: Some(false),
            ..Options::default()
        };
        let mut solver = Solver::new(instance, &options).unwrap();
        for _ in 0..turns {
            let started_at = solver.engine.work();
            solver.start_local_turn();
            solver.work_aside(Aside::Local, started_at + TURN);
            solver.end_local_turn(started_at);
        }
        solver
    }

    #[test]
    fn it_keeps_a_larger_share_while_few_constraints_are_violated() {
        let share = |violated: usize| {
            let mut constraints = String::new();
            for at in 0..violated {
                constraints += &format!("<intension>eq(x[{at}][0],x[{at}][1])</intension>");
                constraints += &format!("<intension>ne(x[{at}][0],x[{at}][1])</intension>");
            }
            let array = format!("<array id='x' size='[{violated}][2]'>0..9</array>");
            let solver = after_turns(&instance(&array, &constraints, ""), 20);
            TURN as f64 / (solver.asides.local.turns.due_at() - solver.engine.work()) as f64
        };
        assert!((share(NEAR) - NEAR_SHARE).abs() < 0.01);
        assert!(share(NEAR + 1) < NEAR_SHARE / 2.0);
    }

    #[test]
    fn it_starts_again_with_an_order_that_bears_on_the_cost() {
        let instance = instance(
            "<array id='x' size='[4]'>0..9</array>",
            "<ordered><list>x[]</list><operator>lt</operator></ordered>",
            "<maximize type='sum'><list>x[]</list><coeffs>1 1 -1 -1</coeffs></maximize>",
        );
        let solver = after_turns(&instance, 1);
        assert!(solver.asides.local.keeps_orders && solver.offered.is_none());
        let mut solver = after_turns(&instance, 2);
        assert_eq!(solver.offered.as_ref().unwrap().cost(), Some(-4));
        while solver.run(u64::MAX).unwrap() != Progress::Finished {}
        assert_eq!(solver.solution().unwrap().cost(), Some(-4));
    }
}
