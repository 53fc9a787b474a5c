//! Marginals against brute force.

use super::Beliefs;
use crate::engine::Domains;
use crate::model::Var;
use crate::random::Random;
use crate::{Enumeration, Heuristic, Instance, Options, Progress, Solver};

fn instance(count: usize, domain: &str, constraints: &str) -> Instance {
    let text = format!(
        "<instance format='XCSP3' type='CSP'><variables><array id='x' size='[{count}]'>{domain}</array></variables>\
         <constraints>{constraints}</constraints></instance>"
    );
    Instance::read(text.as_bytes()).unwrap()
}

/// The greatest error of a belief, unless there is no solution.
fn greatest_error(instance: &Instance) -> Option<f64> {
    let options = Options {
        heuristic: Heuristic::Dom,
        enumeration: Enumeration::All,
        ..Options::default()
    };
    let (mut solver, mut solutions) = (Solver::new(instance, &options).unwrap(), Vec::new());
    while solver.run(u64::MAX).unwrap() == Progress::Solution {
        solutions.push(solver.solution().unwrap().values().to_vec());
    }
    let (model, mut domains) = (instance.model(), Domains::default());
    for variable in &model.variables {
        domains.add(&variable.domain);
    }
    let mut beliefs = Beliefs::new(model);
    beliefs.refresh(&domains);
    let mut greatest: f64 = 0.0;
    for var in (0..model.variables.len()).map(Var::new) {
        for value in domains.values(var) {
            let uses = solutions
                .iter()
                .filter(|values| values[var.index()] == value)
                .count();
            let error = beliefs.share(var, value).unwrap() - uses as f64 / solutions.len() as f64;
            greatest = greatest.max(error.abs());
        }
    }
    (!solutions.is_empty()).then_some(greatest)
}

/// A constraint on these variables. With seven of them it has too many tuples to be enumerated.
fn constraint(kind: u64, vars: &[usize], random: &mut Random) -> String {
    let list: String = vars.iter().map(|var| format!("x[{var}] ")).collect();
    let mut rows = std::collections::BTreeSet::new();
    for _ in 0..3 * vars.len() {
        let cells: Vec<_> = vars.iter().map(|_| random.below(4).to_string()).collect();
        rows.insert(format!("({})", cells.join(",")));
    }
    let rows: String = rows.into_iter().collect();
    let coeffs: String = vars
        .iter()
        .map(|_| format!("{} ", random.below(7) as i64 - 3))
        .collect();
    let (first, rest) = list.split_once(' ').unwrap();
    match kind {
        0 => format!("<extension><list>{list}</list><supports>{rows}</supports></extension>"),
        1 => format!("<extension><list>{list}</list><conflicts>{rows}</conflicts></extension>"),
        2 => format!(
            "<sum><list>{list}</list><coeffs>{coeffs}</coeffs><condition>(in,-1..1)</condition></sum>"
        ),
        3 => format!("<sum><list>{rest}</list><condition>(le,{first})</condition></sum>"),
        4 => format!(
            "<count><list>{rest}</list><values>1 2</values><condition>(eq,{first})</condition></count>"
        ),
        5 => format!(
            "<regular><list>{list}</list><transitions>(a,0,a)(a,1,b)(b,2,a)(b,3,b)(b,0,c)(c,1,a)</transitions>\
             <start>a</start><final>a c</final></regular>"
        ),
        _ => format!("<intension>lt(dist({first},1),x[{}])</intension>", vars[1]),
    }
}

#[test]
fn beliefs_are_exact_on_trees() {
    let mut satisfiable = 0;
    for seed in 0..56 {
        let mut random = Random::new(seed);
        let (mut count, mut constraints) = (1, Vec::new());
        while count < 9 {
            let kind = if count == 1 {
                seed % 7
            } else {
                random.below(7)
            };
            let fresh = match kind {
                6 => 1,
                _ if count == 1 && seed % 2 == 0 => 6,
                _ => 1 + random.index(2),
            };
            let mut vars: Vec<usize> = (count..count + fresh)
                .chain([random.index(count)])
                .collect();
            random.shuffle(&mut vars);
            constraints.push(constraint(kind, &vars, &mut random));
            count += fresh;
        }
        random.shuffle(&mut constraints);
        if let Some(error) = greatest_error(&instance(count, "0..3", &constraints.concat())) {
            assert!(error < 1e-6, "seed {seed}: {error}");
            satisfiable += 1;
        }
    }
    assert!(satisfiable > 40, "only {satisfiable}");
}

#[test]
fn the_bound_for_all_different_comes_near_the_true_shares() {
    let limits = "<intension>le(x[0],1)</intension><intension>le(x[1],2)</intension><intension>ge(x[2],2)</intension>";
    let constraints = format!("<allDifferent>x[]</allDifferent>{limits}");
    let error = greatest_error(&instance(6, "0..5", &constraints)).unwrap();
    assert!(error > 1e-6 && error < 0.07, "{error}");
}
