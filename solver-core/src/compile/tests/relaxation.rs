//! The linear relaxation against brute force: no row or cut excludes a solution, and neither does any bound, removal,
//! reason or clause of a search that uses it.

use super::constraints::{self, GENERATORS};
use super::dice::Dice;
use super::reasons::{is_true_of, with_auxiliaries};
use super::{brute_force, cases};
use crate::compile::{Compiled, CostFunction, Draft, Purpose, Sources, compile};
use crate::engine::{Domains, Engine, Fact, Origin, Outcome};
use crate::model::{Model, ValueSet};
use crate::options::Part;
use crate::random::Random;
use crate::relaxation::{Effort, Relaxation, Rule, Verdict};
use crate::{Cause, Event, Instance, Observer, Options, Progress, Propagation, Solver, Status};

/// Whether the relaxation proves that nothing within the domains costs `limit` or less.
fn refutes(relaxation: &mut Relaxation, domains: &Domains, limit: i64, is_root: bool) -> bool {
    let effort = Effort {
        is_root,
        tries_cuts: is_root,
        rule: Rule::Dive,
        limit,
        parent_depth: None,
    };
    relaxation.start(effort, domains);
    loop {
        relaxation.take_work();
        match relaxation.advance(domains) {
            Verdict::Working => {}
            Verdict::Prunes(inequality) => return inequality.fails(domains, limit),
            Verdict::Done | Verdict::Hopeless => return false,
        }
    }
}

fn fixed_to(values: &[i64]) -> Domains {
    let mut domains = Domains::default();
    for &value in values {
        domains.add(&ValueSet::range(value, value));
    }
    domains
}

/// A relaxation that has been solved at the root.
pub(super) struct Root {
    pub relaxation: Relaxation,
    is_refuted: bool,
    engine: Engine,
    cost: Option<CostFunction>,
}

/// `None` if the model has no program.
pub(super) fn root_relaxation(model: &Model) -> Option<Root> {
    let Compiled {
        mut engine,
        auxiliaries,
        cost,
        ..
    } = compile(model, Purpose::Classical).ok()?;
    engine.start(Propagation::Variable);
    (engine.propagate(1_000_000, &mut ()) == Outcome::Fixpoint).then_some(())?;
    let sources = Sources {
        model,
        auxiliaries: &auxiliaries,
        cost: cost.as_ref(),
        domains: engine.domains(),
    };
    let mut draft = Draft::default();
    while !draft.is_ready(model) {
        draft.advance(sources);
    }
    let program = draft.finish(sources).0?;
    let mut relaxation = Relaxation::new(program, engine.domains().variable_count());
    let is_refuted = refutes(&mut relaxation, engine.domains(), i64::MAX, true);
    Some(Root {
        relaxation,
        is_refuted,
        engine,
        cost,
    })
}

/// `None` if the model has no program.
fn check_rows(model: &Model, values: &[Vec<i64>]) -> Option<()> {
    let Root {
        mut relaxation,
        is_refuted,
        mut engine,
        cost,
    } = root_relaxation(model)?;
    let solutions = brute_force(model, values);
    for (own, objective) in solutions.iter().step_by(1 + solutions.len() / 30) {
        let all = with_auxiliaries(&mut engine, own).unwrap();
        let cost = cost.as_ref().zip(*objective);
        let cost = cost.map_or(0, |(cost, objective)| cost.of_objective(objective));
        assert!(
            !is_refuted
                && relaxation.floor <= cost
                && !refutes(&mut relaxation, &fixed_to(&all), cost, false),
            "{own:?} is excluded from {:?} under {:?}",
            model.constraints,
            model.objective
        );
    }
    Some(())
}

