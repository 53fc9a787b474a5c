//! An XCSP3 constraint solver: bytes in, events and answers out.

mod engine;
mod error;
mod model;
mod options;
mod trace;

pub use error::{Error, ErrorKind, Place};
pub use model::Var;
pub use options::{Enumeration, Heuristic, Options, Propagation, Restarts, ValueOrder};
pub use trace::{Cause, Chooser, Credit, Event, Observer, RunKind};

/// What pickdom's own page and command need beyond the public interface. It changes without notice.
#[doc(hidden)]
pub mod internal {
    pub mod trace {
        pub use crate::trace::*;
    }
    pub mod model {
        pub use crate::model::*;
    }
}
