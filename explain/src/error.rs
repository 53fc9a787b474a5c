//! Why a question gets no answer.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The question does not fit the instance, for this reason.
    Question(String),
    /// The solver refuses the instance, or has found a fault in itself.
    Solver(solver_core::Error),
    /// A set that was proved to have no solution has one, which is a fault in the solver.
    Contradiction,
}

impl From<solver_core::Error> for Error {
    fn from(error: solver_core::Error) -> Self {
        Self::Solver(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Question(cause) => f.write_str(cause),
            Self::Solver(error) => error.fmt(f),
            Self::Contradiction => f.write_str(
                "the solver has a fault: constraints that it proved to conflict have a solution",
            ),
        }
    }
}

impl std::error::Error for Error {}
