//! The Compare tab: a race on one instance, and a study on many. `lab` holds the state, and `view` shows it.

mod files;
mod lab;
mod view;

use yew::prelude::*;

use super::state::{Action, Part, Setup, Source, Tab, use_store};
use lab::Lab;

/// Starts when the tab is first shown, and then stays, so that its runs go on behind the other tabs.
#[component]
pub fn Compare() -> Html {
    let store = use_store(&[Part::Layout, Part::Source]);
    let is_shown = store.tab == Tab::Compare;
    let has_started = use_mut_ref(|| false);
    *has_started.borrow_mut() |= is_shown;
    let dispatcher = store.dispatcher();
    let on_explore = use_callback((), move |setup, ()| {
        dispatcher.dispatch(Action::Load(setup));
        dispatcher.dispatch(Action::ShowTab(Tab::Explore));
    });
    html! {
        if *has_started.borrow() {
            <LabView source={store.source.clone().filter(|_| is_shown)} {on_explore} />
        }
    }
}

#[derive(PartialEq, Properties)]
struct LabProps {
    /// Explore's file, while the tab is shown.
    source: Option<Source>,
    on_explore: Callback<Setup>,
}

/// It does not read the store, so Explore's steps do not render it again.
#[component]
fn LabView(props: &LabProps) -> Html {
    let redraw = use_force_update();
    let lab = use_memo((), |()| {
        let redraw = Callback::from(move |()| redraw.force_update());
        Lab::new(redraw, props.on_explore.clone())
    });
    use_memo(props.source.clone(), |source| {
        if let Some(source) = source {
            lab.follow_explore(source.clone());
        }
    });
    view::tab(&lab)
}
