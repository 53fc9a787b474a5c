//! What to optimise.

use super::Expr;
use crate::error::Place;

/// The direction of optimisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Goal {
    /// Smaller is better.
    Minimize,
    /// Larger is better.
    Maximize,
}

/// How the terms make one value. A plain expression is the sum of one term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Aggregate {
    Sum,
    Product,
    Minimum,
    Maximum,
    NValues,
    /// Lexicographic order, as the sum of the terms times these weights: each weight exceeds what the later terms
    /// can change.
    Lex(Vec<i64>),
}

#[derive(Clone, Debug)]
pub struct Objective {
    pub goal: Goal,
    pub aggregate: Aggregate,
    /// Not empty. A coefficient `c` of `x` is folded in as `mul(c,x)`.
    pub terms: Vec<Expr>,
    pub place: Place,
}
