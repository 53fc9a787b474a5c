//! The messages between the page and a worker. Variables travel as their positions.

pub mod compare;
pub mod cores;
pub mod diagnosis;
pub mod explanation;
mod frame;
pub mod inside;
pub mod learning;
mod outline;
pub mod solutions;
pub mod stalls;

use std::rc::Rc;

pub use replay::{Cursor, Forced, Grain, Motion};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use solver_core::Options;

pub use frame::*;
pub use outline::{DomainRun, Lines, Outline};

/// From the page to a worker.
#[derive(Debug, Serialize, Deserialize)]
pub enum Request {
    /// Reads an instance, which replaces the one before. A `Begin` follows.
    Read(Rc<ByteBuf>),
    /// Starts a search of the instance afresh.
    Begin(Search),
    /// Moves the cursor, after any move that is still under way.
    Move(Motion),
    /// Searches on at full speed from the furthest step so far.
    Solve,
    /// Drops the orders not yet carried out, and rests where the search has got to.
    Pause,
    /// The page has drawn the last frame and can take another.
    NextFrame,
    /// Asks for the search so far as JSON lines.
    ExportTrace,
    Ask(explanation::Question),
    Solutions(solutions::Request),
    Compare(compare::Request),
    Diagnose(diagnosis::Request),
    Watched(cores::ToWatched),
    Helper(cores::ToHelper),
    /// Solves the instance in one go with nobody watching: the benchmark's yardstick for the cost of the live view.
    TimeUnwatched(Options),
}

/// Everything that decides a search, beside the instance.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Search {
    /// Comes back with each update, so that the page can drop those of a search that it has left.
    pub epoch: u32,
    pub options: Options,
    pub forced: Vec<Forced>,
    /// Recording stops after this many nodes.
    pub node_cap: u32,
    /// A solution to go on from, in XCSP3. It has yet to be checked.
    pub start: Option<Rc<str>>,
}

/// From a worker to the page.
#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// The worker listens from now on.
    Ready,
    /// The worker has panicked or run out of memory, and must be replaced.
    Crashed(String),
    Explore {
        epoch: u32,
        update: Update,
    },
    Compare(compare::Reply),
    Diagnosis(diagnosis::Reply),
    Helper(cores::FromHelper),
    /// The seconds that `TimeUnwatched` took.
    Timed(Result<f64, Problem>),
}

/// News of the search that Explore shows.
#[derive(Debug, Serialize, Deserialize)]
pub enum Update {
    Begun(Rc<Outline>),
    Failed(Problem),
    Frame(Box<Frame>),
    Solutions(solutions::News),
    /// A part of the exported trace.
    Trace {
        lines: ByteBuf,
        end: Option<TraceEnd>,
    },
    Answer(explanation::Answer),
    Team(cores::FromWatched),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TraceEnd {
    Whole,
    /// The trace reached its size limit in this node.
    CutAt(u32),
}

/// Why something could not be done.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    /// The whole message, its place included.
    pub message: String,
    /// The line and column in the instance's text, from 1.
    pub place: Option<(u32, u32)>,
}

impl From<String> for Problem {
    fn from(message: String) -> Self {
        Self {
            message,
            place: None,
        }
    }
}

impl From<solver_core::Error> for Problem {
    fn from(error: solver_core::Error) -> Self {
        Self {
            message: error.to_string(),
            place: error.place().map(|place| (place.line, place.column)),
        }
    }
}
