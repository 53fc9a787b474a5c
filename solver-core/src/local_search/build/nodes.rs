//! Makes nodes, and links each to its inputs.

use std::sync::Arc;

use super::{Builder, MOST_SIZE};
use crate::local_search::graph::{Definition, Edge, Node, Range, Rule, Tally};
use crate::model::{Expr, Interval, Operator, ValueSet};

/// A longer addition is kept up to date by differences.
const LONGEST_ADDITION: usize = 4;

impl Builder<'_> {
    pub(super) fn add(&mut self, rule: Rule, inputs: Vec<Node>, reach: Range, step: f64) -> Node {
        let node = Node::new(self.graph.nodes.len());
        self.size += 4 + inputs.len();
        for (at, &input) in inputs.iter().enumerate() {
            let edge = match &rule {
                Rule::Sum(coeffs) => Edge::Add {
                    target: node,
                    coeff: coeffs[at],
                },
                _ => Edge::Recompute(node),
            };
            self.link(input, edge);
        }
        self.graph.edges.push(Vec::new());
        self.graph.nodes.push(Definition {
            rule,
            inputs: inputs.into(),
            reach,
            required: Range::ALL,
            step,
        });
        node
    }

    fn link(&mut self, input: Node, edge: Edge) {
        if !matches!(self.graph.node(input).rule, Rule::Constant(_)) {
            self.graph.edges[input.index()].push(edge);
        }
    }

    pub(super) fn constant(&mut self, value: i64) -> Node {
        if let Some(&node) = self.constants.get(&value) {
            return node;
        }
        let node = self.add(
            Rule::Constant(value),
            Vec::new(),
            Range::new(value, value),
            1.0,
        );
        self.constants.insert(value, node);
        node
    }

    /// A node that measures a violation, and so must be 0.
    pub(super) fn violation(&mut self, rule: Rule, inputs: Vec<Node>, step: f64) {
        let node = self.add(rule, inputs, Range::new(0, i64::MAX), step);
        self.confine(node, 0, 0);
    }

    pub(super) fn confine(&mut self, node: Node, low: i64, high: i64) {
        let required = &mut self.graph.nodes[node.index()].required;
        *required = Range::new(required.low.max(low), required.high.min(high));
    }

    pub(super) fn confine_to(&mut self, node: Node, values: &Arc<ValueSet>) {
        if let Some((low, high)) = values.bounds() {
            self.confine(node, low, high);
        }
        if values.ranges().len() != 1 {
            self.violation(Rule::Outside(values.clone()), vec![node], 1.0);
        }
    }

    pub(super) fn terms<'e>(&mut self, terms: impl IntoIterator<Item = &'e Expr>) -> Vec<Node> {
        terms.into_iter().map(|term| self.term(term)).collect()
    }

    pub(super) fn term(&mut self, term: &Expr) -> Node {
        let formula = self.formula(term);
        self.node_of(formula)
    }

    pub(super) fn node_of(&mut self, formula: Expr) -> Node {
        match formula {
            Expr::Const(value) => self.constant(value),
            Expr::Var(node) => node,
            formula => self.value_of(formula),
        }
    }

    /// The expression with nodes in place of variables.
    fn formula(&mut self, expr: &Expr) -> Expr {
        let node = match expr {
            Expr::Const(_) => return expr.clone(),
            Expr::Var(var) => self.variable(*var),
            Expr::Call(Operator::Add, terms) if terms.len() > LONGEST_ADDITION => {
                // A sum takes about twice the stack of another call.
                self.nesting += 2;
                let sum = self.weighted_sum(terms, None);
                self.nesting -= 2;
                sum
            }
            Expr::Call(operator, operands) => {
                self.nesting += 1;
                let call = Expr::call(*operator, operands.iter().map(|it| self.formula(it)));
                self.nesting -= 1;
                return call;
            }
        };
        match self.graph.node(node).rule {
            Rule::Constant(value) => Expr::Const(value),
            _ => Expr::Var(node),
        }
    }

    fn inputs_of(formula: &Expr) -> Vec<Node> {
        let mut inputs = Vec::new();
        formula.for_each_var(&mut |node| inputs.push(node));
        inputs
    }

    pub(super) fn mean_step(&self, nodes: &[Node]) -> f64 {
        let total: f64 = nodes.iter().map(|&node| self.graph.node(node).step).sum();
        (total / nodes.len().max(1) as f64).max(1.0)
    }

    fn value_of(&mut self, formula: Expr) -> Node {
        let reach = narrowed(Interval::of(&formula, &|node| {
            let reach = self.graph.node(node).reach;
            (reach.low, reach.high)
        }));
        let inputs = Self::inputs_of(&formula);
        let span = reach.high.abs_diff(reach.low).max(1) as f64;
        let step = self.mean_step(&inputs).min(span);
        self.add(Rule::Value(formula), inputs, reach, step)
    }

    pub(super) fn predicate(&mut self, predicate: &Expr) {
        if let Expr::Call(Operator::And, parts) = predicate {
            self.nesting += 1;
            for part in parts {
                self.predicate(part);
            }
            self.nesting -= 1;
            return;
        }
        let distance = self.distance(predicate);
        self.confine(distance, 0, 0);
    }

    /// How far the predicate is from holding.
    pub(super) fn distance(&mut self, predicate: &Expr) -> Node {
        let formula = self.formula(predicate);
        let inputs = Self::inputs_of(&formula);
        let step = self.mean_step(&inputs);
        self.add(
            Rule::Distance(formula),
            inputs,
            Range::new(0, i64::MAX),
            step,
        )
    }

    pub(super) fn sum(&mut self, mut terms: Vec<(i64, Node)>) -> Node {
        terms.retain(|&(coeff, _)| coeff != 0);
        let (mut reach, mut steps) = (Interval::point(0), 0.0);
        for &(coeff, input) in &terms {
            let input = self.graph.node(input);
            let values = Interval::between((input.reach.low, input.reach.high));
            reach = reach.plus(values.times(Interval::point(coeff.into())));
            steps += (coeff as f64).abs() * input.step;
        }
        let step = (steps / terms.len().max(1) as f64).max(1.0);
        let (coeffs, inputs): (Vec<_>, _) = terms.into_iter().unzip();
        self.add(Rule::Sum(coeffs.into()), inputs, narrowed(reach), step)
    }

    pub(super) fn weighted_sum(&mut self, list: &[Expr], coeffs: Option<&[Expr]>) -> Node {
        let mut terms = Vec::with_capacity(list.len());
        for (at, term) in list.iter().enumerate() {
            terms.push(self.product(coeffs.map(|coeffs| &coeffs[at]), term));
        }
        self.sum(terms)
    }

    /// As a coefficient and a node.
    pub(super) fn product(&mut self, coeff: Option<&Expr>, term: &Expr) -> (i64, Node) {
        match (coeff, term) {
            (Some(&Expr::Const(coeff)), _) => (coeff, self.term(term)),
            (Some(coeff), _) => (
                1,
                self.term(&Expr::call(Operator::Mul, [coeff.clone(), term.clone()])),
            ),
            (None, Expr::Call(Operator::Mul, factors)) => match &factors[..] {
                [Expr::Const(coeff), other] | [other, Expr::Const(coeff)] => {
                    (*coeff, self.term(other))
                }
                _ => (1, self.term(term)),
            },
            (None, _) => (1, self.term(term)),
        }
    }

    /// The least and the greatest value that any of the nodes can take.
    pub(super) fn hull(&self, nodes: &[Node]) -> Range {
        let reaches = nodes.iter().map(|&node| self.graph.node(node).reach);
        let join = |a: Range, b: Range| Range::new(a.low.min(b.low), a.high.max(b.high));
        reaches.reduce(join).unwrap_or(Range::new(0, 0))
    }

    /// The load of each of these values. Too many values give none, and make the graph too large.
    pub(super) fn loads(
        &mut self,
        items: &[Node],
        sizes: Option<&[i64]>,
        values: Range,
    ) -> Vec<Node> {
        let bins = values.high.abs_diff(values.low).saturating_add(1);
        if bins > MOST_SIZE.saturating_sub(self.size) as u64 / 4 {
            self.size = MOST_SIZE + 1;
            return Vec::new();
        }
        let sizes: Box<[i64]> = sizes.map_or_else(|| vec![1; items.len()].into(), Box::from);
        let total = sizes.iter().fold(0, |total: i64, size| {
            total.saturating_add(size.saturating_abs())
        });
        let step = (total as f64 / items.len().max(1) as f64).max(1.0);
        let tally = self.graph.tallies.len() as u32;
        for (&item, &size) in items.iter().zip(&sizes) {
            self.link(item, Edge::Shift { tally, size });
        }
        self.size += items.len();
        self.graph.tallies.push(Tally {
            items: items.into(),
            sizes,
            first_load: self.graph.nodes.len(),
            first_value: values.low,
            bins: bins as usize,
        });
        let load = |value| {
            self.add(
                Rule::Load { tally, value },
                Vec::new(),
                Range::new(0, total),
                step,
            )
        };
        (values.low..=values.high).map(load).collect()
    }

    pub(super) fn distinct_count(&mut self, list: &[Expr], except: &ValueSet) -> Node {
        let items = self.terms(list);
        let (values, mut used) = (self.hull(&items), Vec::new());
        for (load, value) in self
            .loads(&items, None, values)
            .into_iter()
            .zip(values.low..)
        {
            if !except.contains(value) {
                let at_most_one = Expr::call(Operator::Min, [Expr::Var(load), Expr::Const(1)]);
                used.push((1, self.value_of(at_most_one)));
            }
        }
        self.sum(used)
    }

    /// The entry at a position that counts from 0.
    pub(super) fn entry(&mut self, position: Node, entries: Vec<Node>) -> Node {
        let reach = self.hull(&entries);
        let step = (reach.high.abs_diff(reach.low) as f64 / 4.0).max(1.0);
        let inputs = [position].into_iter().chain(entries).collect();
        self.add(Rule::Entry, inputs, reach, step)
    }
}

/// Within what a variable's values may be, so that differences of them do not overflow.
fn narrowed(interval: Interval) -> Range {
    let limit = i128::from(crate::model::VALUE_LIMIT - 1);
    Range::new(
        interval.low.clamp(-limit, limit) as i64,
        interval.high.clamp(-limit, limit) as i64,
    )
}
