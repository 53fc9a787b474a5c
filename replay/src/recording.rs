//! What is kept of a search: its tree, checkpoints and weights, and its best answer.
//!
//! Any runner of the search may be advanced here. Only what lies beyond the furthest step so far is added.

use solver_core::{Error, Observer, Solution, Solver, Statistics, Status};

use super::checkpoints::Checkpoints;
use super::heat::HeatSampler;
use super::runner::{Position, Record};
use super::{Forced, HeatMap, Runner, Tree};

/// The search as of its furthest step.
#[derive(Clone)]
pub struct Standing {
    pub status: Status,
    pub statistics: Statistics,
    pub solution: Option<Solution>,
    /// As [`Solver::bound`].
    pub bound: Option<i64>,
    /// How many nodes have been opened, roots included.
    pub opened: u64,
    pub finished: bool,
}

pub struct Recording {
    tree: Tree,
    node_cap: u32,
    checkpoints: Checkpoints,
    heat: HeatSampler,
    standing: Standing,
    furthest: Position,
}

impl Recording {
    pub(super) fn new(solver: Solver, forced: &[Forced], node_cap: u32) -> Self {
        let (status, statistics) = (solver.status(), solver.statistics());
        let heat = HeatSampler::new(solver.variable_count());
        let start = Runner::new(solver, forced);
        Self {
            tree: Tree::default(),
            node_cap: node_cap.clamp(1, Tree::MOST_NODES),
            furthest: start.position(),
            checkpoints: Checkpoints::new(start),
            heat,
            standing: Standing {
                status,
                statistics,
                solution: None,
                bound: None,
                opened: 0,
                finished: false,
            },
        }
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    pub fn heat_map(&self) -> &HeatMap {
        &self.heat.map
    }

    pub fn standing(&self) -> &Standing {
        &self.standing
    }

    /// Whether the search has gone on beyond the last node that may be recorded.
    pub fn has_stopped(&self) -> bool {
        self.standing.opened > self.node_cap.into()
    }

    pub(super) fn node_cap(&self) -> u32 {
        self.node_cap
    }

    /// The bytes of the tree, the checkpoints and the mail.
    pub fn memory_estimate(&self) -> usize {
        let mail = self.checkpoint_before(0).mail();
        self.tree.memory_estimate() + self.checkpoints.memory_estimate() + mail.memory_estimate()
    }

    /// The latest checkpoint that has not opened `node`.
    pub fn checkpoint_before(&self, node: u64) -> &Runner {
        self.checkpoints.before(node)
    }

    pub(super) fn raise_node_limit(&mut self, limit: Option<u64>) {
        self.checkpoints.raise_node_limit(limit);
        self.furthest = self.furthest.unfinished();
        self.standing.finished = false;
    }

    /// As [`Runner::run`].
    pub(super) fn advance(
        &mut self,
        runner: &mut Runner,
        budget: u64,
        halt_before: u64,
        observer: &mut impl Observer,
    ) -> Result<(), Error> {
        let is_recording = runner.opened() <= self.node_cap.into();
        let halt_before = if is_recording {
            halt_before.min(self.heat.due_before)
        } else {
            halt_before
        };
        runner.run_recorded(
            budget,
            halt_before,
            Some(Record {
                tree: &mut self.tree,
                cap: self.node_cap,
            }),
            observer,
        )?;
        if is_recording {
            if runner.is_just_before(self.heat.due_before) {
                self.heat.sample(runner.solver());
            }
            self.checkpoints.offer(runner);
        }
        self.note(runner);
        Ok(())
    }

    pub(super) fn note(&mut self, runner: &Runner) {
        let position = runner.position();
        if position <= self.furthest {
            return;
        }
        self.furthest = position;
        let (solver, standing) = (runner.solver(), &mut self.standing);
        let statistics = solver.statistics();
        if statistics.solutions > standing.statistics.solutions {
            standing.solution = solver.solution().cloned();
        }
        standing.status = solver.status();
        standing.bound = solver.bound();
        standing.statistics = statistics;
        standing.opened = runner.opened();
        standing.finished = runner.is_finished();
    }
}
