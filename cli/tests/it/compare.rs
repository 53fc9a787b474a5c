//! `pickdom compare` and `pickdom report`, as a user runs them.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::{OPTIMUM_3, command, pigeons, run, workplace};

fn read(folder: &TempDir, path: impl AsRef<Path>) -> String {
    fs::read_to_string(folder.path().join(path)).unwrap_or_default()
}

fn results(folder: &TempDir) -> Vec<Value> {
    read(folder, "out/results.jsonl")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn a_bad_file_is_recorded_and_the_rest_is_reported() {
    let folder = workplace(&[
        ("a.xml", OPTIMUM_3),
        ("b.xml", "<instance"),
        ("c.xml", &pigeons(4)),
        ("notes.txt", ""),
    ]);
    run(
        &folder,
        "compare in --heuristics dom,pick3 --node-limit 999 --jobs 1 --out out",
        0,
    );
    let results = results(&folder);
    let statuses: Vec<_> = results
        .iter()
        .map(|run| run["status"].as_str().unwrap())
        .collect();
    assert_eq!(
        statuses,
        [
            "optimum",
            "optimum",
            "bad-file",
            "bad-file",
            "unsatisfiable",
            "unsatisfiable"
        ]
    );
    assert_eq!(results[0]["bounds"][0]["cost"], 3);
    run(&folder, "report out", 0);
    assert!(read(&folder, "out/ranking-optimisation.csv").contains("\"pick3\",1.00,1,1"));
    assert!(read(&folder, "out/failures.csv").contains("\"b\",\"all\",\"Bad file\""));
    assert!(read(&folder, "out/report.html").contains(&read(&folder, "out/area-dom-pick3.svg")));
    assert!(run(&folder, "report out --focus dom,lex", 2).contains("two or three of: dom, pick3"));
}

#[test]
fn only_keeps_one_kind_and_seeds_multiply_the_runs() {
    let folder = workplace(&[("a.xml", OPTIMUM_3), ("c.xml", &pigeons(4))]);
    run(
        &folder,
        "compare in --heuristics dom,dom --seeds 2 --only optimisation --jobs 1 --out out",
        0,
    );
    let runs: Vec<_> = results(&folder)
        .iter()
        .map(|run| format!("{} {}", run["instance"], run["options"]["seed"]))
        .collect();
    assert_eq!(runs, ["\"in/a.xml\" 1", "\"in/a.xml\" 2"]);
}

#[test]
fn bad_arguments_run_nothing() {
    let folder = workplace(&[("a.xml", OPTIMUM_3)]);
    assert!(run(&folder, "compare in --heuristics pick9 --out out", 2).contains("pick9"));
    assert!(
        run(
            &folder,
            "compare in --heuristics pick3 --propagation constraint --out out",
            2
        )
        .contains("queue")
    );
    assert!(run(&folder, "compare in nowhere --heuristics dom --out out", 1).contains("nowhere"));
    assert!(run(&folder, "report in", 1).contains("holds no results"));
    assert!(!folder.path().join("out").exists());
}

#[test]
fn a_killed_campaign_resumes_with_no_run_lost_or_repeated() {
    let folder = workplace(&[("a.xml", &pigeons(15))]);
    let arguments = "--heuristics lex,dom --seeds 4 --time-limit 0.2 --jobs 2 --out out";
    let mut first = command(&folder, &format!("compare in {arguments}"))
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    while !read(&folder, "out/results.jsonl").ends_with('\n') && first.try_wait().unwrap().is_none()
    {
        std::thread::sleep(Duration::from_millis(10));
    }
    first.kill().unwrap();
    first.wait().unwrap();
    let kept = read(&folder, "out/results.jsonl");
    fs::write(
        folder.path().join("out/results.jsonl"),
        format!("{kept}{}", &kept[..40]),
    )
    .unwrap();

    run(&folder, &format!("compare ./in/a.xml {arguments}"), 0);
    assert!(read(&folder, "out/results.jsonl").starts_with(&kept));
    let results = results(&folder);
    assert_eq!(results.len(), 8);
    assert_eq!(
        results
            .iter()
            .map(|run| run["options"].to_string())
            .collect::<BTreeSet<_>>()
            .len(),
        8
    );
    assert!(
        results
            .iter()
            .all(|run| run["status"] == "unknown" && run["seconds"] == 0.2)
    );
}

#[test]
fn a_campaign_keeps_a_second_one_out_without_locking_its_results() {
    let folder = workplace(&[("a.xml", OPTIMUM_3), ("b.xml", &pigeons(20))]);
    let arguments = "compare in --heuristics lex --jobs 1 --out out";
    let mut first = command(&folder, arguments)
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    while read(&folder, "out/results.jsonl").is_empty() && first.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(10));
    }
    let results = fs::File::open(folder.path().join("out/results.jsonl")).unwrap();
    let is_free = results.try_lock().is_ok();
    drop(results);
    let second = command(&folder, arguments).output().unwrap();
    first.kill().unwrap();
    first.wait().unwrap();
    assert!(is_free);
    assert!(String::from_utf8_lossy(&second.stderr).contains("another pickdom compare is writing"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_crashed_run_is_recorded_and_the_rest_goes_on() {
    let folder = workplace(&[("a.xml", &pigeons(20)), ("b.xml", OPTIMUM_3)]);
    // The system ends each process that has computed for a second.
    let script =
        "ulimit -c 0; ulimit -t 1; exec \"$0\" compare in --heuristics lex --jobs 1 --out out";
    let output = Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_pickdom")])
        .current_dir(&folder)
        .output();
    assert!(output.unwrap().status.success());
    let results = results(&folder);
    assert_eq!(
        [&results[0]["status"], &results[1]["status"]],
        ["crashed", "optimum"]
    );
    assert!(results[0]["error"].as_str().unwrap().contains("signal"));
}

#[test]
fn a_contradiction_is_loud() {
    let folder = workplace(&[("a.xml", OPTIMUM_3)]);
    run(&folder, "compare in --heuristics dom --out out", 0);
    let wrong = read(&folder, "out/results.jsonl").replace("\"cost\":3", "\"cost\":4");
    fs::write(folder.path().join("out/results.jsonl"), wrong).unwrap();
    let flag = "CONTRADICTION on a: dom proved 4 optimal, but lex proved 3 optimal";
    assert!(run(&folder, "compare in --heuristics lex --out out", 3).contains(flag));
    assert!(run(&folder, "report out", 3).contains(flag));
    assert!(read(&folder, "out/report.html").contains("role=\"alert\"><h2>Contradictions"));
}

/// Carries out the listed runs with `script`, which finds them in runs.txt, and compares with a plain campaign.
#[cfg(unix)]
fn listed_runs_match_a_plain_campaign(script: &str) {
    let names = [
        "it's {} $(touch ran) `touch ran`.xml",
        "-a;b \"c\" %s\\.xml",
        "two\nlines é.xml",
    ];
    let folder = workplace(&[
        (names[0], OPTIMUM_3),
        (names[1], &pigeons(6)),
        (names[2], &pigeons(5)),
    ]);
    let arguments =
        "compare in --heuristics dom,pick3 --seed 7 --restarts luby --no-nogoods --node-limit 500";
    let list = format!("{arguments} --out listed --list");
    fs::write(folder.path().join("runs.txt"), run(&folder, &list, 0)).unwrap();
    assert_eq!(read(&folder, "runs.txt").lines().count(), 6);
    for _twice in 0..2 {
        let output = Command::new("sh")
            .args(["-ec", script])
            .env("HOME", folder.path())
            .current_dir(&folder)
            .output();
        assert!(output.as_ref().unwrap().status.success(), "{output:?}");
    }
    assert_eq!(run(&folder, &list, 0), "");
    assert!(!folder.path().join("ran").exists());

    run(&folder, &format!("{arguments} --out out"), 0);
    assert_eq!(
        run(&folder, "report listed", 0),
        run(&folder, "report out", 0)
    );
    assert_eq!(
        read(&folder, "listed/report.html"),
        read(&folder, "out/report.html")
    );
}

/// The manual's scripts, with an `sbatch` that takes no index over 4 and only queues its tasks.
#[cfg(unix)]
#[test]
fn listed_runs_work_as_slurm_arrays_even_if_listed_again_meanwhile() {
    let scripts: Vec<_> = include_str!("../../../docs/comparing.md")
        .split("```sh\n")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap())
        .collect();
    let [run, submit] = scripts[..] else {
        panic!("the manual has {} scripts", scripts.len())
    };
    listed_runs_match_a_plain_campaign(&format!(
        r#"
cat > run.sh <<'END'
{run}
END
sbatch() {{
  last=${{1#--array=1-}}
  test "$last" -le 4
  for task in $(seq "$last"); do echo "SLURM_ARRAY_TASK_ID=$task sh $2 '$3'"; done >> "$queue"
}}
submit() {{
{submit}
}}
queue=first; submit 4 < runs.txt
queue=second; tail -n 2 runs.txt | submit 4
queue=third; submit 4 < /dev/null
test ! -e third
sh -e first
"#
    ));
}

#[cfg(unix)]
#[test]
fn listed_runs_work_with_gnu_parallel() {
    if Command::new("parallel")
        .arg("--version")
        .output()
        .is_ok_and(|it| it.stdout.starts_with(b"GNU parallel"))
    {
        listed_runs_match_a_plain_campaign("parallel --jobs 2 < runs.txt");
    } else {
        eprintln!("skipped: GNU parallel is not installed");
    }
}
