mod format;
mod race;
mod reports;
mod scoring;

use solver_core::{Goal, Options};

use super::*;

/// A run of 100 s that ended after `seconds`. A cost makes it a minimisation, whose bound came at that time.
fn run(
    instance: &str,
    heuristic: &str,
    status: Outcome,
    cost: Option<i64>,
    seconds: f64,
) -> Record {
    let options = {
        let mut options = Options::default();
        options.heuristic = heuristic.parse().unwrap();
        options
    };
    let job = Job {
        instance: instance.to_owned(),
        digest: "0".repeat(16),
        options,
        time_limit: Some(100.0),
    };
    let mut record = Record::new(job);
    (record.status, record.seconds, record.nodes) = (status, seconds, 10);
    record.goal = cost.map(|_| Goal::Minimize);
    record.bounds.extend(cost.map(|cost| Bound {
        cost,
        seconds,
        nodes: 10,
    }));
    record
}

fn report(records: &[Record]) -> Report {
    let study = Study::new(records);
    Report::new(&study, &default_focus(&study))
}

fn file(records: &[Record], name: &str) -> String {
    report(records)
        .files()
        .into_iter()
        .find(|file| file.0 == name)
        .unwrap_or_else(|| panic!("no {name}"))
        .1
}

/// The rows of a CSV file of the report, without their quotes.
fn rows(records: &[Record], name: &str) -> Vec<String> {
    file(records, name)
        .lines()
        .skip(1)
        .map(|line| line.replace('"', ""))
        .collect()
}
