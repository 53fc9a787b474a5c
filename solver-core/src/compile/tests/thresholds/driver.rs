//! Tests propagation on an instance with a planted solution.
//!
//! Each round frees a few variables and pins the rest to the solution, in two steps. Before each step the free ones
//! are squeezed onto a few values and released again, so that propagators fail and must recover. At the end, search
//! must find just those assignments of the free ones that the checker accepts.

use super::sketch::Planted;
use crate::compile::{Compiled, Purpose, compile};
use crate::engine::{Engine, Literal, Outcome};
use crate::model::{ValueSet, Var};
use crate::random::Random;
use crate::{Propagation, check};

const ROUNDS: usize = 3;
const FREE_VARIABLES: usize = 4;
const SQUEEZES: usize = 8;
/// No propagation here should come near this much work.
const MOST_WORK: u64 = 100_000_000;

struct Driver<'a> {
    planted: &'a Planted,
    engine: Engine,
    /// An objective is held to the cost of the planted solution.
    most_cost: Option<i64>,
    random: Random,
    conflicts: u64,
}

/// Panics at a fault. Returns how many conflicts there were.
pub fn check(planted: &Planted) -> u64 {
    let model = planted.instance.model();
    let solution =
        check::accept(model, planted.solution.clone()).expect("the planted solution is one");
    let Compiled {
        mut engine, cost, ..
    } = compile(model, Purpose::Classical).unwrap();
    if let Some((cost, objective)) = cost.zip(solution.cost()) {
        engine
            .store()
            .set(cost.limit.value, cost.of_objective(objective));
    }
    let mut driver = Driver {
        planted,
        engine,
        most_cost: solution.cost(),
        random: Random::new(planted.seed),
        conflicts: 0,
    };
    driver.engine.start(if planted.seed.is_multiple_of(4) {
        Propagation::Constraint
    } else {
        Propagation::Variable
    });
    driver.propagate_to_solution();
    for _ in 0..ROUNDS {
        driver.round();
    }
    driver.conflicts
}

