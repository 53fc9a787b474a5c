//! Watches a run of a race, cheaply enough not to slow it.

use serde::{Deserialize, Serialize};
use solver_core::{Event, Instance, Observer, Var};

use super::Outline;

const MOST_GROUPS: usize = 120;

/// Consecutive variables that share a cell of the map. In a small model each has its own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct VariableGroup {
    pub first: String,
    pub last: String,
}

impl VariableGroup {
    pub fn name(&self) -> String {
        if self.first == self.last {
            self.first.clone()
        } else {
            format!("{} to {}", self.first, self.last)
        }
    }
}

/// What there is to draw of a run.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Picture {
    pub outline: Outline,
    /// How many assignments and splits fell in each group of variables.
    pub assignments: Vec<u64>,
}

pub struct Watcher {
    pub picture: Picture,
    variables: usize,
    group_size: usize,
    depth: u32,
    /// The depth of each assignment or split not yet undone.
    open: Vec<u32>,
}

impl Watcher {
    pub fn new(variables: usize) -> Self {
        let group_size = variables.div_ceil(MOST_GROUPS).max(1);
        let picture = Picture {
            assignments: vec![0; variables.div_ceil(group_size) + 1],
            ..Picture::default()
        };
        Self {
            picture,
            variables,
            group_size,
            depth: 0,
            open: Vec::new(),
        }
    }

    /// The model's variables in groups, and a last group for the solver's own.
    pub fn groups(&self, instance: &Instance) -> Vec<VariableGroup> {
        let name = |at: usize| {
            instance
                .name(Var::new(at.min(self.variables - 1)))
                .to_string()
        };
        let group = |first| VariableGroup {
            first: name(first),
            last: name(first + self.group_size - 1),
        };
        let auxiliaries = VariableGroup {
            first: "auxiliaries".to_owned(),
            last: "auxiliaries".to_owned(),
        };
        (0..self.variables)
            .step_by(self.group_size)
            .map(group)
            .chain([auxiliaries])
            .collect()
    }

    fn branch_on(&mut self, var: Var) {
        self.depth += 1;
        self.open.push(self.depth);
        let assignments = &mut self.picture.assignments;
        let is_auxiliary = var.index() >= self.variables;
        let group = if is_auxiliary {
            assignments.len() - 1
        } else {
            var.index() / self.group_size
        };
        assignments[group] += 1;
    }
}

impl Observer for Watcher {
    const DETAILED: bool = false;

    fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Run { .. } => {
                self.open.clear();
                self.depth = 0;
            }
            Event::Decision {
                var,
                positive: true,
                ..
            } => self.branch_on(var),
            Event::Split { fact, .. } => self.branch_on(fact.var()),
            Event::Decision { .. } => self.depth = self.open.pop().unwrap_or(1),
            Event::Backjump { depth, .. } => {
                self.depth = self.open[depth];
                self.open.truncate(depth);
            }
            Event::Conflict { .. } => return self.picture.outline.close(false),
            Event::Solution { .. } => return self.picture.outline.close(true),
            _ => return,
        }
        self.picture.outline.open(self.depth);
    }
}
