//! Which choices may swap values, and which of those form a sequence.

use super::Builder;
use crate::local_search::graph::{Graph, Group, Node, Rule};

/// How many of a choice's constraints are searched for one that links it to the next.
const MOST_LINKS: usize = 100;

/// Whether some node follows from the first two choices but not the third, and none from the outer two alone.
fn is_chain(graph: &Graph, choices: &[u32]) -> bool {
    let targets = |at: usize| {
        let edges = &graph.edges[graph.choices[choices[at] as usize].node.index()];
        edges.iter().filter_map(|edge| edge.target())
    };
    let follows = |at: usize, node: Node| targets(at).any(|target| target == node);
    let is_linked = |to: usize, not_to: usize| {
        let mut nodes = targets(0).take(MOST_LINKS);
        nodes.any(|node| follows(to, node) && !follows(not_to, node))
    };
    is_linked(1, 2) && !is_linked(2, 1)
}

impl Builder<'_> {
    /// Lets the chosen ones among these nodes swap values. One that must differ from others keeps to those.
    pub(super) fn group(&mut self, nodes: &[Node], are_distinct: bool, is_permutation: bool) {
        let graph = &mut self.graph;
        let mut members = Vec::new();
        for &node in nodes {
            if let Rule::Chosen(choice) = graph.node(node).rule {
                members.push(choice);
            }
        }
        let is_free = |&member: &u32| {
            let group = graph.choices[member as usize].group;
            group.is_none_or(|group| are_distinct && !graph.groups[group as usize].are_distinct)
        };
        if members.len() < 2 || !members.iter().all(is_free) {
            return;
        }
        for &member in &members {
            graph.choices[member as usize].group = Some(graph.groups.len() as u32);
        }
        graph.groups.push(Group {
            members,
            are_distinct,
            is_permutation,
            is_sequence: false,
        });
    }

    /// Lets the choices of an array swap values, if no constraint has given them a group.
    pub(super) fn group_by_arrays(&mut self) {
        for array in &self.model.declarations {
            let mut nodes = Vec::new();
            for var in array.cells.iter().flatten() {
                let node = self.graph.of_variable[var.index()];
                if let Rule::Chosen(choice) = self.graph.node(node).rule
                    && self.graph.choices[choice as usize].var == *var
                    && self.graph.choices[choice as usize].group.is_none()
                {
                    nodes.push(node);
                }
            }
            self.group(&nodes, false, false);
        }
    }

    /// Looks at a few members in the middle of each group, since the ends are often special.
    pub(super) fn find_sequences(&mut self) {
        for at in 0..self.graph.groups.len() {
            let group = &self.graph.groups[at];
            let mut triples = group.members[group.members.len() / 2..].windows(3).take(3);
            self.graph.groups[at].is_sequence =
                group.are_distinct && triples.any(|triple| is_chain(&self.graph, triple));
        }
    }
}
