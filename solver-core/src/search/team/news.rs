//! What one worker tells the others.

use serde::{Deserialize, Serialize};

use crate::check::{self, Solution};
use crate::engine::Literal;
use crate::instance::Instance;
use crate::model::Var;

/// What a worker has found since its last news.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct News {
    pub(super) solution: Option<Claim>,
    /// The value of the objective that no solution can beat.
    pub(super) bound: Option<i64>,
    pub(super) has_bound_moved: bool,
    pub(super) is_unsatisfiable: bool,
    pub(super) lemmas: Lemmas,
    pub(super) branch: Option<Branch>,
}

/// A solution on its way, which whoever takes it up checks again.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Claim {
    pub objective: Option<i64>,
    pub values: Vec<i64>,
}

impl Claim {
    pub fn check(&self, instance: &Instance) -> Option<Solution> {
        check::accept(instance.model(), self.values.clone()).ok()
    }
}

/// What the sender has proved of the solutions that it still wants.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Lemmas {
    /// The fingerprint of the network whose variables and costs these are.
    pub network: u64,
    /// They hold only of solutions that cost at most this, so a worker that wants worse ones too must not use them.
    pub limit: Option<i64>,
    pub domains: Vec<RootDomain>,
    pub clauses: Vec<SharedClause>,
}

impl Lemmas {
    pub fn is_empty(&self) -> bool {
        self.domains.is_empty() && self.clauses.is_empty()
    }
}

/// Where the sender is in a tree that it divides with a partner. Its variables are those of the lemmas' network.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Branch {
    pub tree: Tree,
    /// From the root down.
    pub decisions: Vec<SharedLiteral>,
}

/// A search that learns no clauses, and whose runs each resume the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Tree {
    Classical,
    Relaxed,
}

/// The variable takes a value in one of the ranges, which are in order.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct RootDomain {
    pub var: u32,
    pub ranges: Vec<(i64, i64)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct SharedClause {
    pub lbd: u32,
    pub literals: Vec<SharedLiteral>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum SharedLiteral {
    Eq(u32, i64),
    Ne(u32, i64),
    Le(u32, i64),
    Ge(u32, i64),
}

impl From<Literal> for SharedLiteral {
    fn from(literal: Literal) -> Self {
        let var = literal.var().index() as u32;
        match literal {
            Literal::Equal(_, value) => Self::Eq(var, value),
            Literal::NotEqual(_, value) => Self::Ne(var, value),
            Literal::AtMost(_, value) => Self::Le(var, value),
            Literal::AtLeast(_, value) => Self::Ge(var, value),
        }
    }
}

impl From<SharedLiteral> for Literal {
    fn from(literal: SharedLiteral) -> Self {
        let var = |index: u32| Var::new(index as usize);
        match literal {
            SharedLiteral::Eq(index, value) => Self::Equal(var(index), value),
            SharedLiteral::Ne(index, value) => Self::NotEqual(var(index), value),
            SharedLiteral::Le(index, value) => Self::AtMost(var(index), value),
            SharedLiteral::Ge(index, value) => Self::AtLeast(var(index), value),
        }
    }
}

impl News {
    pub fn has_solution(&self) -> bool {
        self.solution.is_some()
    }

    /// The objective's value in the solution, if there are both.
    pub fn objective(&self) -> Option<i64> {
        self.solution.as_ref()?.objective
    }

    /// The solution, if there is one and it passes its check.
    pub fn checked_solution(&self, instance: &Instance) -> Option<Solution> {
        self.solution.as_ref()?.check(instance)
    }

    pub(super) fn says_anything(&self) -> bool {
        self.has_solution()
            || self.has_bound_moved
            || self.is_unsatisfiable
            || !self.lemmas.is_empty()
            || self.branch.is_some()
    }

    /// Keeps only what bears on the answer. Returns whether anything is left.
    pub fn drop_lemmas(&mut self) -> bool {
        (self.lemmas.domains, self.lemmas.clauses) = Default::default();
        self.branch = None;
        self.says_anything()
    }

    /// For a worker in another thread of JavaScript.
    pub fn encode(&self) -> String {
        serde_json::to_string(self).expect("news is plain data")
    }

    /// The inverse of [`News::encode`].
    pub fn decode(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok()
    }

    /// About how many bytes it takes.
    pub fn memory_estimate(&self) -> usize {
        let (domains, clauses) = (&self.lemmas.domains, &self.lemmas.clauses);
        let values = self.solution.as_ref().map_or(0, |it| it.values.len());
        let ranges: usize = domains.iter().map(|it| 3 + it.ranges.len()).sum();
        let literals: usize = clauses.iter().map(|it| 3 + it.literals.len()).sum();
        let decisions = self.branch.as_ref().map_or(0, |it| it.decisions.len());
        size_of::<Self>() + 8 * values + 16 * (ranges + literals + decisions)
    }
}
