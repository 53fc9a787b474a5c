//! `pickdom explain`.
//!
//! The explainer has a thread of its own, so the set so far can be printed whatever that thread is busy with.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use anyhow::{Context, Result, anyhow};
use clap::Args;
use explain::{Better, Error, Explainer, Finding, Question, Report};
use indicatif::ProgressBar;

use crate::solve::STACK_BYTES;
use crate::solve::stop::{POLL, Stop};
use crate::{flags, input};

/// A few milliseconds of work.
const SLICE: u64 = 100_000;
/// A quick answer needs no progress line.
const QUIET_START: Duration = Duration::from_millis(500);

const EXAMPLES: &str = "\
Examples:
  pickdom explain timetable.xml --out core.xml
  pickdom explain queens.xml --why-not 'q[0] = 5'
  pickdom explain golomb.xml --why-optimal --time-limit 60";

#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct ExplainArguments {
    /// An XCSP3 instance, plain or packed with lzma, xz or gzip, or - for standard input
    file: PathBuf,
    /// Print the smallest set so far this long after starting
    #[arg(long, value_name = "SECONDS", value_parser = flags::seconds)]
    time_limit: Option<f64>,
    /// Print one JSON object instead of lines
    #[arg(long)]
    json: bool,
    /// Write the set to this file, as an XCSP3 instance
    #[arg(long, value_name = "CORE.xml")]
    out: Option<PathBuf>,
    /// Ask why no solution has this, such as 'x[2] = 5' or 'x <= y'. It may be repeated
    #[arg(long, value_name = "COMPARISON")]
    why_not: Vec<String>,
    /// Ask why no solution is better than this value of the objective
    #[arg(long, value_name = "COST", allow_negative_numbers = true)]
    better_than: Option<i64>,
    /// Find the optimum, and ask why no solution is better
    #[arg(long, conflicts_with = "better_than")]
    why_optimal: bool,
}

enum News {
    Finding(Finding),
    End(Result<()>),
}

pub fn explain(arguments: ExplainArguments, start: Instant) -> Result<ExitCode> {
    let is_instance = |out: &Path| input::are_one_file(out, &arguments.file);
    if arguments.out.as_deref().is_some_and(is_instance) {
        flags::refuse("--out would overwrite the instance");
    }
    let limit = arguments
        .time_limit
        .map_or(Duration::MAX, Duration::from_secs_f64);
    let stop = Stop::watch(start, limit, false)?;
    let optimum = arguments.why_optimal.then_some(Better::ThanOptimum);
    let question = Question {
        why_not: arguments.why_not,
        better: arguments.better_than.map(Better::Than).or(optimum),
    };
    let finding = follow(arguments.file, question, &stop)?;
    // The file comes first, since the reader of the output may have left. A failure must not cost the answer.
    let saved = match &arguments.out {
        Some(path) => save(finding.as_ref(), path, &stop),
        None => Ok(()),
    };
    let report = finding
        .as_ref()
        .map_or_else(Report::unread, Finding::report);
    let text = if arguments.json {
        serde_json::to_string(&report)? + "\n"
    } else {
        report.to_string()
    };
    let printed = stop.write(io::stdout(), &text);
    saved?;
    printed?;
    Ok(ExitCode::SUCCESS)
}

/// Gives the last finding before the end or the stop, if the file has been read by then.
fn follow(file: PathBuf, question: Question, stop: &Stop) -> Result<Option<Finding>> {
    let (sender, news) = mpsc::sync_channel(1);
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || {
            sender
                .send(News::End(shrink(&file, &question, &sender)))
                .ok()
        })?;
    let (mut latest, progress_line) = (None, ProgressBar::new_spinner());
    let result = loop {
        match news.recv_timeout(POLL.min(stop.time_left())) {
            Ok(News::Finding(finding)) => latest = Some(finding),
            Ok(News::End(result)) => break result,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                break Err(anyhow!("the solver stopped on an internal fault"));
            }
        }
        if stop.is_due() {
            break Ok(());
        }
        // The line is shown only if standard error is a terminal.
        if let Some(finding) = &latest
            && stop.elapsed() >= QUIET_START
            && !progress_line.is_hidden()
        {
            let seconds = stop.elapsed().as_secs();
            let message = match (finding.size(), finding.needed()) {
                (0, _) => format!("{seconds} s, solving"),
                (size, needed) => format!("{seconds} s, {size} conflict, {needed} needed"),
            };
            stop.guard(|| progress_line.set_message(message));
        }
    };
    stop.guard(|| progress_line.finish_and_clear());
    result.map(|()| latest)
}

fn shrink(file: &Path, question: &Question, sender: &SyncSender<News>) -> Result<()> {
    let instance = input::instance(file)?;
    let mut explainer = match Explainer::new(&instance, question) {
        Err(Error::Question(cause)) => flags::refuse(cause),
        explainer => explainer?,
    };
    let mut sent = None;
    loop {
        let revision = Some(explainer.revision());
        if std::mem::replace(&mut sent, revision) != revision
            && sender.send(News::Finding(explainer.finding())).is_err()
        {
            return Ok(());
        }
        if explainer.is_finished() {
            return Ok(());
        }
        explainer.run(SLICE).with_context(|| input::name(file))?;
    }
}

fn save(finding: Option<&Finding>, path: &Path, stop: &Stop) -> Result<()> {
    let name = path.display();
    let Some(text) = finding.and_then(Finding::xcsp3) else {
        let remark = format!("pickdom: {name} is not written, since no conflict was found\n");
        return Ok(stop.write(io::stderr(), &remark)?);
    };
    fs::write(path, text).with_context(|| format!("cannot write {name}"))
}
