//! The Explore tab: where each part of it goes.

use yew::prelude::*;

use super::classroom::{Coach, Editor};
use super::controls::{InstanceBar, Transport};
use super::cores::WorkerLines;
use super::explain::{DomainsPanel, Narration};
use super::queue::QueuePanel;
use super::scores::ScoresPanel;
use super::state::{Part, use_store};
use super::tree::TreePanel;

pub const SHOWS: &[Part] = &[Part::Layout];

#[component]
pub fn Explore() -> Html {
    let store = use_store(SHOWS);
    html! {
        <div class="explore">
            <InstanceBar />
            <WorkerLines />
            <Transport />
            <Narration />
            <div class="workspace">
                if store.course.is_some() { <Coach /> } else if store.shows_editor { <Editor /> }
                <div class="panels">
                    <TreePanel />
                    <DomainsPanel />
                    <QueuePanel />
                    <ScoresPanel />
                </div>
            </div>
        </div>
    }
}
