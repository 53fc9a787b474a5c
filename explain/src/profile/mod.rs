//! Where a search's effort goes, in terms of the file's groups and constraints.

mod counts;
mod layout;
mod lines;

use serde::{Deserialize, Serialize};
use solver_core::unstable::Tally;

use crate::Citation;
pub use counts::Counts;

/// As JSON it is the `profile` of `pickdom solve --profile --json`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Profile {
    /// The sum of `rows` and `overheads`.
    pub total: Effort,
    /// The most work first.
    pub rows: Vec<Row>,
    pub overheads: Vec<Overhead>,
    /// The most decisions first.
    pub branching: Vec<Branching>,
    /// What presolve did, in short sentences.
    pub presolve: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Effort {
    /// In the solver's units.
    pub work: u64,
    /// Values removed.
    pub removed: u64,
    pub conflicts: u64,
    /// How many reasons went into learned clauses.
    pub uses: u64,
}

/// A group, a constraint that stands alone, the objective, or what presolve derived from several of those.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// A group has the text of its first copy.
    #[serde(flatten)]
    pub citation: Citation,
    /// How many of the file's constraints it stands for.
    pub constraints: u32,
    #[serde(flatten)]
    pub effort: Effort,
    /// Of a group, the copies with the most work.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub busiest: Vec<Row>,
}

/// Effort that belongs to no row.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Overhead {
    pub name: String,
    #[serde(flatten)]
    pub effort: Effort,
}

/// An array, a single variable, or the auxiliaries of a row.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Branching {
    pub name: String,
    /// Assignments and splits.
    pub decisions: u64,
}

impl From<Tally> for Effort {
    fn from(tally: Tally) -> Self {
        Self {
            work: tally.work,
            removed: tally.removed,
            conflicts: tally.conflicts,
            uses: tally.uses,
        }
    }
}

impl Effort {
    /// The headings of a table, in the order of [`Effort::columns`].
    pub const HEADINGS: [&str; 4] = ["Work", "Values removed", "Conflicts", "Uses in clauses"];

    pub fn columns(self) -> [u64; 4] {
        [self.work, self.removed, self.conflicts, self.uses]
    }
}

impl Profile {
    pub fn decisions(&self) -> u64 {
        self.branching.iter().map(|it| it.decisions).sum()
    }

    /// `12.5%`.
    pub fn share(part: u64, whole: u64) -> String {
        format!("{:.1}%", 100.0 * part as f64 / whole.max(1) as f64)
    }
}
