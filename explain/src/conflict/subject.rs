//! The file's constraints and the question's, from which smaller instances are made.

use solver_core::Instance;
use solver_core::unstable::holds;
use solver_core::unstable::model::{Kind, Model};

use crate::question::Given;
use crate::wording::variables_of;

/// To compile a constraint takes about this many times the work of checking it.
const COMPILING: u64 = 8;

pub struct Subject {
    pub instance: Instance,
    pub given: Vec<Given>,
}

/// About the work of checking a constraint.
pub fn weight(kind: &Kind) -> u64 {
    let mut terms = 2;
    kind.for_each_var(&mut |_| terms += 1);
    match kind {
        Kind::NoOverlap { origins, .. } => terms + (origins.len() as u64).pow(2) / 8,
        Kind::HybridTable { rows, .. } => terms + rows.len() as u64 / 4,
        _ => terms,
    }
}

impl Subject {
    pub fn new(instance: &Instance) -> Self {
        Self {
            instance: instance.clone(),
            given: Vec::new(),
        }
    }

    pub fn model(&self) -> &Model {
        self.instance.model()
    }

    /// The file's constraints go by their positions, and the given ones follow them.
    pub fn kind(&self, at: u32) -> &Kind {
        let own = &self.model().constraints;
        match own.get(at as usize) {
            Some(constraint) => &constraint.kind,
            None => &self.given[at as usize - own.len()].constraint.kind,
        }
    }

    pub fn given_positions(&self) -> std::ops::Range<u32> {
        let first = self.model().constraints.len() as u32;
        first..first + self.given.len() as u32
    }

    pub fn holds(&self, at: u32, values: &[i64]) -> bool {
        holds(self.model(), self.kind(at), values)
    }

    /// These of the file's constraints and then the given ones, without the objective.
    pub fn part(&self, members: &[u32]) -> Instance {
        let model = self.model();
        let own = members.iter().map(|&at| &model.constraints[at as usize]);
        let given = self.given.iter().map(|given| &given.constraint);
        Instance::from_model(Model {
            constraints: own.chain(given).cloned().collect(),
            decision_variables: model.decision_variables.clone(),
            ..variables_of(model)
        })
    }

    /// About the work of building a solver for a part, which the solver does not count.
    pub fn setup_work(&self, members: &[u32]) -> u64 {
        let weights: u64 = members.iter().map(|&at| weight(self.kind(at))).sum();
        COMPILING * (weights + self.model().variables.len() as u64)
    }
}
