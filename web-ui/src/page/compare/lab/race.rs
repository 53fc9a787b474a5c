//! A race: every entrant on one instance, once for each seed.

use js_sys::Uint8Array;
use study::race::{Parting, Picture, VariableGroup};
use study::{Record, Series, digest};
use yew::Callback;

use super::plan::Plan;
use super::pool::Task;
use crate::page::state::Source;
use crate::page::worker_handle::WorkerHandle;
use crate::protocol::compare::{self, Activity, News, Ticket};
use crate::protocol::stalls::Stalls;
use crate::protocol::{Reply, Request};

pub struct Lane {
    pub record: Record,
    pub picture: Picture,
    pub has_started: bool,
    pub is_over: bool,
}

/// The search for the decision at which two runs part.
pub enum Inquiry {
    NotAsked,
    /// Dropping the worker ends the search.
    Looking {
        _worker: WorkerHandle,
    },
    Answered(Box<Result<Parting, String>>),
}

pub struct Race {
    pub source: Source,
    pub plan: Plan,
    pub series: Vec<Series>,
    /// In the order of the plan's jobs.
    pub lanes: Vec<Lane>,
    pub groups: Vec<VariableGroup>,
    /// Whose trees and parting are shown, from 0.
    pub seed: usize,
    /// The entrants whose parting is shown.
    pub pair: [usize; 2],
    pub inquiry: Inquiry,
}

impl Race {
    pub fn new(source: Source, plan: Plan) -> Self {
        let lane = |job| Lane {
            record: Record::new(job),
            picture: Picture::default(),
            has_started: false,
            is_over: false,
        };
        let lanes = plan
            .jobs(&source.name, &digest(&source.bytes))
            .into_iter()
            .map(lane)
            .collect();
        let series = plan.series();
        Self {
            source,
            plan,
            series,
            lanes,
            groups: Vec::new(),
            seed: 0,
            pair: [0, 1],
            inquiry: Inquiry::NotAsked,
        }
    }

    pub fn tasks(&self) -> Vec<Task> {
        let bytes = Uint8Array::from(self.source.bytes.as_slice());
        let task = |(job, lane): (usize, &Lane)| Task {
            ticket: Ticket {
                activity: Activity::Race,
                job,
            },
            job: lane.record.job.clone(),
            bytes: bytes.clone(),
            bounds: Vec::new(),
            stalls: Stalls::default(),
        };
        self.lanes.iter().enumerate().map(task).collect()
    }

    pub fn receive(
        &mut self,
        job: usize,
        News {
            record,
            is_over,
            picture,
            groups,
        }: News,
    ) {
        self.lanes[job] = Lane {
            record,
            picture: picture.unwrap_or_default(),
            has_started: true,
            is_over,
        };
        if let Some(groups) = groups {
            self.groups = groups;
        }
    }

    /// An entrant's runs, seed by seed.
    pub fn lanes_of(&self, entrant: usize) -> impl Iterator<Item = &Lane> {
        self.lanes.iter().skip(entrant).step_by(self.series.len())
    }

    /// An entrant's run under the seed that is shown.
    pub fn shown_lane(&self, entrant: usize) -> &Lane {
        &self.lanes[self.seed * self.series.len() + entrant]
    }

    /// Starts to look for the parting, unless that has been done.
    pub fn inquire(&mut self, on_reply: &Callback<Reply>) {
        if !matches!(self.inquiry, Inquiry::NotAsked) {
            return;
        }
        let [a, b] = self.pair.map(|entrant| &self.shown_lane(entrant).record);
        let options = [a, b].map(|run| run.job.options.clone());
        let request = compare::Request::FindParting {
            bytes: self.source.bytes.clone(),
            options,
            decisions: a.nodes.min(b.nodes),
        };
        self.inquiry = match WorkerHandle::spawn(on_reply.clone()) {
            Ok(worker) => {
                worker.send(&Request::Compare(request));
                Inquiry::Looking { _worker: worker }
            }
            Err(cause) => Inquiry::Answered(Box::new(Err(cause))),
        };
    }

    pub fn answer(&mut self, reply: Reply) {
        match reply {
            Reply::Compare(compare::Reply::Parting(parting)) => {
                self.inquiry = Inquiry::Answered(parting)
            }
            Reply::Crashed(cause) => self.inquiry = Inquiry::Answered(Box::new(Err(cause))),
            _ => {}
        }
    }
}
