//! Small pieces that the tab's sections share.

use study::{Figure, Record, Series};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::page::compare::lab::{Lab, State};
use crate::page::host;

/// Markup from the library, which has escaped all the text in it.
pub fn markup(markup: &str) -> Html {
    Html::from_html_unchecked(markup.to_owned().into())
}

pub fn swatch(colour: usize) -> Html {
    html! { <span class={format!("compare-swatch series-{}", colour + 1)}></span> }
}

pub fn name(series: &Series) -> Html {
    html! { <>{ swatch(series.colour) }{ &series.label }</> }
}

pub fn button(label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button {onclick}>{ label }</button> }
}

/// A menu, named `label`, that reports the position of the choice.
pub fn menu(
    lab: &Lab,
    label: String,
    choices: Vec<String>,
    chosen: usize,
    choose: impl Fn(&mut State, usize) + 'static,
) -> Html {
    let onchange = lab.on(move |state, event: Event| {
        choose(
            state,
            event
                .target_unchecked_into::<HtmlSelectElement>()
                .selected_index()
                .max(0) as usize,
        );
    });
    html! { <Menu {label} {choices} {chosen} {onchange} /> }
}

#[derive(PartialEq, Properties)]
struct MenuProps {
    label: String,
    choices: Vec<String>,
    chosen: usize,
    onchange: Callback<Event>,
}

#[component]
fn Menu(props: &MenuProps) -> Html {
    // Once the user has chosen, a browser no longer follows the `selected` attribute.
    let select = use_node_ref();
    use_effect_with(
        (select.clone(), props.chosen, props.choices.clone()),
        |(select, chosen, _)| {
            select
                .cast::<HtmlSelectElement>()
                .iter()
                .for_each(|select| select.set_selected_index(*chosen as i32));
        },
    );
    html! {
        <select ref={select} aria-label={props.label.clone()} onchange={&props.onchange}>
            { for props.choices.iter().map(|choice| html! { <option>{ choice }</option> }) }
        </select>
    }
}

pub fn figure(figure: &Figure) -> Html {
    let (file, svg) = (format!("{}.svg", figure.id), figure.svg.clone());
    html! {
        <figure>
            { markup(&figure.svg) }
            <figcaption>
                { &figure.caption }{ " " }
                <button class="link" aria-label={format!("Save as SVG: {}", figure.title)}
                    onclick={move |_| host::download(&file, "image/svg+xml", &svg)}>{ "SVG" }</button>
            </figcaption>
        </figure>
    }
}

pub fn save_lines<'a>(name: &str, records: impl Iterator<Item = &'a Record>) {
    host::download(
        name,
        "application/jsonl",
        &records.map(Record::to_line).collect::<String>(),
    );
}

pub fn alert(content: Html) -> Html {
    html! { <div class="alert" role="alert">{ content }</div> }
}
