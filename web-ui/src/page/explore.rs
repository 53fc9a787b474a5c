//! The Explore tab: where each part of it goes.

use yew::prelude::*;

use super::controls::{InstanceBar, Transport};
use super::queue::QueuePanel;
use super::scores::ScoresPanel;
use super::tree::TreePanel;

#[component]
pub fn Explore() -> Html {
    html! {
        <div class="explore">
            <InstanceBar />
            <Transport />
            <div class="narration"></div>
            <div class="panels">
                <TreePanel />
                <section class="panel panel-domains" aria-label="Domains"></section>
                <QueuePanel />
                <ScoresPanel />
            </div>
        </div>
    }
}
