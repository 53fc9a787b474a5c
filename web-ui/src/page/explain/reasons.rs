//! A reason in the inspector, with its premises as a tree that opens a level at a time.

use yew::prelude::*;

use super::prose;
use crate::page::state::{Action, OpenQuestion, Store};
use crate::protocol::explanation::{Path, Premise, Source, Why};

fn act(store: &Store, action: fn(Path) -> Action, path: &[u32]) -> impl Fn(MouseEvent) + 'static {
    let (dispatcher, path) = (store.dispatcher(), path.to_vec());
    move |_| dispatcher.dispatch(action(path.clone()))
}

fn link(store: &Store, source: &Source, path: &[u32]) -> Html {
    let is_here = source.at == Some(store.cursor());
    html! {
        if source.at.is_some() {
            { " " }
            <button class="link" aria-current={is_here.then_some("step")} onclick={act(store, Action::VisitPremise, path)}>
                { if is_here { "This step" } else { "Go there" } }
            </button>
        }
    }
}

fn premise(store: &Store, question: &OpenQuestion, premise: &Premise, path: &[u32]) -> Html {
    let (fact, reason) = (
        html! { <span class="formula">{ &premise.fact }</span> },
        question.reason(path),
    );
    html! {
        <li class={classes!((question.focus == path).then_some("has-focus"))}>
            <p>
                if premise.source.removal.is_some() {
                    <button class="premise" aria-expanded={reason.is_some().to_string()} onclick={act(store, Action::TogglePremise, path)}>
                        { fact }
                    </button>
                } else {
                    <span class="premise">{ fact }</span>
                }
                { " because " }{ prose(&premise.source.clause) }{ "." }
                if let Some(reason) = reason { { " " }{ prose(&reason.argument) } }
                { link(store, &premise.source, path) }
            </p>
            { premises(store, question, path) }
        </li>
    }
}

fn premises(store: &Store, question: &OpenQuestion, path: &[u32]) -> Html {
    let Some(reason) = question.reason(path) else {
        return Html::default();
    };
    let items = reason
        .premises
        .iter()
        .zip(0..)
        .map(|(own, at)| premise(store, question, own, &[path, &[at]].concat()));
    html! {
        <ul class="premises">
            { for items }
            if let Some(note) = &reason.note { <li class="muted"><p>{ prose(note) }</p></li> }
        </ul>
    }
}

pub fn why(store: &Store, question: &OpenQuestion, why: &Why) -> Html {
    let mut letters = why.source.clause.chars();
    let sentence: String = letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect();
    html! {
        <div class="why">
            <p>
                { prose(&sentence) }{ "." }
                if let Some(reason) = &why.reason { { " " }{ prose(&reason.argument) } }
                { link(store, &why.source, &[]) }
            </p>
            { premises(store, question, &[]) }
        </div>
    }
}
