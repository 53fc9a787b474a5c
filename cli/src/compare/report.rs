//! `pickdom report`: merges a folder's results, and writes the page, the tables and the figures.

use std::fs;
use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use study::{Record, Report, Study, counted, default_focus, printable};

use super::CONTRADICTION;
use super::arguments::ReportArguments;
use super::folder::{self, shown};
use crate::flags::refuse;

pub fn report(arguments: &ReportArguments) -> Result<ExitCode> {
    let folder = &arguments.folder;
    let records = folder::read(folder)?;
    ensure!(
        !records.is_empty(),
        "{} holds no results: pickdom compare writes them as .jsonl files",
        shown(folder)
    );
    ensure!(
        folder.is_dir(),
        "{} is a file: give the folder that holds it",
        shown(folder)
    );
    let (report, exit) = summarise(
        &records,
        &arguments.focus.as_deref().map(labels).unwrap_or_default(),
    );
    let files = report.files();
    for (name, text) in &files {
        let path = folder.join(name);
        fs::write(&path, text).with_context(|| format!("cannot write {}", shown(&path)))?;
    }
    let count = |ending| {
        files
            .iter()
            .filter(|(name, _)| name.ends_with(ending))
            .count()
    };
    let (tables, figures) = (
        counted(count(".csv"), "CSV table"),
        counted(count(".svg"), "SVG figure"),
    );
    eprintln!(
        "Wrote {}, {tables} and {figures}",
        shown(&folder.join("report.html"))
    );
    Ok(exit)
}

/// Splits at the commas that are not within a label's brackets.
fn labels(list: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_separator = |character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        character == ',' && depth == 0
    };
    list.split(is_separator).map(str::trim).collect()
}

/// Prints the rankings, and then any contradictions.
pub fn summarise(records: &[Record], focus: &[&str]) -> (Report, ExitCode) {
    let study = Study::new(records);
    let known: Vec<_> = study
        .series
        .iter()
        .map(|series| series.label.as_str())
        .collect();
    let chosen: Vec<_> = focus
        .iter()
        .filter_map(|label| known.iter().position(|known| known == label))
        .collect();
    let distinct = known.iter().filter(|label| focus.contains(label)).count();
    if distinct != focus.len() || !matches!(distinct, 0 | 2 | 3) {
        refuse(format!(
            "--focus takes two or three of: {}",
            known.join(", ")
        ));
    }
    let report = Report::new(
        &study,
        &if chosen.is_empty() {
            default_focus(&study)
        } else {
            chosen
        },
    );
    let mut text = report.notes.join("\n") + "\n";
    text.extend(
        report
            .sections
            .iter()
            .flat_map(|it| &it.ranking)
            .map(|ranking| format!("\n{}", ranking.plain())),
    );
    // The results are safe on disk, whoever has stopped listening.
    io::stdout().write_all(text.as_bytes()).ok();
    let failures = records
        .iter()
        .filter(|record| record.status.is_failure())
        .count();
    if failures > 0 {
        eprintln!(
            "\nwarning: {} met a bad file or crashed; the report lists the causes",
            counted(failures, "run")
        );
    }
    for contradiction in &report.contradictions {
        eprintln!(
            "\nCONTRADICTION on {}. At least one of the two is wrong.",
            printable(contradiction)
        );
    }
    let exit = if report.contradictions.is_empty() {
        ExitCode::SUCCESS
    } else {
        CONTRADICTION.into()
    };
    (report, exit)
}
