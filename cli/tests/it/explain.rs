//! `pickdom explain` and `pickdom solve --profile`.

use std::fs;

use serde_json::{Value, json};

use crate::support::{OPTIMUM_3, pigeons, run, workplace};

const CYCLE: &str = r#"<instance format="XCSP3" type="CSP">
  <variables><array id="x" size="[4]"> 0..9 </array></variables>
  <constraints>
    <allDifferent> x[] </allDifferent>
    <group note="in order"><intension> lt(%0,%1) </intension>
      <args> x[0] x[1] </args>
      <args> x[1] x[2] </args>
      <args> x[2] x[3] </args>
    </group>
    <intension id="wrap"> le(x[2],x[0]) </intension>
  </constraints></instance>"#;

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// Later versions may add fields.
fn assert_holds(answer: &Value, sample: &Value) {
    match (answer, sample) {
        (_, Value::Object(fields)) => {
            for (name, value) in fields {
                assert_holds(answer.get(name).expect(name), value);
            }
        }
        (Value::Array(found), Value::Array(items)) if found.len() == items.len() => {
            for (found, item) in found.iter().zip(items) {
                assert_holds(found, item);
            }
        }
        _ => assert_eq!(answer, sample),
    }
}

#[test]
fn a_conflict_is_printed_and_saved() {
    let folder = workplace(&[("a.xml", CYCLE)]);
    let answer = parsed(&run(&folder, "explain --json in/a.xml --out core.xml", 0));
    let sample = include_str!("../../../tests/formats/explanation-v1.json");
    assert_holds(&answer, &parsed(sample));
    assert_eq!(
        run(&folder, "explain in/a.xml", 0),
        "3 of the file's 5 constraints allow no solution. None of them can be dropped.\n  \
         line  6: x[0] < x[1]   (in order)\n  \
         line  7: x[1] < x[2]   (in order)\n  \
         line 10: x[2] ≤ x[0]   (wrap)\n"
    );
    assert!(run(&folder, "solve core.xml", 0).starts_with("s UNSATISFIABLE"));
    assert!(run(&folder, "explain core.xml", 0).starts_with("The file's 3 constraints allow no"));
    assert!(run(&folder, "explain in/a.xml --out in/../in/a.xml", 2).contains("overwrite"));
    assert!(run(&folder, "explain in/a.xml --out no/core.xml", 1).contains("cannot write no/"));
    assert!(run(&folder, "explain in/none.xml", 1).contains("cannot read"));
}

#[test]
fn questions_about_a_file_with_solutions() {
    let folder = workplace(&[("a.xml", OPTIMUM_3)]);
    let plain = run(&folder, "explain in/a.xml --out core.xml", 0);
    assert!(plain.starts_with("There is a solution, so") && plain.contains("<instantiation"));
    assert!(!fs::exists(folder.path().join("core.xml")).unwrap());
    for (flags, status, supposed, size) in [
        (
            "--why-optimal",
            "unsatisfiable",
            json!(["the objective is below 3"]),
            1,
        ),
        (
            "--better-than 4",
            "satisfiable",
            json!(["the objective is below 4"]),
            0,
        ),
        (
            "--better-than -1",
            "unsatisfiable",
            json!(["the objective is below -1"]),
            0,
        ),
        (
            "--why-not x[0]=2 --why-not x[1]=2",
            "unsatisfiable",
            json!(["x[0] = 2", "x[1] = 2"]),
            1,
        ),
    ] {
        let answer = parsed(&run(
            &folder,
            &format!("explain in/a.xml --json {flags}"),
            0,
        ));
        assert_holds(&answer, &json!({ "status": status, "supposed": supposed }));
        assert_eq!(answer["constraints"].as_array().unwrap().len(), size);
    }
    assert!(run(&folder, "explain in/a.xml --why-not y=1", 2).contains("no variable \"y\""));
}

#[test]
fn without_time_nothing_is_claimed() {
    let folder = workplace(&[("a.xml", CYCLE)]);
    let answer = parsed(&run(&folder, "explain in/a.xml --json --time-limit 0", 0));
    let expected =
        json!({ "version": 1, "status": "unknown", "minimal": false, "constraints": [] });
    assert_holds(&answer, &expected);
}

#[test]
fn a_profile_changes_nothing_and_comes_at_a_limit_too() {
    let folder = workplace(&[("a.xml", &pigeons(5)), ("hard.xml", &pigeons(16))]);
    let solve = |flags: &str| run(&folder, &format!("solve --heuristic dom {flags}"), 0);
    let profiled = solve("in/a.xml --profile");
    let (table, rest) = profiled.split_at(profiled.find("s UNSAT").unwrap());
    assert_eq!(rest, solve("in/a.xml"));
    assert!(table.lines().all(|line| line.starts_with("c ")));
    assert!(table.contains("10 like p[1]") && table.contains("Decisions on p[]"));

    let answer = parsed(&solve("in/hard.xml --profile --json --time-limit 0.5"));
    assert_eq!(answer["status"], "unknown");
    let (profile, statistics) = (&answer["profile"], &answer["statistics"]);
    assert_eq!(profile["total"]["conflicts"], statistics["conflicts"]);
    assert_holds(
        &profile["rows"][0],
        &json!({ "line": 3, "constraints": 120 }),
    );
    assert!(run(&folder, "solve in/a.xml --profile --threads 2", 2).contains("--threads 1"));
}
