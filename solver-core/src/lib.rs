#![doc = include_str!("../README.md")]

mod beliefs;
mod check;
mod compile;
mod engine;
mod error;
mod heuristics;
mod instance;
mod learning;
mod list_scheduling;
mod local_search;
mod model;
mod options;
mod output;
mod presolve;
mod propagators;
mod random;
mod relaxation;
mod search;
#[doc(hidden)]
pub mod unstable;
mod weights;
mod xcsp3;

pub use check::Solution;
pub use engine::{Cause, Chooser, Credit, Event, Fact, Observer, RunKind};
pub use error::{Error, ErrorKind, Place};
pub use heuristics::CustomHeuristic;
pub use instance::Instance;
pub use model::{Goal, Var};
pub use options::{Enumeration, Heuristic, Options, Propagation, Restarts, ValueOrder};
pub use search::{Progress, Solver, Statistics, Status};
