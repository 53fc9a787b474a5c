//! Carries out the runs that are left, several at a time, and records each as it ends.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use study::{Job, Record, Study, printable};

use super::child;
use super::folder::Journal;

pub struct Planned<'a> {
    pub path: &'a Path,
    pub job: Job,
}

pub fn remaining<'a>(mut runs: Vec<Planned<'a>>, known: &[Record]) -> Vec<Planned<'a>> {
    let done: HashSet<_> = known.iter().map(Record::key).collect();
    runs.retain(|run| !done.contains(&run.job.key()));
    runs
}

/// Gives the known records and the new ones.
pub fn run(
    runs: &[Planned],
    mut journal: Journal,
    mut records: Vec<Record>,
    workers: usize,
    shows_bar: bool,
) -> Result<Vec<Record>> {
    let bar = if shows_bar {
        ProgressBar::new(runs.len() as u64)
    } else {
        ProgressBar::hidden()
    };
    bar.set_style(ProgressStyle::with_template(
        "{bar:30} {pos}/{len} runs, {elapsed} gone, {eta} left  {wide_msg}",
    )?);
    bar.enable_steady_tick(Duration::from_millis(500));
    let mut by_file: HashMap<String, Vec<Record>> = HashMap::new();
    records.iter().for_each(|record| {
        by_file
            .entry(record.job.digest.clone())
            .or_default()
            .push(record.clone())
    });
    let next = AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, ended) = mpsc::channel();
        for sender in vec![sender; workers.min(runs.len())] {
            let next = &next;
            scope.spawn(move || {
                while let Some(run) = runs.get(next.fetch_add(1, Ordering::Relaxed))
                    && sender.send(child::supervise(run.path, &run.job)).is_ok()
                {}
            });
        }
        for record in ended {
            let record = record?;
            journal.append(&record)?;
            bar.inc(1);
            let news = printable(&describe(&record));
            // Without a terminal there is no bar, and a log gets a line for each run.
            if bar.is_hidden() || record.status.is_failure() {
                let done = bar.position();
                bar.suspend(|| eprintln!("[{done}/{}] {news}", runs.len()));
            }
            bar.set_message(news);
            let rivals = by_file.entry(record.job.digest.clone()).or_default();
            let was_sound = Study::new(rivals).contradictions().is_empty();
            rivals.push(record.clone());
            for contradiction in Study::new(rivals)
                .contradictions()
                .iter()
                .filter(|_| was_sound)
            {
                bar.suspend(|| eprintln!("CONTRADICTION on {}", printable(contradiction)));
            }
            records.push(record);
        }
        bar.finish_and_clear();
        Ok(records)
    })
}

fn describe(record: &Record) -> String {
    let Record {
        job,
        status,
        seconds,
        nodes,
        ..
    } = record;
    let seed = job
        .options
        .seed
        .map(|seed| format!(", seed {seed}"))
        .unwrap_or_default();
    let cost = record
        .cost()
        .map(|cost| format!(" {cost}"))
        .unwrap_or_default();
    let detail = record
        .error
        .clone()
        .unwrap_or_else(|| format!("{seconds:.2} s, {nodes} nodes"));
    format!(
        "{}, {}{seed}: {}{cost} ({detail})",
        job.instance,
        job.options.heuristic,
        status.word()
    )
}
