//! Puts the model and each step into the user's terms.

use solver_core::internal::trace::{Moment, Replay};
use solver_core::{Instance, Solver};

use crate::protocol::explanation::{Answer, Explanation, ModelView, Question};

pub struct Explainer {}

impl Explainer {
    pub fn new(_instance: &Instance, _solver: &Solver) -> Self {
        Self {}
    }

    pub fn model_view(&self) -> ModelView {
        ModelView {}
    }

    pub fn explain(&mut self, _moment: &Moment) -> Explanation {
        Explanation {}
    }

    pub fn answer(&mut self, question: Question, _replay: &Replay, _source: &[u8]) -> Answer {
        match question {}
    }

    /// Short enough for the queue.
    pub fn propagator_name(&self, _solver: &Solver, propagator: u32) -> String {
        format!("propagator {propagator}")
    }
}
