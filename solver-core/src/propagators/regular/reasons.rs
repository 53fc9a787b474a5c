//! Why no path crosses the graph: a cut of labels that had gone (Gange, Stuckey and Szymanek 2011).

use super::Regular;
use super::graph::Arc;
use crate::engine::{Past, Reason};

fn has(words: &[u64], number: u32) -> bool {
    words[number as usize / 64] >> (number % 64) & 1 != 0
}

fn insert(words: &mut [u64], number: u32) {
    words[number as usize / 64] |= 1 << (number % 64);
}

impl Regular {
    fn all_arcs(&self, layer: usize) -> &[Arc] {
        &self.arcs[self.first_arc[layer]..self.first_arc[layer + 1]]
    }

    /// The nodes before each layer from which the values of the past led to the end.
    fn leading_to_end(&self, past: &Past) -> Vec<u64> {
        let layers = self.vars.len();
        let mut nodes = vec![0; self.first_word[layers + 1]];
        nodes[self.first_word[layers]..].fill(u64::MAX);
        let mut labels = Vec::new();
        for (layer, &var) in self.vars.iter().enumerate().rev() {
            labels.clear();
            labels.extend(
                self.labels
                    .windows
                    .iter()
                    .map(|window| past.window(var, window.from)),
            );
            let (before, targets) = nodes.split_at_mut(self.first_word[layer + 1]);
            for arc in self.all_arcs(layer) {
                if has(&labels, arc.label) && has(targets, arc.to) {
                    insert(&mut before[self.first_word[layer]..], arc.from);
                }
            }
        }
        nodes
    }

    /// Walks forwards along every arc that is not cited, and cites a label only where it would lead to the end.
    pub(super) fn explain_cut(&self, past: &Past, reason: &mut Reason) -> bool {
        reason.spend(self.arcs.len() / 3);
        let leading = self.leading_to_end(past);
        if has(&leading, 0) {
            return false;
        }
        let mut reached = vec![0; leading.len()];
        insert(&mut reached, 0);
        let mut cited = vec![0; self.labels.windows.len()];
        let mut usable = cited.clone();
        for (layer, &var) in self.vars.iter().enumerate() {
            let (before, targets) = reached.split_at_mut(self.first_word[layer + 1]);
            let arcs = self
                .all_arcs(layer)
                .iter()
                .filter(|arc| has(&before[self.first_word[layer]..], arc.from));
            cited.fill(0);
            for arc in arcs
                .clone()
                .filter(|arc| has(&leading[self.first_word[layer + 1]..], arc.to))
            {
                insert(&mut cited, arc.label);
            }
            for ((window, &cited), usable) in
                self.labels.windows.iter().zip(&cited).zip(&mut usable)
            {
                reason.lacks(var, window.from, cited);
                *usable = past.given_window(var, window.from) & !cited;
            }
            for arc in arcs.filter(|arc| has(&usable, arc.label)) {
                insert(targets, arc.to);
            }
        }
        true
    }
}
