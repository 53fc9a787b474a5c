//! A block of domains is one tab stop. The arrow keys, Home and End move inside it.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

/// A child of the block is a domain's button, or a grid's cell, which may be empty.
fn button_of(child: &Element) -> Option<Element> {
    if child.has_attribute("data-var") {
        Some(child.clone())
    } else {
        child.first_element_child()
    }
}

/// In a list, left and right are left to step the search.
pub fn move_focus(event: &KeyboardEvent) -> Option<()> {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return None;
    }
    let focused: Element = event.target()?.dyn_into().ok()?;
    let block = focused.closest("[data-columns]").ok()??;
    let columns: usize = block.get_attribute("data-columns")?.parse().ok()?;
    let children =
        std::iter::successors(block.first_element_child(), Element::next_element_sibling);
    let cells: Vec<_> = children.map(|child| button_of(&child)).collect();
    let at = cells
        .iter()
        .position(|cell| cell.as_ref() == Some(&focused))?;
    let row_start = at - at % columns;
    let way: Vec<usize> = match event.key().as_str() {
        "ArrowDown" => (at..cells.len()).step_by(columns).skip(1).collect(),
        "ArrowUp" => (0..=at).rev().step_by(columns).skip(1).collect(),
        "ArrowRight" if columns > 1 => (at + 1..row_start + columns).collect(),
        "ArrowLeft" if columns > 1 => (row_start..at).rev().collect(),
        "Home" => (0..at).collect(),
        "End" => (at..cells.len()).rev().collect(),
        _ => return None,
    };
    event.prevent_default();
    let next = way.into_iter().find_map(|at| cells.get(at)?.as_ref())?;
    next.unchecked_ref::<HtmlElement>().focus().ok()
}
