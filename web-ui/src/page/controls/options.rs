//! Every option of the search. Changing one starts it afresh.

use replay::Tree;
use solver_core::{Enumeration, Heuristic, Options, Propagation, Restarts, ValueOrder};
use yew::prelude::*;

use super::fields::{Number, Select, checkbox};
use super::menu;
use crate::page::format;
use crate::page::state::{Action, State};

#[derive(PartialEq, Properties)]
pub struct OptionsProps {
    pub options: Options,
    pub node_cap: u32,
    pub dispatcher: UseReducerDispatcher<State>,
}

impl OptionsProps {
    fn setter<Value: 'static>(
        &self,
        set: impl Fn(&mut Options, Value) + 'static,
    ) -> Callback<Value> {
        let (options, dispatcher) = (self.options.clone(), self.dispatcher.clone());
        Callback::from(move |value| {
            let mut options = options.clone();
            set(&mut options, value);
            dispatcher.dispatch(Action::SetOptions(options));
        })
    }

    fn select<Choice: Copy + PartialEq + 'static>(
        &self,
        label: &'static str,
        all: &'static [Choice],
        words: fn(Choice) -> (&'static str, &'static str),
        field: fn(&mut Options) -> &mut Choice,
    ) -> Html {
        let current = *field(&mut self.options.clone());
        let chosen = all
            .iter()
            .position(|&choice| choice == current)
            .unwrap_or(0);
        let choices: Vec<_> = all.iter().copied().map(words).collect();
        let on_choose =
            self.setter(move |options, position: usize| *field(options) = all[position]);
        html! { <Select {label} {choices} {chosen} {on_choose} /> }
    }
}

fn value_words(order: ValueOrder) -> (&'static str, &'static str) {
    let words = match order {
        ValueOrder::Min => "smallest",
        ValueOrder::Max => "largest",
        ValueOrder::Bivs => "best bound (bivs)",
        other => other.name(),
    };
    (order.name(), words)
}

fn propagation_words(scheme: Propagation) -> (&'static str, &'static str) {
    (
        scheme.name(),
        if scheme == Propagation::Variable {
            "queue of variables"
        } else {
            "queue of constraints"
        },
    )
}

fn enumeration_words(wanted: Enumeration) -> (&'static str, &'static str) {
    let words = match wanted {
        Enumeration::First => "the first",
        Enumeration::All => "all",
        Enumeration::Count => "count them",
        other => other.name(),
    };
    (wanted.name(), words)
}

#[component]
pub fn OptionsControls(props: &OptionsProps) -> Html {
    let (options, dispatcher) = (&props.options, props.dispatcher.clone());
    let set_last_conflict =
        props.setter(|options, k: Option<u64>| options.last_conflict = k.unwrap_or(0) as u32);
    let set_cap = move |cap: Option<u64>| {
        dispatcher.dispatch(Action::SetNodeCap(
            cap.map_or(Tree::MOST_NODES, |cap| cap.max(1) as u32),
        ));
    };
    let heuristic_words = |heuristic: Heuristic| (heuristic.name(), format::heuristic(heuristic));
    let content = html! {
        <>
            { props.select("First value", ValueOrder::ALL, value_words, |options| &mut options.value) }
            { props.select("Propagation", Propagation::ALL, propagation_words, |options| &mut options.propagation) }
            { props.select("Restarts", Restarts::ALL, |kind| (kind.name(), kind.name()), |options| &mut options.restarts) }
            { checkbox("Nogoods at restarts", options.nogoods, props.setter(|options, on| options.nogoods = on)) }
            <Number label="Last conflict, k" value={Some(options.last_conflict.into())} placeholder="off"
                greatest={u64::from(u32::MAX)} on_change={set_last_conflict} />
            { checkbox("Solution saving", options.solution_saving, props.setter(|options, on| options.solution_saving = on)) }
            <Number label="Seed for ties" value={options.seed} placeholder="first variable" greatest={u64::MAX}
                on_change={props.setter(|options, seed| options.seed = seed)} />
            <hr />
            { props.select("Solutions wanted", Enumeration::ALL, enumeration_words, |options| &mut options.enumeration) }
            <Number label="Node limit" value={options.node_limit} placeholder="none" greatest={u64::MAX}
                on_change={props.setter(|options, limit| options.node_limit = limit)} />
            <Number label="Nodes to record" value={Some(props.node_cap.into())} placeholder="as many as fit"
                greatest={u64::from(Tree::MOST_NODES)} on_change={set_cap} />
            <p class="muted">{ "A change starts the search afresh." }</p>
        </>
    };
    html! {
        <>
            { props.select("Heuristic", Heuristic::ALL, heuristic_words, |options| &mut options.heuristic) }
            { menu("Options", "options", content) }
        </>
    }
}
