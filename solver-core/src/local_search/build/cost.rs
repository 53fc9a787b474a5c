//! The nodes of the objective.

use super::Builder;
use crate::local_search::graph::{Node, Rule};
use crate::model::{Aggregate, Expr, Goal, Objective, Operator, ValueSet};

impl Builder<'_> {
    /// A node of its own, since its range is to change.
    pub(super) fn cost(&mut self, objective: &Objective) -> Node {
        let (terms, sign) = (
            &objective.terms,
            if objective.goal == Goal::Minimize {
                1
            } else {
                -1
            },
        );
        let joined = |operator| Expr::call(operator, terms.iter().cloned());
        let value = match &objective.aggregate {
            Aggregate::Sum => self.weighted_sum(terms, None),
            Aggregate::Lex(weights) => {
                let weights: Vec<_> = weights.iter().copied().map(Expr::Const).collect();
                self.weighted_sum(terms, Some(&weights))
            }
            Aggregate::Product => self.term(&joined(Operator::Mul)),
            Aggregate::Minimum => self.term(&joined(Operator::Min)),
            Aggregate::Maximum => self.term(&joined(Operator::Max)),
            Aggregate::NValues => self.distinct_count(terms, &ValueSet::default()),
        };
        self.find_peaks(sign, value);
        self.sum(vec![(sign, value)])
    }

    /// Gives each term a node of its own, if the cost is the greatest of some terms.
    fn find_peaks(&mut self, sign: i64, value: Node) {
        let extremum = if sign > 0 {
            Operator::Max
        } else {
            Operator::Min
        };
        match &self.graph.node(value).rule {
            Rule::Sum(coeffs) if coeffs[..] == [1] => {
                self.find_peaks(sign, self.graph.node(value).inputs[0]);
            }
            Rule::Value(Expr::Call(operator, terms)) if *operator == extremum => {
                for term in terms.clone().iter() {
                    let term = self.node_of(term.clone());
                    let peak = self.sum(vec![(sign, term)]);
                    self.graph.peaks.push(peak);
                }
            }
            _ => {}
        }
    }
}
