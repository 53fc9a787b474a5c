//! Nodes in words.

use replay::{Ending, IndexedTree, Opening};

use crate::page::format;
use crate::page::state::State;
use crate::protocol::Outline;

/// The literal that opens a node, or the run that it is the root of.
pub fn opening(tree: &IndexedTree, outline: &Outline, node: u32) -> String {
    match tree.opening(node) {
        Opening::Run { heuristic, kind } => {
            format!(
                "Run {} · {}",
                tree.run_of(node) + 1,
                format::run_purpose(heuristic, kind)
            )
        }
        other => other
            .literal()
            .map(|own| outline.literal(own))
            .unwrap_or_default(),
    }
}

pub fn describe_node(state: &State, node: u32) -> String {
    let tree = state.tree.borrow();
    let Some(outline) = state.outline.as_ref().filter(|_| node < tree.len()) else {
        return String::new();
    };
    let below = tree.subtree(node);
    let fate = match tree.ending(node) {
        Ending::Pending => "propagating".into(),
        Ending::Conflict => "conflict".into(),
        Ending::Solution => "solution".into(),
        Ending::Fixpoint => {
            let solutions = format::counted(tree.solutions_in(below.clone()).len(), "solution");
            format!(
                "{} and {solutions} below",
                format::counted(below.len() as u64 - 1, "node")
            )
        }
    };
    let jump = match tree.opening(node) {
        Opening::Backjump { undone, .. } => {
            format!(
                ", after a backjump over {}",
                format::counted(undone, "decision")
            )
        }
        _ => String::new(),
    };
    format!(
        "Node {}: {}{jump} · {fate}",
        format::count(node),
        opening(&tree, outline, node)
    )
}
