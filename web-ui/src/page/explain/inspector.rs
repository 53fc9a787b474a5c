//! One variable up close: why a value of it went, or a decision on one that is left. Or why the step is a conflict.

use solver_core::Var;
use solver_core::unstable::Literal;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::marks::{fate_class, text};
use super::{prose, reasons};
use crate::page::state::{Action, Part, Store, use_store};
use crate::protocol::explanation::{Domain, Fate, Inspection, Mark, Question};
use crate::protocol::{Cursor, Motion, Outline};

#[derive(PartialEq, Properties)]
pub struct InspectorProps {
    /// Holds the buttons that open an inspection.
    pub body: NodeRef,
}

fn act<Event>(store: &Store, action: impl Fn() -> Action + 'static) -> impl Fn(Event) + 'static {
    let dispatcher = store.dispatcher();
    move |_| dispatcher.dispatch(action())
}

fn values(store: &Store, inspection: &Inspection, domain: &Domain, outline: &Outline) -> Html {
    let var = domain.var;
    let buttons = domain.marks.iter().filter(|mark| mark.2 != Fate::Absent).map(|&mark @ Mark(low, high, fate)| {
        let is_chosen = inspection.value.is_some_and(|value| (low..=high).contains(&value));
        let words = text(outline, var, mark);
        let name = if fate == Fate::Present { words.clone() } else { format!("{words}, removed") };
        html! {
            <button class={fate_class(fate)} aria-pressed={is_chosen.to_string()} aria-label={name}
                onclick={act(store, move || Action::Ask(Question::Inspect { var, value: Some(low) }))}>{ words }</button>
        }
    });
    let dispatcher = store.dispatcher();
    let onchange = move |event: Event| {
        let value = event
            .target_unchecked_into::<HtmlInputElement>()
            .value()
            .parse()
            .ok();
        dispatcher.dispatch(Action::Ask(Question::Inspect { var, value }));
    };
    html! {
        <div class="inspector-values">
            { for buttons }
            if domain.is_abridged || domain.marks.iter().any(|mark| mark.0 != mark.1) {
                <input type="number" aria-label="Another value" placeholder="value" {onchange} />
            }
        </div>
    }
}

/// What can be said of a value that has not gone.
fn offer(store: &Store, inspection: &Inspection, domain: &Domain, outline: &Outline) -> Html {
    let var = domain.var;
    let Some(value) = inspection.value else {
        return html! { <p class="muted">{ "Choose a struck value to see why it went, or another to decide on it." }</p> };
    };
    let decision = outline.literal(Literal::Equal(Var::new(var as usize), value));
    let Some(snapshot) = store.snapshot.as_ref().filter(|_| inspection.is_present) else {
        return html! { <p class="muted">{ "That value was never in the domain." }</p> };
    };
    let end = Motion::To(Cursor::end_of(snapshot.cursor.node));
    html! {
        if inspection.is_cost_limit {
            <p class="muted">{ "Its greatest value is the most that a solution may now cost. It takes no decision." }</p>
        } else if domain.size == 1 {
            <p class="muted">{ "It is the only value left." }</p>
        } else if snapshot.at_choice {
            <p><button class="primary" onclick={act(store, move || Action::Force { var, value })}>{ "Decide " }{ decision }</button></p>
        } else if snapshot.node_ended {
            <p class="muted">{ "You can make a decision at any fixpoint. From here the search backtracks." }</p>
        } else {
            <p class="muted">
                { "You can make a decision at a fixpoint. " }
                <button class="link" onclick={act(store, move || Action::Move(end))}>{ "Finish this propagation" }</button>
            </p>
        }
    }
}

#[component]
pub fn Inspector(InspectorProps { body }: &InspectorProps) -> Html {
    let store = use_store(&[
        Part::Inspection,
        Part::Position,
        Part::Outline,
        Part::Search,
    ]);
    let element = use_node_ref();
    let var = store
        .question
        .as_ref()
        .map(|question| question.inspection.domain.as_ref().map(|domain| domain.var));
    use_effect_with((element.clone(), var), |(element, _)| {
        element.cast::<HtmlElement>().map(|element| element.focus());
    });
    let (Some(question), Some(outline)) = (&store.question, &store.outline) else {
        return Html::default();
    };
    let (dispatcher, body) = (store.dispatcher(), body.clone());
    let close = Callback::from(move |()| {
        dispatcher.dispatch(Action::CloseInspection);
        let opener = |body: Element| {
            body.query_selector(&format!("button[data-var='{}']", var??))
                .ok()?
        };
        body.cast::<Element>()
            .and_then(opener)
            .map(|opener| opener.unchecked_into::<HtmlElement>().focus());
    });
    let onkeydown = {
        let close = close.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                close.emit(());
            }
        }
    };
    let inspection = &question.inspection;
    // Once the cursor has moved along the reasons, the domain is no longer this step's.
    let domain = inspection
        .domain
        .as_ref()
        .filter(|_| question.asked_at == store.cursor());
    html! {
        <div class="inspector" role="group" aria-label="Inspector" tabindex="0" ref={element} {onkeydown}>
            <header>
                <h3>
                    if let Some(why) = &inspection.why { { prose(&why.question) } }
                    else if let Some(domain) = &inspection.domain { { &domain.label } }
                </h3>
                if let Some(domain) = domain { { values(&store, inspection, domain, outline) } }
                <button class="quiet push" onclick={close.reform(|_| ())}>{ "Close" }</button>
            </header>
            if let Some(why) = &inspection.why { { reasons::why(&store, question, why) } }
            else if let Some(domain) = domain { { offer(&store, inspection, domain, outline) } }
        </div>
    }
}
