//! Presolve against brute force: it changes no answer, and what it derives follows from the constraints that it names.

mod generators;

use generators::{GENERATORS, Sketch};

use super::dice::Dice;
use super::reasons::{audit, is_true_of};
use super::{Solutions, brute_force, cases, check_search_under, random_options};
use crate::compile::{Presolve, Purpose, compile_presolved};
use crate::engine::{Fact, Origin, Outcome};
use crate::model::{Model, Var};
use crate::presolve::Rule;
use crate::{
    Cause, Enumeration, Event, Heuristic, Instance, Observer, Options, Progress, Propagation,
    Solver, check,
};

fn instance(sketch: &Sketch, objective: Option<String>) -> Instance {
    let mut text = String::new();
    for (at, (low, high)) in sketch.domains.iter().enumerate() {
        text += &format!("<var id='x{at}'>{low}..{high}</var>");
    }
    let kind = if objective.is_some() { "COP" } else { "CSP" };
    let text = format!(
        "<instance format='XCSP3' type='{kind}'><variables>{text}</variables><constraints>{}</constraints>{}</instance>",
        sketch.constraints.concat(),
        objective.unwrap_or_default()
    );
    println!("{text}");
    Instance::read(text.as_bytes()).unwrap()
}

/// A variable that occurs nowhere has only its least value.
fn values(model: &Model) -> Vec<Vec<i64>> {
    let variables = model.variables.iter().zip(model.used_variables());
    let count = |is_used| if is_used { usize::MAX } else { 1 };
    variables
        .map(|(variable, is_used)| variable.domain.values().take(count(is_used)).collect())
        .collect()
}

/// Holds each reason against just the file's constraints that its propagator is said to rest on.
struct Sceptic {
    /// Every assignment, with a bit for each constraint that it satisfies.
    assignments: Vec<(Vec<i64>, u64)>,
    /// For each propagator, those constraints. `None` where auxiliaries take part, whose definitions it needs too.
    supports: Vec<Option<u64>>,
    cycle_check: Option<u32>,
    support: Option<u64>,
    cycles: usize,
}

impl Sceptic {
    fn new(solver: &Solver) -> Self {
        let model = solver.instance().model();
        let free = Model {
            constraints: Vec::new(),
            ..(**model).clone()
        };
        let mut assignments = Vec::new();
        for (tuple, _) in brute_force(&free, &values(model)) {
            let mut satisfied = 0;
            for (at, constraint) in model.constraints.iter().enumerate() {
                satisfied |= u64::from(check::holds(model, &constraint.kind, &tuple)) << at;
            }
            assignments.push((tuple, satisfied));
        }
        let (mut supports, mut cycle_check) = (Vec::new(), None);
        for propagator in 0..solver.propagator_count() as u32 {
            let origin = solver.origin(propagator);
            let behind = solver.constraints_behind(origin);
            let support = behind.iter().fold(0, |bits, at| bits | 1 << at);
            let is_own = |var: &Var| var.index() < model.variables.len();
            let has_own_scope = solver.scope(propagator).iter().all(is_own);
            supports.push(Some(support).filter(|_| has_own_scope));
            let Origin::Derived(number) = origin else {
                continue;
            };
            let derivation = solver.derivation(number);
            if derivation.rule == Rule::CycleCheck {
                cycle_check = Some(propagator);
            }
            if let Some(statement) = &derivation.statement
                && statement.scope().iter().all(is_own)
            {
                for (tuple, satisfied) in &assignments {
                    let is_implied = satisfied & support != support;
                    assert!(
                        is_implied || check::holds(model, statement, tuple),
                        "{statement:?} does not follow from {behind:?}: {tuple:?}"
                    );
                }
            }
        }
        Self {
            assignments,
            supports,
            cycle_check,
            support: None,
            cycles: 0,
        }
    }

    fn check(&self, facts: &[Fact], is_ruled_out: impl Fn(&[i64]) -> bool) {
        let own = self.assignments[0].0.len();
        let Some(support) = self.support else { return };
        if facts.iter().any(|fact| fact.var().index() >= own) {
            return;
        }
        for (tuple, satisfied) in &self.assignments {
            assert!(
                satisfied & support != support
                    || !is_ruled_out(tuple)
                    || !facts.iter().all(|&fact| is_true_of(fact, tuple)),
                "{facts:?} and the constraints {support:b} allow {tuple:?}"
            );
        }
    }
}