#[test]
fn no_row_excludes_a_solution() {
    let mut programs = 0;
    for (name, generate) in GENERATORS {
        for seed in 0..cases() / 4 {
            println!("{name}, seed {seed}");
            let mut dice = Dice::new(seed);
            let kind = match seed % 4 {
                0 => constraints::reified(&mut dice, *generate),
                _ => generate(&mut dice).0,
            };
            let objective =
                (seed % 4 == 1 && dice.values.len() < 4).then(|| constraints::objective(&mut dice));
            let model = Model {
                objective,
                ..dice.model(vec![kind])
            };
            programs += u64::from(check_rows(&model, &dice.values).is_some());
        }
    }
    assert!(programs > cases(), "only {programs} programs");
}

pub(super) fn numbers(random: &mut Random, count: usize, most: u64) -> String {
    let numbers = (0..count).map(|_| format!("{} ", 1 + random.below(most)));
    numbers.collect()
}

fn sum(list: &str, coeffs: &str, condition: &str) -> String {
    format!(
        "<sum><list>{list}</list><coeffs>{coeffs}</coeffs><condition>({condition})</condition></sum>"
    )
}

/// The sum over `i` of a random function of `x[i]`, in `d[i]`.
pub(super) fn prices(random: &mut Random, count: usize, values: usize) -> String {
    let price = |at| {
        let list = numbers(random, values, 60);
        format!(
            "<element><list>{list}</list><index>x[{at}]</index><value>d[{at}]</value></element>"
        )
    };
    (0..count).map(price).collect()
}

/// A small model of one of the kinds that a relaxation suits.
fn linear_model(shape: u64, random: &mut Random) -> Instance {
    let array = |id: &str, size: usize, most: usize| {
        format!("<array id='{id}' size='[{size}]'>0..{most}</array>")
    };
    let weighted = |goal: &str, list: &str, coeffs: String| {
        format!("<{goal} type='sum'><list>{list}</list><coeffs>{coeffs}</coeffs></{goal}>")
    };
    let (variables, constraints, objective): (String, String, String) = match shape {
        // Knapsacks, on 0/1 and on wider variables.
        0 | 1 => {
            let (count, most) = [(10, 1), (5, 4)][shape as usize];
            let rows = (0..3).map(|_| sum("x[]", &numbers(random, count, 40), "le,110"));
            let rows = rows.collect();
            let objective = weighted("maximize", "x[]", numbers(random, count, 90));
            (array("x", count, most), rows, objective)
        }
        // A stable set. Cliques mostly close the gap of a small one, which leaves no value to remove.
        2 => {
            let (count, edges) = [(11, 24), (22, 80), (22, 80)][random.index(3)];
            let edge = |_| {
                let (a, b) = (random.index(count), random.index(count));
                format!("<intension>or(not(x[{a}]),not(x[{b}]),eq({a},{b}))</intension>")
            };
            let edges = (0..edges).map(edge).collect();
            let objective = weighted("maximize", "x[]", numbers(random, count, 9));
            (array("x", count, 1), edges, objective)
        }
        // A tour, which may skip nodes.
        3 => (
            array("x", 6, 5) + &array("d", 6, 60),
            format!("<circuit>x[]</circuit>{}", prices(random, 6, 6)),
            "<minimize type='sum'>d[]</minimize>".into(),
        ),
        // Facilities with capacities.
        4 => {
            let open = |at| {
                format!("<element><list>y[]</list><index>x[{at}]</index><value>1</value></element>")
            };
            let loads = format!(
                "<binPacking><list>x[]</list><sizes>{}</sizes><condition>(le,9)</condition></binPacking>",
                numbers(random, 5, 6)
            );
            (
                array("x", 5, 2) + &array("d", 5, 60) + &array("y", 3, 1),
                prices(random, 5, 3) + &loads + &(0..5).map(open).collect::<String>(),
                weighted(
                    "minimize",
                    "d[] y[]",
                    "1x5 ".to_owned() + &numbers(random, 3, 50),
                ),
            )
        }
        // Two medians, and the distance of each of five places to the nearer one.
        _ => {
            let place = |at: usize| {
                let list = numbers(random, 9, 60);
                let distance = |to: usize| {
                    let value = 2 * at + to;
                    format!(
                        "<element><list>{list}</list><index>x[{to}]</index><value>d[{value}]</value></element>"
                    )
                };
                let (first, second) = (2 * at, 2 * at + 1);
                let least = format!(
                    "<minimum><list>d[{first}..{second}]</list><condition>(eq,y[{at}])</condition></minimum>"
                );
                distance(0) + &distance(1) + &least
            };
            (
                array("x", 2, 8) + &array("d", 10, 60) + &array("y", 5, 60),
                (0..5).map(place).collect::<String>() + "<allDifferent>x[]</allDifferent>",
                "<minimize type='sum'>y[]</minimize>".into(),
            )
        }
    };
    let text = format!(
        "<instance format='XCSP3' type='COP'><variables>{variables}</variables>\
         <constraints>{constraints}</constraints><objectives>{objective}</objectives></instance>"
    );
    Instance::read(text.as_bytes()).unwrap()
}

