//! A canvas must be drawn again when its size or the theme changes, though the state has not.

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{Element, MutationObserver, MutationObserverInit, ResizeObserver};
use yew::prelude::*;

use crate::page::host;

struct Triggers {
    size: ResizeObserver,
    root_attributes: MutationObserver,
    _system_theme: EventListener,
    _on_change: Closure<dyn Fn()>,
}

impl Triggers {
    fn watch(element: &Element, redraw: UseForceUpdateHandle) -> Option<Self> {
        let dark = host::window().match_media("(prefers-color-scheme: dark)").ok()??;
        let on_theme = redraw.clone();
        let system_theme = EventListener::new(&dark, "change", move |_| on_theme.force_update());
        let on_change = Closure::<dyn Fn()>::new(move || redraw.force_update());
        let size = ResizeObserver::new(on_change.as_ref().unchecked_ref()).ok()?;
        let root_attributes = MutationObserver::new(on_change.as_ref().unchecked_ref()).ok()?;
        let attributes = MutationObserverInit::new();
        attributes.set_attributes(true);
        root_attributes.observe_with_options(&host::document().document_element()?.into(), &attributes).ok()?;
        size.observe(element);
        Some(Self { size, root_attributes, _system_theme: system_theme, _on_change: on_change })
    }
}

impl Drop for Triggers {
    fn drop(&mut self) {
        self.size.disconnect();
        self.root_attributes.disconnect();
    }
}

/// Renders the component again whenever the canvas would look different.
#[hook]
pub fn use_redraw_triggers(canvas: &NodeRef) {
    let redraw = use_force_update();
    use_effect_with(canvas.clone(), move |canvas| {
        let triggers = canvas.cast::<Element>().and_then(|element| Triggers::watch(&element, redraw));
        move || drop(triggers)
    });
}
