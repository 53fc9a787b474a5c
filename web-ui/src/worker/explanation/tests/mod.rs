//! What the page says, held against the solver's own state.

mod arguments;
mod causes;
mod learning;
mod lessons;
mod panels;
mod samples;
mod truth;
mod walk;
mod witness;

use std::fs;

use replay::{Motion, Replay, Tree};
use solver_core::{Heuristic, Instance, Options, Solver, Var};

use super::Explainer;
use crate::formats::examples;

fn served(path: &str) -> String {
    fs::read_to_string(format!("{}/../www/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn example(id: &str) -> String {
    served(&examples::find(id).unwrap().path())
}

fn under(heuristic: Heuristic) -> Options {
    let mut options = Options::default();
    options.heuristic = heuristic;
    options
}

/// Restarts, deletes clauses and changes the kind of run far more often than usual. Presolve would leave
/// too little to search.
fn hasty_learning(heuristic: Heuristic) -> Options {
    let mut options = under(heuristic);
    (options.learning, options.hasty, options.presolve) = (Some(true), true, Some(false));
    options
}

/// A search as the worker holds it.
struct Search {
    replay: Replay,
    explainer: Explainer,
}

impl Search {
    fn new(text: &str, options: &Options) -> Self {
        let instance = Instance::read(text.as_bytes()).unwrap();
        let solver = Solver::new(&instance, options).unwrap();
        let explainer = Explainer::new(&instance, &solver);
        let mut search = Self {
            replay: Replay::new(solver, &[], Tree::MOST_NODES),
            explainer,
        };
        search.rest();
        search
    }

    fn rest(&mut self) {
        while self.replay.is_busy() {
            self.replay.work(100_000).unwrap();
        }
    }

    fn go(&mut self, motion: Motion) {
        self.replay.start(motion);
        self.rest();
    }

    fn var(&self, name: &str) -> Var {
        let solver = self.replay.moment().solver;
        (0..solver.variable_count())
            .map(Var::new)
            .find(|&var| solver.name(var) == name)
            .unwrap()
    }

    fn sentence(&self) -> String {
        let explanation = self.explainer.explain(&self.replay.moment());
        explanation.pick_sentence.unwrap_or(explanation.sentence)
    }
}
