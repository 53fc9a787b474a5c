//! The worker's side of an inquiry: it shrinks a conflicting set or profiles a search, and tells the page as it goes.

use std::rc::Rc;

use explain::{Counts, Error, Explainer};
use solver_core::{Instance, Progress, Solver};

use super::{SLICE, port};
use crate::browser::now;
use crate::protocol;
use crate::protocol::diagnosis::{ConflictView, Findings, ProfileView, Reply, Request, Task};

/// Between two findings, in milliseconds.
const LEAST_INTERVAL: f64 = 150.0;
/// A profile rests after this many milliseconds, by when its shares have mostly settled.
const STRETCH: f64 = 10_000.0;
/// Telling the page takes at most one part in this many of the time.
const TELLING_DIVISOR: f64 = 20.0;
const BUDGET: u64 = 20_000;
const MOST_CONSTRAINTS: usize = 300;
/// Of the highest in each column.
const MOST_ROWS: usize = 40;

enum Job {
    Conflict(Box<Explainer>),
    Profile(Box<Profiling>),
}

struct Profiling {
    solver: Solver,
    counts: Counts,
    presolves: bool,
}

impl Job {
    fn new(task: &Task, bytes: &[u8]) -> Result<Self, Error> {
        let instance = Instance::read(bytes)?;
        Ok(match task {
            Task::Conflict(question) => {
                Self::Conflict(Box::new(Explainer::new(&instance, question)?))
            }
            Task::Profile(options) => {
                let mut solver = Solver::new(&instance, options)?;
                Self::Profile(Box::new(Profiling {
                    counts: Counts::start(&mut solver),
                    solver,
                    presolves: options.presolves(),
                }))
            }
        })
    }

    /// Returns whether it is finished.
    fn work_briefly(&mut self) -> Result<bool, Error> {
        match self {
            Self::Conflict(explainer) => {
                explainer.run(BUDGET)?;
                Ok(explainer.is_finished())
            }
            Self::Profile(profiling) => Ok(profiling.solver.run(BUDGET)? == Progress::Finished),
        }
    }

    fn findings(&mut self, seconds: f64) -> Findings {
        match self {
            Self::Conflict(explainer) => {
                let finding = explainer.finding();
                Findings::Conflict(ConflictView {
                    report: finding.abridged_report(MOST_CONSTRAINTS),
                    size: finding.size() as u32,
                })
            }
            Self::Profile(profiling) => {
                profiling.counts.refresh(&profiling.solver);
                Findings::Profile(ProfileView {
                    profile: profiling.counts.profile(MOST_ROWS),
                    seconds,
                    presolves: profiling.presolves,
                })
            }
        }
    }
}

#[derive(Default)]
pub struct Diagnoser {
    job: Option<Job>,
    is_running: bool,
    is_finished: bool,
    /// The milliseconds worked, and those at which a profile rests.
    worked: f64,
    rests_at: f64,
    /// On the browser's clock.
    next_findings_at: f64,
}

fn post(reply: Reply) {
    port::post(&protocol::Reply::Diagnosis(reply));
}

impl Diagnoser {
    pub fn handle(&mut self, request: Request) {
        match request {
            Request::Start { task, bytes } => match Job::new(&task, &bytes) {
                Ok(job) => {
                    self.job = Some(job);
                    self.resume();
                }
                Err(error) => post(Reply::Failed(error.to_string())),
            },
            Request::Pause => {
                self.is_running = false;
                self.tell();
            }
            Request::Resume => self.resume(),
            Request::Excerpt(destination) => {
                if let Some(Job::Conflict(explainer)) = &self.job
                    && let Some(text) = explainer.finding().xcsp3()
                {
                    post(Reply::Excerpt(destination, text));
                }
            }
        }
    }

    fn resume(&mut self) {
        self.is_running = !self.is_finished;
        self.rests_at = self.worked + STRETCH;
    }

    /// Works for one slice, and says whether there is more to do.
    pub fn work(&mut self) -> bool {
        let Some(job) = self.job.as_mut().filter(|_| self.is_running) else {
            return false;
        };
        let (began, mut result) = (now(), Ok(false));
        while result == Ok(false) && now() < began + SLICE {
            result = job.work_briefly();
        }
        self.worked += now() - began;
        self.is_finished = result != Ok(false);
        let rests = matches!(job, Job::Profile(_)) && self.worked >= self.rests_at;
        let end = match result {
            Err(error) => Some(Reply::Failed(error.to_string())),
            Ok(true) => Some(Reply::Finished),
            Ok(false) => rests.then_some(Reply::Rested),
        };
        if end.is_some() || now() >= self.next_findings_at {
            self.tell();
        }
        if let Some(end) = end {
            self.is_running = false;
            post(end);
        }
        self.is_running
    }

    fn tell(&mut self) {
        let Some(job) = &mut self.job else { return };
        let began = now();
        post(Reply::Findings(Rc::new(job.findings(self.worked / 1000.0))));
        self.next_findings_at = began + LEAST_INTERVAL.max(TELLING_DIVISOR * (now() - began));
    }
}
