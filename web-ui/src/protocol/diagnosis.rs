//! The messages of an inquiry into the open file: why it has no solution, or why it is slow. Each has a worker of its own.

use std::rc::Rc;

use explain::{Profile, Question, Report};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use solver_core::Options;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    Conflict(Question),
    /// Searches under these options, and counts.
    Profile(Options),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Request {
    Start {
        task: Task,
        bytes: Rc<ByteBuf>,
    },
    Pause,
    Resume,
    /// Asks for the conflicting set as XCSP3.
    Excerpt(Destination),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Destination {
    Explore,
    Download,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    Findings(Rc<Findings>),
    /// A profile has had its stretch of time, and waits to be resumed.
    Rested,
    Finished,
    Failed(String),
    Excerpt(Destination, String),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Findings {
    Conflict(ConflictView),
    Profile(ProfileView),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ConflictView {
    /// Lists only the first constraints of a large set.
    pub report: Report,
    pub size: u32,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct ProfileView {
    pub profile: Profile,
    pub seconds: f64,
    pub presolves: bool,
}
