//! Pause and Stop, for a tab without the transport.

use yew::prelude::*;

use crate::page::state::{Action, Pace, Part, use_store};

#[derive(PartialEq, Properties)]
pub struct RunBarProps {
    /// What shares the line.
    pub children: Html,
}

#[component]
pub fn RunBar(props: &RunBarProps) -> Html {
    let store = use_store(&[Part::Busy, Part::Pace]);
    let is_busy = store.is_busy() || store.loading;
    let is_resting = !is_busy && matches!(store.pace, Pace::Paused | Pace::Stopped);
    let (pauser, stopper) = (store.dispatcher(), store.dispatcher());
    html! {
        <div class="transport" data-busy={is_busy.to_string()}>
            <button disabled={is_resting} onclick={move |_| pauser.dispatch(Action::Pause)}>{ "Pause" }</button>
            <button onclick={move |_| stopper.dispatch(Action::Stop)}>{ "Stop" }</button>
            { props.children.clone() }
        </div>
    }
}
