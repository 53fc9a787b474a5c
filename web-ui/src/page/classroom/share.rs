//! The Share button.

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use crate::formats::link::{Link, Shared};
use crate::page::host;
use crate::page::state::{Action, State, use_store};

/// Replaces the address's fragment, and returns the whole address.
pub fn set_address(fragment: &str) -> String {
    let present = host::window().location().href().unwrap_or_default();
    let base = present.split('#').next().unwrap_or_default();
    let address = if fragment.is_empty() {
        base.to_owned()
    } else {
        format!("{base}#{fragment}")
    };
    if let Ok(history) = host::window().history() {
        history
            .replace_state_with_url(&JsValue::NULL, "", Some(&address))
            .ok();
    }
    address
}

fn link(state: &State) -> Result<String, String> {
    let setup = state.setup().ok_or("There is no instance to share yet.")?;
    let instance = match setup.source.example {
        Some(id) => Shared::Example(id.to_string()),
        None => Shared::File {
            name: setup.source.name.to_string(),
            bytes: setup.source.bytes.to_vec(),
        },
    };
    let (options, forced, cursor) = (setup.options, setup.forced, setup.cursor);
    Link {
        instance,
        options,
        forced,
        cursor,
        grain: state.grain,
        embed: false,
    }
    .write()
}

/// A page on plain HTTP has no clipboard.
async fn copy(text: &str) -> bool {
    let clipboard = host::window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

#[component]
pub fn Share() -> Html {
    let (store, notice) = (use_store(), use_state(|| ""));
    use_effect_with(*notice, {
        let notice = notice.setter();
        move |_| {
            let timer = Timeout::new(4000, move || notice.set(""));
            move || drop(timer)
        }
    });
    let setter = notice.setter();
    let onclick = move |_| match link(&store) {
        Ok(fragment) => {
            let (address, notice) = (set_address(&fragment), setter.clone());
            spawn_local(async move {
                notice.set(if copy(&address).await {
                    "Link copied"
                } else {
                    "The link is in the address bar"
                });
            });
        }
        Err(message) => store.dispatch(Action::Fail(message.into())),
    };
    html! {
        <span class="share">
            <button title="Make a link to this step" {onclick}>{ "Share" }</button>
            <span class="chip accent" aria-live="polite">{ (!notice.is_empty()).then_some(*notice) }</span>
        </span>
    }
}
