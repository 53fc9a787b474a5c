//! Every reason against brute force: its facts held before the event, and no solution of the constraint has them
//! all together with a removed value. Each is asked for at once, and again when search has gone much further.

use super::constraints::GENERATORS;
use super::dice::Dice;
use super::{brute_force, cases, snapshot};
use crate::compile::{Presolve, Purpose, compile_presolved};
use crate::engine::{Engine, Fact, Given, Literal, Outcome, Premise, Premises, ROOT};
use crate::model::{Model, ValueSet, Var};
use crate::{Event, Observer, Propagation};

/// Brute force goes through about this many assignments.
const MOST_TUPLES: usize = 1500;
/// The generators for which the generic reason may be given.
const MAY_BE_GENERIC: &[&str] = &["ne on many terms", "nValues"];
/// A propagation that takes more work than this is creeping, and is given up.
const MOST_WORK: u64 = 3000;

pub fn is_true_of(fact: Fact, values: &[i64]) -> bool {
    let value = values[fact.var().index()];
    holds(fact, &ValueSet::range(value, value))
}

fn holds(fact: Fact, domain: &ValueSet) -> bool {
    let (min, max) = domain.bounds().unwrap();
    match fact {
        Fact::Equal(_, value) => (min, max) == (value, value),
        Fact::NotEqual(_, value) => !domain.contains(value),
        Fact::AtMost(_, value) => max <= value,
        Fact::AtLeast(_, value) => min >= value,
        Fact::Outside(_, low, high) => !domain
            .ranges()
            .iter()
            .any(|range| range.0 <= high && low <= range.1),
    }
}

/// The values of all the network's variables, given those of the model's.
pub fn with_auxiliaries(engine: &mut Engine, own: &[i64]) -> Option<Vec<i64>> {
    if engine.propagate(engine.work() + 10_000_000, &mut ()) != Outcome::Fixpoint {
        return None;
    }
    let domains = engine.domains();
    if own
        .iter()
        .zip(domains.variables())
        .any(|(&value, var)| !domains.contains(var, value))
    {
        return None;
    }
    let Some(open) = domains.variables().find(|&var| !domains.is_fixed(var)) else {
        return Some(domains.variables().map(|var| domains.min(var)).collect());
    };
    let (min, max) = domains.bounds(open);
    let middle = min + (max.abs_diff(min) / 2) as i64;
    let branches = if open.index() < own.len() {
        vec![
            own.iter()
                .zip(domains.variables())
                .map(|(&value, var)| Literal::Equal(var, value))
                .collect(),
        ]
    } else {
        vec![
            vec![Literal::AtMost(open, middle)],
            vec![Literal::AtLeast(open, middle + 1)],
        ]
    };
    branches.into_iter().find_map(|literals: Vec<Literal>| {
        engine.push_level();
        for literal in literals {
            engine.decide(literal);
        }
        let values = with_auxiliaries(engine, own);
        engine.pop_level();
        values
    })
}

#[derive(Clone)]
struct Removal {
    var: Var,
    low: i64,
    high: i64,
    before: Vec<ValueSet>,
}

/// Follows the domains by the events alone, and checks each reason that comes with one.
struct Auditor<'a> {
    solutions: &'a [Vec<i64>],
    domains: Vec<ValueSet>,
    removals: Vec<Removal>,
    reasons: usize,
    generic: usize,
}

