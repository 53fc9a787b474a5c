//! A button that opens a small panel.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

/// Choosing a `menu-item` closes the menu, and gives the focus back to its button.
pub fn menu(name: &'static str, class: &'static str, content: Html) -> Html {
    let close = |event: MouseEvent| {
        let item = event
            .target_dyn_into::<Element>()?
            .closest(".menu-item")
            .ok()??;
        let menu = item.closest("details").ok()??;
        menu.remove_attribute("open").ok()?;
        menu.first_element_child()?
            .unchecked_into::<HtmlElement>()
            .focus()
            .ok()
    };
    html! {
        <details class="menu">
            <summary class="button">{ name }</summary>
            <div class={classes!("menu-body", class)} onclick={move |event| _ = close(event)}>{ content }</div>
        </details>
    }
}
