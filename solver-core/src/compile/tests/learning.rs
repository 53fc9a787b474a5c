//! No false proof: on instances too large for brute force, no reason and no learned clause excludes a known
//! solution, and learning counts and optimises as the classical search does.

use super::reasons::{is_true_of, with_auxiliaries};
use super::thresholds::generators::{ARITHMETIC, COUNTING, LISTS, PACKING, TABLES};
use crate::compile::{Compiled, Presolve, Purpose, compile_presolved};
use crate::engine::Fact;
use crate::random::Random;
use crate::{
    Enumeration, Event, Heuristic, Instance, Observer, Options, Progress, Propagation, Restarts,
    Solver, Status, ValueOrder,
};

/// Watches over one solution, for as long as search still wants it.
struct Guardian {
    values: Vec<i64>,
    objective: Option<i64>,
    is_wanted: bool,
    checks_reasons: bool,
    clauses: u64,
}

impl Guardian {
    fn new(instance: &Instance, own: &[i64], options: &Options) -> Self {
        let model = instance.model();
        let is_portfolio =
            options.heuristic == Heuristic::Auto && options.restarts != Restarts::None;
        let purpose = if is_portfolio {
            Purpose::Portfolio
        } else {
            Purpose::Learning
        };
        let Compiled {
            mut engine, cost, ..
        } = compile_presolved(model, purpose, Presolve::of(options)).unwrap();
        engine.start(Propagation::Variable);
        let mut values =
            with_auxiliaries(&mut engine, own).expect("the solution is one of the network");
        let objective = crate::check::accept(model, own.to_vec()).unwrap().cost();
        if let Some((cost, objective)) = cost.zip(objective)
            && let Some(var) = cost.limit.var
        {
            values[var.index()] = cost.of_objective(objective);
        }
        // The classical runs of a portfolio cite no limit that they assume.
        let checks_reasons = !(is_portfolio && objective.is_some());
        Self {
            values,
            objective,
            is_wanted: true,
            checks_reasons,
            clauses: 0,
        }
    }

    fn has_all(&self, facts: &[Fact]) -> bool {
        self.is_wanted && facts.iter().all(|&fact| is_true_of(fact, &self.values))
    }
}

impl Observer for Guardian {
    fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Remove {
                var,
                low,
                high,
                because,
                ..
            } if self.checks_reasons => {
                let is_removed = (low..=high).contains(&self.values[var.index()]);
                assert!(
                    !(is_removed && self.has_all(because)),
                    "{because:?} removed {var:?} {low}..{high}"
                );
            }
            Event::Conflict { because, .. } if self.checks_reasons => {
                assert!(!self.has_all(because), "{because:?} is no conflict");
            }
            Event::Backjump {
                clause: Some(_),
                literals,
                ..
            } if self.is_wanted => {
                self.clauses += 1;
                let holds = literals.iter().any(|&fact| is_true_of(fact, &self.values));
                assert!(holds, "{literals:?} excludes the solution");
            }
            Event::Solution { cost } => self.is_wanted &= cost != self.objective,
            _ => {}
        }
    }

    fn wants_reasons(&self) -> bool {
        self.checks_reasons
    }
}

#[test]
fn nothing_excludes_a_planted_solution_at_any_threshold() {
    let seeds = std::env::var("PICKDOM_SEEDS").map_or(1, |seeds| seeds.parse().unwrap());
    let mut clauses = 0;
    for generator in [ARITHMETIC, COUNTING, LISTS, PACKING, TABLES]
        .into_iter()
        .flatten()
    {
        for planted in (0..seeds).flat_map(|seed| generator.instances(seed)) {
            if planted.instance.goal().is_some() {
                continue;
            }
            println!("{}", planted.label);
            let options = Options {
                heuristic: Heuristic::Vsids,
                value: ValueOrder::Random,
                seed: Some(planted.seed),
                ..Options::default()
            };
            let mut guardian = Guardian::new(&planted.instance, &planted.solution, &options);
            let mut solver = Solver::new(&planted.instance, &options).unwrap();
            solver.run_observed(8_000, &mut guardian).unwrap();
            assert_ne!(solver.status(), Status::Unsatisfiable);
            clauses += guardian.clauses;
        }
    }
    assert!(clauses > 500, "only {clauses} clauses");
}

fn numbers(random: &mut Random, count: usize, most: u64) -> String {
    (0..count)
        .map(|_| format!("{} ", 1 + random.below(most)))
        .collect()
}

fn some_of(random: &mut Random, count: usize, among: usize) -> String {
    let mut all: Vec<usize> = (0..among).collect();
    random.shuffle(&mut all);
    all[..count].iter().map(|at| format!("x[{at}] ")).collect()
}

