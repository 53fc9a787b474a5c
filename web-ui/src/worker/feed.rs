//! What the page has been told of a search, and so what the next frame must hold, and when.

use std::rc::Rc;

use replay::Replay;
use serde_bytes::ByteBuf;
use solver_core::{Instance, Status};

use super::explanation::Explainer;
use super::{snapshot, views};
use crate::browser;
use crate::protocol::{Bound, Frame, Report};

/// The page takes in this many nodes in a few milliseconds.
const MOST_NODES: u32 = 300_000;
/// Between the frames of a job under way, in milliseconds.
const LEAST_GAP: f64 = 100.0;
const GREATEST_GAP: f64 = 2_000.0;
const HEAT_GAP: f64 = 500.0;
/// Making frames takes one part in this many of a job's time.
const TIME_SHARE: f64 = 60.0;

#[derive(Default)]
pub struct Feed {
    pub orders_done: u32,
    pub seconds: f64,
    pub bounds: Vec<Bound>,
    /// Whether anything has happened since the last frame.
    pub has_news: bool,
    /// Whether the page has yet to draw the last frame.
    pub page_is_behind: bool,
    due: f64,
    heat_due: f64,
    sent_orders_done: u32,
    sent_nodes: u32,
    sent_solution: (u64, bool),
    sent_heat: Option<u32>,
}

impl Feed {
    /// Spares the page a glimpse of a job that will be over at once.
    pub fn begin_job(&mut self) {
        self.due = self.due.max(browser::now() + LEAST_GAP);
    }

    pub fn is_due(&self, replay: &Replay) -> bool {
        self.has_news && !self.page_is_behind && (!replay.is_busy() || browser::now() >= self.due)
    }

    pub fn frame(
        &mut self,
        replay: &Replay,
        instance: &Instance,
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

        let latest = (
            standing.statistics.solutions,
            standing.status == Status::Optimum,
        );
        let is_new = std::mem::replace(&mut self.sent_solution, latest) != latest;
        let solution = standing.solution.as_ref().filter(|_| is_new);
        let solution =
            solution.map(|solution| Rc::new(views::solution(instance, solution, latest.1)));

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
            seconds: self.seconds,
            recording_stopped: recording.has_stopped(),
            recorded_bytes: recording.memory_estimate() as f64,
        };
        (self.has_news, self.page_is_behind) = (has_backlog, true);
        let bounds = std::mem::take(&mut self.bounds);
        Frame {
            orders_done: self.sent_orders_done,
            nodes,
            snapshot,
            report,
            bounds,
            solution,
            heat_map,
        }
    }

    /// Sets the time of the next glimpse, given when work on the frame just sent began.
    pub fn rest_after(&mut self, start: f64) {
        let now = browser::now();
        self.due = now + (TIME_SHARE * (now - start)).clamp(LEAST_GAP, GREATEST_GAP);
    }
}
