//! The Compare tab: a race on one instance, and a study on many. `lab` holds the state, and `view` shows it.
//!
//! It is a wasm program of its own, loaded when the tab is first shown, so that the first solve does not wait for it.

mod files;
mod lab;
mod view;

use yew::prelude::*;

use super::handover::{self, Channel, Handover};
use lab::Lab;

pub fn start() {
    super::log_panics();
    yew::Renderer::<Compare>::with_root(handover::compare_panel()).render();
}

#[component]
fn Compare() -> Html {
    let redraw = use_force_update();
    let lab = use_memo((), |()| Lab::new(Callback::from(move |()| redraw.force_update())));
    use_effect_with((), {
        let lab = lab.clone();
        move |()| {
            let follow = move |file: Handover| lab.update(|state| state.source = Some(file.into_setup().source));
            let listener = Channel::ToCompare.listen(follow);
            move || drop(listener)
        }
    });
    view::tab(&lab)
}