/// Every solution with its objective, by a plain search without the objective.
fn all_solutions(instance: &Instance) -> Vec<(Vec<i64>, i64)> {
    let mut model = Model::clone(instance.model());
    let objective = model.objective.take().unwrap();
    // A variable in no constraint would not be enumerated.
    let mut mention = model.constraints[0].clone();
    mention.kind = crate::model::Kind::Sum {
        list: objective.terms,
        coeffs: None,
        condition: crate::model::Condition::In(ValueSet::range(0, 1 << 20)),
    };
    model.constraints.push(mention);
    let options = Options {
        heuristic: crate::Heuristic::Dom,
        enumeration: crate::Enumeration::All,
        ..Options::default()
    };
    let mut solver = Solver::new(&Instance::from_model(model), &options).unwrap();
    let mut solutions = Vec::new();
    while solver.run(u64::MAX).unwrap() == Progress::Solution {
        let values = solver.solution().unwrap().values().to_vec();
        let checked = crate::check::accept(instance.model(), values.clone()).unwrap();
        solutions.push((values, checked.cost().unwrap()));
    }
    solutions
}

/// Holds the solutions that search still wants against what the relaxation concludes, and against every clause.
struct Auditor {
    /// The model's values, and last the cost, which stands for the limit variable.
    wanted: Vec<(Vec<i64>, i64)>,
    /// The other auxiliaries. A clause about one goes unchecked.
    unknown: std::ops::Range<usize>,
    relaxation: Cause,
    is_filtering: bool,
    removals: usize,
    conflicts: usize,
}

impl Auditor {
    /// The wanted solutions of which all the facts are true.
    fn with_all(&self, facts: &[Fact]) -> impl Iterator<Item = &Vec<i64>> {
        let solutions = self.wanted.iter().map(|solution| &solution.0);
        solutions.filter(|values| facts.iter().all(|&fact| is_true_of(fact, values)))
    }
}

impl Observer for Auditor {
    fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Filter { cause } => self.is_filtering = cause == self.relaxation,
            Event::Remove {
                var,
                low,
                high,
                because,
                ..
            } if self.is_filtering => {
                self.removals += 1;
                for values in self.with_all(because) {
                    assert!(!(low..=high).contains(&values[var.index()]), "{because:?}");
                }
            }
            Event::Conflict { cause, because, .. } if cause == self.relaxation => {
                self.conflicts += 1;
                assert_eq!(self.with_all(because).next(), None, "{because:?}");
            }
            Event::Backjump { literals, .. } => {
                let is_unknown = |fact: &Fact| self.unknown.contains(&fact.var().index());
                if literals.iter().any(is_unknown) {
                    return;
                }
                for (values, _) in &self.wanted {
                    let holds = literals.iter().any(|&fact| is_true_of(fact, values));
                    assert!(holds, "{literals:?} excludes {values:?}");
                }
            }
            _ => {}
        }
    }

    fn wants_reasons(&self) -> bool {
        true
    }
}