impl Auditor<'_> {
    fn check(&mut self, facts: &[Fact], domains: &[ValueSet], removed: Option<(Var, i64, i64)>) {
        self.reasons += 1;
        for &fact in facts {
            assert!(
                holds(fact, &domains[fact.var().index()]),
                "{fact:?} did not hold in {domains:?}"
            );
        }
        for solution in self.solutions {
            let is_ruled_out = removed
                .is_none_or(|(var, low, high)| (low..=high).contains(&solution[var.index()]));
            assert!(
                !(is_ruled_out && facts.iter().all(|&fact| is_true_of(fact, solution))),
                "{facts:?} do not rule out {removed:?} in {solution:?}, from {domains:?}"
            );
        }
    }

    /// As conflict analysis gets them: each premise is dated by the entry that made it true.
    fn check_premises(
        &mut self,
        engine: &Engine,
        premises: Premises,
        domains: &[ValueSet],
        removed: Option<(Var, i64, i64)>,
    ) {
        self.generic += premises.generic;
        for &Premise { position, literal } in &premises.literals {
            let was_true = |position| engine.past(position, Given::Root).is_true(literal);
            assert!(
                position != ROOT && !was_true(position) && was_true(position + 1),
                "{literal:?} is misdated"
            );
        }
        let literals = premises
            .literals
            .iter()
            .map(|premise| premise.literal.into());
        let gaps = premises
            .gaps
            .iter()
            .map(|gap| Fact::Outside(gap.var, gap.low, gap.high));
        self.check(&literals.chain(gaps).collect::<Vec<_>>(), domains, removed);
    }

    /// Asks again about every removal on the branch.
    fn look_back(&mut self, engine: &Engine) {
        for Removal {
            var,
            low,
            high,
            before,
        } in self.removals.clone()
        {
            let had = |position| engine.past(position, Given::Root).contains(var, low);
            let position = (ROOT + 1..engine.journal().end())
                .rfind(|&position| had(position))
                .unwrap();
            self.check(
                &engine.removal_facts(position, low, high),
                &before,
                Some((var, low, high)),
            );
            let (min, max) = engine.past(position + 1, Given::Root).bounds(var);
            let range = match (high < min, low > max) {
                (true, _) => (i64::MIN, min - 1),
                (_, true) => (max + 1, i64::MAX),
                _ => (low, high),
            };
            let mut premises = Premises::default();
            engine.explain_removal(position, range, Given::Root, &mut premises);
            self.check_premises(engine, premises, &before, Some((var, range.0, range.1)));
        }
    }

    /// Propagates, and returns whether that came to a fixpoint.
    fn settle(&mut self, engine: &mut Engine) -> bool {
        self.domains = snapshot(engine);
        let failure = match engine.propagate(engine.work() + MOST_WORK, self) {
            Outcome::Conflict(failure) => failure,
            outcome => return outcome == Outcome::Fixpoint,
        };
        let domains = self.domains.clone();
        self.check(&engine.failure_facts(failure), &domains, None);
        if engine.journal().level() > 0 {
            let mut premises = Premises::default();
            engine.explain_failure(failure, Given::Root, &mut premises);
            self.check_premises(engine, premises, &domains, None);
        }
        false
    }

    /// Takes random decisions down to a conflict or a solution, looks back, and returns to the root.
    fn dive(&mut self, engine: &mut Engine, dice: &mut Dice) {
        self.removals.clear();
        let mut depth = 0;
        loop {
            let open: Vec<Var> = engine
                .domains()
                .variables()
                .filter(|&var| !engine.domains().is_fixed(var))
                .collect();
            if open.is_empty() || depth > 30 {
                break;
            }
            engine.push_level();
            depth += 1;
            for _ in 0..=dice.below(3) {
                narrow_at_random(dice.one_of(&open), engine, dice);
            }
            if !self.settle(engine) {
                break;
            }
        }
        self.look_back(engine);
        for _ in 0..depth {
            engine.pop_level();
        }
    }
}

impl Observer for Auditor<'_> {
    fn observe(&mut self, event: Event<'_>) {
        if let Event::Remove {
            var,
            low,
            high,
            because,
            ..
        } = event
        {
            let before = self.domains.clone();
            self.check(because, &before, Some((var, low, high)));
            self.domains[var.index()] =
                before[var.index()].intersection(&ValueSet::range(low, high).complement());
            self.removals.push(Removal {
                var,
                low,
                high,
                before,
            });
        }
    }

    fn wants_reasons(&self) -> bool {
        true
    }
}

