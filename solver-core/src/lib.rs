#![doc = include_str!("../README.md")]

mod check;
mod compare;
mod compile;
mod engine;
mod error;
mod heuristics;
mod instance;
mod model;
mod options;
mod output;
mod propagators;
mod random;
mod search;
mod trace;
mod xcsp3;

pub use check::Solution;
pub use error::{Error, ErrorKind, Place};
pub use heuristics::CustomHeuristic;
pub use instance::Instance;
pub use model::{Goal, Var};
pub use options::{Enumeration, Heuristic, Options, Propagation, Restarts, ValueOrder};
pub use search::{Progress, Solver, Statistics, Status};
pub use trace::{Cause, Chooser, Credit, Event, Observer, RunKind};

/// What pickdom's own page and command need beyond the public interface. It changes without notice.
#[doc(hidden)]
pub mod internal {
    pub mod compare {
        pub use crate::compare::*;
    }
    pub use crate::engine::{Auxiliary, Origin, Waiting};
    pub use crate::heuristics::Score;
    pub use crate::options::Part;
    pub use crate::xcsp3::source_text;
    pub mod check {
        pub use crate::check::{accept, holds};
    }
    pub mod output {
        pub use crate::output::*;
    }
    pub mod trace {
        pub use crate::trace::*;
    }
    pub mod model {
        pub use crate::model::*;
    }
}
