use super::*;

const VERSION_1: &str = include_str!("results-v1.jsonl");

#[test]
fn stored_results_of_version_1_stay_readable() {
    let (records, complaints) = read_results(VERSION_1.as_bytes());
    assert_eq!(complaints, [""; 0]);
    let statuses: Vec<_> = records.iter().map(|record| record.status.word()).collect();
    assert_eq!(
        statuses,
        [
            "Optimum",
            "Satisfiable",
            "Unsatisfiable",
            "Unknown",
            "Bad file",
            "Crashed"
        ]
    );
    assert_eq!(records[1].cost(), Some(9_007_199_254_740_993));
    assert_eq!(records[1].job.options.seed, Some(u64::MAX));
    assert_eq!(
        records.iter().map(Record::to_line).collect::<String>(),
        VERSION_1
    );
}

#[test]
fn results_are_read_however_they_were_saved() {
    let windows = format!("\u{feff}{}\r\n", VERSION_1.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(
        read_results(windows.as_bytes()),
        read_results(VERSION_1.as_bytes())
    );
    assert_eq!(read_results(&utf16), read_results(VERSION_1.as_bytes()));
}

#[test]
fn a_bad_line_is_named_and_costs_no_other() {
    let text = format!("{{\"version\":2}}\n{VERSION_1}{}", &VERSION_1[..50]);
    let (records, complaints) = read_results(text.as_bytes());
    assert_eq!(records.len(), 6);
    assert_eq!(
        complaints[0],
        "line 1: results of format version 2; this pickdom reads version 1"
    );
    assert!(complaints[1].starts_with("line 8: not a result line"));
}

#[test]
fn the_digest_is_xxh64() {
    assert_eq!(digest(b""), "ef46db3751d8e999");
}

#[test]
fn the_auto_of_each_series_is_a_configuration_of_its_own() {
    let released = |heuristic| {
        let mut record = run("a.xml", heuristic, Outcome::Satisfiable, None, 1.0);
        record.solver = "0.1.0".into();
        record
    };
    let (old_auto, old_pick) = (released("auto"), released("pick3"));
    let new_auto = run("a.xml", "auto", Outcome::Satisfiable, None, 2.0);
    let new_pick = run("b.xml", "pick3", Outcome::Satisfiable, None, 2.0);
    let labels = |records: &[Record]| -> Vec<String> {
        Study::new(records)
            .series
            .into_iter()
            .map(|series| series.label)
            .collect()
    };
    assert_eq!(
        labels(&[old_auto.clone(), old_pick.clone()]),
        ["pick3", "auto"]
    );
    let new_label = format!("auto (version {})", new_auto.auto_series().unwrap());
    assert_eq!(
        labels(&[
            new_auto.clone(),
            old_auto.clone(),
            old_pick.clone(),
            new_pick
        ]),
        ["pick3", "auto (version 0.1)", &new_label]
    );

    // A study that resumes makes the run of `auto` again, and stores it beside the old one.
    assert_eq!(old_pick.key(), old_pick.job.key());
    assert_eq!(new_auto.key(), old_auto.job.key());
    assert_ne!(old_auto.key().id(), old_auto.job.id());
}
