//! The Compare tab: a race on one instance, and a study on many. `lab` holds the state, and `view` shows it.

mod files;
mod lab;
mod view;

use std::rc::Rc;

use yew::prelude::*;

use super::state::{Action, Compared, Part, Setup, Source, Tab, use_store};
use crate::formats::comparison::Comparison;
use lab::{Lab, State};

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
    let dispatcher = store.dispatcher();
    let on_change = use_callback((), move |compared, ()| {
        dispatcher.dispatch(Action::NoteComparison(compared))
    });
    html! {
        if *has_started.borrow() {
            <LabView source={store.source.clone().filter(|_| is_shown)} given={store.given_comparison.clone()}
                {on_explore} {on_change} />
        }
    }
}

#[derive(PartialEq, Properties)]
struct LabProps {
    /// Explore's file, while the tab is shown.
    source: Option<Source>,
    given: Option<Rc<Comparison>>,
    on_explore: Callback<Setup>,
    on_change: Callback<Rc<Compared>>,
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
    use_memo(props.given.clone(), |given| {
        if let Some(given) = given {
            lab.take_up(given);
        }
    });
    use_effect_with((props.source.clone(), props.given.clone()), {
        let lab = lab.clone();
        move |_| {
            if lab.state().awaited_race.is_some() {
                lab.update(State::resume_race);
            }
        }
    });
    let (compared, on_change) = (Rc::new(lab.state().compared()), props.on_change.clone());
    use_effect_with(compared, move |compared| on_change.emit(compared.clone()));
    view::tab(&lab)
}
