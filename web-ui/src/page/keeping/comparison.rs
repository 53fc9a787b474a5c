//! The Compare tab's form and race outlast a reload of their browser tab.

use std::rc::Rc;

use yew::prelude::*;

use crate::formats::comparison::{Comparison, KeptComparison};
use crate::page::host;
use crate::page::state::{Action, State, Store, Tab};

const ITEM: &str = "pickdom.comparison";

fn fragment() -> String {
    host::window().location().hash().unwrap_or_default()
}

fn kept() -> Option<KeptComparison> {
    let storage = host::window().session_storage().ok()??;
    KeptComparison::read(&storage.get_item(&host::own_name(ITEM)).ok()??)
}

pub fn show_comparison(comparison: Comparison, dispatcher: &UseReducerDispatcher<State>) {
    dispatcher.dispatch(Action::OpenComparison(Rc::new(comparison)));
    dispatcher.dispatch(Action::ShowTab(Tab::Compare));
}

/// For the page's start. A new link's comparison goes before the kept one, but one that has been worked on does not.
pub fn restore_comparison(linked: Option<Comparison>, dispatcher: &UseReducerDispatcher<State>) {
    let (kept, fragment) = (kept(), fragment());
    let address = study::digest(fragment.as_bytes());
    let is_reload =
        fragment.is_empty() || kept.as_ref().is_some_and(|kept| kept.address == address);
    match (linked, kept) {
        (Some(linked), _) if !is_reload => show_comparison(linked, dispatcher),
        (_, Some(kept)) if is_reload && kept.is_shown => {
            show_comparison(kept.comparison, dispatcher)
        }
        (_, Some(kept)) => dispatcher.dispatch(Action::OpenComparison(Rc::new(kept.comparison))),
        (_, None) => {}
    }
}

#[hook]
pub fn use_kept_comparison(store: &Store) {
    // A lesson's search is loaded by Explore, so a reload during a lesson must open there.
    let is_shown = store.tab == Tab::Compare && store.course.is_none();
    use_effect_with(
        (store.compared.clone(), is_shown),
        |(compared, is_shown)| {
            let (Some(compared), Ok(Some(storage))) = (compared, host::window().session_storage())
            else {
                return;
            };
            let kept = KeptComparison {
                version: 1,
                comparison: compared.comparison.clone(),
                is_shown: *is_shown,
                address: study::digest(fragment().as_bytes()),
            };
            let json = serde_json::to_string(&kept).expect("a comparison is plain data");
            storage.set_item(&host::own_name(ITEM), &json).ok();
        },
    );
}
