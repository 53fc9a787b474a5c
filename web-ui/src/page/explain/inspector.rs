//! One variable up close: why a value of it went, or a decision on one that is left.

use std::rc::Rc;

use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::marks::{fate_class, text};
use super::prose;
use crate::page::state::{Action, Part, Store, use_store};
use crate::protocol::explanation::{Fate, Inspection, Mark, Question};
use crate::protocol::{Cursor, Motion, Outline};

#[derive(PartialEq, Properties)]
pub struct InspectorProps {
    pub inspection: Rc<Inspection>,
    /// Whether the cursor has moved along the chain, so that the domain is no longer this step's.
    pub has_moved: bool,
    pub on_close: Callback<()>,
}

fn act<Event>(store: &Store, action: impl Fn() -> Action + 'static) -> impl Fn(Event) + 'static {
    let dispatcher = store.dispatcher();
    move |_| dispatcher.dispatch(action())
}

fn values(store: &Store, inspection: &Inspection, outline: &Outline) -> Html {
    let (domain, var) = (&inspection.domain, inspection.domain.var);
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

/// What can be said of a value that has no chain of removals.
fn offer(store: &Store, inspection: &Inspection, outline: &Outline) -> Html {
    let var = inspection.domain.var;
    let Some(value) = inspection.value else {
        return html! { <p class="muted">{ "Choose a struck value to see why it went, or another to decide on it." }</p> };
    };
    let decision = format!("{} = {}", outline.name(var), outline.value_name(var, value));
    let Some(snapshot) = store.snapshot.as_ref().filter(|_| inspection.is_present) else {
        return html! { <p class="muted">{ "That value was never in the domain." }</p> };
    };
    let end = Motion::To(Cursor::end_of(snapshot.cursor.node));
    html! {
        if inspection.is_cost_limit {
            <p class="muted">{ "Its greatest value is the most that a solution may now cost. It takes no decision." }</p>
        } else if inspection.domain.size == 1 {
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
pub fn Inspector(
    InspectorProps {
        inspection,
        has_moved,
        on_close,
    }: &InspectorProps,
) -> Html {
    let (store, element) = (
        use_store(&[Part::Position, Part::Outline, Part::Search]),
        use_node_ref(),
    );
    use_effect_with((element.clone(), inspection.domain.var), |(element, _)| {
        element.cast::<HtmlElement>().map(|element| element.focus());
    });
    let Some(outline) = &store.outline else {
        return Html::default();
    };
    let links = inspection.chain.iter().map(|link| {
        let go = link.at.map(|at| {
            html! { <button class="link" onclick={act(&store, move || Action::Move(Motion::To(at)))}>{ "Go there" }</button> }
        });
        html! { <li aria-current={(link.at == Some(store.cursor())).then_some("step")}>{ prose(&link.sentence) }{ " " }{ go }</li> }
    });
    let close = on_close.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            close.emit(());
        }
    };
    html! {
        <div class="inspector" role="group" aria-label="Inspector" tabindex="0" ref={element} {onkeydown}>
            <header>
                <h3>{ &inspection.domain.label }</h3>
                if !has_moved { { values(&store, inspection, outline) } }
                <button class="quiet push" onclick={on_close.reform(|_| ())}>{ "Close" }</button>
            </header>
            if inspection.chain.is_empty() { { offer(&store, inspection, outline) } } else { <ol>{ for links }</ol> }
        </div>
    }
}
