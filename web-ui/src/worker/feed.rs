//! What the page has been told of a search, and so what the next frame must hold, and when.

use std::rc::Rc;

use replay::{Replay, Standing};
use serde_bytes::ByteBuf;

use super::explanation::Explainer;
use super::limits::Limits;
use super::snapshot;
use super::solutions::Solutions;
use crate::browser;
use crate::protocol::{Bounds, Frame, Report, thin};

/// The page takes in this many nodes in some tens of milliseconds.
const MOST_NODES: u32 = 800_000;
/// This many are sent without waiting, or they would pile up and hold the page back once the search is over.
const MANY_NODES: u32 = 700_000;
/// In one frame.
const MOST_BOUNDS: usize = 200;
/// Between the frames of a job under way, in milliseconds.
const LEAST_GAP: f64 = 100.0;
const GREATEST_GAP: f64 = 1_000.0;
const HEAT_GAP: f64 = 500.0;
/// Making a frame and drawing it take one part in this many of a job's time. On a machine with few cores the page's
/// drawing slows the search too.
const TIME_SHARE: f64 = 15.0;

#[derive(Default)]
pub struct Feed {
    pub orders_done: u32,
    pub seconds: f64,
    pub limits: Limits,
    /// Whether anything has happened since the last frame.
    pub has_news: bool,
    /// Whether the page has yet to draw the last frame.
    page_is_behind: bool,
    /// When work on that frame began.
    framed_at: f64,
    /// Those that the page has yet to be sent, and the last of all.
    bounds: Vec<Bounds>,
    last_bounds: (Option<i64>, Option<i64>),
    due: f64,
    heat_due: f64,
    sent_orders_done: u32,
    sent_nodes: u32,
    sent_heat: Option<u32>,
}

impl Feed {
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            ..Self::default()
        }
    }

    pub fn is_out_of_time(&self) -> bool {
        self.limits.is_out_of_time(self.seconds)
    }

    pub fn note_bounds(&mut self, standing: &Standing) {
        let best = standing.solution.as_ref().and_then(|best| best.cost());
        let proved = standing.bound;
        if std::mem::replace(&mut self.last_bounds, (best, proved)) != (best, proved) {
            self.bounds.push(Bounds {
                seconds: self.seconds,
                best,
                proved,
            });
            thin(&mut self.bounds, MOST_BOUNDS);
        }
    }

    /// Spares the page a glimpse of a job that will be over at once.
    pub fn begin_job(&mut self) {
        self.due = browser::now() + LEAST_GAP;
    }

    pub fn is_due(&self, replay: &Replay) -> bool {
        let has_load = replay.recording().tree().len() - self.sent_nodes >= MANY_NODES;
        let is_time = !replay.is_busy() || has_load || browser::now() >= self.due;
        self.has_news && !self.page_is_behind && is_time
    }

    pub fn frame(
        &mut self,
        replay: &Replay,
        solutions: &mut Solutions,
        explainer: &mut Explainer,
    ) -> Frame {
        let start = browser::now();
        let recording = replay.recording();
        let (tree, standing) = (recording.tree(), recording.standing());
        let nodes = ByteBuf::from(tree.encode(self.sent_nodes, MOST_NODES));
        self.sent_nodes = tree.len().min(self.sent_nodes + MOST_NODES);
        // The page must have the cursor's node before it hears that the cursor is there.
        let has_backlog = self.sent_nodes < tree.len();
        if !has_backlog {
            self.sent_orders_done = self.orders_done;
        }
        let is_shown = !has_backlog && (!replay.is_busy() || replay.is_breaking_ground());
        let snapshot = is_shown.then(|| Rc::new(snapshot::take(&replay.moment(), explainer)));

        let sampled = recording.heat_map().nodes.last().copied();
        let heat_map = (sampled != self.sent_heat && (!replay.is_busy() || start >= self.heat_due))
            .then(|| {
                (self.sent_heat, self.heat_due) = (sampled, start + HEAT_GAP);
                Rc::new(recording.heat_map().clone())
            });

        let report = Report {
            status: standing.status,
            statistics: standing.statistics,
            finished: standing.finished,
            bound: standing.bound,
            limit: self.limits.reached(standing, self.seconds),
            seconds: self.seconds,
            recording_stopped: recording.has_stopped(),
            recorded_bytes: recording.memory_estimate() as f64,
        };
        (self.has_news, self.page_is_behind, self.framed_at) = (has_backlog, true, start);
        let bounds = std::mem::take(&mut self.bounds);
        Frame {
            orders_done: self.sent_orders_done,
            nodes,
            snapshot,
            report,
            bounds,
            solution: solutions.new_best(recording),
            heat_map,
        }
    }

    /// The page has drawn the last frame, which tells how long the next glimpse should wait.
    pub fn page_caught_up(&mut self) {
        let taken = browser::now() - self.framed_at;
        let gap = (TIME_SHARE * taken).clamp(LEAST_GAP, GREATEST_GAP);
        self.due = self.due.max(self.framed_at + gap);
        self.page_is_behind = false;
    }
}
