//! One property test for every constraint, against brute force through the checker.
//!
//! `PICKDOM_CASES` sets how many instances each generator makes.

mod constraints;
mod dice;
mod learning;
mod local_search;
mod presolve;
mod reasons;
mod relaxation;
mod thresholds;
mod tightness;
mod wide_domains;

use std::collections::BTreeSet;

use constraints::{Claim, GENERATORS};
use dice::Dice;

use super::{Compiled, Purpose, compile};
use crate::engine::{Engine, Literal, Outcome};
use crate::model::{Goal, Model, ValueSet, Var};
use crate::{
    Cause, Enumeration, ErrorKind, Heuristic, Instance, Options, Progress, Propagation, Restarts,
    Solver, Status, ValueOrder, check,
};

type Solutions = Vec<(Vec<i64>, Option<i64>)>;

fn cases() -> u64 {
    std::env::var("PICKDOM_CASES").map_or(150, |cases| cases.parse().unwrap())
}

fn brute_force(model: &Model, values: &[Vec<i64>]) -> Solutions {
    let extend = |tuples: Vec<Vec<i64>>, values: &Vec<i64>| {
        tuples
            .iter()
            .flat_map(|tuple| {
                values
                    .iter()
                    .map(move |&value| [&tuple[..], &[value]].concat())
            })
            .collect()
    };
    let tuples = values.iter().fold(vec![Vec::new()], extend);
    tuples
        .into_iter()
        .filter_map(|tuple| Some((tuple.clone(), check::accept(model, tuple).ok()?.cost())))
        .collect()
}

fn random_options(dice: &mut Dice) -> Options {
    let heuristic = dice.one_of(Heuristic::ALL);
    Options {
        heuristic,
        value: dice.one_of(ValueOrder::ALL),
        restarts: dice.one_of(Restarts::ALL),
        nogoods: dice.chance(80),
        last_conflict: dice.below(4) as u32,
        propagation: if heuristic.pick_mode().is_some() {
            Propagation::Variable
        } else {
            dice.one_of(Propagation::ALL)
        },
        seed: dice.chance(50).then_some(7),
        enumeration: Enumeration::All,
        learning: dice.chance(50).then_some(true),
        presolve: dice.chance(60).then_some(true),
        hasty: dice.chance(50),
        ..Options::default()
    }
}

fn check_search(model: &Model, solutions: &Solutions, dice: &mut Dice) -> Result<(), String> {
    check_search_under(random_options(dice), model, solutions, dice)
}

fn check_search_under(
    options: Options,
    model: &Model,
    solutions: &Solutions,
    dice: &mut Dice,
) -> Result<(), String> {
    let mut solver = Solver::new(&Instance::from_model(model.clone()), &options)
        .map_err(|error| error.to_string())?;
    let mut found = Vec::new();
    loop {
        let cost = |objective: Option<i64>| solver.cost_of(objective?);
        if solutions
            .iter()
            .any(|solution| cost(solution.1) < cost(solver.bound()))
        {
            return Err(format!(
                "a solution beats the bound {:?} under {options:?}",
                solver.bound()
            ));
        }
        match solver
            .run(1 + dice.below(300) as u64)
            .map_err(|error| format!("{error} under {options:?}"))?
        {
            Progress::Paused if solver.statistics().work > 200_000_000 => {
                return Err(format!("no end under {options:?}"));
            }
            Progress::Paused => {}
            Progress::Solution => found.push((
                solver.solution().unwrap().values().to_vec(),
                solver.solution().unwrap().cost(),
            )),
            Progress::Finished => break,
        }
    }
    let is_right = if let Some(objective) = &model.objective {
        let costs = solutions.iter().filter_map(|solution| solution.1);
        let best = if objective.goal == Goal::Minimize {
            costs.min()
        } else {
            costs.max()
        };
        found.last().and_then(|last| last.1) == best
            && solver.status() == best.map_or(Status::Unsatisfiable, |_| Status::Optimum)
    } else {
        found.sort();
        found == *solutions
    };
    if is_right {
        Ok(())
    } else {
        Err(format!(
            "under {options:?}\nfound {found:?}\nexpected {solutions:?}"
        ))
    }
}

fn snapshot(engine: &Engine) -> Vec<ValueSet> {
    engine
        .domains()
        .variables()
        .map(|var| engine.domains().value_set(var))
        .collect()
}

fn settle(engine: &mut Engine) -> Option<Vec<ValueSet>> {
    (engine.propagate(u64::MAX, &mut ()) == Outcome::Fixpoint).then(|| snapshot(engine))
}

