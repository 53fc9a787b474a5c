//! `pickdom solve` and `pickdom check`: their lines, their exit codes, and how they stop.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::support::{OPTIMUM_3, command, example, pigeons, run, workplace};

/// Its first solution comes at once, and the proof that it is the best never does.
fn endless() -> String {
    let objective =
        "</constraints><objectives><minimize type='maximum'> p[] </minimize></objectives>";
    pigeons(20)
        .replace("2..20", "1..30")
        .replace("</constraints>", objective)
        .replace("\"CSP\"", "\"COP\"")
}

#[test]
fn an_optimum_is_told_in_the_lines_of_the_competition() {
    let folder = workplace(&[("a.xml", &example("knapsack"))]);
    let expected = "o 15\no 19\ns OPTIMUM FOUND\nv <instantiation type=\"optimum\" cost=\"19\">\n\
        v   <list> take[] </list>\nv   <values> 0 1 1 0 0 </values>\nv </instantiation>\n\
        d BOUND 19\nd FOUND SOLUTIONS 2\nd NODES 6\nd COMPLETE EXPLORATION\n";
    assert_eq!(
        run(
            &folder,
            "solve --heuristic lex in/a.xml --value max --no-solution-saving",
            0
        ),
        expected
    );
}

#[test]
fn all_prints_every_solution_and_count_prints_one() {
    let folder = workplace(&[("a.xml", &example("queens"))]);
    for (flag, printed) in [("--all", 92), ("--count", 1)] {
        let output = run(&folder, &format!("solve in/a.xml {flag}"), 0);
        assert_eq!(
            (
                output.matches("<values>").count(),
                output.matches("s SATISFIABLE\n").count()
            ),
            (printed, 1)
        );
        assert!(
            output.contains("d FOUND SOLUTIONS 92\n")
                && output.ends_with("d COMPLETE EXPLORATION\n"),
            "{output}"
        );
    }
}

#[test]
fn json_keeps_every_field_of_version_1() {
    let folder = workplace(&[("a.xml", &example("knapsack"))]);
    let answer: Value = serde_json::from_str(&run(&folder, "solve in/a.xml --json", 0)).unwrap();
    let sample: Value =
        serde_json::from_str(include_str!("../../../tests/formats/answer-v1.json")).unwrap();
    for field in ["version", "status", "cost", "solution", "instantiation"] {
        assert_eq!(answer[field], sample[field], "{field}");
    }
    for part in ["", "/statistics", "/improvements/0"] {
        let fields = sample.pointer(part).unwrap().as_object().unwrap().keys();
        fields.into_iter().for_each(|field| {
            assert!(
                answer.pointer(&format!("{part}/{field}")).is_some(),
                "{field}"
            )
        });
    }
    assert_eq!(answer["solution"], json!({ "take": [0, 1, 1, 0, 0] }));
}

#[test]
fn bad_files_exit_with_1_and_bad_usage_with_2() {
    let unsupported = OPTIMUM_3.replace("allDifferent", "permutation");
    let folder = workplace(&[
        ("a.xml", OPTIMUM_3),
        ("b.xml", &OPTIMUM_3.replace("> x[] </all", "> y[] </all")),
        ("c.xml", &unsupported),
    ]);
    for (arguments, code, words) in [
        ("in/b.xml", 1, "line 3, column 31"),
        ("in/c.xml", 1, "permutation"),
        ("in/none.xml", 1, "in/none.xml"),
        ("in/a.xml --heuristic best", 2, "wdeg-dom"),
        (
            "in/a.xml --heuristic pick1 --propagation constraint",
            2,
            "queues constraints instead",
        ),
        ("in/a.xml --trace in/a.xml", 2, "overwrite"),
    ] {
        let output = run(&folder, &format!("solve {arguments}"), code);
        assert!(output.contains(words), "{arguments}: {output}");
    }
}

#[test]
fn check_accepts_an_answer_and_names_what_a_wrong_one_breaks() {
    let wrong = "<instantiation><list> x[] </list><values> 0 1 1 </values></instantiation>";
    let folder = workplace(&[("a.xml", OPTIMUM_3), ("wrong", wrong)]);
    fs::write(
        folder.path().join("right"),
        run(&folder, "solve in/a.xml", 0),
    )
    .unwrap();
    assert!(run(&folder, "check in/a.xml right", 0).contains('3'));
    assert!(run(&folder, "check in/a.xml in/wrong", 1).contains("allDifferent"));
}

#[test]
fn a_dash_is_standard_input_and_a_pipe_gets_no_progress_line() {
    let folder = workplace(&[]);
    let mut solve = command(&folder, "solve - --time-limit 1 --presolve off");
    let mut child = solve
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(pigeons(20).as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success()
            && output.stderr.is_empty()
            && output.stdout.starts_with(b"s UNKNOWN\n")
    );
}

#[cfg(unix)]
#[test]
fn a_signal_brings_the_best_answer_so_far() {
    let folder = workplace(&[("a.xml", &endless())]);
    for signal in ["-INT", "-TERM"] {
        let mut child = command(&folder, "solve in/a.xml")
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut output, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
        output.read_line(&mut text).unwrap();
        assert!(
            Command::new("kill")
                .args([signal, &child.id().to_string()])
                .status()
                .unwrap()
                .success()
        );
        output.read_to_string(&mut text).unwrap();
        assert!(child.wait().unwrap().success());
        assert!(
            text.starts_with("o ")
                && text.contains("s SATISFIABLE\nv ")
                && !text.contains("COMPLETE"),
            "{text}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = workplace(&[("a.xml", &pigeons(20).replace("2..20", "1..30"))]);
    let mut child = command(&folder, "solve in/a.xml --all")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 100])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}
