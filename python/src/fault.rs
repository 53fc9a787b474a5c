//! Why a job gives no answer.

use serde_json::{Value, json};
use solver_core::{Error, ErrorKind, Place};

pub struct Fault {
    kind: ErrorKind,
    message: String,
    place: Option<Place>,
    /// Whether the cause lies in the starting solution, and not in the instance.
    is_in_start: bool,
}

impl Fault {
    pub fn new(kind: ErrorKind, message: impl ToString) -> Self {
        Self {
            kind,
            message: message.to_string(),
            place: None,
            is_in_start: false,
        }
    }

    pub fn in_start(error: Error) -> Self {
        Self {
            is_in_start: true,
            ..error.into()
        }
    }

    pub fn json(&self) -> Value {
        let kind = match self.kind {
            ErrorKind::Invalid => "invalid",
            ErrorKind::Unsupported => "unsupported",
            ErrorKind::Usage => "usage",
            _ => "internal",
        };
        json!({
            "kind": kind,
            "message": self.message,
            "line": self.place.map(|place| place.line),
            "column": self.place.map(|place| place.column),
            "is_in_start": self.is_in_start,
        })
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self {
            place: error.place(),
            ..Self::new(error.kind(), error.message())
        }
    }
}

impl From<cores::Failure> for Fault {
    fn from(failure: cores::Failure) -> Self {
        match failure {
            cores::Failure::Solver(error) => error.into(),
            other => Self::new(ErrorKind::Internal, other),
        }
    }
}

impl From<explain::Error> for Fault {
    fn from(error: explain::Error) -> Self {
        match error {
            explain::Error::Solver(error) => error.into(),
            explain::Error::Question(cause) => Self::new(ErrorKind::Usage, cause),
            other => Self::new(ErrorKind::Internal, other),
        }
    }
}
