//! The result line: one JSON object a run, the same from the command and from the page.
//!
//! Users keep these lines, so every line of version 1 must stay readable. Unknown fields are ignored.

use serde::{Deserialize, Serialize};
use solver_core::{Goal, Heuristic, Options};

const VERSION: u32 = 1;
const RELEASE: &str = env!("CARGO_PKG_VERSION");
/// The series whose identifiers of runs hold no series.
const FIRST_SERIES: &str = "0.1";

/// A named heuristic is the same search in every release, but `auto` is not. For that one, this gives the first two
/// numbers of the release, such as `0.2`.
fn auto_series(options: &Options, release: &str) -> Option<String> {
    let series = release
        .rsplit_once('.')
        .map_or(FIRST_SERIES, |(series, _)| series);
    (options.heuristic == Heuristic::Auto).then(|| series.to_owned())
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Unknown,
    Satisfiable,
    Unsatisfiable,
    Optimum,
    BadFile,
    Crashed,
}

impl Outcome {
    /// The word in tables.
    pub fn word(self) -> &'static str {
        match self {
            Self::Unknown => "Unknown",
            Self::Satisfiable => "Satisfiable",
            Self::Unsatisfiable => "Unsatisfiable",
            Self::Optimum => "Optimum",
            Self::BadFile => "Bad file",
            Self::Crashed => "Crashed",
        }
    }

    pub fn is_failure(self) -> bool {
        matches!(self, Self::BadFile | Self::Crashed)
    }
}

/// An improving solution, and when it came.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bound {
    pub cost: i64,
    pub seconds: f64,
    pub nodes: u64,
}

/// What to run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Job {
    /// The file's path, as the user gave it.
    pub instance: String,
    /// The [`digest`] of the file's bytes.
    pub digest: String,
    /// The seed and the node limit are among them.
    pub options: Options,
    /// In seconds, reading the file included.
    pub time_limit: Option<f64>,
}

/// Equal for two jobs that are the same run. A file is known by its name and contents, wherever it lies.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct JobKey {
    file_name: String,
    digest: String,
    options: Options,
    microseconds: Option<u64>,
    auto_series: Option<String>,
}

impl JobKey {
    /// The key as a short word, fit for a file name.
    pub fn id(&self) -> String {
        let run = (
            &self.file_name,
            &self.digest,
            &self.options,
            self.microseconds,
        );
        let mut text = serde_json::to_string(&run).unwrap_or_default();
        text.extend(
            self.auto_series
                .as_deref()
                .filter(|&series| series != FIRST_SERIES),
        );
        digest(text.as_bytes())
    }
}

impl Job {
    pub fn file_name(&self) -> &str {
        self.instance.rsplit('/').next().unwrap_or_default()
    }

    /// Of the run that this release would make.
    pub fn key(&self) -> JobKey {
        self.key_in(RELEASE)
    }

    fn key_in(&self, release: &str) -> JobKey {
        JobKey {
            file_name: self.file_name().to_owned(),
            digest: self.digest.clone(),
            options: self.options.clone(),
            microseconds: self.time_limit.map(|limit| (limit * 1e6).round() as u64),
            auto_series: auto_series(&self.options, release),
        }
    }

    pub fn id(&self) -> String {
        self.key().id()
    }
}

/// Tells files apart: XXH64 in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    format!("{:016x}", xxhash_rust::xxh64::xxh64(bytes, 0))
}

/// One run and what it found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    version: u32,
    /// The version of pickdom that made the run.
    #[serde(default)]
    pub solver: String,
    #[serde(flatten)]
    pub job: Job,
    /// None for satisfaction, and for a run that ended before its file was read.
    pub goal: Option<Goal>,
    pub status: Outcome,
    /// Each better than the one before.
    pub bounds: Vec<Bound>,
    pub seconds: f64,
    pub nodes: u64,
    #[serde(default)]
    pub conflicts: u64,
    #[serde(default)]
    pub restarts: u64,
    /// The cause of a bad file or a crash.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

