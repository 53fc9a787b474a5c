//! Solves one instance on several threads.
//!
//! Each worker has a thread and a solver of its own. The calling thread passes their news on and keeps the answer.

mod coordinator;
mod memory;
#[cfg(test)]
mod tests;
mod worker;

use std::fmt;
use std::ops::ControlFlow;

use solver_core::unstable::team::Scoreboard;
use solver_core::{Error, Instance, Options, Progress, Solution};

/// What to solve, and with how many workers.
#[derive(Clone)]
pub struct Task {
    pub instance: Instance,
    pub options: Options,
    /// Fewer run if memory is short.
    pub workers: u32,
    /// A solution to go on from.
    pub start: Option<Solution>,
}

/// What the caller hears of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// As from `Solver::run`, and at least every 20 ms. After `Solution` the scoreboard has a new one.
    Progress(Progress),
    Fewer(Fewer),
}

/// The search goes on with fewer workers than were asked for. It displays as a sentence for the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fewer {
    pub left: u32,
    pub cause: Shortage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortage {
    Memory,
    Threads,
    Fault,
}

impl fmt::Display for Fewer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.cause {
            Shortage::Memory => "memory is too short for more",
            Shortage::Threads => "the system gives no more threads",
            Shortage::Fault => "one has stopped on an internal fault",
        };
        let plural = if self.left == 1 { "" } else { "s" };
        write!(f, "going on with {} worker{plural}: {cause}", self.left)
    }
}

/// Why a search ended early. The caller has heard of every solution before it.
#[derive(Debug)]
pub enum Failure {
    /// As from `Solver::new` or `Solver::run`.
    Solver(Error),
    NoWorkerLeft,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Solver(error) => error.fmt(f),
            Self::NoWorkerLeft => f.write_str("the solver stopped on an internal fault"),
        }
    }
}

impl std::error::Error for Failure {}

/// Searches until the answer is settled, every worker is at its node limit, or `listen` breaks. It returns without
/// waiting for the threads, which end within a slice of their work.
///
/// # Panics
///
/// If `Solver::can_share` is false of the task. Enumeration takes a plain `Solver`.
pub fn solve(
    task: &Task,
    listen: impl FnMut(Event, &Scoreboard) -> ControlFlow<()>,
) -> Result<Scoreboard, Failure> {
    let machine = coordinator::Machine {
        memory: memory::Memory::now,
        after_slice: |_, _| {},
    };
    coordinator::coordinate(task, machine, listen)
}

/// How many threads can run at once, within this process's affinity and quota.
pub fn available() -> u32 {
    std::thread::available_parallelism().map_or(1, |count| count.get() as u32)
}
