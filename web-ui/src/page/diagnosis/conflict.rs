//! Why there is no solution, none with some value, or no better one: the question, and the constraints that conflict.

use explain::{Better, Member, Question};
use solver_core::Status;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controls::{formula_and_note, line_link, on_click, problem, stop_or_go_on};
use crate::page::controls::FillButton;
use crate::page::format;
use crate::page::state::{
    Action, Activity, DiagnosisAction, Inquiry, Part, Store, Topic, use_store,
};
use crate::protocol::diagnosis::{ConflictView, Destination, Findings, Task};

fn ask(question: Question) -> DiagnosisAction {
    DiagnosisAction::Start(Task::Conflict(question))
}

#[component]
pub fn ConflictSection() -> Html {
    let store = use_store(&[Part::Verdict, Part::Source, Part::Outline, Part::Diagnosis]);
    let field = use_node_ref();
    let status = store.report.map(|report| report.status).unwrap_or_default();
    let inquiry = store.inquiry(Topic::Conflict);
    let asks_plainly = inquiry.is_some_and(|it| it.task == Task::Conflict(Question::default()));
    let head = match status {
        Status::Unknown if inquiry.is_none() => return Html::default(),
        Status::Unsatisfiable => no_solution(&store),
        Status::Unknown if asks_plainly => no_solution(&store),
        _ => other_solutions(&store, status, &field),
    };
    html! {
        <section class={classes!("panel", "inquiry", inquiry.is_none().then_some("unasked"))}>
            <header class="panel-head">{ head }if inquiry.is_some() { <FillButton /> }</header>
            if let Some(inquiry) = inquiry { { conflicting_constraints(&store, inquiry) } }
        </section>
    }
}

fn no_solution(store: &Store) -> Html {
    html! {
        <>
            <h2>{ "Why is there no solution?" }</h2>
            <span class="muted">{ "Find a minimal set of the file's constraints that conflict." }</span>
            <button class="primary" onclick={on_click(store, || ask(Question::default()))}>{ "Explain" }</button>
        </>
    }
}

fn other_solutions(store: &Store, status: Status, field: &NodeRef) -> Html {
    let onsubmit = {
        let (dispatcher, field) = (store.dispatcher(), field.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let Some(field) = field.cast::<HtmlInputElement>() else {
                return;
            };
            dispatcher.dispatch(Action::Diagnose(ask(Question {
                why_not: field
                    .value()
                    .split(',')
                    .map(|it| it.trim().into())
                    .collect(),
                better: None,
            })));
        }
    };
    let example = store.outline.as_ref().map(|outline| {
        let value = outline.value_name(0, i64::from(outline.symbolic.first() != Some(&0)));
        format!("{} = {value}", outline.name(0))
    });
    let optimum = store.solution.as_ref().and_then(|solution| solution.cost);
    let than = |cost| Question {
        why_not: Vec::new(),
        better: Some(Better::Than(cost)),
    };
    html! {
        <>
            <h2>{ "Why not another solution?" }</h2>
            <form class="row" {onsubmit}>
                <input ref={field} aria-label="What it should have" placeholder={example} required=true
                    title="Comparisons of a variable with a value or another variable, separated by commas"
                    spellcheck="false" autocapitalize="off" autocomplete="off" />
                <button>{ "Why not?" }</button>
            </form>
            if let (Status::Optimum, Some(cost)) = (status, optimum) {
                <button onclick={on_click(store, move || ask(than(cost)))}>{ "Why is nothing better?" }</button>
            }
        </>
    }
}

fn conflicting_constraints(store: &Store, inquiry: &Inquiry) -> Html {
    let view = match inquiry.findings.as_deref() {
        Some(Findings::Conflict(view)) => Some(view),
        _ => None,
    };
    let status = view.map(|view| view.report.status).unwrap_or_default();
    let is_running = inquiry.activity == Activity::Running;
    let summary = match view {
        Some(view) if status != Status::Unknown || !is_running => &view.report.summary,
        _ if is_running => "Looking for a proof…",
        _ if inquiry.problem.is_some() => "",
        _ => "Stopped before the file was read.",
    };
    let (mark, word) = match view {
        _ if status != Status::Unsatisfiable => ("", ""),
        Some(view) if view.report.minimal => ("failure", "Minimal"),
        _ if is_running => ("accent", "Shrinking…"),
        _ => ("", "May not be minimal"),
    };
    let take = |destination| on_click(store, move || DiagnosisAction::TakeExcerpt(destination));
    html! {
        <div class="panel-body stack" role="region" aria-label="Conflicting constraints" aria-busy={is_running.to_string()}>
            <div class="inquiry-summary">
                if !word.is_empty() { <span class={classes!("chip", mark)}>{ word }</span> }
                <p aria-live="polite">{ summary }</p>
                { stop_or_go_on(store, Topic::Conflict, inquiry) }
                if status == Status::Unsatisfiable && inquiry.problem.is_none() {
                    <button title="Watch these constraints fail on their own. Your file is kept"
                        onclick={take(Destination::Explore)}>{ "Open in Explore" }</button>
                    <button onclick={take(Destination::Download)}>{ "Save as XCSP3" }</button>
                }
            </div>
            { problem(inquiry) }
            if let Some(view) = view { { members(store, view) } }
        </div>
    }
}

fn members(store: &Store, ConflictView { report, size }: &ConflictView) -> Html {
    if let Some(instantiation) = &report.instantiation {
        return html! { <pre class="inquiry-solution" tabindex="0">{ instantiation }</pre> };
    }
    if *size == 0 {
        return Html::default();
    }
    let row = |member: &Member| {
        html! {
            <tr key={member.index}>
                <td class="number">{ line_link(store, member) }</td>
                <td class="cited">{ formula_and_note(member) }</td>
                if !report.minimal {
                    <td class={classes!("number", (!member.needed).then_some("muted"))}>
                        { if member.needed { "yes" } else { "not known" } }
                    </td>
                }
            </tr>
        }
    };
    let unlisted = size - report.constraints.len() as u32;
    html! {
        <>
            <div class="inquiry-table">
                <table class="table">
                    <thead><tr>
                        <th class="number">{ "Line" }</th>
                        <th>{ "Constraint" }</th>
                        if !report.minimal { <th class="number">{ "Needed" }</th> }
                    </tr></thead>
                    <tbody>{ for report.constraints.iter().map(row) }</tbody>
                </table>
            </div>
            if unlisted > 0 {
                <p class="muted">{ format!("And {} more, which the XCSP3 file has too.", format::count(unlisted)) }</p>
            }
        </>
    }
}

/// The way back from a conflicting set to the user's own file.
#[component]
pub fn SetAsideNotice() -> Html {
    let store = use_store(&[Part::Diagnosis]);
    let Some(setup) = &store.diagnosis.set_aside else {
        return Html::default();
    };
    html! {
        <div class="notice">
            <p><strong>{ &*setup.source.name }</strong>{ " is set aside while you look at its conflicting constraints." }</p>
            <button onclick={on_click(&store, || DiagnosisAction::Return)}>{ "Back to the whole file" }</button>
        </div>
    }
}
