//! Theme, size of text and motion. The styles read them from attributes of the root.

use gloo_events::EventListener;
use yew::prelude::*;

use super::storage;
use crate::formats::saved::Appearance;
use crate::page::controls::{Select, checkbox, menu};
use crate::page::host;

const THEMES: [(Option<bool>, &str, &str); 3] = [
    (None, "system", "as the system"),
    (Some(false), "light", "light"),
    (Some(true), "dark", "dark"),
];
const DARK: &str = "(prefers-color-scheme: dark)";
const STILL: &str = "(prefers-reduced-motion: reduce)";

fn media(query: &str) -> Option<web_sys::MediaQueryList> {
    host::window().match_media(query).ok()?
}

fn settled(choice: Option<bool>, query: &str) -> bool {
    choice.unwrap_or_else(|| media(query).is_some_and(|media| media.matches()))
}

fn apply(appearance: Appearance) -> Option<()> {
    let root = host::document().document_element()?;
    for (name, value) in [
        (
            "data-theme",
            if settled(appearance.dark, DARK) {
                "dark"
            } else {
                "light"
            },
        ),
        (
            "data-text",
            if appearance.large_text {
                "large"
            } else {
                "usual"
            },
        ),
        (
            "data-motion",
            if settled(appearance.reduced_motion, STILL) {
                "reduced"
            } else {
                "full"
            },
        ),
    ] {
        root.set_attribute(name, value).ok()?;
    }
    // Canvases draw themselves again on this.
    host::window()
        .dispatch_event(&Event::new("resize").ok()?)
        .ok()
        .map(drop)
}

#[component]
pub fn AppearanceMenu() -> Html {
    let state = use_state(|| {
        storage::load::<Appearance>()
            .ok()
            .flatten()
            .unwrap_or_default()
    });
    let appearance = *state;
    use_effect_with(appearance, |&appearance| {
        apply(appearance);
        let follow = |query| {
            media(query)
                .map(|media| EventListener::new(&media, "change", move |_| _ = apply(appearance)))
        };
        let listeners = [DARK, STILL].map(follow);
        move || drop(listeners)
    });
    let change = Callback::from(move |appearance| {
        storage::save(&appearance);
        state.set(appearance);
    });
    let content = html! {
        <>
            <Select label="Theme" choices={THEMES.map(|(_, value, words)| (value, words)).to_vec()}
                chosen={THEMES.iter().position(|theme| theme.0 == appearance.dark).unwrap_or(0)}
                on_choose={change.reform(move |at: usize| Appearance { dark: THEMES[at].0, ..appearance })} />
            { checkbox("Larger text", appearance.large_text, change.reform(move |large_text| Appearance { large_text, ..appearance })) }
            { checkbox(
                "Reduced motion",
                settled(appearance.reduced_motion, STILL),
                change.reform(move |is_on| Appearance { reduced_motion: Some(is_on), ..appearance }),
            ) }
        </>
    };
    menu("Display", "", content)
}
