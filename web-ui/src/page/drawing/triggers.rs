//! A canvas must be drawn again when its size or the theme changes, though the state has not.

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::page::host;

/// Renders the component again whenever the canvas would look different. A new theme comes as a window's `resize`.
#[hook]
pub fn use_redraw_triggers(canvas: &NodeRef) {
    let redraw = use_force_update();
    use_effect_with(canvas.clone(), move |canvas| {
        let on_theme = redraw.clone();
        let theme = EventListener::new(&host::window(), "resize", move |_| on_theme.force_update());
        let on_size = Closure::<dyn Fn()>::new(move || redraw.force_update());
        let size = ResizeObserver::new(on_size.as_ref().unchecked_ref())
            .expect("the argument is a function");
        canvas
            .cast::<Element>()
            .iter()
            .for_each(|element| size.observe(element));
        move || {
            size.disconnect();
            drop((theme, on_size));
        }
    });
}
