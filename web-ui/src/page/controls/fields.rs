//! Labelled fields that always show the state's value, even after a change that it refuses.

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct SelectProps {
    pub label: AttrValue,
    /// The value and the words of each choice.
    pub choices: Vec<(&'static str, &'static str)>,
    pub chosen: usize,
    pub on_choose: Callback<usize>,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let (element, chosen) = (use_node_ref(), props.chosen as i32);
    let id = format!("field-{}", props.label.replace(' ', "-"));
    use_effect_with((element.clone(), chosen), |(element, chosen)| {
        element
            .cast::<HtmlSelectElement>()
            .iter()
            .for_each(|select| select.set_selected_index(*chosen));
    });
    let onchange = props.on_choose.reform(move |event: Event| {
        let select: HtmlSelectElement = event.target_unchecked_into();
        let wanted = select.selected_index().max(0) as usize;
        select.set_selected_index(chosen);
        wanted
    });
    let choices = props
        .choices
        .iter()
        .enumerate()
        .map(|(position, &(value, words))| {
            html! { <option {value} selected={position == props.chosen}>{ words }</option> }
        });
    html! {
        <div class="field">
            <label for={id.clone()}>{ &props.label }</label>
            <select {id} ref={element} {onchange}>{ for choices }</select>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct NumberProps {
    pub label: AttrValue,
    pub value: Option<u64>,
    /// What an empty field means.
    pub placeholder: AttrValue,
    pub greatest: u64,
    pub on_change: Callback<Option<u64>>,
}

#[component]
pub fn Number(props: &NumberProps) -> Html {
    let (on_change, greatest, element) = (props.on_change.clone(), props.greatest, use_node_ref());
    // Set here and not in the markup, so that a search under way does not undo what is being typed.
    use_effect_with((element.clone(), props.value), |(element, value)| {
        let text = value.map(|value| value.to_string()).unwrap_or_default();
        element
            .cast::<HtmlInputElement>()
            .iter()
            .for_each(|input| input.set_value(&text));
    });
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let text = input.value().replace([',', ' ', '_'], "");
        let number = text.parse().ok().filter(|&number| number <= greatest);
        let is_valid = number.is_some() || text.is_empty();
        let complaint = format!("Type a whole number from 0 to {greatest}, or nothing.");
        input.set_custom_validity(if is_valid { "" } else { &complaint });
        if input.report_validity() {
            on_change.emit(number);
        }
    };
    html! {
        <label class="field">
            <span>{ &props.label }</span>
            <input ref={element} inputmode="numeric" placeholder={&props.placeholder} {onchange} />
        </label>
    }
}

pub fn checkbox(label: &'static str, checked: bool, on_change: Callback<bool>) -> Html {
    html! {
        <label class="field">
            <span>{ label }</span>
            <input type="checkbox" {checked} onchange={move |_| on_change.emit(!checked)} />
        </label>
    }
}
