//! Random models with global constraints and shared subexpressions, judged by the checker alone.

use fastrand::Rng;
use solver_core::unstable::model::Model;
use solver_core::unstable::{accept, holds};
use solver_core::{Goal, Instance, Status};

use super::{instance, intension};
use crate::{Better, Explainer, Question, explain};

const VARIABLES: usize = 5;
const VALUES: i64 = 4;

fn constraint(rng: &mut Rng) -> String {
    let mut names: Vec<_> = (0..VARIABLES).map(|at| format!("x[{at}]")).collect();
    rng.shuffle(&mut names);
    let [a, b, c] = [0, 1, 2].map(|at| &names[at]);
    let (k, test) = (rng.i64(0..VALUES), ["le", "ge", "ne", "eq"][rng.usize(..4)]);
    let list = format!("<list> {a} {b} {c} </list>");
    let condition = format!("<condition> ({test},{k}) </condition>");
    match rng.usize(..14) {
        0 => intension(format!("ne({a},{b})")),
        1 => intension(format!("le({a},{b})")),
        2 => intension(format!("{test}({a},{k})")),
        3 => intension(format!("{test}(add({a},{k}),add({b},1))")),
        // These share an auxiliary, and the second also forbids x[1] = 0.
        4 => format!("<allDifferent> add(x[0],x[1]) {a} {b} </allDifferent>"),
        5 => format!("<allDifferent> div(x[0],x[1]) add(x[0],x[1]) {a} </allDifferent>"),
        6 => format!("<allDifferent> {a} {b} {c} </allDifferent>"),
        7 => format!(
            "<sum>{list}<condition> ({test},{}) </condition></sum>",
            k + 3
        ),
        8 => format!("<count>{list}<values> 1 2 </values>{condition}</count>"),
        9 => format!("<maximum>{list}{condition}</maximum>"),
        10 => format!("<element>{list}<index> x[4] </index>{condition}</element>"),
        11 => format!(
            "<noOverlap><origins> {a} {b} </origins><lengths> 2 {} </lengths></noOverlap>",
            1 + k / 2
        ),
        12 => format!(
            "<cumulative><origins> {a} {b} {c} </origins><lengths> 2 2 1 </lengths><heights> 1 2 1 </heights>\
             <condition> (le,2) </condition></cumulative>"
        ),
        _ => format!(
            "<extension><list> {a} {b} </list><conflicts> ({k},*)(0,1)(2,{k}) </conflicts></extension>"
        ),
    }
}

fn objective(rng: &mut Rng) -> String {
    let goal = ["minimize", "maximize"][rng.usize(..2)];
    let kinds = ["sum", "product", "minimum", "maximum", "nValues", "lex"];
    match kinds.get(rng.usize(..8)) {
        Some(kind) => format!("<{goal} type='{kind}'> x[0] x[2] x[3] </{goal}>"),
        None => format!("<{goal}> sub(x[0],div(x[2],x[3])) </{goal}>"),
    }
}

fn assignments() -> impl Iterator<Item = Vec<i64>> {
    (0..VALUES.pow(VARIABLES as u32)).map(|number| {
        let digit = |at| number / VALUES.pow(at) % VALUES;
        (0..VARIABLES as u32).map(digit).collect()
    })
}

