//! The inequalities round which bounds could creep during search.

use super::graph::strong_components;
use super::{Row, Width};
use crate::engine::{Domains, Origin};
use crate::propagators::cycles::{Choice, Inequality};
use crate::propagators::linear::Term;

#[derive(Default)]
pub struct Watched {
    pub inequalities: Vec<Inequality>,
    pub choices: Vec<Choice>,
    pub sources: Vec<Origin>,
}

/// Its nodes are the bounds of the variables, and then the longer inequalities, which so need few arcs.
struct Graph {
    count: usize,
    arcs: Vec<(u32, u32)>,
    /// Where the arcs of each inequality or choice end.
    ends: Vec<usize>,
}

impl Graph {
    /// Adds the ways in which the bound that one term reads moves the opposite bound of another.
    fn add<'a>(&mut self, terms: impl Iterator<Item = &'a Term>) {
        let node = |term: &Term| 2 * term.var.index() as u32 + u32::from(term.coeff < 0);
        let nodes: Vec<u32> = terms.map(node).collect();
        match nodes[..] {
            [] | [_] => {}
            [a, b] => self.arcs.extend([(a, b ^ 1), (b, a ^ 1)]),
            _ => {
                let hub = self.count as u32;
                for node in nodes {
                    self.arcs.extend([(node, hub), (hub, node ^ 1)]);
                }
                self.count += 1;
            }
        }
    }

    /// For each inequality or choice, whether it has an arc on a cycle.
    fn cyclic(&self) -> Vec<bool> {
        let components = strong_components(self.count, &self.arcs);
        let is_cyclic = |arc: &(u32, u32)| components[arc.0 as usize] == components[arc.1 as usize];
        let starts = [0].iter().chain(&self.ends);
        let own = starts
            .zip(&self.ends)
            .map(|(&start, &end)| &self.arcs[start..end]);
        own.map(|arcs| arcs.iter().any(is_cyclic)).collect()
    }
}

fn sides(row: &Row) -> impl Iterator<Item = Inequality> {
    let side = |sign: i64, limit: i64| {
        let signed = |&term: &Term| if sign < 0 { term.negated() } else { term };
        Inequality {
            terms: row.terms.iter().map(signed).collect(),
            limit: sign * limit,
            guard: row.guard,
        }
    };
    let upper = row.high.map(|high| side(1, high));
    upper.into_iter().chain(row.low.map(|low| side(-1, low)))
}

/// The inequalities and choices that lie on a cycle of wide variables.
pub fn on_cycles(
    rows: &[Row],
    choices: Vec<(Choice, Origin)>,
    width: Width,
    domains: &Domains,
) -> Watched {
    let rows = rows
        .iter()
        .filter(|row| row.inside && row.wide_count(width, domains) > 1);
    let options = choices.iter().flat_map(|(choice, _)| &choice.options);
    let mut uses = vec![0u32; domains.variable_count()];
    let terms = rows.clone().flat_map(|row| &row.terms);
    for term in terms.chain(options.flat_map(|option| &option.terms)) {
        uses[term.var.index()] += 1;
    }
    // One row alone makes no cycle, so each must meet others in two variables.
    let is_shared =
        |term: &&Term| uses[term.var.index()] > 1 && width.is_exceeded(term.var, domains);
    let mut graph = Graph {
        count: 2 * domains.variable_count(),
        arcs: Vec::new(),
        ends: Vec::new(),
    };
    let mut inequalities = Vec::new();
    for row in rows {
        for inequality in sides(row) {
            graph.add(inequality.terms.iter().filter(is_shared));
            graph.ends.push(graph.arcs.len());
            inequalities.push((inequality, row.origin));
        }
    }
    for (choice, _) in &choices {
        for option in &choice.options {
            graph.add(option.terms.iter().filter(is_shared));
        }
        graph.ends.push(graph.arcs.len());
    }
    let mut watched = Watched::default();
    if graph.arcs.is_empty() {
        return watched;
    }
    let mut cyclic = graph.cyclic().into_iter();
    for (inequality, origin) in inequalities {
        if cyclic.next() == Some(true) {
            watched.inequalities.push(inequality);
            watched.sources.push(origin);
        }
    }
    for (choice, origin) in choices {
        if cyclic.next() == Some(true) {
            watched.choices.push(choice);
            watched.sources.push(origin);
        }
    }
    watched
}
