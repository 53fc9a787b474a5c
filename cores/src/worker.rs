//! One worker's thread. It ends when the coordinator drops its mailbox.

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender, TryRecvError};

use solver_core::unstable::team::{Letter, News, Seat};
use solver_core::{Error, Progress, Solution, Solver, Statistics};

use crate::Task;

/// Enough for the deepest expression that the reader accepts.
pub const STACK_BYTES: usize = 256 << 20;
/// A few milliseconds of work.
const SLICE: u64 = 150_000;

pub enum Report {
    /// The first worker has compiled the instance, and waits for its seat.
    Compiled {
        estimated_bytes: u64,
    },
    Slice {
        statistics: Statistics,
        /// The solution in the news, which so need not be checked again.
        solution: Option<Solution>,
        news: Option<Arc<News>>,
    },
    Finished,
    Failed(Error),
    Panicked,
}

pub struct Worker {
    pub task: Task,
    pub number: u32,
    /// `None` for the first worker, whose size decides how many there are.
    pub seat: Option<Seat>,
    pub reports: SyncSender<(u32, Report)>,
    pub after_slice: fn(u32, &Solver),
}

impl Worker {
    /// Returns the way to its mailbox.
    pub fn spawn(self) -> io::Result<Sender<Letter>> {
        let (sender, mailbox) = mpsc::channel();
        std::thread::Builder::new()
            .name(format!("worker {}", self.number))
            .stack_size(STACK_BYTES)
            .spawn(move || {
                // The solver is dropped by a panic, and nothing else is changed by it.
                match panic::catch_unwind(AssertUnwindSafe(|| self.search(&mailbox))) {
                    Ok(Ok(())) => {}
                    Ok(Err(error)) => self.report(Report::Failed(error)),
                    Err(_) => self.report(Report::Panicked),
                }
            })?;
        Ok(sender)
    }

    fn report(&self, report: Report) {
        // If the coordinator has gone, the mailbox says so next.
        self.reports.send((self.number, report)).ok();
    }

    fn search(&self, mailbox: &Receiver<Letter>) -> Result<(), Error> {
        let (instance, options) = (&self.task.instance, &self.task.options);
        let mut solver = match self.seat {
            Some(seat) => Solver::worker(instance, options, seat)?,
            None => {
                let mut solver = Solver::new(instance, options)?;
                let estimated_bytes = solver.memory_estimate() as u64;
                self.report(Report::Compiled { estimated_bytes });
                let Ok(Letter::Seat(seat)) = mailbox.recv() else {
                    return Ok(());
                };
                solver.join(seat);
                solver
            }
        };
        if let Some(start) = &self.task.start {
            solver.offer(start);
        }
        loop {
            match mailbox.try_recv() {
                Ok(Letter::News(news)) => solver.receive(news),
                Ok(Letter::Seat(seat)) => solver.join(seat),
                Err(TryRecvError::Disconnected) => return Ok(()),
                Err(TryRecvError::Empty) => {
                    if self.work(&mut solver)? == Progress::Finished {
                        self.report(Report::Finished);
                        return Ok(());
                    }
                }
            }
        }
    }

    fn work(&self, solver: &mut Solver) -> Result<Progress, Error> {
        let progress = solver.run(SLICE)?;
        let news = solver.take_news().map(Arc::new);
        let has_solution = news.as_ref().is_some_and(|news| news.has_solution());
        self.report(Report::Slice {
            statistics: solver.statistics(),
            solution: solver.solution().filter(|_| has_solution).cloned(),
            news,
        });
        (self.after_slice)(self.number, solver);
        Ok(progress)
    }
}
