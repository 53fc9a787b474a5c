//! The value of every node, with trial changes that are then kept or undone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;
use std::sync::Arc;

use super::formula;
use super::graph::{Edge, Graph, Node, Range, Rule};
use super::measures::word_distance;
use crate::check;
use crate::model::Model;

const SATISFIED: u32 = u32::MAX;

/// What a node must satisfy, and how much that counts.
#[derive(Clone, Copy)]
struct Demand {
    range: Range,
    weight: f64,
    per_unit: f64,
    /// Its place in `State::violated`.
    place: u32,
    is_touched: bool,
}

impl Demand {
    /// Being violated at all counts as half a step.
    #[inline]
    fn penalty(&self, value: i64) -> f64 {
        match self.range.shortfall(value) {
            0 => 0.0,
            shortfall => 0.5 + (shortfall as f64).abs() * self.per_unit,
        }
    }
}

#[derive(Clone)]
pub struct State {
    model: Arc<Model>,
    graph: Rc<Graph>,
    values: Vec<i64>,
    demands: Vec<Demand>,
    violated: Vec<Node>,
    /// The nodes that the trial has touched, with their values before it.
    touched: Vec<(Node, i64)>,
    /// Those of them that have yet to pass their change on, the earliest on top.
    queue: BinaryHeap<Reverse<(Node, i64)>>,
    tuple: Vec<i64>,
    /// Values by the model's own numbering, for the checker.
    assignment: Vec<i64>,
    /// In quarters of a unit.
    quarter_work: u64,
}

impl State {
    /// It has no values until [`State::reset`].
    pub fn new(model: &Arc<Model>, graph: &Rc<Graph>) -> Self {
        let demands = graph.nodes.iter().map(|node| Demand {
            range: node.required,
            weight: 1.0,
            per_unit: 1.0 / node.step,
            place: SATISFIED,
            is_touched: false,
        });
        Self {
            model: model.clone(),
            graph: graph.clone(),
            values: vec![0; graph.nodes.len()],
            demands: demands.collect(),
            violated: Vec::new(),
            touched: Vec::new(),
            queue: BinaryHeap::new(),
            tuple: Vec::new(),
            assignment: vec![0; model.variables.len()],
            quarter_work: 0,
        }
    }

    /// Gives each choice its value, and works out everything else afresh.
    pub fn reset(&mut self, chosen: &[i64]) {
        let graph = self.graph.clone();
        for (index, definition) in graph.nodes.iter().enumerate() {
            let node = Node::new(index);
            self.spend(2 + definition.inputs.len());
            match &definition.rule {
                Rule::Constant(value) => self.values[index] = *value,
                Rule::Chosen(choice) => self.values[index] = chosen[*choice as usize],
                Rule::Sum(coeffs) => {
                    let terms = coeffs.iter().zip(&definition.inputs);
                    self.values[index] = terms.fold(0i64, |sum, (coeff, &input)| {
                        sum.wrapping_add(coeff.wrapping_mul(self.value(input)))
                    });
                }
                Rule::Load { tally, .. } => self.count_loads(&graph, *tally, node),
                _ => self.recompute(&graph, node),
            }
            self.demands[index].weight = 1.0;
            self.review(node);
        }
    }

    /// The first load of a tally counts them all.
    fn count_loads(&mut self, graph: &Graph, tally: u32, load: Node) {
        let tally = &graph.tallies[tally as usize];
        if load.index() != tally.first_load {
            return;
        }
        self.values[tally.first_load..][..tally.bins].fill(0);
        for (&item, &size) in tally.items.iter().zip(&tally.sizes) {
            if let Some(load) = tally.load(self.value(item)) {
                self.values[load.index()] = self.value(load).wrapping_add(size);
            }
        }
        self.spend(tally.items.len());
    }

    #[inline]
    pub fn value(&self, node: Node) -> i64 {
        self.values[node.index()]
    }

    /// The present value of each of the model's variables.
    pub fn assignment(&self) -> Vec<i64> {
        let nodes = self.graph.of_variable.iter();
        nodes.map(|&node| self.value(node)).collect()
    }

    pub fn violated(&self) -> &[Node] {
        &self.violated
    }

    pub fn shortfall(&self, node: Node) -> i64 {
        self.demands[node.index()].range.shortfall(self.value(node))
    }

    pub fn work(&self) -> u64 {
        self.quarter_work / 4
    }

    #[inline]
    pub fn spend(&mut self, quarters: usize) {
        self.quarter_work += quarters as u64;
    }

    /// What one unit of the node's shortfall adds to the penalty.
    pub fn slope(&self, node: Node) -> f64 {
        let demand = &self.demands[node.index()];
        demand.weight * demand.per_unit
    }

    pub fn add_weight(&mut self, node: Node, weight: f64) {
        self.demands[node.index()].weight += weight;
    }

    pub fn divide_weights(&mut self, divisor: f64) {
        for demand in &mut self.demands {
            demand.weight = (demand.weight / divisor).max(1e-9);
        }
        self.spend(self.demands.len());
    }

    pub fn set_step(&mut self, node: Node, step: f64) {
        self.demands[node.index()].per_unit = 1.0 / step;
    }

    pub fn set_limit(&mut self, node: Node, limit: i64) {
        self.demands[node.index()].range.high = limit;
        self.review(node);
    }

