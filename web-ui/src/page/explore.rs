//! The Explore tab: where each part of it goes.

use yew::prelude::*;

#[component]
pub fn Explore() -> Html {
    html! {
        <div class="explore">
            <div class="instance-bar"></div>
            <div class="transport"></div>
            <div class="narration"></div>
            <div class="panels">
                <section class="panel panel-tree" aria-label="Search tree"></section>
                <section class="panel panel-domains" aria-label="Domains"></section>
                <section class="panel panel-queue" aria-label="Propagation queue"></section>
                <section class="panel panel-scores" aria-label="Heuristic scores"></section>
            </div>
        </div>
    }
}
