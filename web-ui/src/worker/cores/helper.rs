//! A worker that searches unwatched, and records nothing.

use std::sync::Arc;

use solver_core::{Error, Instance, Progress, Solver};

use super::{Rhythm, pack, unpack};
use crate::browser;
use crate::protocol::Reply;
use crate::protocol::cores::{FromHelper, ToHelper};
use crate::worker::{SLICE, port};

/// Between two counts of its nodes, in milliseconds.
const COUNT_GAP: f64 = 300.0;
const BUDGET: u64 = 50_000;

struct Search {
    solver: Solver,
    news: Rhythm,
    counts: Rhythm,
    is_running: bool,
}

#[derive(Default)]
pub struct Helper {
    /// `None` before it is asked to help, and once it has finished.
    search: Option<Search>,
}

impl Helper {
    pub fn handle(&mut self, request: ToHelper) {
        match (request, &mut self.search) {
            (
                ToHelper::Help {
                    bytes,
                    options,
                    seat,
                },
                _,
            ) => {
                let search = Instance::read(&bytes).and_then(|instance| {
                    Ok(Search {
                        solver: Solver::worker(&instance, &options, seat)?,
                        news: Rhythm::for_news(&instance, seat.count),
                        counts: Rhythm::new(COUNT_GAP),
                        is_running: true,
                    })
                });
                self.search = search.map_err(give_up).ok();
                // Once the page has a count, a Stop waits for what this helper has found.
                if let Some(search) = &self.search {
                    search.tell_count(false);
                }
            }
            (ToHelper::Run(is_running), Some(search)) => {
                search.is_running = is_running;
                search.tell_news();
                search.tell_count(false);
            }
            (ToHelper::Finish, Some(search)) => {
                search.is_running = false;
                search.tell_news();
                search.tell_count(true);
            }
            (ToHelper::Hear(news), Some(search)) => search.solver.receive(Arc::new(unpack(&news))),
            (_, None) => {}
        }
    }

    /// Works for one slice, and says whether there is more to do.
    pub fn work(&mut self) -> bool {
        let Some(search) = self.search.as_mut().filter(|search| search.is_running) else {
            return false;
        };
        let progress = search.run_slice();
        let has_more = matches!(progress, Ok(Progress::Paused | Progress::Solution));
        if !has_more || search.news.beats() {
            search.tell_news();
        }
        match progress {
            Err(error) => give_up(error),
            Ok(Progress::Finished) => search.tell_count(true),
            Ok(_) if search.counts.beats() => search.tell_count(false),
            Ok(_) => {}
        }
        if !has_more {
            self.search = None;
        }
        has_more
    }
}

/// The watched worker goes on, and reports the error if it meets it too.
fn give_up(error: Error) {
    port::post(&Reply::Crashed(error.to_string()));
}

impl Search {
    fn run_slice(&mut self) -> Result<Progress, Error> {
        let deadline = browser::now() + SLICE;
        loop {
            let progress = self.solver.run(BUDGET)?;
            if progress == Progress::Finished || browser::now() >= deadline {
                return Ok(progress);
            }
        }
    }

    fn tell_news(&mut self) {
        if let Some(news) = self.solver.take_news() {
            port::post(&Reply::Helper(FromHelper::News(pack(&news))));
        }
    }

    fn tell_count(&self, is_finished: bool) {
        let nodes = self.solver.statistics().nodes;
        port::post(&Reply::Helper(FromHelper::Counted { nodes, is_finished }));
    }
}
