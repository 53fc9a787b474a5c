//! The view itself: it asks the worker about each step, and shows the answer with its choosers.

use std::rc::Rc;

use web_sys::{Element, HtmlCanvasElement, HtmlSelectElement};
use yew::prelude::*;

use super::figure;
use crate::page::drawing::{Canvas, Palette, use_redraw_triggers};
use crate::page::explain::prose;
use crate::page::host;
use crate::page::state::{Action, Pace, Part, Store, use_store};
use crate::protocol::explanation::{Question, SelectedRemoval};
use crate::protocol::inside::{Inside, Removal, Wanted};
use crate::protocol::{Cursor, Grain};

const SHOWS: &[Part] = &[
    Part::Inside,
    Part::Removal,
    Part::Position,
    Part::Stepping,
    Part::Busy,
    Part::Pace,
    Part::Search,
    Part::Source,
    Part::Outline,
];

/// An outcome chosen in the view stands for as long as all of this is the same.
#[derive(Clone, Copy, PartialEq)]
struct Occasion {
    epoch: u32,
    cursor: Cursor,
    constraint: Option<u32>,
    clicked: Option<SelectedRemoval>,
}

#[component]
pub fn ConstraintView() -> Html {
    let store = use_store(SHOWS);
    let occasion = Occasion {
        epoch: store.epoch,
        cursor: store.cursor(),
        constraint: store.constraint,
        clicked: store.removal,
    };
    let chosen = use_state(|| None::<(Occasion, Option<Removal>)>);
    let removal = match *chosen {
        Some((own, removal)) if own == occasion => removal,
        _ => store
            .removal
            .map(|SelectedRemoval { at, var, value }| Removal {
                at,
                var,
                low: value,
                high: value,
            }),
    };
    let wanted = Wanted {
        constraint: store.constraint,
        removal,
        by_pick: store.grain != Grain::Filter,
    };
    let is_live = store.pace == Pace::Solving || store.snapshot.as_ref().is_some_and(|it| it.live);
    let answer = store.answers.inside.as_ref();
    let is_stale = store.is_busy() || answer.is_none_or(|inside| inside.wanted != wanted);
    let can_ask = store.snapshot.is_some() && !store.is_busy() && !is_live;
    let dispatcher = store.dispatcher();
    use_effect_with(
        (can_ask && is_stale, wanted, occasion),
        move |&(should_ask, wanted, _)| {
            if should_ask {
                dispatcher.dispatch(Action::Ask(Question::Inside(wanted)));
            }
        },
    );
    // The last picture stays until the next one comes, so that stepping does not flicker.
    let kept = use_mut_ref(|| None::<Rc<Inside>>);
    if answer.is_some() || is_live || store.outline.is_none() {
        kept.replace(answer.filter(|_| !is_live).cloned());
    }
    let Some(inside) = kept.borrow().clone() else {
        return html! {
            <div class="panel-body" aria-busy={can_ask.to_string()}>
                if is_live { <p class="empty">{ "Pause to look inside a constraint." }</p> }
            </div>
        };
    };
    let choose = Callback::from(move |removal| chosen.set(Some((occasion, removal))));
    let remarks = inside.reason.iter().chain(&inside.notes);
    html! {
        <div class="inside" aria-busy={is_stale.to_string()}>
            <div class="inside-bar">
                { constraint_chooser(&store, &inside) }
                { outcome_chooser(&inside, choose) }
                { export_button(&store, &inside) }
            </div>
            <Drawing inside={inside.clone()} />
            <p class="inside-caption" tabindex="0">
                { prose(&inside.caption) }
                <span class="muted">{ for remarks.map(|remark| html! { <>{ " " }{ prose(remark) }</> }) }</span>
            </p>
        </div>
    }
}

