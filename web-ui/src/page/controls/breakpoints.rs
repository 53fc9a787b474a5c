//! Running on to the next conflict, solution, restart or change of a variable.

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::menu;
use crate::page::state::{Action, State};
use crate::protocol::{Grain, Motion, Outline};

/// Any variable can be typed; this many are offered.
const MOST_OFFERED: usize = 300;
const STOPS: [(Grain, &str); 3] = [
    (Grain::Conflict, "The next conflict"),
    (Grain::Solution, "The next solution"),
    (Grain::Restart, "The next restart"),
];

#[derive(PartialEq, Properties)]
pub struct BreakpointsProps {
    pub outline: Option<Rc<Outline>>,
    pub dispatcher: UseReducerDispatcher<State>,
}

#[component]
pub fn Breakpoints(props: &BreakpointsProps) -> Html {
    let stops = STOPS.map(|(grain, name)| {
        let dispatcher = props.dispatcher.clone();
        let onclick = move |_| dispatcher.dispatch(Action::Move(Motion::Forward(grain)));
        html! { <button class="menu-item" {onclick}>{ name }</button> }
    });
    let (field, name) = (use_node_ref(), use_state(String::new));
    let onsubmit = {
        let (field, outline, dispatcher) = (
            field.clone(),
            props.outline.clone(),
            props.dispatcher.clone(),
        );
        move |event: SubmitEvent| {
            event.prevent_default();
            let Some(input) = field.cast::<HtmlInputElement>() else {
                return;
            };
            match outline
                .as_ref()
                .and_then(|outline| outline.find(input.value().trim()))
            {
                Some(var) => dispatcher.dispatch(Action::Move(Motion::UntilChange(var))),
                None => input.set_custom_validity("No variable has this name."),
            }
            input.report_validity();
        }
    };
    let setter = name.setter();
    let oninput = move |event: InputEvent| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input.set_custom_validity("");
        setter.set(input.value());
    };
    let names = props
        .outline
        .iter()
        .flat_map(|outline| outline.names.lines().take(MOST_OFFERED));
    let content = html! {
        <>
            { for stops }
            <hr />
            <form class="field" {onsubmit}>
                <label for="watched-variable">{ "A change of" }</label>
                <input id="watched-variable" ref={field} list="variable-names" placeholder="variable" required=true
                    autocomplete="off" value={(*name).clone()} {oninput} />
                <datalist id="variable-names">{ for names.map(|name| html! { <option value={name.to_owned()} /> }) }</datalist>
                <button>{ "Run" }</button>
            </form>
        </>
    };
    menu("Run to", "commands breakpoints", content)
}
