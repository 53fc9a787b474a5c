//! What the tree's keys and buttons do. The keys are those of Gecode's Gist.

use super::stage::Stage;
use crate::page::state::{Action, State};
use crate::protocol::{Cursor, Grain, Motion};

const ZOOM_STEP: f64 = 1.4;

/// Carries out a key that changes only the view, and says whether it is one.
pub fn change_view(key: &str, state: &State, stage: &mut Stage) -> bool {
    let (tree, node) = (state.tree.borrow(), state.cursor().node);
    match key {
        "h" | "H" => stage.diagram.folding.toggle(node),
        "f" | "F" => stage.diagram.folding.hide_failed(),
        "u" | "U" if node < tree.len() => stage.diagram.folding.unhide(&tree, node),
        "l" | "L" => stage.diagram.hides_labels ^= true,
        "z" | "Z" => stage.picture().fit(),
        "+" | "=" => stage.picture().zoom(ZOOM_STEP, None),
        "-" => stage.picture().zoom(1.0 / ZOOM_STEP, None),
        _ => return false,
    }
    true
}

/// The action of a key that moves the cursor. With nowhere to go, it stays in its node.
pub fn action(key: &str, state: &State) -> Option<Action> {
    let (tree, node) = (state.tree.borrow(), state.cursor().node);
    if node >= tree.len() {
        return None;
    }
    let run = tree.run_of(node);
    let siblings = match tree.parent(node) {
        Some(parent) => tree.children(parent),
        None => [run.checked_sub(1), Some(run + 1)].map(|run| tree.roots().get(run?).copied()),
    };
    let goal = match key {
        "ArrowUp" => tree.parent(node),
        "ArrowDown" => tree.children(node)[0],
        "ArrowLeft" => siblings[0],
        "ArrowRight" => siblings[1],
        "r" | "R" => Some(tree.roots()[run]),
        "n" | "N" => return Some(Action::Move(Motion::Forward(Grain::Solution))),
        "Enter" => return Some(Action::ReplayNode),
        _ => return None,
    };
    Some(Action::Move(Motion::To(Cursor::end_of(
        goal.unwrap_or(node),
    ))))
}
