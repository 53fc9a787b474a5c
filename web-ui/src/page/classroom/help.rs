//! The keys that work anywhere, and the overlay that lists all keys.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlDialogElement};
use yew::prelude::*;

use crate::page::host;
use crate::page::state::{Action, Pace, Store, Tab, use_live_store};
use crate::protocol::{Cursor, Motion};

const ANYWHERE: [(&str, &str); 7] = [
    (". →", "Step forward"),
    (", ←", "Step back"),
    ("P", "Play or pause"),
    ("S", "Solve"),
    ("0", "Go to the start"),
    (
        "Esc",
        "Close a menu or the inspector, or go back to all panels",
    ),
    ("?", "This help"),
];
const IN_THE_TREE: [(&str, &str); 8] = [
    ("↑ ↓ ← →", "Parent, child, sibling"),
    ("R", "The root"),
    ("N", "The next solution"),
    ("H F U", "Hide, hide failed, unhide"),
    ("L", "Labels"),
    ("Z", "Fit"),
    ("+ −", "Zoom"),
    ("Enter", "Replay this node"),
];

const TEXT_FIELDS: &str = "input:not([type=range], [type=checkbox], [type=radio], [type=file]), textarea, dialog, .editor-text";

fn close_menus(except: Option<Element>) {
    let open = || {
        host::document()
            .query_selector("details.menu[open]")
            .ok()
            .flatten()
    };
    open()
        .filter(|menu| except.as_ref() != Some(menu))
        .map(|menu| menu.remove_attribute("open"));
}

fn action(key: &str, store: &Store, target: &Element) -> Option<Action> {
    let is_in = |selector: &str| matches!(target.closest(selector), Ok(Some(_)));
    let scrolls_sideways = target.has_attribute("tabindex")
        && is_in(".panel-body")
        && target.scroll_width() > target.client_width() + 1;
    let owns_arrows =
        scrolls_sideways || is_in("select, [type=range], [type=radio], [role=tablist]");
    Some(match key {
        "ArrowRight" | "ArrowLeft" if owns_arrows => return None,
        "." | "ArrowRight" => Action::Move(Motion::Forward(store.grain)),
        "," | "ArrowLeft" => Action::Move(Motion::Back(store.grain)),
        // In a list of choices, a letter or a digit looks for one.
        _ if is_in("select") => return None,
        "p" | "P" if matches!(store.pace, Pace::Paused | Pace::Stopped) => Action::Play,
        "p" | "P" => Action::Pause,
        "s" | "S" => Action::Solve,
        "0" => Action::Move(Motion::To(Cursor::default())),
        _ => return None,
    })
}

fn on_key(event: &KeyboardEvent, store: &Store, dialog: &NodeRef) -> Option<()> {
    let target = event.target()?.dyn_into::<Element>().ok()?;
    if event.key() == "Escape" {
        close_menus(None);
    }
    let is_typing = target.closest(TEXT_FIELDS).ok()?.is_some();
    if is_typing
        || event.default_prevented()
        || event.ctrl_key()
        || event.meta_key()
        || event.alt_key()
    {
        return None;
    }
    if event.key() == "?" {
        return dialog.cast::<HtmlDialogElement>()?.show_modal().ok();
    }
    store.dispatch(action(&event.key(), store, &target).filter(|_| store.tab == Tab::Explore)?);
    event.prevent_default();
    Some(())
}

fn keys(title: &'static str, keys: &[(&'static str, &'static str)]) -> Html {
    let rows = keys.iter().map(|&(keys, meaning)| {
        let keys = keys
            .split(' ')
            .map(|key| html! { <><kbd>{ key }</kbd>{ " " }</> });
        html! { <tr><td>{ for keys }</td><td>{ meaning }</td></tr> }
    });
    html! { <table class="table"><caption>{ title }</caption><tbody>{ for rows }</tbody></table> }
}

#[component]
pub fn Help() -> Html {
    let (store, dialog) = (use_live_store(), use_node_ref());
    use_memo(dialog.clone(), |dialog| {
        let (dialog, options) = (
            dialog.clone(),
            EventListenerOptions::enable_prevent_default(),
        );
        let keys =
            EventListener::new_with_options(&host::window(), "keydown", options, move |event| {
                event
                    .dyn_ref()
                    .and_then(|event| on_key(event, &store.now(), &dialog));
            });
        let clicks = EventListener::new(&host::window(), "pointerdown", |event| {
            close_menus(event.target().and_then(|target| {
                target
                    .dyn_into::<Element>()
                    .ok()?
                    .closest("details.menu")
                    .ok()?
            }));
        });
        [keys, clicks]
    });
    let opener = dialog.clone();
    html! {
        <>
            <button onclick={move |_| _ = opener.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal())}>{ "Help" }</button>
            <dialog ref={dialog} aria-label="Help">
                <form class="dialog-head" method="dialog"><h2>{ "Help" }</h2><button>{ "Close help" }</button></form>
                <p>
                    { "Step through the search and read the sentence above the panels. Click a struck value to see why it \
                       went, a value that is left to decide on it yourself, or a node of the tree to go there. \
                       Tab reaches every control and every array, and the arrow keys move inside an array." }
                </p>
                <div class="help-keys">{ keys("Anywhere", &ANYWHERE) }{ keys("In the search tree", &IN_THE_TREE) }</div>
            </dialog>
        </>
    }
}
