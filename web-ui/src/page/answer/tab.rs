//! The Answer tab: where each part of it goes.

use yew::prelude::*;

use super::pane::AnswerPane;
use crate::page::controls::{InstanceBar, RunBar};
use crate::page::cores::WorkerLines;
use crate::page::diagnosis::{ConflictSection, ProfileSection};

#[component]
pub fn AnswerTab() -> Html {
    html! {
        <div class="answer">
            <InstanceBar />
            <WorkerLines />
            <RunBar />
            // Each section is a `<section class="panel">`, and renders nothing while it has nothing to say.
            <div class="answer-sections">
                <ConflictSection />
                <AnswerPane />
                <ProfileSection />
            </div>
        </div>
    }
}
