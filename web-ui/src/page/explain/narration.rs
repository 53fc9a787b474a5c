//! The sentence for the step at the cursor.

use yew::prelude::*;

use crate::formats::examples;
use crate::page::state::{Action, Pace, Part, use_store};
use crate::protocol::explanation::Question;
use crate::protocol::{Cursor, Grain};

/// Text in which backticks enclose formulas.
pub fn prose(text: &str) -> Html {
    let part = |(at, part): (usize, &str)| match at % 2 {
        0 => html! { { part } },
        _ => html! { <span class="formula">{ part }</span> },
    };
    text.split('`').enumerate().map(part).collect()
}

#[component]
pub fn Narration() -> Html {
    let store = use_store(&[
        Part::Explanation,
        Part::Position,
        Part::Busy,
        Part::Stepping,
        Part::Pace,
        Part::Source,
        Part::Search,
        Part::Layout,
    ]);
    let explanation = store
        .snapshot
        .as_ref()
        .map(|snapshot| &snapshot.explanation);
    let is_users = explanation.is_some_and(|explanation| explanation.is_users);
    let dispatcher = store.dispatcher();
    use_effect_with(
        is_users && store.answers.alternative.is_none() && !store.is_busy(),
        move |&should_ask| {
            if should_ask {
                dispatcher.dispatch(Action::Ask(Question::Alternative));
            }
        },
    );
    let sentence = explanation.map(|explanation| {
        let whole_pick = explanation
            .pick_sentence
            .as_ref()
            .filter(|_| store.grain != Grain::Filter);
        prose(whole_pick.unwrap_or(&explanation.sentence))
    });
    let example = store
        .source
        .as_ref()
        .and_then(|source| examples::find(source.example.as_ref()?).ok());
    let is_at_first_choice = store.cursor().node == 0
        && store
            .snapshot
            .as_ref()
            .is_some_and(|snapshot| snapshot.at_choice);
    let hint = example.filter(|_| {
        (store.cursor() == Cursor::default() || is_at_first_choice) && store.course.is_none()
    });
    let is_conflict = explanation.is_some_and(|explanation| explanation.conflict.is_some());
    let (dispatcher, asker) = (store.dispatcher(), store.dispatcher());
    html! {
        <div class="narration">
            <p aria-live={if store.pace == Pace::Paused { "polite" } else { "off" }}>
                { sentence }
                if let Some(alternative) = &store.answers.alternative { { " " }{ prose(alternative) } }
                if let Some(example) = hint { { " " }<span class="muted">{ &example.watch }</span> }
            </p>
            if is_conflict {
                <button class="push" onclick={move |_| asker.dispatch(Action::Ask(Question::InspectConflict))}>{ "Why?" }</button>
            }
            if !store.forced.is_empty() {
                <button onclick={move |_| dispatcher.dispatch(Action::ClearForced)}>{ "Undo my decisions" }</button>
            }
        </div>
    }
}
