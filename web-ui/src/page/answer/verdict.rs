//! The answer in a line.

use solver_core::{Enumeration, Status};
use yew::prelude::*;

use super::gap::gap;
use crate::page::format;
use crate::page::state::{Action, Pace, Part, State, Tab, use_store};
use crate::protocol::Limit;

/// The words, and the class of their mark.
fn words(state: &State) -> (String, &'static str) {
    let Some(report) = state.report else {
        let words = if state.loading {
            "Reading…"
        } else {
            "No answer"
        };
        return (words.into(), "key-open");
    };
    let cost = state.best().and_then(|solution| solution.cost);
    let found = format::counted(report.statistics.solutions, "solution");
    let counts = state.options.enumeration != Enumeration::First && report.statistics.solutions > 0;
    let is_solving = state.pace == Pace::Solving && !report.finished;
    let opening = if is_solving {
        "Searching"
    } else {
        "Satisfiable"
    };
    let status = match report.status {
        Status::Unknown if state.results.earlier.is_some() => Status::Satisfiable,
        status => status,
    };
    match (status, cost) {
        (Status::Unsatisfiable, _) => ("Unsatisfiable".into(), "key-failure failure"),
        (Status::Optimum, Some(cost)) => (format!("Optimum {cost}"), "key-best best"),
        (Status::Satisfiable, Some(cost)) => (
            format!("{opening}, best so far {cost}"),
            "key-solution solution",
        ),
        (Status::Satisfiable, None) if counts => {
            let ending = if report.statistics.complete {
                ""
            } else {
                " so far"
            };
            (
                format!("{opening}, {found}{ending}"),
                "key-solution solution",
            )
        }
        (Status::Satisfiable, None) => ("Satisfiable".into(), "key-solution solution"),
        _ if is_solving => ("Searching…".into(), "key-open"),
        _ => {
            let words = match report.limit {
                Some(Limit::Nodes(_)) => "Unknown at the node limit",
                Some(Limit::Seconds(_)) => "Unknown at the time limit",
                None if state.pace == Pace::Stopped => "Stopped with no answer",
                None => "No answer yet",
            };
            (words.into(), "key-open")
        }
    }
}

fn open_gap(state: &State) -> Option<Html> {
    let report = state
        .report
        .filter(|report| report.status != Status::Optimum)?;
    let (best, bound) = (state.best()?.cost?, report.bound?);
    Some(html! {
        <span class="gap muted" title={format!("No solution can beat {bound}, as proved so far")}>
            { format!("gap {}", gap(best, bound)) }
        </span>
    })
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
            { open_gap(&store) }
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
