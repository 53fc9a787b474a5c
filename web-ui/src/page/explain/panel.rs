//! The Domains panel: a sheet of domains or the network, over the inspector.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::inspector::Inspector;
use super::{network, sheet};
use crate::page::state::{Action, Part, Store, use_store};
use crate::protocol::Cursor;
use crate::protocol::explanation::{Inspection, Picture, Question, Wanted};

fn clicked(event: &MouseEvent) -> Option<Question> {
    let target = event.target_dyn_into::<Element>()?;
    let var = target
        .closest("[data-var]")
        .ok()??
        .get_attribute("data-var")?
        .parse()
        .ok()?;
    Some(Question::Inspect {
        var,
        value: target
            .get_attribute("data-value")
            .and_then(|value| value.parse().ok()),
    })
}

fn clicked_constraint(event: &MouseEvent) -> Option<u32> {
    let target = event.target_dyn_into::<Element>()?;
    let constraint = target.closest("[data-propagator]").ok()??;
    constraint.get_attribute("data-propagator")?.parse().ok()
}

/// Scrolls the panel, and never the page, to the variable that acts.
fn follow(body: &Element) -> Option<()> {
    let actor = body
        .query_selector(".domain:is(.is-active, .is-decided, .is-failed)")
        .ok()??;
    let (inner, outer) = (
        actor.get_bounding_client_rect(),
        body.get_bounding_client_rect(),
    );
    if inner.top() < outer.top() || inner.bottom() > outer.bottom() {
        body.set_scroll_top(
            body.scroll_top() + (inner.top() - outer.top() - outer.height() / 2.0) as i32,
        );
    }
    Some(())
}

fn pager(store: &Store, shown: u32, show: &Callback<Wanted>) -> Html {
    let sheets = store
        .outline
        .as_ref()
        .map_or(0, |outline| outline.model.sheets);
    let (outline, find) = (store.outline.clone(), show.clone());
    let onchange = move |event: Event| {
        let input: web_sys::HtmlInputElement = event.target_unchecked_into();
        let var = outline
            .as_ref()
            .and_then(|outline| outline.find(input.value().trim()));
        input.set_custom_validity(if var.is_some() || input.value().is_empty() {
            ""
        } else {
            "No variable has this name."
        });
        input.report_validity();
        var.into_iter()
            .for_each(|var| find.emit(Wanted::SheetOf(var)));
    };
    html! {
        if sheets > 1 {
            <input class="find" aria-label="Find a variable" placeholder="Find" {onchange} />
            <button aria-pressed={(store.wanted == Wanted::ActiveSheet).to_string()} title="Show the sheet where the step happens"
                onclick={show.reform(|_| Wanted::ActiveSheet)}>{ "Follow" }</button>
            <button aria-label="Previous sheet" disabled={shown == 0}
                onclick={show.reform(move |_| Wanted::Sheet(shown.saturating_sub(1)))}>{ "‹" }</button>
            <span>{ format!("{} of {sheets}", shown + 1) }</span>
            <button aria-label="Next sheet" disabled={shown + 1 >= sheets}
                onclick={show.reform(move |_| Wanted::Sheet(shown + 1))}>{ "›" }</button>
        }
    }
}

#[derive(PartialEq, Properties)]
struct LatestInspectionProps {
    /// Holds the buttons that open an inspection.
    body: NodeRef,
}

/// The latest inspection. It outlives its step only while the cursor follows its chain.
#[component]
fn LatestInspection(LatestInspectionProps { body }: &LatestInspectionProps) -> Html {
    let store = use_store(&[Part::Inspection, Part::Position, Part::Busy, Part::Search]);
    let render = use_force_update();
    let kept = use_mut_ref(|| None::<(Rc<Inspection>, u32, Cursor)>);
    let cursor = store.cursor();
    if let Some(fresh) = &store.answers.inspection {
        kept.replace(Some((fresh.clone(), store.epoch, cursor)));
    }
    kept.borrow_mut().take_if(|(inspection, epoch, asked_at)| {
        let is_on_chain = inspection.chain.iter().any(|link| link.at == Some(cursor));
        *epoch != store.epoch || !(store.is_busy() || is_on_chain || *asked_at == cursor)
    });
    let Some((inspection, _, asked_at)) = kept.borrow().clone() else {
        return Html::default();
    };
    let (dispatcher, body, opener) = (
        store.dispatcher(),
        body.clone(),
        format!("button[data-var='{}']", inspection.domain.var),
    );
    let on_close = move |()| {
        kept.take();
        dispatcher.dispatch(Action::CloseInspection);
        // The state may have dropped the inspection already, and then does not change.
        render.force_update();
        let opener = body
            .cast::<Element>()
            .and_then(|body| body.query_selector(&opener).ok()?);
        opener.map(|opener| opener.unchecked_into::<HtmlElement>().focus());
    };
    html! { <Inspector {inspection} has_moved={asked_at != cursor} {on_close} /> }
}

pub const SHOWS: &[Part] = &[Part::Explanation, Part::Position, Part::Outline];

#[component]
pub fn DomainsPanel() -> Html {
    let (store, body) = (use_store(SHOWS), use_node_ref());
    let is_live = store
        .snapshot
        .as_ref()
        .is_some_and(|snapshot| snapshot.live);
    use_effect_with(
        (body.clone(), (!is_live).then(|| store.cursor())),
        |(body, _)| {
            body.cast::<Element>().as_ref().and_then(follow);
        },
    );
    let picture = store.answers.picture.as_ref().or(store
        .snapshot
        .as_ref()
        .map(|snapshot| &snapshot.explanation.picture));
    let dispatcher = store.dispatcher();
    let show = Callback::from(move |wanted| dispatcher.dispatch(Action::Show(wanted)));
    let (content, tools) = match picture.map(Rc::as_ref).zip(store.outline.as_ref()) {
        Some((Picture::Sheet { number, blocks }, outline)) => {
            let blocks = blocks.iter().map(|block| sheet::block(block, outline));
            (
                html! { <div class="sheet">{ for blocks }</div> },
                pager(&store, *number, &show),
            )
        }
        Some((Picture::Network(picture), outline)) => {
            (network::network(picture, outline), Html::default())
        }
        Some((Picture::Blank, _)) if is_live => (
            html! { <p class="empty">{ "Pause to see the domains." }</p> },
            Html::default(),
        ),
        _ => Default::default(),
    };
    let dispatcher = store.dispatcher();
    let onclick = move |event| {
        if let Some(propagator) = clicked_constraint(&event) {
            dispatcher.dispatch(Action::ShowConstraint(Some(propagator)));
        }
        clicked(&event)
            .into_iter()
            .for_each(|question| dispatcher.dispatch(Action::Ask(question)))
    };
    let is_network = store.wanted == Wanted::Network;
    html! {
        <section class="panel panel-domains" aria-label="Domains">
            <header class="panel-head">
                <h2>{ "Domains" }</h2>
                { tools }
                <div class="segmented" role="group" aria-label="Picture">
                    <button aria-pressed={(!is_network).to_string()} onclick={show.reform(|_| Wanted::ActiveSheet)}>{ "Values" }</button>
                    <button aria-pressed={is_network.to_string()} onclick={show.reform(|_| Wanted::Network)}>{ "Network" }</button>
                </div>
            </header>
            <div class="panel-body" ref={body.clone()} tabindex="0" {onclick}>{ content }</div>
            <LatestInspection {body} />
        </section>
    }
}