/// Returns the size of the conflicting set, if there is one.
fn judge(instance: &Instance, question: &Question, value_of_x2: Option<i64>) -> Option<usize> {
    let model = instance.model();
    let unconstrained = Model {
        constraints: Vec::new(),
        ..Model::clone(model)
    };
    let cost = |values: &[i64]| Some(accept(&unconstrained, values.to_vec()).ok()?.cost());
    let sign = if instance.goal() == Some(Goal::Maximize) {
        -1
    } else {
        1
    };
    let limit = match question.better {
        Some(Better::Than(cost)) => Some(sign * cost),
        Some(Better::ThanOptimum) => {
            let costs = assignments().filter_map(|values| accept(model, values).ok()?.cost());
            costs.map(|cost| sign * cost).min()
        }
        None => None,
    };
    let finding = explain(instance, question, || true).unwrap();
    let report = finding.report();
    let needs_cost = report.summary.contains("divide by zero") || limit.is_some();
    let is_wanted = |values: &Vec<i64>| {
        let is_good = |cost: Option<i64>| limit.is_none_or(|limit| sign * cost.unwrap() < limit);
        value_of_x2.is_none_or(|value| values[2] == value)
            && (!needs_cost || cost(values).is_some_and(is_good))
    };
    if let Some(solution) = &report.instantiation {
        let solution = instance.read_solution(solution.as_bytes()).unwrap();
        assert!(report.status == Status::Satisfiable && is_wanted(&solution.values().to_vec()));
        return None;
    }
    assert!(
        report.status == Status::Unsatisfiable && report.minimal,
        "{report}"
    );
    let mut has_witness = vec![false; report.constraints.len()];
    for values in assignments().filter(is_wanted) {
        let mut violated = (0..has_witness.len()).filter(|&at| {
            let constraint = &model.constraints[report.constraints[at].index as usize];
            !holds(model, &constraint.kind, &values)
        });
        let first = violated
            .next()
            .unwrap_or_else(|| panic!("{values:?} solves {report}"));
        has_witness[first] |= violated.next().is_none();
    }
    assert!(!has_witness.contains(&false), "not minimal: {report}");
    let saved = Instance::read(finding.xcsp3().unwrap().as_bytes()).unwrap();
    let size = report.constraints.len();
    assert_eq!(saved.constraint_count(), size + report.supposed.len());
    let again = explain(&saved, &Question::default(), || true).unwrap();
    assert!(again.is_minimal() && again.size() >= size, "{report}");
    Some(size)
}

fn random_instance(rng: &mut Rng, count: usize, objective: &str) -> Instance {
    let constraints: Vec<_> = (0..count).map(|_| constraint(rng)).collect();
    let variables = format!(
        "<array id='x' size='[{VARIABLES}]'> 0..{} </array>",
        VALUES - 1
    );
    instance(&variables, &constraints, objective)
}

fn cases() -> u64 {
    std::env::var("PICKDOM_CASES").map_or(120, |cases| cases.parse().unwrap())
}

#[test]
fn the_set_has_no_solution_and_each_proper_subset_has_one() {
    let mut sizes = Vec::new();
    for seed in 0..cases() {
        let rng = &mut Rng::with_seed(seed);
        let instance = random_instance(rng, [3, 8, 14, 40][seed as usize % 4], "");
        sizes.push(judge(&instance, &Question::default(), None));
    }
    assert!(sizes.contains(&None) && sizes.contains(&Some(2)) && sizes.contains(&Some(5)));
}

#[test]
fn so_it_is_with_a_value_supposed_or_a_better_cost() {
    let mut conflicts = 0;
    for seed in 0..cases() {
        let rng = &mut Rng::with_seed(seed);
        let objective = objective(rng);
        let instance = random_instance(rng, 2 + seed as usize % 6, &objective);
        let value = rng.bool().then(|| rng.i64(0..=VALUES));
        let than = Better::Than(rng.i64(0..6));
        let question = Question {
            why_not: value
                .iter()
                .map(|value| format!("x[2] = {value}"))
                .collect(),
            better: [None, Some(than), Some(Better::ThanOptimum)][rng.usize(..3)],
        };
        conflicts += u64::from(judge(&instance, &question, value).is_some());
    }
    assert!(cases() / 3 < conflicts && conflicts < cases());
}

#[test]
fn how_the_budget_is_cut_up_changes_nothing() {
    for seed in 0..20 {
        let instance = random_instance(&mut Rng::with_seed(seed), 16, "");
        let [small, large] = [1, u64::MAX].map(|budget| {
            let mut explainer = Explainer::new(&instance, &Question::default()).unwrap();
            while !explainer.is_finished() {
                explainer.run(budget).unwrap();
            }
            (explainer.finding().report(), explainer.trials())
        });
        assert_eq!(small, large);
    }
}
