//! `--reasons`, and the lines of a learning search, replayed by an outsider who knows only the format.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;
use solver_core::{Instance, Options, Solver, Var};

use crate::support::{example, run, workplace};
use crate::trace::{events, trace};

type Domains = BTreeMap<String, BTreeSet<i64>>;

fn allows(fact: &Value, value: i64) -> bool {
    let number = |field: &str| fact[field].as_i64().unwrap();
    match fact["op"].as_str().unwrap() {
        "eq" => value == number("value"),
        "ne" => value != number("value"),
        "le" => value <= number("value"),
        "ge" => value >= number("value"),
        "outside" => !(number("low")..=number("high")).contains(&value),
        op => panic!("no such op as {op}"),
    }
}

fn domain<'a>(domains: &'a mut Domains, line: &Value) -> &'a mut BTreeSet<i64> {
    domains.get_mut(line["var"].as_str().unwrap()).unwrap()
}

fn impose(domains: &mut Domains, fact: &Value) {
    let values = domain(domains, fact);
    values.retain(|&value| allows(fact, value));
    assert!(!values.is_empty(), "{fact}");
}

/// The trace gives only the sizes of the domains that it starts with.
fn first_domains(name: &str, options: &Options) -> Domains {
    let instance = Instance::read(example(name).as_bytes()).unwrap();
    let solver = Solver::new(&instance, options).unwrap();
    (0..solver.variable_count())
        .map(Var::new)
        .map(|var| (solver.name(var), solver.domain(var).values().collect()))
        .collect()
}

/// Follows the domains of a search without assumptions, and returns how many facts it has found to hold.
fn check_facts(lines: &[Value], mut domains: Domains) -> usize {
    // The domains before each open decision.
    let (mut open, mut checked) = (Vec::<Domains>::new(), 0);
    for line in &lines[1..] {
        let event = line["event"].as_str().unwrap();
        if matches!(event, "remove" | "conflict") {
            for fact in line["because"].as_array().unwrap() {
                let values = domain(&mut domains, fact);
                assert!(
                    values.iter().all(|&value| allows(fact, value)),
                    "{fact} in {line}"
                );
                checked += 1;
            }
        }
        match event {
            "restart" => domains = open.drain(..).next().unwrap_or(domains),
            "decision" if line["op"] == "ne" => {
                domains = open.pop().unwrap();
                impose(&mut domains, line);
            }
            "decision" | "split" => {
                open.push(domains.clone());
                impose(&mut domains, line);
            }
            "backjump" => {
                let depth = line["depth"].as_u64().unwrap() as usize;
                domains = open.drain(depth..).next().unwrap();
                let Some(literals) = line["literals"].as_array() else {
                    impose(&mut domains, line);
                    continue;
                };
                assert!(
                    ["var", "op", "value"]
                        .iter()
                        .all(|&field| literals[0][field] == line[field])
                );
                for other in &literals[1..] {
                    let values = domain(&mut domains, other);
                    assert!(
                        !values.iter().any(|&value| allows(other, value)),
                        "{other} in {line}"
                    );
                }
            }
            "remove" => {
                for value in line["low"].as_i64().unwrap()..=line["high"].as_i64().unwrap() {
                    assert!(domain(&mut domains, line).remove(&value), "{line}");
                }
            }
            _ => {}
        }
    }
    checked
}

#[test]
fn every_fact_of_a_reason_held_by_the_traces_own_account() {
    for (name, heuristic, learning) in [
        ("queens", "pick3", false),
        ("golomb", "pick3", false),
        ("queens", "vsids", true),
        ("job-shop", "vsids", true),
        ("golomb", "pick3", true),
        ("magic-square", "auto", true),
    ] {
        let mut options = Options::default();
        options.heuristic = heuristic.parse().unwrap();
        options.learning = Some(learning);
        let switch = if learning { "on" } else { "off" };
        let flags = format!(
            "--heuristic {heuristic} --learning {switch} --count --node-limit 300 --reasons"
        );
        let checked = check_facts(&trace(name, &flags), first_domains(name, &options));
        assert!(checked > 100, "{name} {flags}");
    }
}

#[test]
fn reasons_add_to_a_trace_and_change_nothing_in_it() {
    for heuristic in ["pick3", "vsids", "auto"] {
        for name in ["golomb", "job-shop", "pigeons"] {
            let flags = format!("--heuristic {heuristic} --node-limit 300");
            let mut lines = trace(name, &format!("{flags} --reasons"));
            lines.retain(|line| line["event"] != "assume");
            for line in &mut lines {
                line.as_object_mut().unwrap().remove("because");
            }
            assert!(lines == trace(name, &flags), "{name} {flags}");
        }
    }
}

#[test]
fn reasons_need_a_trace() {
    let folder = workplace(&[("a.xml", &example("queens"))]);
    assert!(run(&folder, "solve in/a.xml --reasons", 2).contains("--trace"));
}

/// Whether `now` has every field of `then`, with the same type. Lists are judged by their first entries.
fn has_shape_of(now: &Value, then: &Value) -> bool {
    match then {
        Value::Object(fields) => fields
            .iter()
            .all(|(field, value)| has_shape_of(&now[field], value)),
        Value::Array(entries) => {
            now.is_array()
                && entries
                    .first()
                    .is_none_or(|first| has_shape_of(&now[0], first))
        }
        _ => std::mem::discriminant(now) == std::mem::discriminant(then),
    }
}

#[test]
fn learning_and_reasons_keep_every_field_of_version_1() {
    let mut present = trace("job-shop", "--heuristic vsids --reasons --node-limit 300");
    present.extend(trace(
        "queens",
        "--heuristic vsids --reasons --count --node-limit 300",
    ));
    present.extend(trace("golomb", "--reasons --node-limit 300"));
    for then in events(include_str!(
        "../../../tests/formats/trace-learning-v1.jsonl"
    )) {
        let is_alike = |now: &Value| now["event"] == then["event"] && has_shape_of(now, &then);
        assert!(present.iter().any(is_alike), "{then}");
    }
}

#[test]
fn a_wide_gap_is_one_fact() {
    let instance = r#"<instance format="XCSP3" type="CSP">
      <variables><var id="x"> 0..100000 </var><var id="y"> 0..100000 </var>
        <var id="i"> 0 1 </var><var id="z"> 20..80000 </var></variables>
      <constraints><element><list> x y </list><index> i </index><value> z </value></element>
        <extension><list> x </list><conflicts> 10..90000 </conflicts></extension></constraints></instance>"#;
    let folder = workplace(&[("a.xml", instance)]);
    run(
        &folder,
        "solve in/a.xml --heuristic lex --trace out --reasons",
        0,
    );
    let text = std::fs::read_to_string(folder.path().join("out")).unwrap();
    assert!(
        text.contains(r#""because":[{"var":"x","op":"outside","low":20,"high":80000}]"#),
        "{text:.2000}"
    );
}
