//! Every option of the search. Changing one starts it afresh, unless it is a limit.

use replay::Tree;
use serde_json::Value;
use solver_core::Options;
use solver_core::unstable::options::{Kind, Role, Setting};
use yew::prelude::*;

use super::fields::{Number, Select, checkbox};
use super::menu;
use crate::page::cores::CoresControl;
use crate::page::state::{Action, ResultAction, State};

#[derive(PartialEq, Properties)]
pub struct OptionsProps {
    pub options: Options,
    pub node_cap: u32,
    pub time_limit: Option<u64>,
    pub dispatcher: UseReducerDispatcher<State>,
}

impl OptionsProps {
    fn controls(&self, role: Role) -> Html {
        Setting::with_role(role)
            .map(|setting| self.control(setting))
            .collect()
    }

    fn control(&self, setting: &'static Setting) -> Html {
        let (label, value, set) = (
            setting.label,
            setting.get(&self.options),
            self.setter(setting),
        );
        match setting.kind {
            Kind::Choice(choices) => {
                let words = choices.iter().map(|choice| (choice.name, choice.title));
                self.select(setting, words.collect())
            }
            Kind::Switch => checkbox(label, value == true, set.reform(Value::from)),
            Kind::OptionalSwitch { .. } => self.select(
                setting,
                vec![("default", "default"), ("on", "on"), ("off", "off")],
            ),
            Kind::Count => html! {
                <Number {label} value={value.as_u64()} placeholder="off" greatest={u64::from(u32::MAX)}
                    on_change={set.reform(|count: Option<u64>| count.unwrap_or(0).into())} />
            },
            Kind::OptionalNumber { absent } => html! {
                <Number {label} value={value.as_u64()} placeholder={absent} greatest={u64::MAX}
                    on_change={set.reform(|number: Option<u64>| number.into())} />
            },
        }
    }

    /// `choices` has a name and a title for each of the setting's samples.
    fn select(
        &self,
        setting: &'static Setting,
        choices: Vec<(&'static str, &'static str)>,
    ) -> Html {
        let values = setting.samples();
        let current = setting.get(&self.options);
        let chosen = values
            .iter()
            .position(|value| *value == current)
            .unwrap_or(0);
        let on_choose = self
            .setter(setting)
            .reform(move |position: usize| values[position].clone());
        html! { <Select label={setting.label} {choices} {chosen} {on_choose} /> }
    }

    fn setter(&self, setting: &'static Setting) -> Callback<Value> {
        let (options, dispatcher) = (self.options.clone(), self.dispatcher.clone());
        Callback::from(move |value| {
            let mut options = options.clone();
            setting
                .set(&mut options, value)
                .expect("a control gives only values of its kind");
            dispatcher.dispatch(Action::SetOptions(options));
        })
    }
}

#[component]
pub fn OptionsControls(props: &OptionsProps) -> Html {
    let dispatcher = props.dispatcher.clone();
    let set_cap = move |cap: Option<u64>| {
        dispatcher.dispatch(Action::SetNodeCap(
            cap.map_or(Tree::MOST_NODES, |cap| cap.max(1) as u32),
        ));
    };
    let dispatcher = props.dispatcher.clone();
    let set_time_limit =
        move |seconds| dispatcher.dispatch(ResultAction::SetTimeLimit(seconds).into());
    let content = html! {
        <>
            { props.controls(Role::Strategy) }
            { props.controls(Role::Seed) }
            <hr />
            { props.controls(Role::Answer) }
            { props.controls(Role::Budget) }
            <Number label="Time limit, s" value={props.time_limit} placeholder="none" greatest={u64::from(u32::MAX)}
                on_change={set_time_limit} />
            <Number label="Nodes to record" value={Some(props.node_cap.into())} placeholder="as many as fit"
                greatest={u64::from(Tree::MOST_NODES)} on_change={set_cap} />
            <CoresControl />
            <p class="muted">{ "A change starts the search afresh. Raising a limit does not." }</p>
        </>
    };
    html! {
        <>
            { props.controls(Role::Heuristic) }
            { menu("Options", "options", content) }
        </>
    }
}
