//! The Answer tab: where each part of it goes.

use yew::prelude::*;

use super::pane::AnswerPane;
use crate::page::controls::{InstanceBar, RunBar};

#[component]
pub fn AnswerTab() -> Html {
    html! {
        <div class="answer">
            <InstanceBar />
            <RunBar />
            // Each section is a `<section class="panel">`, and renders nothing while it has nothing to say.
            <div class="answer-sections">
                // Why there is no solution, or no better one.

                <AnswerPane />

                // Why it is slow.
            </div>
        </div>
    }
}
