//! The page's side of the Compare tab: it starts that program, shows its panel, and trades files with it.

use solver_core::Options;
use yew::prelude::*;

use super::handover::{self, Channel, Handover};
use super::host;
use super::state::{Action, Store, Tab};

#[hook]
pub fn use_compare_tab(store: &Store) {
    let has_started = use_state_eq(|| false);
    use_memo((), |()| {
        let dispatcher = store.dispatcher();
        Channel::ToExplore.listen(move |run| {
            dispatcher.dispatch(Action::Load(run.into_setup()));
            dispatcher.dispatch(Action::ShowTab(Tab::Explore));
        })
    });
    let (is_shown, dispatcher, started) = (
        store.tab == Tab::Compare,
        store.dispatcher(),
        has_started.setter(),
    );
    use_effect_with(is_shown, move |&is_shown| {
        handover::compare_panel()
            .toggle_attribute_with_force("hidden", !is_shown)
            .ok();
        if is_shown {
            wasm_bindgen_futures::spawn_local(async move {
                match host::start_compare().await {
                    Ok(()) => started.set(true),
                    Err(message) => dispatcher.dispatch(Action::Fail(message.into())),
                }
            });
        }
    });
    // A file can be large, so it is copied only for a tab that is in view.
    use_effect_with(
        store.source.clone().filter(|_| is_shown && *has_started),
        |source| {
            if let Some(source) = source {
                Channel::ToCompare.send(&Handover::new(source, Options::default(), 0));
            }
        },
    );
}