impl Driver<'_> {
    fn own_variables(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.planted.solution.len()).map(Var::new)
    }

    fn planted_value(&self, var: Var) -> i64 {
        self.planted.solution[var.index()]
    }

    /// Returns whether it came to a fixpoint.
    fn propagate(&mut self) -> bool {
        let until = self.engine.work() + MOST_WORK;
        let outcome = self.engine.propagate(until, &mut ());
        assert_ne!(outcome, Outcome::Paused, "propagation does not end");
        self.conflicts += u64::from(outcome != Outcome::Fixpoint);
        outcome == Outcome::Fixpoint
    }

    /// Propagates decisions that agree with the planted solution.
    fn propagate_to_solution(&mut self) {
        assert!(self.propagate(), "a conflict lost the planted solution");
        for var in self.own_variables() {
            assert!(
                self.engine.domains().contains(var, self.planted_value(var)),
                "{var:?} lost its planted value"
            );
        }
    }

    /// Keeps those of the values that are left. Returns false, and does nothing, if none is.
    fn restrict(&mut self, var: Var, values: &[i64]) -> bool {
        let left: ValueSet = values
            .iter()
            .copied()
            .filter(|&value| self.engine.domains().contains(var, value))
            .collect();
        let Some((low, high)) = left.bounds() else {
            return false;
        };
        self.engine.decide(Literal::AtLeast(var, low));
        self.engine.decide(Literal::AtMost(var, high));
        for pair in left.ranges().windows(2) {
            self.engine.exclude(var, pair[0].1 + 1, pair[1].0 - 1);
        }
        true
    }

    /// Does something at a new level, and checks that backtracking undoes it.
    fn at_new_level(&mut self, action: impl FnOnce(&mut Self)) {
        let snapshot = |engine: &Engine| -> Vec<_> {
            let domains = engine.domains();
            domains
                .variables()
                .map(|var| (domains.bounds(var), domains.size(var)))
                .collect()
        };
        let before = snapshot(&self.engine);
        self.engine.push_level();
        action(self);
        self.engine.pop_level();
        assert!(
            snapshot(&self.engine) == before,
            "backtracking did not restore the domains"
        );
    }

    /// A value that is likely to matter to one of the free variables: planted, next to that, or at a bound.
    fn telling_value(&mut self, free: &[Var]) -> i64 {
        let var = free[self.random.index(free.len())];
        let (min, max) = self.planted.instance.model().domain(var).bounds().unwrap();
        let planted = self.planted_value(var);
        let values = [
            planted,
            planted,
            planted,
            planted - 1,
            planted + 1,
            min,
            max,
            max,
        ];
        values[self.random.index(values.len())]
    }

    fn squeeze(&mut self, free: &[Var]) {
        let count = 1 + self.random.index(3);
        let pool: Vec<i64> = (0..count).map(|_| self.telling_value(free)).collect();
        let keeps_solution = self.random.index(3) == 0;
        for &var in free {
            let mut values = pool.clone();
            values.extend(keeps_solution.then_some(self.planted_value(var)));
            self.restrict(var, &values);
        }
        if keeps_solution {
            self.propagate_to_solution();
        } else {
            self.propagate();
        }
    }

    fn round(&mut self) {
        let mut vars: Vec<Var> = self.own_variables().collect();
        self.random.shuffle(&mut vars);
        // The variables of a condition, an index or a guard are declared last, and most worth freeing.
        if self.random.index(2) == 0 {
            let last = vars
                .iter()
                .position(|var| var.index() + 1 == vars.len())
                .unwrap();
            vars.swap(0, last);
        }
        let (free, pinned) = vars.split_at(FREE_VARIABLES.min(vars.len()));
        let (early, late) = pinned.split_at(pinned.len() - pinned.len().min(FREE_VARIABLES));
        self.descend(free, &[early, late]);
    }

    fn descend(&mut self, free: &[Var], steps: &[&[Var]]) {
        for _ in 0..SQUEEZES {
            self.at_new_level(|driver| driver.squeeze(free));
        }
        self.at_new_level(|driver| {
            let Some((pinned, later)) = steps.split_first() else {
                driver.check_densities();
                return driver.compare_with_checker(free);
            };
            for &var in *pinned {
                driver
                    .engine
                    .decide(Literal::Equal(var, driver.planted_value(var)));
            }
            driver.propagate_to_solution();
            driver.descend(free, later);
        });
    }

    fn check_densities(&self) {
        let domains = self.engine.domains();
        for number in 0..self.engine.network().propagator_count() as u32 {
            if self.engine.last_run(number).is_some() {
                self.engine
                    .propagator(number)
                    .densities(domains, &mut |var, value, density| {
                        assert!(
                            domains.contains(var, value),
                            "{var:?} has a density at {value}"
                        );
                        assert!(
                            (-1e-6..=1.0 + 1e-6).contains(&density),
                            "a density is {density}"
                        );
                    });
            }
        }
    }

    fn compare_with_checker(&mut self, free: &[Var]) {
        let mut expected = vec![self.planted.solution.clone()];
        for &var in free {
            let mut values = vec![
                self.planted_value(var),
                self.telling_value(free),
                self.telling_value(&[var]),
            ];
            values.sort_unstable();
            values.dedup();
            self.restrict(var, &values);
            for assignment in std::mem::take(&mut expected) {
                for &value in &values {
                    let mut changed = assignment.clone();
                    changed[var.index()] = value;
                    expected.push(changed);
                }
            }
        }
        let model = self.planted.instance.model();
        expected.retain(|assignment| {
            check::accept(model, assignment.clone())
                .is_ok_and(|solution| solution.cost() <= self.most_cost)
        });
        expected.sort();
        let mut found = Vec::new();
        self.enumerate(&mut found);
        found.sort();
        assert!(
            found == expected,
            "search found {} solutions and the checker {}, freeing {free:?}",
            found.len(),
            expected.len()
        );
    }

    fn enumerate(&mut self, found: &mut Vec<Vec<i64>>) {
        if !self.propagate() {
            return;
        }
        let domains = self.engine.domains();
        let Some(var) = domains.variables().find(|&var| !domains.is_fixed(var)) else {
            return found.push(self.own_variables().map(|var| domains.min(var)).collect());
        };
        let value = domains.nth(var, self.random.below(domains.size(var)));
        for decision in [Literal::Equal(var, value), Literal::NotEqual(var, value)] {
            self.engine.push_level();
            self.engine.decide(decision);
            self.enumerate(found);
            self.engine.pop_level();
        }
    }
}
