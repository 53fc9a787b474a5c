//! The study: how files get in, its controls, and what went wrong.

use study::counted;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::parts::{alert, button, save_lines};
use super::{progress, report};
use crate::page::compare::files::{self, Dropped};
use crate::page::compare::lab::study::Course;
use crate::page::compare::lab::tenure::Tenure;
use crate::page::compare::lab::{Lab, State};
use crate::page::host;

/// Outside the study's own section, one instance is left to the page, which opens it.
pub fn on_drop(lab: &Lab, is_on_study: bool) -> Callback<DragEvent> {
    let lab = lab.clone();
    Callback::from(move |event: DragEvent| {
        let Some(dropped) = event.data_transfer().map(|data| Dropped::take(&data)) else {
            return;
        };
        let is_ours = !dropped.is_empty() && (is_on_study || !dropped.is_one_instance());
        if is_ours && !event.default_prevented() && lab.state().tenure != Tenure::Opening {
            event.prevent_default();
            let lab = lab.clone();
            spawn_local(async move { lab.take_in(dropped.list().await, false).await });
        }
    })
}

fn chooser(lab: &Lab, label: &'static str, folder: bool, results: bool) -> Html {
    let lab = lab.clone();
    let choose = move |_| {
        let lab = lab.clone();
        files::choose(folder, move |given| {
            spawn_local(lab.take_in(given, results))
        });
    };
    button(label, choose.into())
}

pub fn view(lab: &Lab, state: &State) -> Html {
    let study = &state.study;
    let built_in = {
        let lab = lab.clone();
        move |_| spawn_local(lab.clone().take_built_in())
    };
    let take_over = {
        let lab = lab.clone();
        move |_| lab.take_over()
    };
    html! {
        <section class="compare-section" aria-label="Study" ondrop={on_drop(lab, true)}>
            <header>
                <h2>{ "Study" }</h2>
                if !study.files.is_empty() {
                    <p>{ format!("on {}, {}", counted(study.files.len(), "instance"), study.plan.terms()) }</p>
                }
                if state.tenure != Tenure::Opening {
                    <div class="compare-controls">
                        if state.tenure == Tenure::Held {
                            { chooser(lab, "Add files", false, false) }
                            { chooser(lab, "Add folder", true, false) }
                        }
                        { chooser(lab, "Open results", false, true) }
                    </div>
                }
            </header>
            { problems(lab, state) }
            if !study.files.is_empty() {
                { progress::view(state) }
                { controls(lab, state) }
            } else if state.tenure == Tenure::InAnotherTab {
                <div class="notice">
                    <p>{ "The study is open in another tab, and only one tab can run it at a time." }</p>
                    { button("Move the study here", take_over.into()) }
                </div>
            } else if state.tenure == Tenure::Held && state.opened.is_none() {
                <div class="compare-drop">
                    <p>{ "Drop several instances or a folder here. Each configuration runs on each of them, and the \
                          files never leave this machine." }</p>
                    <button class="primary" onclick={built_in}>{ "Run the built-in study" }</button>
                </div>
            }
            { report::view(lab, state) }
        </section>
    }
}

fn problems(lab: &Lab, state: &State) -> Html {
    let unsaved = state.storage_failure.as_ref().filter(|_| !state.study.files.is_empty()).map(|cause| {
        alert(html! {
            <>
                <p>{ format!("The browser's storage is refused or full ({cause}). The study goes on, but a reload \
                              would lose results: download them to keep them.") }</p>
                { button("Download results", lab.on(|state, _| save_lines("results.jsonl", state.study.results_of_all_releases()))) }
            </>
        })
    });
    let complaints = (!state.complaints.is_empty()).then(|| {
        alert(html! {
            <>
                <div>{ for state.complaints.iter().map(|complaint| html! { <p>{ complaint }</p> }) }</div>
                { button("Dismiss", lab.on(|state, _| state.complaints.clear())) }
            </>
        })
    });
    html! { <>{ for unsaved }{ for complaints }</> }
}

fn controls(lab: &Lab, state: &State) -> Html {
    let study = &state.study;
    let turn = |label, course| button(label, lab.on(move |state, _| state.set_course(course)));
    let discard = {
        let lab = lab.clone();
        move |_| {
            if host::window().confirm_with_message("Discard this study and its results?")
                == Ok(true)
            {
                lab.update(State::discard_study);
            }
        }
    };
    html! {
        <div class="compare-controls">
            if study.results().count() < study.jobs.len() {
                if study.course == Course::Running {
                    { turn("Pause study", Course::Paused) }
                } else {
                    { turn("Resume study", Course::Running) }
                }
                if study.course != Course::Cancelled { { turn("Cancel study", Course::Cancelled) } }
            }
            if state.plan != study.plan && state.plan.fault().is_none() {
                { button("Apply the settings above", lab.on(|state, _| state.replan_study())) }
            }
            { button("Discard study", discard.into()) }
        </div>
    }
}
