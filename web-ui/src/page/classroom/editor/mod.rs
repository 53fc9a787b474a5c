//! The instance or its PyCSP3 model as text, beside the search. Each pause in typing solves it afresh.

mod code;
mod instance;
mod model;

use yew::prelude::*;

use self::instance::InstanceText;
use self::model::ModelText;
use crate::page::controls::FillButton;
use crate::page::state::{Action, Language, Part, use_store};

/// In milliseconds.
pub const PAUSE: u32 = 500;

#[component]
pub fn Editor() -> Html {
    let store = use_store(&[Part::Editor, Part::Python]);
    html! {
        <section class="panel aside editor" aria-label="Editor">
            if store.editor.language == Language::Pycsp3 {
                <ModelText key={store.python.opening} />
            } else {
                <InstanceText />
            }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct HeadProps {
    /// `None` while there is nothing to download.
    on_download: Option<Callback<MouseEvent>>,
}

#[component]
fn Head(props: &HeadProps) -> Html {
    let store = use_store(&[Part::Editor]);
    let languages = [(Language::Pycsp3, "PyCSP3"), (Language::Xcsp3, "XCSP3")];
    let buttons = languages.map(|(language, name)| {
        let dispatcher = store.dispatcher();
        html! {
            <button aria-pressed={(store.editor.language == language).to_string()}
                onclick={move |_| dispatcher.dispatch(Action::ShowLanguage(language))}>{ name }</button>
        }
    });
    let dispatcher = store.dispatcher();
    html! {
        <header class="panel-head">
            <div class="segmented" role="group" aria-label="Language">{ for buttons }</div>
            <button onclick={props.on_download.clone()} disabled={props.on_download.is_none()}>{ "Download" }</button>
            <button onclick={move |_| dispatcher.dispatch(Action::ShowEditor(false))}>{ "Close editor" }</button>
            <FillButton />
        </header>
    }
}
