//! Renders the lab's state.

mod form;
mod parting;
mod parts;
mod progress;
mod race;
mod report;
mod standings;
mod study;

use yew::prelude::*;

use super::lab::Lab;

pub fn tab(lab: &Lab) -> Html {
    let state = lab.state();
    html! {
        <div class="compare" ondrop={study::on_drop(lab, false)}>
            { form::view(lab, &state.plan) }
            { race::view(lab, &state) }
            { study::view(lab, &state) }
        </div>
    }
}