/// Prunes at random. `solutions` are those that agree with the decisions so far.
fn check_pruning(
    engine: &mut Engine,
    solutions: &[&[i64]],
    claim: Claim,
    depth: usize,
    dice: &mut Dice,
) -> Result<(), String> {
    let Some(domains) = settle(engine) else {
        return if solutions.is_empty() {
            Ok(())
        } else {
            Err(format!("a conflict lost {:?}", solutions[0]))
        };
    };
    for (at, domain) in domains.iter().enumerate().take(dice.values.len()) {
        let supported: BTreeSet<i64> = solutions.iter().map(|solution| solution[at]).collect();
        let (low, high) = domain.bounds().unwrap();
        let holds = match claim {
            Claim::Domain => domain.len() == supported.len() as u64,
            Claim::Bounds => supported.contains(&low) && supported.contains(&high),
            Claim::Sound => true,
        };
        if !holds || !supported.iter().all(|&value| domain.contains(value)) {
            return Err(format!(
                "variable {at} should have {supported:?} ({claim:?}) in {domains:?}"
            ));
        }
    }
    let mut again = engine.clone();
    for number in (0..engine.network().propagator_count() as u32)
        .filter(|&number| engine.last_run(number).is_some())
    {
        again.urge(Cause::Propagator(number), Var::new(0));
    }
    if claim != Claim::Sound && settle(&mut again).as_ref() != Some(&domains) {
        return Err(format!("{domains:?} is no fixpoint"));
    }
    let open: Vec<Var> = engine
        .domains()
        .variables()
        .take(dice.values.len())
        .filter(|&var| !engine.domains().is_fixed(var))
        .collect();
    for _ in 0..if open.is_empty() || depth == 0 { 0 } else { 2 } {
        let var = dice.one_of(&open);
        let value = engine
            .domains()
            .nth(var, dice.below(engine.domains().size(var) as usize) as u64);
        let is_assignment = dice.chance(35);
        let agreeing: Vec<_> = solutions
            .iter()
            .copied()
            .filter(|solution| (solution[var.index()] == value) == is_assignment)
            .collect();
        engine.push_level();
        engine.decide(if is_assignment {
            Literal::Equal(var, value)
        } else {
            Literal::NotEqual(var, value)
        });
        check_pruning(engine, &agreeing, claim, depth - 1, dice)?;
        engine.pop_level();
        if snapshot(engine) != domains {
            return Err(format!("backtracking did not restore {domains:?}"));
        }
    }
    Ok(())
}

/// Returns whether the instance has solutions.
fn check_model(model: &Model, claim: Claim, dice: &mut Dice) -> Result<bool, String> {
    let Compiled { mut engine, .. } = match compile(model, Purpose::Classical) {
        Err(error)
            if error.kind() == ErrorKind::Unsupported && error.message().contains("2^62") =>
        {
            return Ok(false);
        }
        compiled => compiled.map_err(|error| error.to_string())?,
    };
    let solutions = brute_force(model, &dice.values);
    engine.start(Propagation::Variable);
    check_pruning(
        &mut engine,
        &solutions
            .iter()
            .map(|solution| &solution.0[..])
            .collect::<Vec<_>>(),
        claim,
        4,
        dice,
    )?;
    check_search(model, &solutions, dice)?;
    Ok(!solutions.is_empty())
}

fn check_all(name: &str, make: impl Fn(&mut Dice) -> (Model, Claim)) -> Option<String> {
    let mut satisfiable = 0;
    for seed in 0..cases() {
        let mut dice = Dice::new(seed);
        let (model, claim) = make(&mut dice);
        let verdict = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            check_model(&model, claim, &mut dice)
        }));
        match verdict.unwrap_or(Err("a panic".to_owned())) {
            Ok(has_solutions) => satisfiable += u64::from(has_solutions),
            Err(fault) => {
                let kinds: Vec<_> = model.constraints[dice.values.len()..]
                    .iter()
                    .map(|constraint| &constraint.kind)
                    .collect();
                let declared: Vec<_> = model
                    .variables
                    .iter()
                    .map(|variable| variable.domain.bounds().unwrap())
                    .collect();
                let instance = format!(
                    "{:?} declared in {declared:?}\n{kinds:?}\n{:?}",
                    dice.values, model.objective
                );
                return Some(format!(
                    "{name}, seed {seed}: {fault:.1500}\n{instance:.3000}"
                ));
            }
        }
    }
    (satisfiable * 20 < cases())
        .then(|| format!("{name}: only {satisfiable} instances have solutions"))
}

#[test]
fn every_constraint_agrees_with_brute_force() {
    let check = |&(name, generate): &(&str, constraints::Generator)| {
        check_all(name, |dice| {
            let (kind, claim) = generate(dice);
            (
                dice.model(vec![kind]),
                if dice.is_plain { claim } else { Claim::Sound },
            )
        })
    };
    let faults: Vec<String> = GENERATORS.iter().filter_map(check).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn every_reified_constraint_agrees_with_brute_force() {
    let check = |&(name, generate): &(&str, constraints::Generator)| {
        check_all(name, |dice| {
            let kind = constraints::reified(dice, generate);
            (dice.model(vec![kind]), Claim::Sound)
        })
    };
    let faults: Vec<String> = GENERATORS.iter().filter_map(check).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn several_constraints_and_an_objective_agree_with_brute_force() {
    let fault = check_all("mixed", |dice| {
        dice.is_plain = false;
        dice.pool = 5;
        let kinds = (0..1 + dice.below(3))
            .map(|_| dice.one_of(GENERATORS).1(dice).0)
            .collect();
        let objective = dice.chance(75).then(|| constraints::objective(dice));
        (
            Model {
                objective,
                ..dice.model(kinds)
            },
            Claim::Sound,
        )
    });
    assert!(fault.is_none(), "{}", fault.unwrap());
}
