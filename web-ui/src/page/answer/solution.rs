//! The solution: a region for each kind of picture that the model has, and then its arrays.

use std::rc::Rc;

use solver_core::Status;
use yew::prelude::*;

use super::arrays::Arrays;
use super::figure::Figure;
use super::pictures::{self, Picture};
use super::shown::Shown;
use crate::page::format;
use crate::page::state::{Pace, Part, State, use_store};
use crate::protocol::solutions::Label;

const MOST_NOTES: usize = 3;

/// The first few different notes of the constraints that a picture shows.
fn notes<'a>(labels: impl Iterator<Item = &'a Label>) -> String {
    let mut notes: Vec<&str> = Vec::new();
    for note in labels.filter_map(|label| label.note.as_deref()) {
        if notes.len() < MOST_NOTES && !notes.contains(&note) {
            notes.push(note);
        }
    }
    notes.join(" · ")
}

#[derive(PartialEq, Properties)]
struct PicturesProps {
    shown: Shown,
    /// The start of the name of each exported file.
    stem: AttrValue,
}

#[component]
fn Pictures(PicturesProps { shown, stem }: &PicturesProps) -> Html {
    let region = |name: &'static str, notes: String, picture: Rc<dyn Picture>| {
        let heading = html! { <><h2>{ name }</h2><p class="muted">{ notes }</p></> };
        let file_name = format!("{stem}.{}.svg", name.to_lowercase());
        html! { <section class="panel" aria-label={name}><Figure {picture} {heading} {file_name} is_panel=true /></section> }
    };
    let layout = &shown.layout;
    let bins = layout
        .bins
        .iter()
        .map(|it| &it.label)
        .chain(layout.knapsacks.iter().map(|it| &it.label));
    html! {
        <>
            if !layout.circuits.is_empty() {
                { region("Route", notes(layout.circuits.iter().map(|it| &it.label)), Rc::new(pictures::Route::new(shown))) }
            }
            if !layout.packings.is_empty() {
                { region("Packing", notes(layout.packings.iter().map(|it| &it.label)), Rc::new(pictures::Packings::new(shown))) }
            }
            if !layout.resources.is_empty() {
                { region("Schedule", notes(layout.resources.iter().map(|it| &it.label)), Rc::new(pictures::Schedule::new(shown))) }
            }
            if !layout.bins.is_empty() || !layout.knapsacks.is_empty() {
                { region("Bins", notes(bins), Rc::new(pictures::Bins::new(shown))) }
            }
            if layout.omitted_constraints > 0 {
                <p class="muted">
                    { format!("The pictures have no room for {}.", format::counted(layout.omitted_constraints, "more constraint")) }
                </p>
            }
        </>
    }
}

fn placeholder(state: &State) -> Html {
    let words = match state.report.map(|report| report.status) {
        None => return Html::default(),
        Some(Status::Unsatisfiable) => "No assignment satisfies all the constraints.",
        _ if state.pace == Pace::Solving => "The first solution will appear here.",
        _ => "There is no solution to show yet.",
    };
    html! { <p class="panel panel-body muted">{ words }</p> }
}

#[component]
pub fn Solution() -> Html {
    let store = use_store(&[
        Part::Solutions,
        Part::Verdict,
        Part::Outline,
        Part::Source,
        Part::Pace,
    ]);
    let marks_changes = use_state(|| true);
    let Some(shown) = Shown::of(&store, *marks_changes) else {
        return placeholder(&store);
    };
    let stem = AttrValue::from(store.file_name(""));
    let (checked, setter) = (*marks_changes, marks_changes.setter());
    html! {
        <>
            if let Some(changes) = shown.changes() {
                <label class="changes">
                    <input type="checkbox" {checked} onchange={move |_| setter.set(!checked)} />
                    <span class="key key-changed">
                        { format!("Mark what changed since the solution before: {}", format::counted(changes, "variable")) }
                    </span>
                </label>
            }
            <Pictures shown={shown.clone()} stem={stem.clone()} />
            <Arrays {shown} {stem} />
        </>
    }
}
