//! Starts the workers, passes their news on, and shares the roles out again when one is lost.

use std::ops::ControlFlow;
use std::sync::mpsc::{self, Sender, SyncSender};
use std::time::{Duration, Instant};

use solver_core::unstable::team::{Letter, Scoreboard, Seat};
use solver_core::{Progress, Solver};

use crate::memory::Memory;
use crate::worker::{Report, Worker};
use crate::{Event, Failure, Fewer, Shortage, Task};

const POLL: Duration = Duration::from_millis(20);
const BETWEEN_LOOKS_AT_MEMORY: Duration = Duration::from_millis(250);
/// Behind a slow listener the workers wait, rather than fill the memory.
const MOST_REPORTS: usize = 256;

/// What tests replace.
#[derive(Clone, Copy)]
pub struct Machine {
    pub memory: fn() -> Memory,
    pub after_slice: fn(u32, &Solver),
}

struct Member {
    number: u32,
    mailbox: Sender<Letter>,
}

struct Coordinator<'a> {
    task: &'a Task,
    machine: Machine,
    reports: SyncSender<(u32, Report)>,
    /// The workers that are still searching, in order.
    members: Vec<Member>,
    board: Scoreboard,
    /// From before the first worker compiled the instance.
    memory_at_start: Memory,
    next_look_at_memory: Instant,
}

pub fn coordinate(
    task: &Task,
    machine: Machine,
    mut listen: impl FnMut(Event, &Scoreboard) -> ControlFlow<()>,
) -> Result<Scoreboard, Failure> {
    let is_shareable = Solver::can_share(&task.instance, &task.options);
    assert!(is_shareable, "enumeration cannot be shared among workers");
    let (reports, inbox) = mpsc::sync_channel(MOST_REPORTS);
    let mut team = Coordinator {
        task,
        machine,
        reports,
        members: Vec::new(),
        board: Scoreboard::new(&task.instance),
        memory_at_start: (machine.memory)(),
        next_look_at_memory: Instant::now(),
    };
    if !team.spawn(0, None) {
        return Err(Failure::NoWorkerLeft);
    }
    while !team.members.is_empty() && !team.board.is_settled() {
        let event = match inbox.recv_timeout(POLL) {
            Ok((number, report)) => team.hear(number, report)?,
            Err(_) => Event::Progress(Progress::Paused),
        };
        for event in [Some(event), team.save_memory()].into_iter().flatten() {
            if listen(event, &team.board).is_break() {
                return Ok(team.board);
            }
        }
    }
    let _ = listen(Event::Progress(Progress::Finished), &team.board);
    Ok(team.board)
}

impl Coordinator<'_> {
    /// Returns whether the system gave a thread.
    fn spawn(&mut self, number: u32, seat: Option<Seat>) -> bool {
        let worker = Worker {
            task: self.task.clone(),
            number,
            seat,
            reports: self.reports.clone(),
            after_slice: self.machine.after_slice,
        };
        let Ok(mailbox) = worker.spawn() else {
            return false;
        };
        self.members.push(Member { number, mailbox });
        true
    }

    fn hear(&mut self, number: u32, report: Report) -> Result<Event, Failure> {
        let mut progress = Progress::Paused;
        match report {
            Report::Compiled { estimated_bytes } => return Ok(self.start_others(estimated_bytes)),
            Report::Slice {
                statistics,
                solution,
                news,
            } => {
                self.board.note_counts(number as usize, statistics);
                if solution.is_some_and(|solution| self.board.note_solution(&solution)) {
                    progress = Progress::Solution;
                }
                if let Some(news) = news {
                    self.board.note_news(&news);
                    for other in self.members.iter().filter(|it| it.number != number) {
                        other.mailbox.send(Letter::News(news.clone())).ok();
                    }
                }
            }
            Report::Finished => self.members.retain(|it| it.number != number),
            Report::Failed(error) => return Err(Failure::Solver(error)),
            Report::Panicked => {
                self.members.retain(|it| it.number != number);
                if self.members.is_empty() {
                    return Err(Failure::NoWorkerLeft);
                }
                return Ok(self.go_on_with_fewer(Shortage::Fault));
            }
        }
        Ok(Event::Progress(progress))
    }

    fn start_others(&mut self, estimated_bytes: u64) -> Event {
        let room = (self.machine.memory)().further_workers(self.memory_at_start, estimated_bytes);
        let count = self.task.workers.clamp(1, room.saturating_add(1));
        // The first worker's share of a node limit is fixed by its first seat.
        let first = Seat { number: 0, count };
        self.members[0].mailbox.send(Letter::Seat(first)).ok();
        for number in 1..count {
            if !self.spawn(number, Some(Seat { number, count })) {
                return self.go_on_with_fewer(Shortage::Threads);
            }
        }
        if count < self.task.workers {
            return self.go_on_with_fewer(Shortage::Memory);
        }
        Event::Progress(Progress::Paused)
    }

    /// Ends the last worker if memory has run short since the start.
    fn save_memory(&mut self) -> Option<Event> {
        if self.members.len() < 2 || Instant::now() < self.next_look_at_memory {
            return None;
        }
        self.next_look_at_memory = Instant::now() + BETWEEN_LOOKS_AT_MEMORY;
        if !(self.machine.memory)().is_short() {
            return None;
        }
        self.members.pop();
        Some(self.go_on_with_fewer(Shortage::Memory))
    }

    /// Those who are left take the first roles, which between them cover every part of the search.
    fn go_on_with_fewer(&mut self, cause: Shortage) -> Event {
        let count = self.members.len() as u32;
        for (member, number) in self.members.iter().zip(0..) {
            let seat = Seat { number, count };
            member.mailbox.send(Letter::Seat(seat)).ok();
        }
        Event::Fewer(Fewer { left: count, cause })
    }
}
