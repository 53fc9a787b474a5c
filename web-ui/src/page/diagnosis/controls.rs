//! What both inquiries show: their buttons, their faults, and a part of the file.

use explain::Citation;
use yew::prelude::*;

use crate::page::state::{Action, Activity, DiagnosisAction, Inquiry, Store, Topic};

pub fn on_click(
    store: &Store,
    action: impl Fn() -> DiagnosisAction + 'static,
) -> Callback<MouseEvent> {
    let dispatcher = store.dispatcher();
    Callback::from(move |_| dispatcher.dispatch(Action::Diagnose(action())))
}

/// One button, so that the focus stays on it.
pub fn stop_or_go_on(store: &Store, topic: Topic, inquiry: &Inquiry) -> Html {
    let (label, action): (_, fn(Topic) -> DiagnosisAction) = match inquiry.activity {
        Activity::Running => ("Stop", DiagnosisAction::Stop),
        Activity::Stopped => ("Go on", DiagnosisAction::GoOn),
        Activity::Finished => return Html::default(),
    };
    html! { <button onclick={on_click(store, move || action(topic))}>{ label }</button> }
}

pub fn problem(inquiry: &Inquiry) -> Html {
    let Some(cause) = &inquiry.problem else {
        return Html::default();
    };
    let mut letters = cause.chars();
    let first: String = letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .collect();
    html! { <div class="alert"><p role="alert">{ first + letters.as_str() }</p></div> }
}

/// Opens the editor there.
pub fn line_link(store: &Store, citation: &Citation) -> Html {
    let (dispatcher, line) = (store.dispatcher(), citation.line);
    let onclick = move |_| dispatcher.dispatch(Action::ShowInEditor { line, column: 0 });
    html! {
        <button class="link" aria-label={format!("line {line}")} title="Show it in the editor" {onclick}>{ line }</button>
    }
}

pub fn formula_and_note(citation: &Citation) -> Html {
    html! {
        <>
            <span class="cited-text">{ &citation.text }</span>
            if let Some(remark) = citation.remark() { { " " }<span class="cited-note">{ remark }</span> }
        </>
    }
}
