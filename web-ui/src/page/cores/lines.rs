//! A line for each worker, once there are several.

use yew::prelude::*;

use crate::page::format;
use crate::page::state::{Member, MemberState, Part, Team, use_store};

fn state_words(member: &Member, team: &Team) -> &'static str {
    match member.state {
        MemberState::Crashed => "crashed",
        MemberState::Finished => "finished",
        _ if team.is_ended => "ended",
        MemberState::Reading => "reading",
        MemberState::Searching if team.is_running => "searching",
        MemberState::Searching => "paused",
    }
}

fn found(member: &Member) -> String {
    match member.found.map(|found| found.objective) {
        None => String::new(),
        Some(None) => "found a solution".into(),
        Some(Some(objective)) => format!("found {objective}"),
    }
}

#[component]
pub fn WorkerLines() -> Html {
    let store = use_store(&[Part::Team, Part::Statistics]);
    let team = &store.team;
    if team.members.is_empty() {
        return Html::default();
    }
    let watched_nodes = store.report.map_or(0, |report| report.statistics.nodes);
    let lines = team.members.iter().enumerate().map(|(number, member)| {
        let (nodes, state) = match number {
            0 => (watched_nodes, "watched"),
            _ => (member.nodes, state_words(member, team)),
        };
        html! {
            <li>
                <span class="worker-role" title={member.role.clone()}>{ format!("{}. {}", number + 1, member.role) }</span>
                <span class="worker-figure">{ format::counted(nodes, "node") }</span>
                <span class="worker-figure">{ found(member) }</span>
                <span class={classes!("worker-state", state)}>{ state }</span>
            </li>
        }
    });
    html! { <ul class="workers" aria-label="Workers">{ for lines }</ul> }
}
