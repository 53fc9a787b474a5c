//! How the worker's replies change the state.

use std::rc::Rc;

use super::{Effect, Pace, State};
use crate::protocol::{Frame, Reply, Update};

impl State {
    pub(super) fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Explore { epoch, update } if epoch == self.epoch => self.update(update),
            Reply::Crashed(cause) => self.crash(&cause),
            Reply::Explore { .. } | Reply::Ready | Reply::Compare(_) => {}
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
            Update::Trace { .. } => {}
            Update::Answer(answer) => self.answers.receive(answer),
        }
    }

    fn show(&mut self, frame: Frame) {
        self.orders_done = frame.orders_done;
        self.tree.borrow_mut().extend(&frame.nodes);
        if let Some(snapshot) = frame.snapshot {
            self.answers.leave_step();
            self.snapshot = Some(snapshot);
        }
        let has_arrived = self.snapshot.as_ref().is_some_and(|snapshot| match self.pace {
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

    fn crash(&mut self, cause: &str) {
        self.problem = Some(format!("The solver stopped: {cause}").into());
        self.lose_worker();
    }

    /// Keeps what the page shows; the next order begins the search again.
    fn lose_search(&mut self) {
        (self.loading, self.worker_has_search, self.pace) = (false, false, Pace::Paused);
        self.orders_done = self.orders_sent;
    }

    pub(super) fn lose_worker(&mut self) {
        self.lose_search();
        self.worker_has_source = false;
        self.want(Effect::ReplaceWorker);
    }

    pub(super) fn forget_search(&mut self) {
        self.tree = Rc::default();
        self.answers.leave_step();
    }
}
