//! The workers that carry out the runs of the race and of the study.
//!
//! A worker does one thing at a time, and no more are busy than the machine has cores to spare. A race goes before a
//! study, and its runs take turns on the workers so that they grow side by side.

use std::collections::VecDeque;
use std::rc::Rc;

use js_sys::Uint8Array;
use serde_bytes::ByteBuf;
use study::{Bound, Job, Outcome, Record};
use yew::Callback;

use crate::page::host;
use crate::page::worker_handle::WorkerHandle;
use crate::protocol::compare::{self, Activity, News, Ticket};
use crate::protocol::stalls::Stalls;
use crate::protocol::{Reply, Request};

/// Each worker holds a whole solver, so memory runs out before the cores of a large machine do.
const MOST_WORKERS: usize = 16;

pub struct Task {
    pub ticket: Ticket,
    pub job: Job,
    /// Kept outside the program's memory, which a folder of instances would fill.
    pub bytes: Uint8Array,
    /// Those of the present attempt.
    pub bounds: Vec<Bound>,
    pub stalls: Stalls,
}

struct Member {
    id: u32,
    handle: WorkerHandle,
    /// The runs that it holds. While it is busy, it is busy with the last.
    tasks: Vec<Task>,
    is_busy: bool,
}

/// News of one run, with all its bounds so far.
pub struct Bulletin {
    pub ticket: Ticket,
    pub news: News,
}

pub struct Pool {
    members: Vec<Member>,
    waiting: VecDeque<Task>,
    spawned: u32,
    on_reply: Callback<(u32, Reply)>,
    /// How many runs of the race should be under way at once.
    pub race_width: usize,
    pub study_is_paused: bool,
}

/// How many workers may be busy. Browsers count each hardware thread as a core, so timed runs use only half.
pub fn capacity(is_timed: bool) -> usize {
    let cores = host::window().navigator().hardware_concurrency() as usize;
    (if is_timed {
        cores / 2
    } else {
        cores.saturating_sub(1)
    })
    .clamp(1, MOST_WORKERS)
}

impl Pool {
    pub fn new(on_reply: Callback<(u32, Reply)>) -> Self {
        let (members, waiting) = Default::default();
        Self {
            members,
            waiting,
            spawned: 0,
            on_reply,
            race_width: 1,
            study_is_paused: false,
        }
    }

    pub fn add(&mut self, tasks: impl IntoIterator<Item = Task>) {
        self.waiting.extend(tasks);
    }

    fn held(&self) -> impl Iterator<Item = &Task> {
        self.members.iter().flat_map(|member| &member.tasks)
    }

    pub fn under_way(&self) -> Vec<Ticket> {
        self.held().map(|task| task.ticket).collect()
    }

    fn any_task(&self, activity: Activity) -> Option<&Task> {
        self.held()
            .chain(&self.waiting)
            .find(|task| task.ticket.activity == activity)
    }

    pub fn has(&self, activity: Activity) -> bool {
        self.any_task(activity).is_some()
    }

    /// Ends the activity's runs at once, even in the middle of reading a file.
    pub fn cancel(&mut self, activity: Activity) {
        while let Some(at) = self
            .members
            .iter()
            .position(|it| it.tasks.iter().any(|t| t.ticket.activity == activity))
        {
            self.dismiss(at);
        }
        self.waiting.retain(|task| task.ticket.activity != activity);
    }

    /// Ends a worker. Its runs will start afresh on another.
    fn dismiss(&mut self, at: usize) {
        for task in self.members.remove(at).tasks {
            self.waiting.push_front(Task {
                bounds: Vec::new(),
                ..task
            });
        }
    }

    pub fn receive(&mut self, id: u32, reply: Reply) -> Option<Bulletin> {
        let at = self.members.iter().position(|member| member.id == id)?;
        let member = &mut self.members[at];
        match reply {
            Reply::Compare(compare::Reply::News(mut news)) => {
                member.is_busy = false;
                let Task { ticket, bounds, .. } = member.tasks.last_mut()?;
                bounds.append(&mut news.record.bounds);
                news.record.bounds.clone_from(bounds);
                let ticket = *ticket;
                member.tasks.pop_if(|_| news.is_over);
                Some(Bulletin {
                    ticket,
                    news: *news,
                })
            }
            Reply::Compare(compare::Reply::Stalled(stalls)) => {
                member.is_busy = false;
                let task = member.tasks.pop()?;
                self.waiting.push_front(Task {
                    bounds: Vec::new(),
                    stalls,
                    ..task
                });
                None
            }
            Reply::Crashed(cause) => {
                let culprit = member.tasks.pop_if(|_| member.is_busy);
                self.dismiss(at);
                let Task { ticket, job, .. } = culprit?;
                let record = Record::failed(
                    job,
                    Outcome::Crashed,
                    format!("the solver stopped: {cause}"),
                );
                Some(Bulletin {
                    ticket,
                    news: News {
                        record,
                        is_over: true,
                        picture: None,
                        groups: None,
                    },
                })
            }
            _ => None,
        }
    }

    /// Gives idle workers their next turn. Fails if the browser refuses to start one.
    pub fn schedule(&mut self) -> Result<(), String> {
        if self.waiting.is_empty() {
            // A wasm program never gives memory back, except by ending.
            self.members.retain(|member| !member.tasks.is_empty());
        }
        let study = self
            .any_task(Activity::Study)
            .filter(|_| !self.study_is_paused);
        let Some(task) = self.any_task(Activity::Race).or(study) else {
            return Ok(());
        };
        let (activity, capacity) = (
            task.ticket.activity,
            capacity(task.job.time_limit.is_some()),
        );
        let lanes = if activity == Activity::Race {
            self.race_width.div_ceil(capacity)
        } else {
            1
        };
        let is_due = |task: &Task| task.ticket.activity == activity;
        for at in 0..capacity.max(self.members.len()) {
            let next = self
                .waiting
                .iter()
                .position(is_due)
                .filter(|_| at < capacity);
            if at == self.members.len() && next.is_some() {
                self.spawn()?;
            }
            let is_full = self.members.iter().filter(|member| member.is_busy).count() >= capacity;
            let Some(member) = self
                .members
                .get_mut(at)
                .filter(|member| !member.is_busy && !is_full)
            else {
                continue;
            };
            let next =
                next.filter(|_| member.tasks.iter().filter(|task| is_due(task)).count() < lanes);
            let (request, task) =
                if let Some(task) = next.and_then(|next| self.waiting.remove(next)) {
                    let bytes = Rc::new(ByteBuf::from(task.bytes.to_vec()));
                    (
                        compare::Request::Start {
                            ticket: task.ticket,
                            job: task.job.clone(),
                            bytes,
                            stalls: task.stalls,
                        },
                        task,
                    )
                } else if let Some(turn) = member.tasks.iter().position(is_due) {
                    (
                        compare::Request::Advance(member.tasks[turn].ticket),
                        member.tasks.remove(turn),
                    )
                } else {
                    continue;
                };
            member.handle.send(&Request::Compare(request));
            member.tasks.push(task);
            member.is_busy = true;
        }
        Ok(())
    }

    fn spawn(&mut self) -> Result<(), String> {
        self.spawned += 1;
        let id = self.spawned;
        let handle = WorkerHandle::spawn(self.on_reply.reform(move |reply| (id, reply)))?;
        self.members.push(Member {
            id,
            handle,
            tasks: Vec::new(),
            is_busy: false,
        });
        Ok(())
    }
}
