//! Chooses each run: by a named heuristic's schedule, or by `auto`.

use std::rc::Rc;

use super::auto::Auto;
use super::plan::{Report, Run};
use super::restarts::Cutoffs;
use crate::engine::Engine;
use crate::engine::RunKind;
use crate::options::{Options, ValueOrder};

#[derive(Clone)]
pub enum Planner {
    Named(Schedule),
    Auto(Box<Auto>),
}

impl Planner {
    /// The engine is at the root.
    pub fn next(&mut self, last: Report, engine: &mut Engine) -> Run {
        match self {
            Self::Named(schedule) => schedule.next(last),
            Self::Auto(auto) => auto.next(last, engine),
        }
    }
}

/// The runs of a named heuristic: its probing dives, then complete runs.
#[derive(Clone)]
pub struct Schedule {
    probes_left: u32,
    cutoffs: Cutoffs,
    value: ValueOrder,
    saves_solutions: bool,
    saved: Option<Rc<[i64]>>,
}

impl Schedule {
    pub fn new(options: &Options, optimising: bool, probes: u32) -> Self {
        Self {
            probes_left: probes,
            cutoffs: Cutoffs::new(options.restarts, optimising),
            value: options.value,
            saves_solutions: options.solution_saving,
            saved: None,
        }
    }

    fn next(&mut self, last: Report) -> Run {
        if let Some(found) = last.found {
            self.cutoffs.begin_again();
            self.saved = self.saves_solutions.then_some(found.values);
        }
        if self.probes_left > 0 {
            self.probes_left -= 1;
            return Run {
                kind: RunKind::Probing,
                ..Run::complete(ValueOrder::Random, 1)
            };
        }
        Run {
            guide: self.saved.clone(),
            ..Run::complete(self.value, self.cutoffs.next())
        }
    }
}
