//! Which subtrees are drawn as triangles. The branch to the cursor is always open.

use std::collections::BTreeSet;

use replay::IndexedTree;

/// A tree or a run of up to this many nodes is drawn whole.
const SMALL_TREE: usize = 80;
/// In a larger one, a subtree of up to this many is still opened to show a solution.
const SMALL_SUCCESS: usize = 24;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Folding {
    hidden: BTreeSet<u32>,
    /// Everything below these is open.
    unhidden: BTreeSet<u32>,
    hides_failed: bool,
}

impl Folding {
    pub fn toggle(&mut self, node: u32) {
        if !self.hidden.remove(&node) {
            self.hidden.insert(node);
        }
    }

    pub fn hide_failed(&mut self) {
        self.hides_failed = true;
        self.unhidden.clear();
    }

    pub fn unhide(&mut self, tree: &IndexedTree, node: u32) {
        let below = tree.subtree(node);
        self.hidden.retain(|hidden| !below.contains(hidden));
        self.unhidden.insert(node);
    }

    pub fn is_folded(&self, tree: &IndexedTree, node: u32, cursor: u32) -> bool {
        let below = tree.subtree(node);
        if below.len() == 1 || (node != cursor && below.contains(&cursor)) {
            return false;
        }
        if self.hidden.contains(&node) {
            return true;
        }
        if node == cursor
            || self
                .unhidden
                .range(..=node)
                .any(|&above| tree.subtree(above).contains(&node))
        {
            return false;
        }
        let has_solution = !tree.solutions_in(below.clone()).is_empty();
        let run = tree.subtree(tree.roots()[tree.run_of(node)]);
        let is_small =
            tree.len() as usize <= SMALL_TREE || (run.len() <= SMALL_TREE && run.contains(&cursor));
        if has_solution {
            !is_small && below.len() > SMALL_SUCCESS
        } else {
            !is_small || self.hides_failed
        }
    }
}
