//! The job behind `pickdom.solve()`.

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Instant;

use cores::{Event, Task};
use explain::Counts;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use serde_json::json;
use solver_core::unstable::options::SETTINGS;
use solver_core::unstable::output::{Format, TraceLines, Transcript, Values};
use solver_core::{ErrorKind, Instance, Options, Progress, Solution, Solver};

use crate::fault::Fault;
use crate::job::{Desk, Job, Record, SLICE};

/// A profile has so many of the highest rows of each column, as in the command's JSON.
const PROFILE_ROWS: usize = 1000;

/// The fields of `Request` in `pickdom/_solving.py`.
#[derive(FromPyObject)]
pub struct Request {
    settings: Vec<(String, String)>,
    /// `None` is one for each core.
    threads: Option<u32>,
    trace: Option<PathBuf>,
    reasons: bool,
    profile: bool,
    tells_solutions: bool,
}

struct Answer {
    transcript: Transcript,
    counts: Option<Counts>,
}

impl Record for Answer {
    fn json(&mut self, seconds: f64) -> String {
        if let Some(counts) = &self.counts {
            let profile = json!(counts.profile(PROFILE_ROWS));
            self.transcript.add_profile(profile);
        }
        self.transcript.json(seconds)
    }
}

#[pyfunction]
pub fn solve(instance: &[u8], start: Option<&[u8]>, request: Request) -> PyResult<Job> {
    let options = options(&request.settings)?;
    let answer = Answer {
        transcript: Transcript::new(Format::Json, &options),
        counts: None,
    };
    let (bytes, start) = (instance.to_vec(), start.map(<[u8]>::to_vec));
    let began = Instant::now();
    Job::start(answer, move |desk| {
        let instance = desk.read(&bytes)?;
        drop(bytes);
        let start = start.map(|text| instance.read_solution(&text));
        let task = Task {
            start: start.transpose().map_err(Fault::in_start)?,
            workers: request.threads.unwrap_or_else(cores::available),
            instance,
            options,
        };
        let search = Search {
            task,
            request,
            desk,
            began,
        };
        search.run()
    })
}

/// Each value is as the command line has it.
fn options(settings: &[(String, String)]) -> PyResult<Options> {
    let mut options = Options::default();
    for (key, text) in settings {
        let Some(setting) = SETTINGS.iter().find(|setting| setting.key == key) else {
            return Err(PyTypeError::new_err(format!("there is no option {key}")));
        };
        let refuse = |cause: String| PyValueError::new_err(format!("{key}={text}: {cause}"));
        let value = setting.parse(text).map_err(refuse)?;
        setting
            .set(&mut options, value)
            .map_err(|error| refuse(error.to_string()))?;
    }
    options
        .validate()
        .map_err(|error| PyValueError::new_err(error.to_string()))?;
    Ok(options)
}

struct Search<'a> {
    task: Task,
    request: Request,
    desk: &'a Desk<Answer>,
    began: Instant,
}

impl Search<'_> {
    fn run(&self) -> Result<(), Fault> {
        if self.task.workers > 1 {
            if Solver::can_share(&self.task.instance, &self.task.options) {
                return self.run_team();
            }
            let remark = "going on with 1 worker: enumeration cannot be shared";
            self.desk.post(json!({ "remark": remark }));
        }
        self.run_alone()
    }

    fn run_team(&self) -> Result<(), Fault> {
        cores::solve(&self.task, |event, board| {
            self.desk.update(|answer| match event {
                Event::Progress(progress) => {
                    let seconds = self.began.elapsed().as_secs_f64();
                    answer.transcript.update_team(board, progress, seconds);
                    self.news(progress, board.solution())
                }
                Event::Fewer(fewer) => Some(json!({ "remark": fewer.to_string() }).to_string()),
            })
        })?;
        Ok(())
    }

    fn run_alone(&self) -> Result<(), Fault> {
        let mut solver = Solver::new(&self.task.instance, &self.task.options)?;
        if let Some(start) = &self.task.start {
            solver.offer(start);
        }
        let mut new_counts = self.request.profile.then(|| Counts::start(&mut solver));
        let mut trace = match &self.request.trace {
            Some(path) => Some((
                TraceLines::new(&solver).with_reasons(self.request.reasons),
                File::create(path).map_err(cannot_trace)?,
            )),
            None => None,
        };
        loop {
            let progress = match &mut trace {
                Some((lines, _)) => solver.run_observed(SLICE, lines)?,
                None => solver.run(SLICE)?,
            };
            let mut written = Ok(());
            let flow = self.desk.update(|answer| {
                let seconds = self.began.elapsed().as_secs_f64();
                answer.transcript.update(&solver, progress, seconds);
                if let Some(counts) = new_counts.take() {
                    answer.counts = Some(counts);
                }
                if let Some(counts) = &mut answer.counts
                    && (progress == Progress::Finished || counts.is_stale(&solver))
                {
                    counts.refresh(&solver);
                }
                // Written here, so that the file does not grow once Python has its answer.
                if let Some((lines, file)) = &mut trace {
                    written = file.write_all(lines.take().as_bytes());
                }
                self.news(progress, solver.solution())
            });
            written.map_err(cannot_trace)?;
            if flow.is_break() || progress == Progress::Finished {
                return Ok(());
            }
        }
    }

    fn news(&self, progress: Progress, best: Option<&Solution>) -> Option<String> {
        if progress != Progress::Solution || !self.request.tells_solutions {
            return None;
        }
        Some(solution_news(&self.task.instance, best?))
    }
}

/// Written as text, since a `serde_json::Value` would sort the variables by name.
fn solution_news(instance: &Instance, solution: &Solution) -> String {
    let model = instance.model();
    let values = serde_json::to_string(&Values { model, solution }).expect("every key is a string");
    let cost = json!(solution.cost());
    format!(r#"{{"solution":{values},"cost":{cost}}}"#)
}

fn cannot_trace(error: io::Error) -> Fault {
    Fault::new(ErrorKind::Usage, format!("cannot write the trace: {error}"))
}
