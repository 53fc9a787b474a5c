//! The Compare tab: a race on one instance, and a study on many. `lab` holds the state, and `view` shows it.

mod files;
mod lab;
mod view;

use yew::prelude::*;

use super::state::{Source, State, use_store};
use lab::Lab;

#[component]
pub fn Compare() -> Html {
    let store = use_store();
    html! { <Bench source={store.source.clone()} explore={store.dispatcher()} /> }
}

/// Only these parts of the page's state concern the tab, so it does not render for each frame of Explore.
#[derive(PartialEq, Properties)]
struct BenchProps {
    source: Option<Source>,
    explore: UseReducerDispatcher<State>,
}

#[component]
fn Bench(props: &BenchProps) -> Html {
    let redraw = use_force_update();
    let lab = use_memo((), |()| Lab::new(Callback::from(move |()| redraw.force_update())));
    use_memo(props.source.clone(), |source| lab.follow_explore(source.clone()));
    view::tab(&lab, &props.explore)
}
