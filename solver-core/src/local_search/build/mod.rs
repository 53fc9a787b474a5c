//! From a model to its graph. A variable that a constraint defines, or that is a slack, is worked out, not moved.

mod constraints;
mod cost;
mod definitions;
mod groups;
mod nodes;
mod slacks;
mod stars;
mod trends;

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use slacks::Slack;
use stars::Starless;

use super::graph::{Choice, Graph, Node, Range, Rule};
use super::measures::{Function, Rows};
use super::order::Order;
use crate::model::{Comparison, Condition, Expr, Model, Table, ValueSet, Var};

/// The most nodes and inputs, which take some tens of bytes each.
const MOST_SIZE: usize = 6_000_000;
/// To spare a browser's stack, a chain of definitions is cut at this length, or once its expressions nest this deep.
const DEEPEST_DEFINITION: usize = 200;
const DEEPEST_NESTING: usize = 1000;

/// That a column of a table follows from its `key` column, or else from all others.
#[derive(PartialEq, Eq, Hash)]
struct Dependence {
    table: *const Table,
    column: usize,
    key: Option<usize>,
}

struct Builder<'a> {
    model: &'a Model,
    keeps_orders: bool,
    graph: Graph,
    size: usize,
    /// For each variable.
    domains: Vec<Arc<ValueSet>>,
    nodes: Vec<Option<Node>>,
    definers: Vec<Option<u32>>,
    /// Each is taken out when its variable is first asked for.
    slacks: Vec<Option<Slack>>,
    /// For each constraint.
    is_started: Vec<bool>,
    /// The constraints being posted, each of which waits for a variable that the next defines.
    open: Vec<u32>,
    /// How many calls, over all those constraints, stand around the expression at hand.
    nesting: usize,
    constants: FxHashMap<i64, Node>,
    rows: FxHashMap<*const Table, Rc<Rows>>,
    functions: FxHashMap<Dependence, Option<Rc<Function>>>,
    starless: FxHashMap<*const Table, Option<Starless>>,
    /// The cells that have been written for those.
    written_cells: usize,
}

/// Unless it `keeps_orders`, the graph leaves out every [`Order`].
pub fn build(model: &Model, narrowed: &[(Var, ValueSet)], keeps_orders: bool) -> Option<Graph> {
    let mut domains: Vec<_> = model.variables.iter().map(|it| it.domain.clone()).collect();
    for (var, values) in narrowed {
        domains[var.index()] = Arc::new(values.clone());
    }
    let mut builder = Builder {
        model,
        keeps_orders,
        graph: Graph::default(),
        size: 0,
        nodes: vec![None; domains.len()],
        definers: vec![None; domains.len()],
        slacks: vec![None; domains.len()],
        domains,
        is_started: vec![false; model.constraints.len()],
        open: Vec::new(),
        nesting: 0,
        constants: FxHashMap::default(),
        rows: FxHashMap::default(),
        functions: FxHashMap::default(),
        starless: FxHashMap::default(),
        written_cells: 0,
    };
    builder.find_definitions();
    builder.find_slacks();
    for number in 0..model.constraints.len() as u32 {
        builder.post_once(number);
    }
    builder.graph.cost = model
        .objective
        .as_ref()
        .map(|objective| builder.cost(objective));
    for index in 0..model.variables.len() {
        let node = builder.variable(Var::new(index));
        builder.graph.of_variable.push(node);
    }
    builder.group_by_arrays();
    builder.find_sequences();
    (builder.size <= MOST_SIZE && !builder.graph.choices.is_empty()).then_some(builder.graph)
}

impl Builder<'_> {
    fn post_once(&mut self, number: u32) {
        if self.size <= MOST_SIZE && !std::mem::replace(&mut self.is_started[number as usize], true)
        {
            self.open.push(number);
            let kind = &self.model.constraints[number as usize].kind;
            if self.keeps_orders || Order::of(self.model, kind).is_empty() {
                self.post(number);
            } else {
                self.post_without_order(kind);
            }
            self.open.pop();
        }
    }

    /// A variable that is asked for while its own definition is being posted is chosen instead.
    fn variable(&mut self, var: Var) -> Node {
        let slack = self.slacks[var.index()].take();
        if self.open.len() < DEEPEST_DEFINITION && self.nesting < DEEPEST_NESTING {
            if let Some(definer) = self.definers[var.index()] {
                self.post_once(definer);
            } else if let Some(slack) = slack {
                self.define_slack(var, &slack);
            }
        }
        if let Some(node) = self.nodes[var.index()] {
            return node;
        }
        let domain = self.domains[var.index()].clone();
        let (low, high) = domain.bounds().expect("a domain has a value");
        let node = if low == high {
            self.constant(low)
        } else {
            let rule = Rule::Chosen(self.graph.choices.len() as u32);
            let step = (high.abs_diff(low) as f64 / 16.0).max(1.0);
            let node = self.add(rule, Vec::new(), Range::new(low, high), step);
            self.graph.choices.push(Choice {
                var,
                node,
                domain,
                group: None,
            });
            node
        };
        self.nodes[var.index()] = Some(node);
        node
    }

    /// The variable that the term is, if the constraint being posted may still define it.
    fn undefined(&self, term: &Expr) -> Option<Var> {
        let var = term.as_variable()?;
        let is_ours = self.definers[var.index()].as_ref() == self.open.last();
        (is_ours && self.nodes[var.index()].is_none()).then_some(var)
    }

    fn define(&mut self, var: Var, node: Node) {
        self.nodes[var.index()] = Some(node);
        let (low, high) = self.domains[var.index()]
            .bounds()
            .expect("a domain has a value");
        self.confine(node, low, high);
        let declared = &self.model.variables[var.index()].domain;
        let is_within = |&input: &Node| match self.graph.node(input).rule {
            Rule::Constant(value) => declared.contains(value),
            _ => false,
        };
        let definition = self.graph.node(node);
        let skips_holes =
            matches!(definition.rule, Rule::Entry) && definition.inputs[1..].iter().all(is_within);
        if !skips_holes {
            self.confine_to(node, declared);
        }
    }

    fn require(&mut self, node: Node, condition: &Condition) {
        let (comparison, right) = match condition {
            Condition::In(values) => return self.confine_to(node, &Arc::new(values.clone())),
            Condition::NotIn(values) => {
                return self.confine_to(node, &Arc::new(values.complement()));
            }
            Condition::Compare(comparison, right) => (*comparison, right),
        };
        if let (Comparison::Eq, Some(var)) = (comparison, self.undefined(right)) {
            return self.define(var, node);
        }
        let right = self.term(right);
        let (node, value) = match self.graph.node(right).rule {
            Rule::Constant(value) => (node, value),
            _ => (self.sum(vec![(1, node), (-1, right)]), 0),
        };
        match comparison {
            Comparison::Lt => self.confine(node, i64::MIN, value.saturating_sub(1)),
            Comparison::Le => self.confine(node, i64::MIN, value),
            Comparison::Ge => self.confine(node, value, i64::MAX),
            Comparison::Gt => self.confine(node, value.saturating_add(1), i64::MAX),
            Comparison::Eq => self.confine(node, value, value),
            Comparison::Ne => {
                self.confine_to(node, &Arc::new(ValueSet::range(value, value).complement()))
            }
        }
    }
}
