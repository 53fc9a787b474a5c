//! The instance, how it is searched, and the answer in a line.

use solver_core::Goal;
use yew::prelude::*;

use super::options::OptionsControls;
use crate::page::answer::{Notices, Verdict};
use crate::page::format;
use crate::page::state::{Action, Part, use_store};

#[component]
pub fn InstanceBar() -> Html {
    let store = use_store(&[
        Part::Source,
        Part::Python,
        Part::Outline,
        Part::Search,
        Part::TimeLimit,
    ]);
    let name = match (&store.source, &store.python.script) {
        (Some(source), _) => &source.name,
        (None, Some(script)) => script.name.as_str(),
        (None, None) => "No instance yet",
    };
    let size = store.outline.as_ref().map(|outline| {
        let goal = match outline.goal {
            Some(Goal::Minimize) => " · minimise",
            Some(Goal::Maximize) => " · maximise",
            None => "",
        };
        let constraints = format::counted(outline.constraints, "constraint");
        format!(
            " · {} · {constraints}{goal}",
            format::counted(outline.variables, "variable")
        )
    });
    let note = store
        .outline
        .as_ref()
        .and_then(|outline| outline.note.clone());
    let dispatcher = store.dispatcher();
    html! {
        <>
            <div class="instance-bar">
                <p class="instance-title" title={note}><strong>{ name }</strong>{ size }</p>
                <Verdict />
                <div class="instance-controls">
                    <OptionsControls options={store.options.clone()} node_cap={store.node_cap}
                        time_limit={store.results.time_limit} dispatcher={store.dispatcher()} />
                    <button class="primary" title="Search at full speed"
                        onclick={move |_| dispatcher.dispatch(Action::Solve)}>{ "Solve" }</button>
                </div>
            </div>
            <Notices />
        </>
    }
}