#[test]
fn bounds_reasons_and_optima_agree_with_enumeration() {
    for shape in 0..6 {
        let (mut removals, mut conflicts, mut raised) = (0, 0, 0);
        for seed in 0..cases() / 6 {
            println!("shape {shape}, seed {seed}");
            let instance = linear_model(shape, &mut Random::new(seed));
            let options = Options {
                hasty: true,
                learning: Some(seed % 4 > 0),
                presolve: Some(false),
                seed: Some(seed),
                ..Options::default()
            };
            let mut solver = Solver::new(&instance, &options).unwrap();
            let mut wanted = all_solutions(&instance);
            for (values, objective) in &mut wanted {
                *objective = solver.cost_of(*objective).unwrap();
                values.resize(solver.variable_count(), *objective);
            }
            let limit_count = usize::from(options.learns());
            let optimum = wanted.iter().map(|solution| solution.1).min();
            let mut numbers = 0..solver.propagator_count() as u32;
            let number = numbers.find(|&it| solver.origin(it) == Origin::Relaxation);
            let mut auditor = Auditor {
                wanted,
                unknown: instance.variable_count()..solver.variable_count() - limit_count,
                relaxation: Cause::Propagator(number.unwrap()),
                is_filtering: false,
                removals: 0,
                conflicts: 0,
            };
            let (mut best, first_bound) = (None, solver.bound());
            let mut has_risen = false;
            loop {
                let progress = solver.run_observed(50, &mut auditor).unwrap();
                if let Some((bound, optimum)) = solver.bound().zip(optimum) {
                    assert!(solver.cost_of(bound).unwrap() <= optimum);
                }
                has_risen |= best.is_none() && solver.bound() != first_bound;
                best = solver.solution().and_then(|it| solver.cost_of(it.cost()?));
                auditor
                    .wanted
                    .retain(|it| best.is_none_or(|best| it.1 < best));
                if progress == Progress::Finished {
                    break;
                }
            }
            assert_eq!(best, optimum);
            removals += auditor.removals;
            conflicts += auditor.conflicts;
            raised += u64::from(has_risen);
        }
        assert!(
            removals > 0 && conflicts > 0 && raised > cases() / 30,
            "shape {shape}: {removals} removals, {conflicts} conflicts, {raised} bounds"
        );
    }
}

#[test]
fn it_proves_a_knapsack_that_is_out_of_reach_without_it() {
    let mut random = Random::new(1);
    let rows: String = (0..4)
        .map(|_| sum("x[]", &numbers(&mut random, 70, 100), "le,1500"))
        .collect();
    let text = format!(
        "<instance format='XCSP3' type='COP'><variables><array id='x' size='[70]'>0 1</array></variables>\
         <constraints>{rows}</constraints><objectives><maximize type='sum'><list>x[]</list>\
         <coeffs>{}</coeffs></maximize></objectives></instance>",
        numbers(&mut random, 70, 100)
    );
    let instance = Instance::read(text.as_bytes()).unwrap();
    let solve = |without, learns, budget| {
        let options = Options {
            without,
            learning: Some(learns),
            ..Options::default()
        };
        let mut solver = Solver::new(&instance, &options).unwrap();
        while solver.statistics().work < 5_000_000
            && solver.run(budget).unwrap() != Progress::Finished
        {}
        (solver.status(), solver.statistics())
    };
    let (status, statistics) = solve(None, true, 100_000);
    assert_eq!(status, Status::Optimum);
    assert_eq!(solve(None, true, 7).1, statistics);
    assert_eq!(solve(None, false, 100_000).0, Status::Optimum);
    assert_eq!(
        solve(Some(Part::Relaxation), true, 100_000).0,
        Status::Satisfiable
    );
}
