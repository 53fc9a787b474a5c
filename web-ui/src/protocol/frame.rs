//! What the worker tells the page, at most once for each frame that the page has drawn.

use std::rc::Rc;

use replay::HeatMap;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use solver_core::{Heuristic, Statistics, Status};

use super::Cursor;
use super::explanation::Explanation;
use super::solutions::SolutionView;

/// What has changed since the frame before.
#[derive(Debug, Serialize, Deserialize)]
pub struct Frame {
    /// How many `Move`, `Solve` and `Pause` orders have been carried out or dropped since `Begin`.
    pub orders_done: u32,
    /// For `IndexedTree::extend`.
    pub nodes: ByteBuf,
    pub snapshot: Option<Rc<Snapshot>>,
    pub report: Report,
    pub bounds: Vec<Bounds>,
    pub solution: Option<Rc<SolutionView>>,
    pub heat_map: Option<Rc<HeatMap>>,
}

/// The search as of its furthest step, wherever the cursor is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub status: Status,
    pub statistics: Statistics,
    pub finished: bool,
    /// The value of the objective that no solution can beat, as proved so far.
    pub bound: Option<i64>,
    pub limit: Option<Limit>,
    /// Spent searching, without the pauses and the replays.
    pub seconds: f64,
    pub recording_stopped: bool,
    /// The worker's tree and checkpoints.
    pub recorded_bytes: f64,
}

/// A limit that has ended a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Limit {
    Nodes(u64),
    Seconds(u64),
}

/// The best value of the objective and its proved bound, at a time when one of them changed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bounds {
    pub seconds: f64,
    pub best: Option<i64>,
    pub proved: Option<i64>,
}

/// Keeps a series to `most` entries by dropping every other one. The first and the last stay.
pub fn thin(series: &mut Vec<Bounds>, most: usize) {
    if series.len() > most {
        let last = series.pop();
        *series = series.iter().copied().step_by(2).chain(last).collect();
    }
}

/// The solver at the cursor. Every panel renders from it.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub cursor: Cursor,
    /// Whether this is a glimpse of a search under way, rather than a step that the cursor rests on.
    pub live: bool,
    /// Whether the node's propagation has ended.
    pub node_ended: bool,
    /// Whether this is the last step of the whole search.
    pub at_end: bool,
    /// Whether a decision comes next, which the user may make.
    pub at_choice: bool,
    pub queue: QueueView,
    pub scores: ScoresView,
    pub explanation: Explanation,
}

/// The first entries of a list that may be too long to show.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Excerpt<Entry> {
    pub entries: Vec<Entry>,
    pub total: u32,
}

/// A variable or a propagator.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Queued {
    pub number: u32,
    pub name: String,
}

/// A pick, with the number of values that it has removed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pick {
    pub var: u32,
    pub delta: u64,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct QueueView {
    pub pick: Option<Pick>,
    /// What this step filtered, or what failed.
    pub filtered: Option<String>,
    /// How many values this step removed.
    pub removed: u64,
    pub failed: bool,
    pub waiting: Excerpt<Queued>,
    pub postponed: Excerpt<Queued>,
    /// The list L; the excerpt is its end.
    pub credits: Excerpt<Pick>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct ScoresView {
    pub heuristic: Heuristic,
    /// The candidates from the best down, then the other variables.
    pub rows: Excerpt<ScoreRow>,
    /// How many candidates share the best score.
    pub leaders: u32,
    pub choice: Option<Choice>,
    /// The variable that a conflict has left no value.
    pub wiped: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ScoreRow {
    pub var: u32,
    pub numerator: f64,
    pub denominator: f64,
    pub last_gain: f64,
    /// Whether the heuristic may choose it.
    pub is_candidate: bool,
}

impl ScoreRow {
    pub fn score(&self) -> f64 {
        self.numerator / self.denominator
    }
}

/// The assignment or split that this step makes, or that the next one will.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub var: u32,
    pub by: ChosenBy,
    pub is_made: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ChosenBy {
    Heuristic,
    LastConflict,
    Neighbourhood,
    Probing,
    Relaxation,
    Resumption,
    Division,
    ScarceValue,
    User,
}
