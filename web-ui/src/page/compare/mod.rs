//! The Compare tab: a race on one instance, and a study on many. `lab` holds the state, and `view` shows it.
//!
//! It is a wasm program of its own, loaded when the tab is first shown, so that the first solve does not wait for it.

mod files;
mod lab;
mod view;

use std::cell::RefCell;

use yew::prelude::*;

use super::handover::{self, Channel, Handover};
use super::state::Source;
use lab::Lab;

pub fn start() {
    super::log_panics();
    let tab = yew::Renderer::<Compare>::with_root_and_props(
        handover::compare_panel(),
        Explored { source: None },
    );
    let tab = RefCell::new(tab.render());
    // The page sends its file as soon as this function returns, which is before the first render.
    let follow = move |file: Handover| {
        tab.borrow_mut().update(Explored {
            source: Some(file.into_setup().source),
        })
    };
    Channel::ToCompare.listen(follow).forget();
}

#[derive(PartialEq, Properties)]
struct Explored {
    source: Option<Source>,
}

#[component]
fn Compare(explored: &Explored) -> Html {
    let redraw = use_force_update();
    let lab = use_memo((), |()| {
        Lab::new(Callback::from(move |()| redraw.force_update()))
    });
    use_memo(explored.source.clone(), |source| {
        lab.follow_explore(source.clone())
    });
    view::tab(&lab)
}
