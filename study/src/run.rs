//! Carries out a job, in slices, under the caller's clock. What comes after the time limit does not count.

use quick_xml::events::Event;
use solver_core::unstable::source_text;
use solver_core::{Error, ErrorKind, Instance, Progress, Solver, Status};

use super::race::Watcher;
use super::record::{Bound, Job, Outcome, Record};

/// Work between two looks at the clock: around a millisecond.
const SLICE: u64 = 20_000;

pub struct Run {
    /// None once the run is over.
    solver: Option<Solver>,
    /// What has been found so far.
    pub record: Record,
}

impl Run {
    /// A run on a file that could not be read is over from the start.
    pub fn new(job: Job, instance: Result<&Instance, &Error>) -> Self {
        let mut run = Self {
            solver: None,
            record: Record::new(job),
        };
        match instance
            .map_err(Error::clone)
            .and_then(|instance| Solver::new(instance, &run.record.job.options))
        {
            Ok(solver) => run.solver = Some(solver),
            Err(error) => run.fail(&error),
        }
        run.record.goal = instance.ok().and_then(Instance::goal);
        run
    }

    pub fn is_over(&self) -> bool {
        self.solver.is_none()
    }

    fn fail(&mut self, error: &Error) {
        self.record.status = if error.kind() == ErrorKind::Internal {
            Outcome::Crashed
        } else {
            Outcome::BadFile
        };
        self.record.error = Some(error.to_string());
        self.solver = None;
    }

    /// Searches for one slice. `clock` gives the seconds that the run has had, reading included.
    pub fn advance(&mut self, watcher: Option<&mut Watcher>, clock: &dyn Fn() -> f64) {
        let Some(solver) = &mut self.solver else {
            return;
        };
        let progress = match watcher {
            Some(watcher) => solver.run_observed(SLICE, watcher),
            None => solver.run(SLICE),
        };
        let (record, statistics) = (&mut self.record, solver.statistics());
        let seconds = (clock() * 1e6).round() / 1e6;
        let reached_limit = record.job.time_limit.filter(|&limit| seconds > limit);
        record.seconds = reached_limit.unwrap_or(seconds);
        record.nodes = statistics.nodes;
        record.conflicts = statistics.conflicts;
        record.restarts = statistics.restarts;
        let progress = match progress {
            Ok(progress) => progress,
            Err(error) => return self.fail(&error),
        };
        if reached_limit.is_none() {
            let cost = solver.solution().and_then(|solution| solution.cost());
            if let (Progress::Solution, Some(cost)) = (&progress, cost) {
                record.bounds.push(Bound {
                    cost,
                    seconds,
                    nodes: statistics.nodes,
                });
            }
            record.status = match solver.status() {
                Status::Unknown => Outcome::Unknown,
                Status::Satisfiable => Outcome::Satisfiable,
                Status::Unsatisfiable => Outcome::Unsatisfiable,
                Status::Optimum => Outcome::Optimum,
            };
        }
        if reached_limit.is_some() || record.is_solved() || matches!(progress, Progress::Finished) {
            self.solver = None;
        }
    }
}

/// Whether a file asks for optimisation, found without building its model. None if it is not an instance.
pub fn has_objective(bytes: &[u8]) -> Option<bool> {
    let text = source_text(bytes).ok()?;
    let mut reader = quick_xml::Reader::from_str(&text);
    let mut has_variables = false;
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) => match element.local_name().as_ref() {
                "minimize" | "maximize" => return Some(true),
                name => has_variables |= name == "variables",
            },
            Event::Eof => return has_variables.then_some(false),
            _ => {}
        }
    }
}
