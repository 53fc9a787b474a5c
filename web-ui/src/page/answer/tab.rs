//! The Answer tab: where each part of it goes.

use yew::prelude::*;

use super::bounds::BoundsPanel;
use super::exports::Exports;
use super::solution::Solution;
use super::statistics::Statistics;
use super::stepper::Stepper;
use crate::page::controls::{InstanceBar, RunBar};
use crate::page::cores::WorkerLines;
use crate::page::diagnosis::{ConflictSection, ProfileSection};

#[component]
pub fn AnswerTab() -> Html {
    html! {
        <div class="answer">
            <InstanceBar />
            <WorkerLines />
            <RunBar><Stepper /><Exports /></RunBar>
            // Each section is a `<section class="panel">`, and renders nothing while it has nothing to say.
            <div class="answer-sections">
                <div class="stack"><Solution /><ConflictSection /><ProfileSection /></div>
                <div class="stack"><BoundsPanel /><Statistics /></div>
            </div>
        </div>
    }
}