impl Observer for Sceptic {
    fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Filter { cause } => {
                self.support = match cause {
                    Cause::Propagator(number) => self.supports[number as usize],
                    _ => None,
                }
            }
            Event::Remove {
                var,
                low,
                high,
                because,
                ..
            } => self.check(because, |tuple| (low..=high).contains(&tuple[var.index()])),
            Event::Conflict { cause, because, .. } => {
                self.cycles += usize::from(Some(cause) == self.cycle_check.map(Cause::Propagator));
                self.check(because, |_| true);
            }
            _ => {}
        }
    }

    fn wants_reasons(&self) -> bool {
        true
    }
}

fn presolving(is_hasty: bool) -> Options {
    Options {
        heuristic: Heuristic::Dom,
        enumeration: Enumeration::Count,
        presolve: Some(true),
        hasty: is_hasty,
        node_limit: Some(40),
        ..Options::default()
    }
}

fn check_answers(model: &Model, solutions: &Solutions, dice: &mut Dice) {
    for (presolve, learning) in [(true, true), (true, false), (false, dice.chance(50))] {
        let options = Options {
            heuristic: dice.one_of(&[Heuristic::Auto, Heuristic::Auto, Heuristic::WdegDom]),
            presolve: Some(presolve),
            learning: Some(learning),
            ..random_options(dice)
        };
        check_search_under(options, model, solutions, dice).unwrap();
    }
}

#[test]
fn every_rule_agrees_with_brute_force() {
    let (count, mut cycles) = (cases() / 5, 0);
    for (number, &(words, generate)) in (0..).zip(GENERATORS) {
        let (mut applied, mut satisfiable) = (0, 0);
        for seed in 0..count {
            let mut dice = Dice::new(seed * 100 + number);
            let sketch = generate(&mut dice);
            let satisfaction = instance(&sketch, None);
            let mut solver = Solver::new(&satisfaction, &presolving(seed % 4 > 0)).unwrap();
            let mut sceptic = Sceptic::new(&solver);
            while solver.run_observed(u64::MAX, &mut sceptic).unwrap() != Progress::Finished {}
            applied += u64::from(solver.presolve_report().concat().contains(words));
            cycles += sceptic.cycles;
            dice.values = values(satisfaction.model());
            if seed % 3 == 0 {
                audit(satisfaction.model(), Presolve::Hasty, &mut dice);
            }
            let objective = dice.chance(40).then(|| {
                let goal = dice.one_of(&["minimize", "maximize"]);
                let cost = dice.one_of(&["x1", "add(x0,mul(-2,x2),x1)", "mul(x0,x1)"]);
                format!("<objectives><{goal}>{cost}</{goal}></objectives>")
            });
            let instance = instance(&sketch, objective);
            let solutions = brute_force(instance.model(), &values(instance.model()));
            satisfiable += u64::from(!solutions.is_empty());
            check_answers(instance.model(), &solutions, &mut dice);
        }
        assert!(
            applied * 8 >= count && satisfiable * 15 >= count,
            "generator {number}: '{words}' applied to {applied} of {count}, and {satisfiable} have solutions"
        );
    }
    assert!(
        cycles as u64 * 10 >= count,
        "only {cycles} cycles in search"
    );
}

#[test]
fn hall_intervals_leave_only_bounds_of_solutions() {
    for seed in 0..cases() {
        let instance = instance(&generators::only_all_different(&mut Dice::new(seed)), None);
        let model = instance.model();
        let solutions = brute_force(model, &values(model));
        let compiled = compile_presolved(model, Purpose::Classical, Presolve::Hasty).unwrap();
        let mut engine = compiled.engine;
        engine.start(Propagation::Variable);
        let is_open = engine.propagate(u64::MAX, &mut ()) == Outcome::Fixpoint;
        assert_eq!(is_open, !solutions.is_empty());
        for at in (0..model.variables.len()).filter(|_| is_open) {
            let taken = solutions.iter().map(|solution| solution.0[at]);
            let bounds = engine.domains().bounds(Var::new(at));
            assert_eq!(taken.clone().min().zip(taken.max()), Some(bounds));
        }
    }
}

#[test]
fn probing_is_the_same_however_the_budget_is_cut_up() {
    let mut failures = 0;
    for (seed, &(_, generate)) in (0..60).zip(GENERATORS.iter().cycle()) {
        let instance = instance(&generate(&mut Dice::new(seed)), None);
        let [whole, cut] = [u64::MAX, 1].map(|budget| {
            let mut solver = Solver::new(&instance, &presolving(true)).unwrap();
            while solver.run(budget).unwrap() != Progress::Finished {
                solver = solver.clone();
            }
            (solver.statistics(), solver.presolve_report())
        });
        assert_eq!(whole, cut);
        failures += usize::from(whole.1.concat().contains("probing"));
    }
    assert!(failures > 3, "probing found something in only {failures}");
}
