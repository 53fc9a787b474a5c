//! A button that opens a small panel, which Escape or a press elsewhere closes.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};
use yew::prelude::*;

use crate::page::host;

#[derive(PartialEq, Properties)]
pub struct PopoverProps {
    pub name: AttrValue,
    /// Whether any button in it closes it.
    #[prop_or_default]
    pub is_menu: bool,
    pub children: Html,
}

#[component]
pub fn Popover(props: &PopoverProps) -> Html {
    let (is_open, whole, opener) = (use_state_eq(|| false), use_node_ref(), use_node_ref());
    use_effect_with(*is_open, {
        let (setter, whole) = (is_open.setter(), whole.clone());
        move |&is_open| {
            let on_press = move |event: &web_sys::Event| {
                let target = event.target().and_then(|target| target.dyn_into::<Node>().ok());
                setter.set(whole.get().is_some_and(|whole| whole.contains(target.as_ref())));
            };
            let listener = is_open.then(|| EventListener::new(&host::document(), "pointerdown", on_press));
            move || drop(listener)
        }
    });
    let close = {
        let (setter, opener) = (is_open.setter(), opener.clone());
        Callback::from(move |()| {
            setter.set(false);
            opener.cast::<HtmlElement>().map(|opener| opener.focus());
        })
    };
    let onkeydown = close.filter_reform(|event: KeyboardEvent| (event.key() == "Escape").then_some(()));
    let is_menu = props.is_menu;
    let on_choice = close.filter_reform(move |event: MouseEvent| {
        event.target_dyn_into::<Element>()?.closest("button").ok()?.filter(|_| is_menu).map(drop)
    });
    let (setter, opens) = (is_open.setter(), !*is_open);
    html! {
        <div class="flyout" ref={whole} onkeydown={move |event| _ = onkeydown.emit(event)}>
            <button ref={opener} class="flyout-opener" aria-expanded={is_open.to_string()}
                onclick={move |_| setter.set(opens)}>{ &props.name }</button>
            if *is_open {
                <div class={classes!("flyout-panel", is_menu.then_some("flyout-menu"))}
                    onclick={move |event| _ = on_choice.emit(event)}>{ props.children.clone() }</div>
            }
        </div>
    }
}