fn constraint_chooser(store: &Store, inside: &Inside) -> Html {
    let dispatcher = store.dispatcher();
    let onchange = move |event: Event| {
        let select: HtmlSelectElement = event.target_unchecked_into();
        dispatcher.dispatch(Action::ShowConstraint(select.value().parse().ok()));
    };
    // A value that was clicked shows its own constraint, whichever was chosen.
    let is_chosen = inside.wanted.removal.is_none() || inside.explained.is_some();
    let chosen = inside.wanted.constraint.filter(|_| is_chosen);
    let following = match chosen {
        Some(_) => "Follow the cursor".to_owned(),
        None => format!("Following: {}", inside.formula),
    };
    let choices = inside
        .constraints
        .iter()
        .map(|choice| (choice.propagator.to_string(), choice.formula.clone()));
    let options = Vec::from_iter([(String::new(), following)].into_iter().chain(choices));
    let value = chosen.map(|number| number.to_string()).unwrap_or_default();
    html! { <Chooser label="Constraint to show" {options} {value} {onchange} /> }
}

fn outcome_chooser(inside: &Rc<Inside>, choose: Callback<Option<Removal>>) -> Html {
    if inside.outcomes.len() < 2 {
        return Html::default();
    }
    let labels = inside.outcomes.iter().enumerate();
    let mut options = Vec::from_iter(labels.map(|(at, it)| (at.to_string(), it.label.clone())));
    if inside.explained.is_none() {
        options.insert(0, (String::new(), "The value clicked".into()));
    }
    let value = inside
        .explained
        .map(|at| at.to_string())
        .unwrap_or_default();
    let inside = inside.clone();
    let onchange = move |event: Event| {
        let select: HtmlSelectElement = event.target_unchecked_into();
        let at = select.value().parse::<usize>().ok();
        if let Some(outcome) = at.and_then(|at| inside.outcomes.get(at)) {
            choose.emit(outcome.removal);
        }
    };
    html! { <Chooser label="Removal to explain" {options} {value} {onchange} /> }
}

fn export_button(store: &Store, inside: &Rc<Inside>) -> Html {
    let (name, inside) = (store.file_name(".constraint.svg"), inside.clone());
    let onclick = move |event: MouseEvent| {
        let palette = Palette::of(&event.target_unchecked_into::<Element>());
        host::download(&name, "image/svg+xml", &figure::to_svg(&inside, palette));
    };
    html! { <button aria-label="Export as SVG" title="Export as SVG" {onclick}>{ "SVG" }</button> }
}

#[derive(PartialEq, Properties)]
struct ChooserProps {
    label: &'static str,
    /// Each is a value and its words.
    options: Vec<(String, String)>,
    value: String,
    onchange: Callback<Event>,
}

#[component]
fn Chooser(
    ChooserProps {
        label,
        options,
        value,
        onchange,
    }: &ChooserProps,
) -> Html {
    let select = use_node_ref();
    // Once the user has chosen, a browser no longer heeds the options' `selected` attributes.
    use_effect({
        let (select, value) = (select.clone(), value.clone());
        move || {
            if let Some(select) = select.cast::<HtmlSelectElement>() {
                select.set_value(&value);
            }
        }
    });
    let options = options
        .iter()
        .map(|(value, words)| html! { <option value={value.clone()}>{ words }</option> });
    html! { <select ref={select} aria-label={*label} {onchange}>{ for options }</select> }
}

#[derive(PartialEq, Properties)]
struct DrawingProps {
    inside: Rc<Inside>,
}

#[component]
fn Drawing(DrawingProps { inside }: &DrawingProps) -> Html {
    let canvas = use_node_ref();
    use_redraw_triggers(&canvas);
    use_effect({
        let (canvas, inside) = (canvas.clone(), inside.clone());
        move || {
            let element = canvas.cast::<HtmlCanvasElement>();
            if let Some(mut canvas) = element.as_ref().and_then(Canvas::prepare) {
                figure::draw(&mut canvas, &inside.figure);
            }
        }
    });
    let label = format!("A picture of {}", inside.formula);
    html! { <div class="inside-stage"><canvas ref={canvas} role="img" aria-label={label} /></div> }
}
