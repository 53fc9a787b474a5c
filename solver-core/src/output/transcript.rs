//! The answer to `solve`: the lines of the XCSP3 competition, or one JSON object.

use serde::Serialize;

use super::Values;
use crate::check::Solution;
use crate::instance::Instance;
use crate::options::{Enumeration, Options};
use crate::search::{Progress, Scoreboard, Solver, Statistics, Status};

const JSON_VERSION: u32 = 1;
/// A bound that keeps moving is printed once in this much work, which is some tenths of a second.
const WORK_BETWEEN_BOUNDS: u64 = 10_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Lines,
    Json,
}

#[derive(Clone, Copy, Serialize)]
pub struct Improvement {
    pub cost: i64,
    pub nodes: u64,
    pub seconds: f64,
}

/// All that is needed to close the output at any moment, without the solver.
pub struct Transcript {
    format: Format,
    shows_all: bool,
    instance: Option<Instance>,
    /// The best solution is the last; the others are kept only to be listed in JSON.
    solutions: Vec<Solution>,
    improvements: Vec<Improvement>,
    bound: Option<i64>,
    /// The bound last printed, and the work from which another may be.
    printed_bound: Option<i64>,
    next_bound_at: u64,
    status: Status,
    statistics: Statistics,
    profile: Option<serde_json::Value>,
}

#[derive(Serialize)]
struct Json<'a> {
    version: u32,
    status: Status,
    cost: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bound: Option<i64>,
    solution: Option<Values<'a>>,
    instantiation: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solutions: Option<Vec<Values<'a>>>,
    improvements: &'a [Improvement],
    statistics: Statistics,
    #[serde(skip_serializing_if = "Option::is_none")]
    profile: Option<&'a serde_json::Value>,
    seconds: f64,
}

impl Transcript {
    pub fn new(format: Format, options: &Options) -> Self {
        Self {
            format,
            shows_all: options.enumeration == Enumeration::All,
            instance: None,
            solutions: Vec::new(),
            improvements: Vec::new(),
            bound: None,
            printed_bound: None,
            next_bound_at: WORK_BETWEEN_BOUNDS,
            status: Status::Unknown,
            statistics: Statistics::default(),
            profile: None,
        }
    }

    /// Takes in what a call to `run` returned, and gives what is to be printed at once.
    pub fn update(&mut self, solver: &Solver, progress: Progress, seconds: f64) -> String {
        (self.status, self.statistics) = (solver.status(), solver.statistics());
        self.bound = solver.bound();
        self.lines(solver.instance(), solver.solution(), progress, seconds)
    }

    /// As [`Transcript::update`], for several workers.
    pub fn update_team(&mut self, team: &Scoreboard, progress: Progress, seconds: f64) -> String {
        (self.status, self.statistics) = (team.status(), team.statistics());
        self.bound = team.bound();
        self.lines(team.instance(), team.solution(), progress, seconds)
    }

    fn lines(
        &mut self,
        instance: &Instance,
        best: Option<&Solution>,
        progress: Progress,
        seconds: f64,
    ) -> String {
        let (Progress::Solution, Some(solution)) = (progress, best) else {
            return self.moved_bound_line(progress);
        };
        let is_first = self.instance.replace(instance.clone()).is_none();
        if !(self.shows_all && self.format == Format::Json) {
            self.solutions.clear();
        }
        self.solutions.push(solution.clone());
        self.improvements
            .extend(solution.cost().map(|cost| Improvement {
                cost,
                nodes: self.statistics.nodes,
                seconds,
            }));
        match (self.format, solution.cost(), self.shows_all) {
            (Format::Json, ..) | (_, None, false) => String::new(),
            (_, Some(cost), false) => format!("o {cost}\n"),
            (_, Some(cost), true) => format!("o {cost}\n{}", self.value_lines()),
            (_, None, true) if is_first => self.status_line() + &self.value_lines(),
            (_, None, true) => self.value_lines(),
        }
    }

    fn moved_bound_line(&mut self, progress: Progress) -> String {
        let is_due = self.format == Format::Lines
            && progress == Progress::Paused
            && self.statistics.work >= self.next_bound_at;
        if !is_due || self.bound == self.printed_bound {
            return String::new();
        }
        self.printed_bound = self.bound;
        self.next_bound_at = self.statistics.work + WORK_BETWEEN_BOUNDS;
        self.bound_line()
    }

    fn bound_line(&self) -> String {
        self.bound
            .map(|bound| format!("d BOUND {bound}\n"))
            .unwrap_or_default()
    }

    /// For the JSON object.
    pub fn add_profile(&mut self, profile: serde_json::Value) {
        self.profile = Some(profile);
    }

    pub fn bound(&self) -> Option<i64> {
        self.bound
    }

    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    pub fn cost(&self) -> Option<i64> {
        self.solutions.last()?.cost()
    }

    fn instantiation(&self) -> Option<String> {
        Some(
            self.instance
                .as_ref()?
                .instantiation(self.solutions.last()?, self.status == Status::Optimum),
        )
    }

    fn value_lines(&self) -> String {
        self.instantiation()
            .unwrap_or_default()
            .lines()
            .flat_map(|line| ["v ", line, "\n"])
            .collect()
    }

    fn status_line(&self) -> String {
        let status = match self.status {
            Status::Unknown => "UNKNOWN",
            Status::Satisfiable => "SATISFIABLE",
            Status::Unsatisfiable => "UNSATISFIABLE",
            Status::Optimum => "OPTIMUM FOUND",
        };
        format!("s {status}\n")
    }

    /// The end of the output.
    pub fn closing(&self, seconds: f64) -> String {
        if self.format == Format::Json {
            return self.json(seconds) + "\n";
        }
        let is_told = self.shows_all && self.status == Status::Satisfiable && self.cost().is_none();
        let answer = if is_told {
            String::new()
        } else {
            self.status_line() + &self.value_lines()
        };
        let Statistics {
            solutions,
            nodes,
            complete,
            ..
        } = self.statistics;
        let exploration = if complete {
            "d COMPLETE EXPLORATION\n"
        } else {
            ""
        };
        let bound = self.bound_line();
        format!("{answer}{bound}d FOUND SOLUTIONS {solutions}\nd NODES {nodes}\n{exploration}")
    }

    /// The answer so far as one JSON object, whatever the format.
    pub fn json(&self, seconds: f64) -> String {
        let values = |solution| {
            Some(Values {
                model: self.instance.as_ref()?.model(),
                solution,
            })
        };
        let json = Json {
            version: JSON_VERSION,
            status: self.status,
            cost: self.cost(),
            bound: self.bound,
            solution: self.solutions.last().and_then(values),
            instantiation: self.instantiation(),
            solutions: self
                .shows_all
                .then(|| self.solutions.iter().filter_map(values).collect()),
            improvements: &self.improvements,
            statistics: self.statistics,
            profile: self.profile.as_ref(),
            seconds,
        };
        serde_json::to_string(&json).expect("every key is a string")
    }
}