impl Record {
    /// A run that has found nothing yet.
    pub fn new(job: Job) -> Self {
        Self {
            version: VERSION,
            solver: RELEASE.to_owned(),
            job,
            goal: None,
            status: Outcome::Unknown,
            bounds: Vec::new(),
            seconds: 0.0,
            nodes: 0,
            conflicts: 0,
            restarts: 0,
            error: None,
        }
    }

    pub fn failed(job: Job, status: Outcome, cause: impl ToString) -> Self {
        Self {
            status,
            error: Some(cause.to_string()),
            ..Self::new(job)
        }
    }

    /// For a run of `auto`, which `auto` that was.
    pub fn auto_series(&self) -> Option<String> {
        auto_series(&self.job.options, &self.solver)
    }

    /// It is its job's key, unless the run is one of another release's `auto`.
    pub fn key(&self) -> JobKey {
        self.job.key_in(&self.solver)
    }

    /// The best objective value. What a crashed run found is not trusted.
    pub fn cost(&self) -> Option<i64> {
        self.bounds
            .last()
            .filter(|_| self.has_solution())
            .map(|bound| bound.cost)
    }

    pub fn has_solution(&self) -> bool {
        matches!(self.status, Outcome::Satisfiable | Outcome::Optimum)
    }

    /// Whether the run left no question open.
    pub fn is_solved(&self) -> bool {
        match self.status {
            Outcome::Optimum | Outcome::Unsatisfiable => true,
            status => status == Outcome::Satisfiable && self.goal.is_none(),
        }
    }

    /// The line, with its newline.
    pub fn to_line(&self) -> String {
        serde_json::to_string(self).expect("a record has only string keys") + "\n"
    }

    pub fn from_line(line: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let explain = |error: serde_json::Error| {
            let text = error.to_string();
            let cause = text
                .rsplit_once(" at line ")
                .map_or(text.as_str(), |(cause, _)| cause);
            format!("not a result line ({cause}, column {})", error.column())
        };
        let Versioned { version } = serde_json::from_str(line).map_err(explain)?;
        if version != VERSION {
            return Err(format!(
                "results of format version {version}; this pickdom reads version {VERSION}"
            ));
        }
        let record: Self = serde_json::from_str(line).map_err(explain)?;
        let times = record
            .bounds
            .iter()
            .map(|bound| bound.seconds)
            .chain([record.seconds]);
        if times
            .chain(record.job.time_limit)
            .any(|seconds| !(0.0..1e12).contains(&seconds))
        {
            return Err("a time is negative or absurdly long".to_owned());
        }
        if record.goal.is_some()
            && record.has_solution() == record.bounds.is_empty()
            && !record.status.is_failure()
        {
            return Err("the status and the bounds disagree".to_owned());
        }
        Ok(record)
    }
}

/// The records of a results file, and a complaint for each line that holds none.
pub fn read_results(bytes: &[u8]) -> (Vec<Record>, Vec<String>) {
    let text = match bytes {
        // What a redirection in Windows PowerShell writes.
        [0xff, 0xfe, rest @ ..] => {
            let units: Vec<u16> = rest
                .chunks_exact(2)
                .map(|pair| u16::from_le_bytes([pair[0], pair[1]]))
                .collect();
            String::from_utf16_lossy(&units).into()
        }
        _ => String::from_utf8_lossy(bytes),
    };
    let (mut records, mut complaints) = (Vec::new(), Vec::new());
    for (at, line) in text.lines().enumerate() {
        let line = line.trim_start_matches('\u{feff}').trim();
        if !line.is_empty() {
            match Record::from_line(line) {
                Ok(record) => records.push(record),
                Err(cause) => complaints.push(format!("line {}: {cause}", at + 1)),
            }
        }
    }
    (records, complaints)
}
