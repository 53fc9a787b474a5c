//! The model as a graph of numbers that follow from each other, some of which must lie in a range.

use std::rc::Rc;
use std::sync::Arc;

use super::measures::{Function, Rows};
use crate::model::{Automaton, Expr, ValueSet, Var};

/// A number in the graph. Each comes after those that it follows from, and formulas mention it as a variable.
pub type Node = Var;

/// How a node follows from its inputs.
pub enum Rule {
    Constant(i64),
    /// Moves set it. It has this place among the graph's choices.
    Chosen(u32),
    /// The inputs times these coefficients, kept up to date by differences.
    Sum(Box<[i64]>),
    /// The total size of the items of this tally that take this value, kept up to date by differences.
    Load {
        tally: u32,
        value: i64,
    },
    Value(Expr),
    /// How far the predicate is from holding.
    Distance(Expr),
    /// How far the one input is from the set.
    Outside(Arc<ValueSet>),
    /// The first input is a position among the others.
    Entry,
    /// How far the inputs are from what the table allows.
    Table {
        rows: Rc<Rows>,
        supports: bool,
    },
    /// The column of a table that the others determine.
    Lookup(Rc<Function>),
    /// How many inputs must change for the automaton to accept them.
    Word(Arc<Automaton>),
    /// 1 unless the checker accepts this constraint. The inputs are the variables listed.
    Checked {
        constraint: u32,
        scope: Box<[Var]>,
    },
}

/// How a change passes from a node to later ones.
#[derive(Clone, Copy)]
pub enum Edge {
    Add { target: Node, coeff: i64 },
    Shift { tally: u32, size: i64 },
    Recompute(Node),
}

impl Edge {
    pub fn target(self) -> Option<Node> {
        match self {
            Self::Add { target, .. } | Self::Recompute(target) => Some(target),
            Self::Shift { .. } => None,
        }
    }
}

/// Items that fall into bins by their values. The bins' loads are consecutive nodes.
pub struct Tally {
    pub items: Box<[Node]>,
    pub sizes: Box<[i64]>,
    pub first_load: usize,
    pub first_value: i64,
    pub bins: usize,
}

impl Tally {
    #[inline]
    pub fn load(&self, value: i64) -> Option<Node> {
        let bin = value.wrapping_sub(self.first_value) as u64;
        (bin < self.bins as u64).then(|| Node::new(self.first_load + bin as usize))
    }
}

/// A variable that no constraint defines.
pub struct Choice {
    pub var: Var,
    pub node: Node,
    pub domain: Arc<ValueSet>,
    /// The place of the group within which it may swap values.
    pub group: Option<u32>,
}

/// Choices of which a constraint only counts the values, so that swapping two leaves it alone.
pub struct Group {
    pub members: Vec<u32>,
    pub are_distinct: bool,
    /// They are distinct and use up all values, so only swaps are of use.
    pub is_permutation: bool,
    /// They are distinct, and constraints link each to the next, as in a tour.
    pub is_sequence: bool,
}

/// Both ends belong to it.
#[derive(Clone, Copy, PartialEq)]
pub struct Range {
    pub low: i64,
    pub high: i64,
}

impl Range {
    pub const ALL: Self = Self::new(i64::MIN, i64::MAX);

    pub const fn new(low: i64, high: i64) -> Self {
        Self { low, high }
    }

    /// What must be added to the value to bring it inside.
    #[inline]
    pub fn shortfall(self, value: i64) -> i64 {
        if value < self.low {
            self.low.saturating_sub(value)
        } else if value > self.high {
            self.high.saturating_sub(value)
        } else {
            0
        }
    }
}

pub struct Definition {
    pub rule: Rule,
    pub inputs: Box<[Node]>,
    /// The values that it can take, or more.
    pub reach: Range,
    /// The values that it must take.
    pub required: Range,
    /// About how much one move changes it, which makes violations comparable.
    pub step: f64,
}

#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Definition>,
    /// For each node.
    pub edges: Vec<Vec<Edge>>,
    pub tallies: Vec<Tally>,
    pub choices: Vec<Choice>,
    pub groups: Vec<Group>,
    /// The node of each of the model's variables.
    pub of_variable: Vec<Node>,
    /// The objective, negated if it is to be maximised.
    pub cost: Option<Node>,
    /// If the cost is the greatest of some terms, those.
    pub peaks: Vec<Node>,
}

impl Graph {
    #[inline]
    pub fn node(&self, node: Node) -> &Definition {
        &self.nodes[node.index()]
    }

    /// The value that an assignment of the model's variables gives each choice, unless one is outside its domain.
    pub fn chosen(&self, assignment: &[i64]) -> Option<Vec<i64>> {
        let mut chosen = vec![0; self.choices.len()];
        for (choice, value) in self.choices.iter().zip(&mut chosen) {
            *value = assignment[choice.var.index()];
            if !choice.domain.contains(*value) {
                return None;
            }
        }
        Some(chosen)
    }
}
