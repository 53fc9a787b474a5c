//! The thread that reads and solves, and the outlet that it shares with the main one.

use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use anyhow::{Context, Result};
use explain::Counts;
use indicatif::ProgressBar;
use solver_core::unstable::output::{Format, TraceLines, Transcript};
use solver_core::unstable::team::Scoreboard;
use solver_core::{Options, Progress, Solver, Status};

use super::stop::Stop;
use super::{SolveArguments, threads};
use crate::input;

/// A few milliseconds of work.
const SLICE: u64 = 100_000;
/// A quick answer needs no progress line.
const QUIET_START: Duration = Duration::from_millis(500);
/// A profile has so many of the highest rows of each column.
const PROFILE_LINES: usize = 10;
const PROFILE_JSON_ROWS: usize = 1000;

/// Everything that is written goes through here, and nothing does once it is closed.
pub struct Outlet {
    format: Format,
    transcript: Transcript,
    stop: Arc<Stop>,
    progress_line: Option<ProgressBar>,
    counts: Option<Counts>,
    has_solution: bool,
    is_closed: bool,
}

pub fn lock(outlet: &Mutex<Outlet>) -> MutexGuard<'_, Outlet> {
    outlet.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Outlet {
    pub fn new(format: Format, options: &Options, stop: Arc<Stop>) -> Self {
        Self {
            format,
            transcript: Transcript::new(format, options),
            stop,
            progress_line: None,
            counts: None,
            has_solution: false,
            is_closed: false,
        }
    }

    fn print(&self, text: &str) -> io::Result<()> {
        let print = || self.stop.write(io::stdout(), text);
        match &self.progress_line {
            _ if text.is_empty() => Ok(()),
            Some(line) => self.stop.guard(|| line.suspend(print)),
            None => print(),
        }
    }

    pub fn is_over(&self) -> bool {
        self.is_closed || self.stop.is_due()
    }

    /// A remark on how the search is run: a `c` line, or beside JSON a line on standard error.
    pub fn comment(&self, text: &str) -> io::Result<()> {
        match self.format {
            _ if self.is_closed => Ok(()),
            Format::Lines => self.print(&format!("c {text}\n")),
            Format::Json => self.stop.write(io::stderr(), &format!("pickdom: {text}\n")),
        }
    }

    pub fn update_team(&mut self, board: &Scoreboard, progress: Progress) -> io::Result<()> {
        if self.is_closed {
            return Ok(());
        }
        let seconds = self.stop.elapsed().as_secs_f64();
        let text = self.transcript.update_team(board, progress, seconds);
        self.has_solution = board.status() != Status::Unknown;
        self.print(&text)
    }

    /// Shown only if standard error is a terminal.
    pub fn show_progress(&mut self) {
        let (elapsed, statistics) = (self.stop.elapsed(), self.transcript.statistics());
        if elapsed >= QUIET_START {
            let best = self
                .transcript
                .cost()
                .map(|cost| format!(", best {cost}"))
                .unwrap_or_default();
            let bound = self
                .transcript
                .bound()
                .map(|bound| format!(", bound {bound}"))
                .unwrap_or_default();
            let (seconds, nodes, solutions) =
                (elapsed.as_secs(), statistics.nodes, statistics.solutions);
            let line = self
                .progress_line
                .get_or_insert_with(ProgressBar::new_spinner);
            let message = format!("{seconds} s, {nodes} nodes, {solutions} solutions{best}{bound}");
            self.stop.guard(|| line.set_message(message));
        }
    }

    fn tell_profile(&mut self) -> io::Result<()> {
        let Some(counts) = &self.counts else {
            return Ok(());
        };
        if self.format == Format::Json {
            let profile = serde_json::to_value(counts.profile(PROFILE_JSON_ROWS))?;
            self.transcript.add_profile(profile);
            return Ok(());
        }
        let table = counts.profile(PROFILE_LINES).to_string();
        let comments: String = table.lines().flat_map(|line| ["c ", line, "\n"]).collect();
        self.print(&comments)
    }

    /// Prints the answer. After a failure it does so only if there is a solution that would be lost.
    pub fn close(&mut self, succeeded: bool) -> io::Result<()> {
        self.is_closed = true;
        if let Some(line) = self.progress_line.take() {
            self.stop.guard(|| line.finish_and_clear());
        }
        if succeeded || self.has_solution {
            self.tell_profile()?;
            self.print(&self.transcript.closing(self.stop.elapsed().as_secs_f64()))
        } else {
            Ok(())
        }
    }
}

pub fn search(arguments: &SolveArguments, options: &Options, outlet: &Mutex<Outlet>) -> Result<()> {
    let instance = input::instance(&arguments.file)?;
    let start = match &arguments.start {
        Some(path) => Some(input::solution(&instance, path)?),
        None => None,
    };
    if arguments.threads > 1 {
        if Solver::can_share(&instance, options) {
            let task = cores::Task {
                instance,
                options: options.clone(),
                workers: arguments.threads,
                start,
            };
            return threads::search(&task, &arguments.file, outlet);
        }
        lock(outlet).comment("going on with 1 worker: enumeration cannot be shared")?;
    }
    let solver = Solver::new(&instance, options).with_context(|| input::name(&arguments.file))?;
    // Freeing a large solver takes time that the user would wait for.
    let solver = Box::leak(Box::new(solver));
    if let Some(start) = &start {
        solver.offer(start);
    }
    if arguments.profile {
        let counts = Counts::start(solver);
        lock(outlet).counts = Some(counts);
    }
    let cannot_write = |path: &Path| format!("cannot write {}", path.display());
    let mut trace = match &arguments.trace {
        Some(path) => Some((
            TraceLines::new(solver).with_reasons(arguments.reasons),
            File::create(path).with_context(|| cannot_write(path))?,
            path,
        )),
        None => None,
    };
    loop {
        let progress = match &mut trace {
            Some((lines, ..)) => solver.run_observed(SLICE, lines)?,
            None => solver.run(SLICE)?,
        };
        let mut outlet = lock(outlet);
        if outlet.is_closed {
            return Ok(());
        }
        let seconds = outlet.stop.elapsed().as_secs_f64();
        let text = outlet.transcript.update(solver, progress, seconds);
        outlet.has_solution = solver.status() != Status::Unknown;
        if let Some(counts) = &mut outlet.counts
            && (progress == Progress::Finished || counts.is_stale(solver))
        {
            counts.refresh(solver);
        }
        outlet.print(&text)?;
        if let Some((lines, file, path)) = &mut trace {
            outlet
                .stop
                .write(file, &lines.take())
                .with_context(|| cannot_write(path))?;
        }
        // Behind a slow reader this thread nearly always holds the lock, so it cannot wait to be told.
        if progress == Progress::Finished || outlet.stop.is_due() {
            return Ok(());
        }
    }
}
