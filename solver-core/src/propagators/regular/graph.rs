//! An automaton unrolled over a list of variables.

use crate::engine::Domains;
use crate::model::{Automaton, Var};
use crate::propagators::windows::Windows;

/// Nodes are numbered within their layer. A label is 64 times a window of the graph's labels, plus a bit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub from: u32,
    pub to: u32,
    pub label: u32,
}

/// The arcs that the start reaches. Those of the last layer all end in a final state.
pub struct Graph {
    pub(super) labels: Windows,
    pub(super) arcs: Vec<Arc>,
    pub(super) first_arc: Vec<usize>,
    pub(super) node_counts: Vec<usize>,
}

impl Graph {
    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// `None` if there would be more than `most_arcs` arcs.
    pub fn unroll(
        automaton: &Automaton,
        vars: &[Var],
        domains: &Domains,
        most_arcs: usize,
    ) -> Option<Self> {
        let (mut low, mut high) = (i64::MAX, i64::MIN);
        for &var in vars {
            low = low.min(domains.min(var));
            high = high.max(domains.max(var));
        }
        let transitions = automaton
            .transitions
            .iter()
            .filter(|transition| (low..=high).contains(&transition.value));
        let labels = Windows::new(
            transitions
                .clone()
                .map(|transition| transition.value)
                .collect(),
        );
        let mut leaving = vec![Vec::new(); automaton.state_count as usize];
        for transition in transitions {
            let (window, bit) = labels.locate(transition.value)?;
            leaving[transition.from as usize].push((
                transition.value,
                (64 * window + bit) as u32,
                transition.to,
            ));
        }
        let mut is_final = vec![false; leaving.len()];
        for &state in automaton.finals.iter() {
            is_final[state as usize] = true;
        }
        // For each state, the last layer that reached it, and its number there.
        let mut numbers = vec![(usize::MAX, 0); leaving.len()];
        let mut graph = Self {
            labels,
            arcs: Vec::new(),
            first_arc: vec![0],
            node_counts: vec![1],
        };
        let mut states = vec![automaton.start];
        for (layer, &var) in vars.iter().enumerate() {
            for (state, from) in std::mem::take(&mut states).into_iter().zip(0..) {
                for &(value, label, next) in &leaving[state as usize] {
                    if !domains.contains(var, value)
                        || (layer + 1 == vars.len() && !is_final[next as usize])
                    {
                        continue;
                    }
                    if numbers[next as usize].0 != layer {
                        numbers[next as usize] = (layer, states.len() as u32);
                        states.push(next);
                    }
                    graph.arcs.push(Arc {
                        from,
                        to: numbers[next as usize].1,
                        label,
                    });
                }
            }
            if graph.arcs.len() > most_arcs {
                return None;
            }
            graph.first_arc.push(graph.arcs.len());
            graph.node_counts.push(states.len());
        }
        graph.arcs.shrink_to_fit();
        Some(graph)
    }
}
