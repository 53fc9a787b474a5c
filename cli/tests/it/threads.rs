//! `pickdom solve --threads`.

use serde_json::Value;

use crate::support::{OPTIMUM_3, example, pigeons, run, workplace};

fn improvements(output: &str) -> Vec<i64> {
    let costs = output.lines().filter_map(|line| line.strip_prefix("o "));
    costs.map(|cost| cost.parse().unwrap()).collect()
}

#[test]
fn two_and_eight_threads_give_the_answers_of_one() {
    let folder = workplace(&[
        ("ruler.xml", &example("golomb")),
        ("pigeons.xml", &pigeons(7)),
        ("queens.xml", &example("queens")),
    ]);
    let alone = run(&folder, "solve in/ruler.xml", 0);
    assert_eq!(run(&folder, "solve in/ruler.xml --threads 1", 0), alone);
    let optimum = *improvements(&alone).last().unwrap();
    for flags in ["2", "8", "all", "3 --heuristic pick3"] {
        let solve = |file: &str| run(&folder, &format!("solve in/{file} --threads {flags}"), 0);
        let output = solve("ruler.xml");
        let costs = improvements(&output);
        assert!(costs.is_sorted_by(|a, b| a > b), "{output}");
        assert_eq!(costs.last(), Some(&optimum));
        let counts = format!("d BOUND {optimum}\nd FOUND SOLUTIONS {}\n", costs.len());
        assert!(
            output.contains("s OPTIMUM FOUND\n") && output.contains(&counts),
            "{output}"
        );
        assert!(output.ends_with("d COMPLETE EXPLORATION\n"));
        assert!(solve("pigeons.xml").contains("s UNSATISFIABLE\n"));
        std::fs::write(folder.path().join("answer"), solve("queens.xml")).unwrap();
        assert!(run(&folder, "check in/queens.xml answer", 0).starts_with("OK"));
    }
}

#[test]
fn counting_takes_one_worker_and_says_so() {
    let folder = workplace(&[("a.xml", &example("queens"))]);
    let alone = run(&folder, "solve in/a.xml --count", 0);
    let output = run(&folder, "solve in/a.xml --count --threads 4", 0);
    let (comment, rest) = output.split_once('\n').unwrap();
    assert!(comment.starts_with("c going on with 1 worker"), "{comment}");
    assert_eq!(rest, alone);
}

#[test]
fn limits_hold_for_the_team_as_a_whole() {
    let folder = workplace(&[("a.xml", &pigeons(20))]);
    let flags = "--threads 3 --json --heuristic dom";
    let answer = run(
        &folder,
        &format!("solve in/a.xml {flags} --node-limit 500"),
        0,
    );
    let answer: Value = serde_json::from_str(&answer).unwrap();
    assert_eq!(answer["status"], "unknown");
    assert_eq!(answer["statistics"]["nodes"], 500);
    let answer = run(
        &folder,
        &format!("solve in/a.xml {flags} --time-limit 0.2"),
        0,
    );
    assert!(answer.contains(r#""status":"unknown""#), "{answer}");
}

#[test]
fn a_start_comes_first_and_bad_usage_is_refused() {
    let start = "<instantiation><list>x[]</list><values>4 3 2</values></instantiation>";
    let folder = workplace(&[("a.xml", OPTIMUM_3), ("start.xml", start)]);
    let output = run(
        &folder,
        "solve in/a.xml --threads 2 --start in/start.xml",
        0,
    );
    assert!(
        output.starts_with("o 9\n") && output.contains("o 3\n"),
        "{output}"
    );
    assert!(run(&folder, "solve in/a.xml --threads 0", 2).contains("from 1 to"));
    assert!(run(&folder, "solve in/a.xml --threads 2 --trace t", 2).contains("--threads 1"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_limit_on_memory_leaves_fewer_workers() {
    let folder = workplace(&[("a.xml", OPTIMUM_3)]);
    let output = std::process::Command::new("sh")
        .current_dir(&folder)
        .args([
            "-c",
            r#"ulimit -v 2000000; "$0" solve in/a.xml --threads 8"#,
        ])
        .arg(env!("CARGO_BIN_EXE_pickdom"))
        .output()
        .unwrap();
    let output = String::from_utf8(output.stdout).unwrap();
    assert!(
        output.contains("memory is too short for more\n"),
        "{output}"
    );
    assert!(output.contains("s OPTIMUM FOUND\n"), "{output}");
}
