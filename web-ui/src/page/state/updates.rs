//! How the worker's replies change the state.

use replay::IndexedTree;

use super::{Effect, Pace, State};
use crate::protocol::{Frame, Reply, TraceEnd, Update, thin};

/// Several for each pixel of their chart.
const MOST_BOUNDS: usize = 2_000;

impl State {
    pub(super) fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Explore { epoch, update } if epoch == self.epoch => self.update(update),
            Reply::Crashed(cause) => self.crash(&cause),
            Reply::Diagnosis(_) => {}
            Reply::Explore { .. }
            | Reply::Ready
            | Reply::Compare(_)
            | Reply::Helper(_)
            | Reply::Timed(_) => {}
        }
    }

    fn update(&mut self, update: Update) {
        match update {
            Update::Begun(outline) => (self.outline, self.loading) = (Some(outline), false),
            Update::Failed(problem) => {
                if self.loading {
                    (self.outline, self.snapshot) = (None, None);
                }
                self.problem = Some(problem);
                self.lose_search();
            }
            Update::Frame(frame) => self.show(*frame),
            Update::Solutions(news) => self.receive_solutions(news),
            Update::Trace { lines, end } => {
                self.want(Effect::KeepTrace(lines));
                if let Some(TraceEnd::CutAt(node)) = end {
                    let message = format!(
                        "The trace is too long for a browser tab, so the file ends after {node} nodes. \
                        For all of it, run pickdom solve with --trace."
                    );
                    self.problem = Some(message.into());
                }
                if end.is_some() {
                    self.end_export(true);
                }
            }
            Update::Team(reply) => self.hear_watched(reply),
            Update::Answer(answer) => self.take_answer(answer),
        }
    }

    fn show(&mut self, frame: Frame) {
        self.orders_done = frame.orders_done;
        self.grow_tree(&frame.nodes);
        self.bounds.borrow_mut().extend(frame.bounds);
        thin(&mut self.bounds.borrow_mut(), MOST_BOUNDS);
        if !self.is_busy() {
            self.results.sought = None;
        }
        self.report = Some(frame.report);
        self.solution = frame.solution.or(self.solution.take());
        self.heat_map = frame.heat_map.or(self.heat_map.take());
        if let Some(snapshot) = frame.snapshot {
            self.answers.leave_step();
            self.snapshot = Some(snapshot);
            self.review_question();
        }
        let has_arrived = self
            .snapshot
            .as_ref()
            .is_some_and(|snapshot| match self.pace {
                Pace::Solving => true,
                Pace::Playing => snapshot.at_end,
                Pace::ReplayingNode => snapshot.node_ended || snapshot.at_end,
                Pace::Paused | Pace::Stopped => false,
            });
        if has_arrived && !self.is_busy() {
            self.pace = Pace::Paused;
        }
        self.want(Effect::AwaitPaint);
    }

    /// Every frame repeats the last node, so it changes the tree only if that node has ended or others follow.
    fn grow_tree(&mut self, nodes: &[u8]) {
        let last_node = |tree: &IndexedTree| {
            let node = tree.len().checked_sub(1)?;
            Some((node, tree.ending(node)))
        };
        let mut tree = self.tree.borrow_mut();
        let before = last_node(&tree);
        tree.extend(nodes);
        if last_node(&tree) != before {
            self.tree_revision = self.tree_revision.wrapping_add(1);
        }
    }

    fn crash(&mut self, cause: &str) {
        // A panic is reported before it traps, so a bare trap is a failed allocation. Safari spells it "Unreachable".
        let lowercase = cause.to_lowercase();
        let is_out_of_memory = ["unreachable", "memory", "capacity overflow"]
            .iter()
            .any(|sign| lowercase.contains(sign));
        let what = if is_out_of_memory && !cause.contains("entered unreachable") {
            "The solver ran out of memory.".into()
        } else {
            format!("The solver crashed: {}.", cause.trim_end_matches('.'))
        };
        let kept = if self.best().is_some() {
            "The file and the best solution are"
        } else {
            "The file is"
        };
        self.problem = Some(
            format!("{what} {kept} kept, and a new solver takes over at your next step.").into(),
        );
        self.lose_worker();
    }

    /// Keeps what the page shows; the next order begins the search again, from the best solution.
    fn lose_search(&mut self) {
        (self.loading, self.worker_has_search, self.pace) = (false, false, Pace::Paused);
        self.orders_done = self.orders_sent;
        self.rescue_best();
        self.end_export(false);
    }

    fn end_export(&mut self, is_wanted: bool) {
        if std::mem::take(&mut self.exporting) {
            self.want(Effect::EndTrace(is_wanted));
        }
    }

    pub(super) fn lose_worker(&mut self) {
        self.lose_search();
        self.worker_has_source = false;
        self.want(Effect::ReplaceWorker);
    }

    pub(super) fn forget_search(&mut self) {
        // Another search may number its propagators otherwise.
        self.constraint = None;
        (self.tree, self.bounds) = Default::default();
        (self.report, self.solution, self.heat_map) = (None, None, None);
        self.results.forget_search();
        self.end_export(false);
        self.answers.leave_step();
        self.set_question(None);
    }
}