    /// Makes the changes on trial, and returns what they add to the weighted penalty.
    pub fn attempt(&mut self, graph: &Graph, changes: &[(Node, i64)]) -> f64 {
        for &(node, value) in changes {
            self.touch(graph, node);
            self.values[node.index()] = value;
        }
        while let Some(Reverse((node, old))) = self.queue.pop() {
            self.recompute(graph, node);
            if self.value(node) != old {
                self.pass_on(graph, node, old);
            }
        }
        let mut change = 0.0;
        for at in 0..self.touched.len() {
            let (node, old) = self.touched[at];
            // Those that nothing follows from have skipped the queue.
            if graph.edges[node.index()].is_empty() {
                self.recompute(graph, node);
            }
            let demand = &self.demands[node.index()];
            if self.value(node) != old {
                change += demand.weight * (demand.penalty(self.value(node)) - demand.penalty(old));
            }
        }
        self.spend(4 + 2 * self.touched.len());
        change
    }

    #[inline]
    fn pass_on(&mut self, graph: &Graph, node: Node, old: i64) {
        let (new, edges) = (self.value(node), &graph.edges[node.index()]);
        self.spend(2 + edges.len() / 2);
        for &edge in edges {
            match edge {
                Edge::Add { target, coeff } => {
                    self.add(graph, target, coeff.wrapping_mul(new.wrapping_sub(old)));
                }
                Edge::Shift { tally, size } => {
                    let tally = &graph.tallies[tally as usize];
                    if let Some(left) = tally.load(old) {
                        self.add(graph, left, size.wrapping_neg());
                    }
                    if let Some(entered) = tally.load(new) {
                        self.add(graph, entered, size);
                    }
                }
                Edge::Recompute(target) => self.touch(graph, target),
            }
        }
    }

    #[inline]
    fn add(&mut self, graph: &Graph, node: Node, difference: i64) {
        self.touch(graph, node);
        self.values[node.index()] = self.value(node).wrapping_add(difference);
    }

    #[inline]
    fn touch(&mut self, graph: &Graph, node: Node) {
        if !std::mem::replace(&mut self.demands[node.index()].is_touched, true) {
            let before = (node, self.value(node));
            self.touched.push(before);
            if !graph.edges[node.index()].is_empty() {
                self.queue.push(Reverse(before));
            }
        }
    }

    #[inline]
    fn recompute(&mut self, graph: &Graph, node: Node) {
        let (rule, inputs) = (&graph.node(node).rule, &graph.node(node).inputs);
        let (value, work) = match rule {
            Rule::Constant(_) | Rule::Chosen(_) | Rule::Sum(_) | Rule::Load { .. } => return,
            Rule::Value(expr) => (formula::value(expr, &self.values), 3 + 2 * inputs.len()),
            Rule::Distance(predicate) => (
                formula::distance(predicate, true, &self.values),
                3 + 2 * inputs.len(),
            ),
            Rule::Outside(set) => (i64::from(!set.contains(self.value(inputs[0]))), 2),
            Rule::Entry => {
                let position = self.value(inputs[0]).clamp(0, inputs.len() as i64 - 2);
                (self.value(inputs[1 + position as usize]), 1)
            }
            Rule::Table { rows, supports } => {
                let distance = rows.distance(self.read(inputs));
                let value = if *supports {
                    distance
                } else {
                    (distance == 0).into()
                };
                (value, inputs.len() / 2 + 4 * rows.work())
            }
            Rule::Lookup(function) => (function.apply(self.read(inputs)), 2 + inputs.len() / 2),
            Rule::Word(automaton) => (
                word_distance(automaton, self.read(inputs)),
                8 + inputs.len() * (1 + automaton.transitions.len() / 4),
            ),
            Rule::Checked { constraint, scope } => {
                for (var, &input) in scope.iter().zip(inputs) {
                    self.assignment[var.index()] = self.value(input);
                }
                let kind = &self.model.constraints[*constraint as usize].kind;
                let holds = check::holds(&self.model, kind, &self.assignment);
                // The checker sorts for many kinds of constraint.
                let per_input = 4 + inputs.len().max(1).ilog2() as usize;
                (i64::from(!holds), 16 + per_input * inputs.len())
            }
        };
        self.values[node.index()] = value;
        self.spend(work);
    }

    #[inline]
    fn read(&mut self, inputs: &[Node]) -> &[i64] {
        self.tuple.clear();
        self.tuple
            .extend(inputs.iter().map(|input| self.values[input.index()]));
        &self.tuple
    }

    pub fn undo(&mut self) {
        for (node, old) in self.touched.drain(..) {
            self.values[node.index()] = old;
            self.demands[node.index()].is_touched = false;
        }
    }

    pub fn keep(&mut self) {
        while let Some((node, _)) = self.touched.pop() {
            self.demands[node.index()].is_touched = false;
            self.review(node);
        }
    }

    /// Brings the list of violated nodes up to date with this one.
    fn review(&mut self, node: Node) {
        let place = self.demands[node.index()].place;
        match (self.shortfall(node) == 0, place == SATISFIED) {
            (false, true) => {
                self.demands[node.index()].place = self.violated.len() as u32;
                self.violated.push(node);
            }
            (true, false) => {
                self.violated.swap_remove(place as usize);
                if let Some(moved) = self.violated.get(place as usize) {
                    self.demands[moved.index()].place = place;
                }
                self.demands[node.index()].place = SATISFIED;
            }
            _ => {}
        }
    }
}
