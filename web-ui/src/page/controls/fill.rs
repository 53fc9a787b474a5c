//! The button that lets a panel fill the window. The styles do the rest, by `data-filled` on the panel and on the root.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::page::host;

const OUTWARDS: &str =
    "M2 2h5v1.5H3.5V7H2zM14 2v5h-1.5V3.5H9V2zM2 14V9h1.5v3.5H7V14zM14 14H9v-1.5h3.5V9H14z";
const INWARDS: &str =
    "M7 7H2V5.5h3.5V2H7zM9 7V2h1.5v3.5H14V7zM7 9v5H5.5v-3.5H2V9zM9 9h5v1.5h-3.5V14H9z";

/// Escape first closes whatever is open inside the panel.
fn is_return(event: &KeyboardEvent) -> bool {
    let open = "details.menu[open], dialog[open], .inspector:focus-within, .cm-tooltip-autocomplete, .cm-search";
    event.key() == "Escape" && matches!(host::document().query_selector(open), Ok(None))
}

#[component]
pub fn FillButton() -> Html {
    let (is_filling, button) = (use_state(|| false), use_node_ref());
    use_effect_with(*is_filling, {
        let (button, setter) = (button.clone(), is_filling.setter());
        move |&is_filling| {
            let mut marked = Vec::new();
            let mut escape = None;
            if is_filling {
                marked.extend(
                    button
                        .cast::<Element>()
                        .and_then(|button| button.closest(".panel").ok()?),
                );
                marked.extend(host::document().document_element());
                let options = EventListenerOptions::run_in_capture_phase();
                escape = Some(EventListener::new_with_options(
                    &host::window(),
                    "keydown",
                    options,
                    move |event| {
                        if event.dyn_ref().is_some_and(is_return) {
                            setter.set(false);
                        }
                    },
                ));
            }
            for element in &marked {
                element.set_attribute("data-filled", "").ok();
            }
            move || {
                drop(escape);
                for element in marked {
                    element.remove_attribute("data-filled").ok();
                }
            }
        }
    });
    let (title, icon) = if *is_filling {
        ("Back to all panels (Esc)", INWARDS)
    } else {
        ("Fill the window", OUTWARDS)
    };
    let pressed = is_filling.to_string();
    html! {
        <button class="quiet fill" ref={button} aria-label="Fill the window" {title} aria-pressed={pressed}
            onclick={move |_| is_filling.set(!*is_filling)}>
            <svg viewBox="0 0 16 16" aria-hidden="true"><path d={icon} /></svg>
        </button>
    }
}
