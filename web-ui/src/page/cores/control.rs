//! How many cores Solve may use.

use yew::prelude::*;

use crate::page::controls::Select;
use crate::page::state::{Action, Part, use_store};

const CHOICES: [(Option<u32>, &str); 9] = [
    (None, "automatic"),
    (Some(1), "1"),
    (Some(2), "2"),
    (Some(3), "3"),
    (Some(4), "4"),
    (Some(6), "6"),
    (Some(8), "8"),
    (Some(12), "12"),
    (Some(16), "16"),
];

#[component]
pub fn CoresControl() -> Html {
    let store = use_store(&[Part::Search]);
    let chosen = CHOICES.iter().position(|choice| choice.0 == store.cores);
    let dispatcher = store.dispatcher();
    html! {
        <Select label="Cores for your own file" choices={CHOICES.map(|(_, words)| (words, words)).to_vec()}
            chosen={chosen.unwrap_or(0)}
            on_choose={move |at: usize| dispatcher.dispatch(Action::SetCores(CHOICES[at].0))} />
    }
}
