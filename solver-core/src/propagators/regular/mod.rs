//! regular and mdd: the values spell a path through a graph with a layer of arcs for each variable (Pesant 2004).
//!
//! Domain consistent when no variable repeats. A layer keeps its live arcs first, and costs a step for each of
//! them. It is filtered only when its variable or a neighbouring layer has lost something.

mod density;
mod graph;
mod reasons;

use std::rc::Rc;

use graph::Arc;
pub use graph::Graph;

use super::agenda::Agenda;
use super::windows::Windows;
use crate::engine::{
    Conflict, Context, Domains, Filtered, Past, Propagator, Reason, TrailedArray, Traits, Wake,
};
use crate::model::Var;

#[derive(Clone)]
pub struct Regular {
    vars: Rc<[Var]>,
    labels: Rc<Windows>,
    arcs: Vec<Arc>,
    /// Where each layer starts in `arcs`, and how many of its arcs live.
    first_arc: Rc<[usize]>,
    live: TrailedArray<usize>,
    /// The live nodes before each layer and after the last, as words from `first_word` on.
    first_word: Rc<[usize]>,
    nodes: TrailedArray<u64>,
    /// The size of each domain when its layer was last filtered.
    sizes: TrailedArray<u64>,
    agenda: Agenda,
    /// For the sources, labels and targets of one layer: those that are left, and those that a live arc has.
    left: Vec<u64>,
    used: Vec<u64>,
}

impl Regular {
    pub fn new(vars: Vec<Var>, graph: Graph, domains: &mut Domains) -> Self {
        let mut first_word = vec![0];
        for count in &graph.node_counts {
            first_word.push(first_word[first_word.len() - 1] + count.div_ceil(64).max(1));
        }
        Self {
            labels: Rc::new(graph.labels),
            arcs: graph.arcs,
            live: domains.trailed_array(graph.first_arc.windows(2).map(|pair| pair[1] - pair[0])),
            first_arc: graph.first_arc.into(),
            nodes: domains.trailed_array(std::iter::repeat_n(u64::MAX, first_word[vars.len() + 1])),
            first_word: first_word.into(),
            sizes: domains.trailed_array(vars.iter().map(|_| 0)),
            agenda: Agenda::full(vars.len()),
            left: Vec::new(),
            used: Vec::new(),
            vars: vars.into(),
        }
    }

    fn filter_layer(&mut self, context: &mut Context, layer: usize) -> Filtered {
        let var = self.vars[layer];
        let [first, middle, end] = [0, 1, 2].map(|step| self.first_word[layer + step]);
        self.left.clear();
        self.left
            .extend((first..end).map(|word| context.get(self.nodes.at(word))));
        self.left.extend(
            self.labels
                .windows
                .iter()
                .map(|window| context.window(var, window.from)),
        );
        self.used.clear();
        self.used.resize(self.left.len(), 0);
        let arcs = &mut self.arcs[self.first_arc[layer]..][..context.get(self.live.at(layer))];
        context.spend(1 + arcs.len() / 8);
        let live = match (&self.left[..], &mut self.used[..]) {
            (&[sources, targets, labels], used @ [_, _, _]) => {
                sift_words(arcs, [sources, targets, labels], used)
            }
            (left, used) => sift(arcs, [0, middle - first, end - first], left, used),
        };
        if live == 0 {
            return Err(Conflict);
        }
        context.set(self.live.at(layer), live);
        for word in (first..end).filter(|word| self.used[word - first] != self.left[word - first]) {
            context.set(self.nodes.at(word), self.used[word - first]);
            let neighbour = if word < middle {
                layer.checked_sub(1)
            } else {
                Some(layer + 1)
            };
            if let Some(next) = neighbour
                && next < self.vars.len()
            {
                self.agenda.push(next);
            }
        }
        if context.get(self.sizes.at(layer)) == 0 {
            context.keep_set(var, &self.labels.values)?;
        }
        for (window, at) in self.labels.windows.iter().zip(end - first..) {
            context.remove_window(var, window.from, self.left[at] & !self.used[at])?;
        }
        context.set(self.sizes.at(layer), context.size(var));
        Ok(())
    }
}

/// Moves the arcs whose source, target and label are all left to the front, and counts them.
fn sift(arcs: &mut [Arc], starts: [usize; 3], left: &[u64], used: &mut [u64]) -> usize {
    let mut live = arcs.len();
    for at in (0..live).rev() {
        let Arc { from, to, label } = arcs[at];
        let place = |start: usize, number: u32| (start + number as usize / 64, 1 << (number % 64));
        let places = [
            place(starts[0], from),
            place(starts[1], to),
            place(starts[2], label),
        ];
        if places.iter().all(|&(word, bit)| left[word] & bit != 0) {
            for &(word, bit) in places.iter() {
                used[word] |= bit;
            }
        } else {
            live -= 1;
            arcs.swap(at, live);
        }
    }
    live
}

/// The same where each set is one word, without a branch that could be mispredicted.
fn sift_words(arcs: &mut [Arc], [sources, targets, labels]: [u64; 3], used: &mut [u64]) -> usize {
    let (mut live, mut seen) = (0, [0; 3]);
    for at in 0..arcs.len() {
        let Arc { from, to, label } = arcs[at];
        debug_assert!(from < 64 && to < 64 && label < 64);
        let lives = sources >> from & targets >> to & labels >> label & 1;
        seen = [
            seen[0] | lives << from,
            seen[1] | lives << to,
            seen[2] | lives << label,
        ];
        arcs.swap(at, live);
        live += lives as usize;
    }
    used.copy_from_slice(&seen);
    live
}

impl Propagator for Regular {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(self.vars.iter())
    }

    fn notice(&mut self, context: &mut Context, layer: usize) -> bool {
        let has_changed = context.size(self.vars[layer]) != context.get(self.sizes.at(layer));
        if has_changed {
            self.agenda.push(layer);
        }
        has_changed
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        while let Some(layer) = self.agenda.pop() {
            self.filter_layer(context, layer)?;
        }
        Ok(())
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        self.explain_cut(past, reason)
    }

    fn traits(&self) -> Traits {
        Traits::INCREMENTAL
    }

    fn densities(&self, domains: &Domains, report: &mut dyn FnMut(Var, i64, f64)) {
        self.report_densities(domains, report);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Automaton, Transition};
    use crate::propagators::example::propagate;

    #[test]
    fn a_one_has_zeros_on_both_sides() {
        let after = propagate(["0..1", "1", "0..1"], |vars, domains| {
            // No two ones in a row: the state is the last value.
            let transitions = [(0, 0, 0), (0, 1, 1), (1, 0, 0)]
                .map(|(from, value, to)| Transition { from, value, to });
            let automaton = Automaton {
                state_count: 2,
                state_names: Vec::new(),
                transitions: transitions.into(),
                start: 0,
                finals: vec![0, 1],
            };
            let graph = Graph::unroll(&automaton, &vars, domains, usize::MAX).unwrap();
            Regular::new(vars.into(), graph, domains)
        });
        assert_eq!(after.unwrap(), ["0", "1", "0"]);
    }
}
