//! Subtour elimination: a circuit that visits a node inside a set and one outside must leave the set.

use tiny_sort::stable::sort_by;

use super::{LEAST_VIOLATION, ROUND};
use crate::relaxation::{Column, Form, Indicator, Row};

#[derive(Clone)]
pub struct Circuit {
    /// For each node, its possible successors. A node that is its own is not visited.
    pub arcs: Vec<Vec<(usize, Indicator)>>,
}

impl Circuit {
    /// Joins nodes along the heaviest arcs first, and tests each set that arises.
    pub(super) fn separate(
        &self,
        columns: &[Column],
        point: &[f64],
        cuts: &mut Vec<Row>,
        operations: &mut usize,
    ) {
        let count = self.arcs.len();
        let (mut used, mut skipped) = (Vec::new(), vec![0.0; count]);
        for (from, arcs) in self.arcs.iter().enumerate() {
            *operations += 3 * arcs.len();
            for &(to, indicator) in arcs {
                let flow = indicator.value(point);
                if to == from {
                    skipped[from] = flow;
                } else if flow > 1e-6 {
                    used.push((flow, from, to));
                }
            }
        }
        sort_by(&mut used, |a, b| b.0.total_cmp(&a.0));
        let mut set_of: Vec<usize> = (0..count).collect();
        for &(_, from, to) in &used {
            let (set, joined) = (set_of[from], set_of[to]);
            if set == joined || *operations > ROUND {
                continue;
            }
            *operations += 4 * count + 2 * used.len();
            for own in set_of.iter_mut().filter(|own| **own == joined) {
                *own = set;
            }
            let is_inside = |node: usize| set_of[node] == set;
            let leaving = used
                .iter()
                .filter(|arc| is_inside(arc.1) && !is_inside(arc.2));
            let outflow: f64 = leaving.map(|arc| arc.0).sum();
            let surest = |side: bool| {
                (0..count)
                    .filter(|&node| is_inside(node) == side)
                    .min_by(|&a, &b| skipped[a].total_cmp(&skipped[b]))
            };
            if let (Some(inner), Some(outer)) = (surest(true), surest(false))
                && outflow + skipped[inner] + skipped[outer] < 1.0 - LEAST_VIOLATION
            {
                let is_smaller = 2 * (0..count).filter(|&node| is_inside(node)).count() <= count;
                let is_member = |node| is_inside(node) == is_smaller;
                cuts.extend(self.cut(is_member, [inner, outer], columns, operations));
            }
        }
    }

    /// Not all members have their successor in the set, unless a witness, one on each side, is skipped.
    fn cut(
        &self,
        is_member: impl Fn(usize) -> bool,
        witnesses: [usize; 2],
        columns: &[Column],
        operations: &mut usize,
    ) -> Option<Row> {
        let mut form = Form::default();
        for from in (0..self.arcs.len()).filter(|&node| is_member(node)) {
            *operations += 2 * self.arcs[from].len();
            form.constant -= 1;
            for &(_, indicator) in self.arcs[from].iter().filter(|arc| is_member(arc.0)) {
                form.add_indicator(1, indicator);
            }
        }
        for node in witnesses {
            for &(_, indicator) in self.arcs[node].iter().filter(|arc| arc.0 == node) {
                form.add_indicator(-1, indicator);
            }
        }
        *operations += 20 * form.terms.len();
        Row::new(&form, i64::MIN, -1, columns)
    }
}
