//! The messages of the Compare tab. Each request has one reply, so the page sets the pace: to pause is not to ask.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use solver_core::Options;
use study::race::{Parting, Picture, VariableGroup};
use study::{Job, Record};

use super::stalls::Stalls;

/// Names one of the runs that a worker holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Ticket {
    pub activity: Activity,
    /// The job's place in its race or study.
    pub job: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Activity {
    /// Its runs come with pictures.
    Race,
    Study,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Request {
    /// Reads the file and builds the solver.
    Start {
        ticket: Ticket,
        job: Job,
        bytes: Rc<ByteBuf>,
        stalls: Stalls,
    },
    /// Searches for a few hundredths of a second.
    Advance(Ticket),
    FindParting {
        bytes: Rc<ByteBuf>,
        options: [Options; 2],
        decisions: u64,
    },
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    News(Box<News>),
    /// The run may have been suspended. The worker has dropped it, and it must start again.
    Stalled(Stalls),
    Parting(Box<Result<Parting, String>>),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct News {
    /// Holds only the bounds found since the last news.
    pub record: Record,
    pub is_over: bool,
    pub picture: Option<Picture>,
    /// Comes once, with the start of a race's run.
    pub groups: Option<Vec<VariableGroup>>,
}