/// A constraint on some of ten variables from 0 to 6.
fn random_constraint(random: &mut Random) -> String {
    let [a, b, c] = [0; 3].map(|_| format!("x[{}]", random.below(10)));
    let (list, small) = (some_of(random, 5, 10), 1 + random.below(3));
    let rows = |random: &mut Random| -> String {
        (0..150)
            .map(|_| {
                format!(
                    "({},{},{})",
                    random.below(7),
                    random.below(7),
                    random.below(7)
                )
            })
            .collect()
    };
    match random.below(14) {
        0 | 1 => format!("<allDifferent>{list}</allDifferent>"),
        2 => format!(
            "<sum><list>{list}</list><coeffs>{}</coeffs><condition>(eq,{})</condition></sum>",
            numbers(random, 5, 5),
            35 + random.below(20)
        ),
        3 => format!(
            "<extension><list>{}</list><supports>{}</supports></extension>",
            some_of(random, 3, 10),
            rows(random)
        ),
        4 => format!("<element><list>{list}</list><index>{a}</index><value>{b}</value></element>"),
        5 => format!(
            "<count><list>{list}</list><values>1 2 5</values><condition>(eq,{a})</condition></count>"
        ),
        6 => format!("<maximum><list>{list}</list><condition>(eq,{a})</condition></maximum>"),
        7 => format!(
            "<cumulative><origins>{list}</origins><lengths>{}</lengths><heights>{}</heights><condition>(le,4)</condition></cumulative>",
            numbers(random, 5, 3),
            numbers(random, 5, 3)
        ),
        8 => format!(
            "<noOverlap><origins>{}</origins><lengths>{}</lengths></noOverlap>",
            some_of(random, 4, 10),
            numbers(random, 4, 2)
        ),
        9 => format!(
            "<cardinality><list>{}</list><values>0 3 4</values><occurs>1..2 {small} 0..1</occurs></cardinality>",
            some_of(random, 8, 10)
        ),
        10 => format!(
            "<lex><list>{list}</list><list>{}</list><operator>lt</operator></lex>",
            some_of(random, 5, 10)
        ),
        11 => format!("<circuit>{}</circuit>", some_of(random, 6, 10)),
        12 => format!("<intension>eq(dist({a},{b}),add({c},{small}))</intension>"),
        _ => format!("<intension>or(lt(mul({a},{b}),{c}),eq(add({a},{small}),{b}))</intension>"),
    }
}

fn random_instance(random: &mut Random, is_optimisation: bool) -> Instance {
    let count = if is_optimisation { 5 } else { 7 };
    let constraints: String = (0..count).map(|_| random_constraint(random)).collect();
    let objective = format!(
        "<objectives><maximize type='sum'><list>x[]</list><coeffs>{}</coeffs></maximize></objectives>",
        numbers(random, 10, 20)
    );
    let (kind, objective) = if is_optimisation {
        ("COP", &objective[..])
    } else {
        ("CSP", "")
    };
    let text = format!(
        "<instance format='XCSP3' type='{kind}'><variables><array id='x' size='[10]'>0..6</array></variables>\
         <constraints>{constraints}</constraints>{objective}</instance>"
    );
    Instance::read(text.as_bytes()).unwrap()
}

#[test]
fn counts_and_optima_equal_those_of_the_classical_search() {
    let mut clauses = 0;
    for seed in 0..super::cases() {
        let mut random = Random::new(seed);
        let instance = random_instance(&mut random, seed % 3 > 0);
        let classical = Options {
            heuristic: Heuristic::WdegDom,
            enumeration: Enumeration::Count,
            ..Options::default()
        };
        let mut expected = Solver::new(&instance, &classical).unwrap();
        while expected.run(300_000).unwrap() == Progress::Solution {}
        if !expected.statistics().complete {
            continue;
        }
        for heuristic in [
            Heuristic::Vsids,
            Heuristic::Auto,
            Heuristic::ALL[random.index(Heuristic::ALL.len())],
        ] {
            let options = Options {
                heuristic,
                learning: Some(true),
                hasty: random.below(4) > 0,
                value: ValueOrder::ALL[random.index(ValueOrder::ALL.len())],
                restarts: Restarts::ALL[random.index(Restarts::ALL.len())],
                seed: Some(seed),
                ..classical.clone()
            };
            println!("seed {seed}, {options:?}");
            let mut solver = Solver::new(&instance, &options).unwrap();
            if let Some(solution) = expected.solution() {
                let mut guardian = Guardian::new(&instance, solution.values(), &options);
                while solver.run_observed(u64::MAX, &mut guardian).unwrap() != Progress::Finished {}
                clauses += guardian.clauses;
            }
            while solver.run(u64::MAX).unwrap() != Progress::Finished {}
            assert_eq!(solver.status(), expected.status());
            let cost = |solver: &Solver| solver.solution().and_then(|solution| solution.cost());
            assert_eq!(cost(&solver), cost(&expected));
            if instance.goal().is_none() {
                assert_eq!(
                    solver.statistics().solutions,
                    expected.statistics().solutions
                );
            }
        }
    }
    assert!(clauses > 10 * super::cases(), "only {clauses} clauses");
}
