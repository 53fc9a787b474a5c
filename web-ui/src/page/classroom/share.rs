//! The Share button.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::formats::examples;
use crate::formats::lesson_link::LessonLink;
use crate::formats::link::{Link, Shared};
use crate::page::host;
use crate::page::state::{Action, Course, Setup, State, Tab, use_live_store};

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

pub fn lesson_link(course: &Course, embed: bool) -> Result<String, String> {
    LessonLink {
        source: course.source.clone(),
        page: course.page,
        choice: course.choice,
        embed,
    }
    .write()
}

fn link(state: &State) -> Result<String, String> {
    let compared = state
        .compared
        .as_ref()
        .filter(|_| state.tab == Tab::Compare);
    if let (Some(course), None) = (&state.course, compared) {
        return lesson_link(course, false);
    }
    // A race may be on another instance than Explore's.
    let raced = compared.and_then(|compared| compared.source.clone());
    let setup = match raced.filter(|raced| state.source.as_ref() != Some(raced)) {
        Some(raced) => Setup::new(raced, examples::options()),
        None => state.setup().ok_or("There is no instance to share yet.")?,
    };
    if compared.is_none() && state.python.script.is_some() && !state.is_script_compiled() {
        return Err(
            "The model has changed since it was compiled. Run it, and then share it.".into(),
        );
    }
    let instance = match (setup.source.example, setup.source.script) {
        (Some(id), _) => Shared::Example(id.to_string()),
        (None, Some(script)) => Shared::Script {
            script: Rc::unwrap_or_clone(script),
            bytes: setup.source.bytes.to_vec(),
        },
        (None, None) => Shared::File {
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
        comparison: compared.map(|compared| compared.comparison.clone()),
    }
    .write()
}

/// A page on plain HTTP has no clipboard, and a frame from another origin may not use it.
async fn copy(text: &str) -> bool {
    let clipboard = host::window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// In a frame, the address bar belongs to the page around it.
fn has_address_bar() -> bool {
    let window = host::window();
    matches!(window.top(), Ok(Some(top)) if top == window)
}

#[derive(PartialEq, Properties)]
struct LinkFieldProps {
    address: AttrValue,
    on_close: Callback<MouseEvent>,
}

/// The link, selected for the user to copy.
#[component]
fn LinkField(props: &LinkFieldProps) -> Html {
    let field = use_node_ref();
    use_effect_with((field.clone(), props.address.clone()), |(field, _)| {
        if let Some(field) = field.cast::<HtmlInputElement>() {
            field.focus().ok();
            field.select();
        }
    });
    html! {
        <span class="menu-body share-link">
            <label class="field">{ "Copy this link" }<input ref={field} type="text" readonly=true value={&props.address} /></label>
            <button onclick={&props.on_close}>{ "Close" }</button>
        </span>
    }
}

#[component]
pub fn Share() -> Html {
    let uncopied = use_state(|| None::<AttrValue>);
    let (store, notice) = (use_live_store(), use_state(|| ""));
    use_effect_with(*notice, {
        let notice = notice.setter();
        move |_| {
            let timer = Timeout::new(4000, move || notice.set(""));
            move || drop(timer)
        }
    });
    let (setter, show_link) = (notice.setter(), uncopied.setter());
    let on_close = {
        let show_link = show_link.clone();
        Callback::from(move |_| show_link.set(None))
    };
    let onclick = move |_| match link(&store.now()) {
        Ok(fragment) => {
            let (address, notice) = (set_address(&fragment), setter.clone());
            let show_link = show_link.clone();
            let state = store.now();
            let is_earlier = state.repeatable_cursor() != state.cursor();
            spawn_local(async move {
                let is_copied = copy(&address).await;
                if is_earlier {
                    notice.set("The link opens before other cores joined");
                    show_link.set((!is_copied).then(|| address.into()));
                } else if is_copied {
                    notice.set("Link copied");
                } else if has_address_bar() {
                    notice.set("The link is in the address bar");
                } else {
                    show_link.set(Some(address.into()));
                }
            });
        }
        Err(message) => store.dispatcher().dispatch(Action::Fail(message.into())),
    };
    html! {
        <span class="share">
            <button title="Make a link to what is shown" {onclick}>{ "Share" }</button>
            <span class="chip accent" aria-live="polite">{ (!notice.is_empty()).then_some(*notice) }</span>
            if let Some(address) = (*uncopied).clone() {
                <LinkField {address} {on_close} />
            }
        </span>
    }
}
