//! How to search. The names here are those of the command line, of links and of stored results.
//!
//! A new heuristic takes an entry in `heuristics.rs`. A new option takes a field here and an entry in `settings.rs`.

mod choices;
mod heuristics;
mod settings;

use serde::{Deserialize, Serialize};

use crate::error::{Error, ErrorKind};

pub use choices::{Choice, Enumeration, Part, Propagation, Restarts, ValueOrder};
pub(crate) use heuristics::heuristic_table;
pub use heuristics::{Description, Divisor, Heuristic, Needs};
pub use settings::{Flag, Kind, Preset, Role, SETTINGS, Setting};

/// Everything that decides a search, beside the instance. Start from `Options::default()` and set fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    /// Which variable to branch on.
    pub heuristic: Heuristic,
    /// Which value to try first.
    pub value: ValueOrder,
    /// When to restart.
    pub restarts: Restarts,
    /// Whether a restart records the refuted part of its branch.
    pub nogoods: bool,
    /// How many variables of recent conflicts take priority over the heuristic; 0 for none.
    pub last_conflict: u32,
    /// Whether optimisation tries the values of the best solution first.
    pub solution_saving: bool,
    /// What the propagation queue holds.
    pub propagation: Propagation,
    /// Breaks ties at random. Without it they go to the first variable.
    pub seed: Option<u64>,
    /// How many solutions are wanted.
    pub enumeration: Enumeration,
    /// Gives up after this many decisions.
    pub node_limit: Option<u64>,
    /// Whether a clause is learned from each conflict. Unless it is set, that is so under `auto` and the heuristics that need it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub learning: Option<bool>,
    /// Whether the model is simplified and strengthened before search. Unless it is set, that is so under `auto`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub presolve: Option<bool>,
    /// For tests: restarts, deletes clauses and summarises the journal far too often.
    #[doc(hidden)]
    #[serde(skip)]
    pub hasty: bool,
    #[doc(hidden)]
    #[serde(skip)]
    pub without: Option<Part>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            heuristic: Heuristic::default(),
            value: ValueOrder::default(),
            restarts: Restarts::default(),
            nogoods: true,
            last_conflict: 2,
            solution_saving: true,
            propagation: Propagation::default(),
            seed: None,
            enumeration: Enumeration::default(),
            node_limit: None,
            learning: None,
            presolve: None,
            hasty: false,
            without: None,
        }
    }
}

impl Options {
    pub(crate) fn has(&self, part: Part) -> bool {
        self.without != Some(part)
    }

    /// Whether runs of several kinds take turns.
    pub(crate) fn is_portfolio(&self) -> bool {
        self.heuristic == Heuristic::Auto && self.restarts != Restarts::None
    }

    /// Whether clauses are learned.
    pub fn learns(&self) -> bool {
        let is_usual = self.heuristic == Heuristic::Auto
            || self.heuristic.description().needs == Needs::Learning;
        self.learning.unwrap_or(is_usual)
    }

    /// Whether the model is presolved.
    pub fn presolves(&self) -> bool {
        self.presolve.unwrap_or(self.heuristic == Heuristic::Auto)
    }

    /// Refuses options that contradict each other.
    pub fn validate(&self) -> Result<(), Error> {
        let needs = self.heuristic.description().needs;
        if needs == Needs::Learning && !self.learns() {
            let message = format!(
                "{} scores the variables that clause learning meets: turn learning on or use another heuristic",
                self.heuristic
            );
            return Err(Error::new(ErrorKind::Usage, message));
        }
        if needs == Needs::Picks && self.propagation == Propagation::Constraint {
            let message = format!(
                "{} scores the variables picked from the propagation queue, and constraint propagation queues \
                 constraints instead: use variable propagation or another heuristic",
                self.heuristic
            );
            return Err(Error::new(ErrorKind::Usage, message));
        }
        Ok(())
    }
}
