//! The answer in a line.

use solver_core::{Enumeration, Status};
use yew::prelude::*;

use crate::page::format;
use crate::page::state::{Action, Pace, Part, State, Tab, use_store};

/// The words, and the class of their mark.
fn words(state: &State) -> (String, &'static str) {
    let Some(report) = state.report else {
        return (
            if state.loading {
                "Reading…"
            } else {
                "No answer"
            }
            .into(),
            "key-open",
        );
    };
    let cost = state.solution.as_ref().and_then(|solution| solution.cost);
    let found = format::counted(report.statistics.solutions, "solution");
    let counts = state.options.enumeration != Enumeration::First;
    let is_solving = state.pace == Pace::Solving && !report.finished;
    let opening = if is_solving {
        "Searching"
    } else {
        "Satisfiable"
    };
    match (report.status, cost) {
        (Status::Unsatisfiable, _) => ("Unsatisfiable".into(), "key-failure failure"),
        (Status::Optimum, Some(cost)) => (format!("Optimum {cost}"), "key-best best"),
        (Status::Satisfiable, Some(cost)) => (
            format!("{opening}, best so far {cost}"),
            "key-solution solution",
        ),
        (Status::Satisfiable, None) if counts => (
            format!(
                "{opening}, {found}{}",
                if report.statistics.complete {
                    ""
                } else {
                    " so far"
                }
            ),
            "key-solution solution",
        ),
        (Status::Satisfiable, None) => ("Satisfiable".into(), "key-solution solution"),
        _ if is_solving => ("Searching…".into(), "key-open"),
        _ if report.finished => ("Unknown at the node limit".into(), "key-open"),
        _ if state.pace == Pace::Stopped => ("Stopped with no answer".into(), "key-open"),
        _ => ("No answer yet".into(), "key-open"),
    }
}

#[component]
pub fn Verdict() -> Html {
    let store = use_store(&[
        Part::Verdict,
        Part::Busy,
        Part::Search,
        Part::Pace,
        Part::Layout,
    ]);
    let (words, mark) = words(&store);
    let go_to = |tab| {
        let dispatcher = store.dispatcher();
        move |_| dispatcher.dispatch(Action::ShowTab(tab))
    };
    html! {
        <div class="verdict">
            <span class={classes!("chip", "key", mark)} role="status" aria-label="Result">{ words }</span>
            if store.tab == Tab::Explore {
                <button class="link" title="The solution, the bounds and the statistics" onclick={go_to(Tab::Answer)}>
                    { "Details" }
                </button>
            } else if store.is_embedded {
                <button class="link" onclick={go_to(Tab::Explore)}>{ "Back to the search" }</button>
            }
        </div>
    }
}