fn narrow_at_random(var: Var, engine: &mut Engine, dice: &mut Dice) {
    let domains = engine.domains();
    let (min, max) = domains.bounds(var);
    let wish = match dice.values.get(var.index()).cloned() {
        Some(values) => dice.one_of(&values),
        None => domains.nth(var, dice.below(domains.size(var).min(9) as usize) as u64),
    };
    let value = domains.at_least(var, wish).unwrap_or(max);
    match dice.below(9) {
        0 | 1 => engine.assume(Literal::Equal(var, value)),
        2 | 3 => engine.assume(Literal::AtMost(var, value)),
        4 | 5 => engine.assume(Literal::AtLeast(var, value)),
        6 if min < value && value < max => engine.exclude(var, value, max - 1),
        _ => engine.assume(Literal::NotEqual(var, value)),
    }
}

/// The values that decisions aim at and, as far as brute force can afford, some of the declared ones beside them.
fn values_to_try(engine: &Engine, dice: &Dice) -> Vec<Vec<i64>> {
    let domains = engine.domains();
    let mut tried = dice.values.clone();
    for distance in [1, -1, 2, 100] {
        for (at, var) in domains.variables().enumerate().take(tried.len()) {
            let from = if distance > 0 {
                *dice.values[at].last().unwrap()
            } else {
                dice.values[at][0]
            };
            let count: usize = tried.iter().map(Vec::len).product();
            if domains.contains(var, from + distance)
                && count + count / tried[at].len() <= MOST_TUPLES
            {
                tried[at].push(from + distance);
            }
        }
    }
    tried
}

/// Returns how many reasons were checked, and how many of those were generic.
pub fn audit(model: &Model, presolve: Presolve, dice: &mut Dice) -> (usize, usize) {
    let Ok(compiled) = compile_presolved(model, Purpose::Learning, presolve) else {
        return (0, 0);
    };
    let mut engine = compiled.engine;
    engine.start(Propagation::Variable);
    let mut solver = engine.clone();
    if solver.propagate(100 * MOST_WORK, &mut ()) == Outcome::Paused {
        return (0, 0);
    }
    let solutions = brute_force(model, &values_to_try(&engine, dice));
    let solutions: Vec<_> = solutions
        .iter()
        .filter_map(|(own, _)| with_auxiliaries(&mut solver, own))
        .collect();
    let mut auditor = Auditor {
        solutions: &solutions,
        domains: Vec::new(),
        removals: Vec::new(),
        reasons: 0,
        generic: 0,
    };
    if auditor.settle(&mut engine) {
        engine.start_learning();
        for _ in 0..6 {
            auditor.dive(&mut engine, dice);
        }
    }
    (auditor.reasons, auditor.generic)
}

#[test]
fn every_reason_agrees_with_brute_force() {
    let mut faults = Vec::new();
    for &(name, generate) in GENERATORS {
        let (mut reasons, mut generic) = (0, 0);
        for seed in 0..cases() / 2 {
            let mut dice = Dice::new(seed);
            let (kind, _) = generate(&mut dice);
            let mut model = dice.model(vec![kind]);
            // Without the constraints that restrict them, variables keep all their declared values.
            model.constraints.drain(..dice.values.len());
            match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
                audit(&model, Presolve::Off, &mut dice)
            })) {
                Ok(counts) => (reasons, generic) = (reasons + counts.0, generic + counts.1),
                Err(_) => {
                    faults.push(format!(
                        "{name}, seed {seed}: {:.1500}",
                        format!("{:?}", model.constraints[0].kind)
                    ));
                    break;
                }
            }
        }
        println!("{name}: {reasons} reasons, {generic} generic");
        if reasons == 0 || (generic * 100 > reasons && !MAY_BE_GENERIC.contains(&name)) {
            faults.push(format!(
                "{name}: {generic} of {reasons} reasons are generic"
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}
