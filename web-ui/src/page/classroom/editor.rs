//! The instance as text, beside its search. Each pause in typing saves the text and solves it afresh.

use gloo_timers::callback::Timeout;
use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

use super::examples::edited;
use super::storage;
use crate::formats::saved::Edit;
use crate::page::host;
use crate::page::state::{Action, Part, Source, Store, use_store};
use crate::protocol::explanation::Question;

/// In milliseconds.
const PAUSE: u32 = 500;

fn select(area: &HtmlTextAreaElement, (line, column): (u32, u32)) {
    let text = area.value();
    let mut lines = text.split_inclusive('\n');
    let before: usize = lines
        .by_ref()
        .take(line as usize - 1)
        .map(|line| line.encode_utf16().count())
        .sum();
    let within: usize = lines
        .next()
        .unwrap_or("")
        .chars()
        .take(column as usize - 1)
        .map(char::len_utf16)
        .sum();
    let at = (before + within) as u32;
    area.focus()
        .and_then(|()| area.set_selection_range(at, at + 1))
        .ok();
    let line_height = f64::from(area.scroll_height()) / text.lines().count().max(1) as f64;
    area.set_scroll_top((f64::from(line.saturating_sub(4)) * line_height) as i32);
}

/// Fills the area whenever the instance is replaced by anything but typing.
#[hook]
fn use_text(store: &Store, area: &NodeRef, typed: Option<Source>, lines: UseStateSetter<usize>) {
    let (dispatcher, is_typed) = (store.dispatcher(), store.source == typed);
    use_effect_with(store.source.clone(), move |source| {
        if source.is_some() && !is_typed {
            dispatcher.dispatch(Action::Ask(Question::Text));
        }
    });
    use_effect_with(
        (area.clone(), store.answers.text.clone()),
        move |(area, text)| {
            if let (Some(area), Some(text)) = (area.cast::<HtmlTextAreaElement>(), text) {
                area.set_value(text.as_deref().unwrap_or(""));
                lines.set(area.value().split('\n').count());
            }
        },
    );
}

#[component]
pub fn Editor() -> Html {
    let (store, area, gutter) = (
        use_store(&[Part::Source, Part::Text, Part::Problem, Part::Search]),
        use_node_ref(),
        use_node_ref(),
    );
    let (typed, timer) = (
        use_mut_ref(|| None::<Source>),
        use_mut_ref(|| None::<Timeout>),
    );
    let (lines, is_saved) = (use_state_eq(|| 1), use_state_eq(|| true));
    use_text(&store, &area, typed.borrow().clone(), lines.setter());
    let oninput = {
        let (store, lines, is_saved) = (store.clone(), lines.setter(), is_saved.setter());
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
            lines.set(text.split('\n').count());
            let name = store
                .source
                .as_ref()
                .filter(|source| source.is_edit)
                .map(|source| source.name.to_string());
            let edit = Edit {
                name: name.unwrap_or_else(|| store.file_name(" (edited)")),
                text,
                current: true,
            };
            is_saved.set(storage::save(&edit));
            let (source, dispatcher, typed) = (edited(edit), store.dispatcher(), typed.clone());
            timer.replace(Some(Timeout::new(PAUSE, move || {
                typed.replace(Some(source.clone()));
                dispatcher.dispatch(Action::Revise(source));
            })));
        }
    };
    let onscroll = {
        let gutter = gutter.clone();
        move |event: Event| {
            let top = event.target_unchecked_into::<Element>().scroll_top();
            gutter
                .cast::<Element>()
                .iter()
                .for_each(|gutter| gutter.set_scroll_top(top));
        }
    };
    let with_area = |action: Box<dyn Fn(&HtmlTextAreaElement)>| {
        let area = area.clone();
        move |_| area.cast::<HtmlTextAreaElement>().iter().for_each(&action)
    };
    let name = store.file_name(".xml");
    let download = with_area(Box::new(move |area| {
        host::download(&name, "application/xml", &area.value())
    }));
    let fault = store
        .problem
        .as_ref()
        .and_then(|problem| Some((problem.place?, &problem.message)));
    let refusal = store
        .answers
        .text
        .as_ref()
        .and_then(|text| text.as_ref().err());
    let faulty_line = fault.map_or(0, |((line, _), _)| line as usize).min(*lines);
    let numbers =
        |range: std::ops::Range<usize>| range.map(|line| format!("{line}\n")).collect::<String>();
    let dispatcher = store.dispatcher();
    html! {
        <section class="panel aside editor" aria-label="Editor">
            <header class="panel-head">
                <h2>{ "Editor" }</h2>
                <button onclick={download} disabled={refusal.is_some()}>{ "Download" }</button>
                <button onclick={move |_| dispatcher.dispatch(Action::ShowEditor(false))}>{ "Close editor" }</button>
            </header>
            <div class="editor-text">
                <pre ref={gutter} aria-hidden="true">
                    { numbers(1..faulty_line) }
                    if faulty_line > 0 { <mark>{ faulty_line }</mark>{ "\n" } }
                    { numbers(faulty_line + 1..*lines + 1) }
                </pre>
                <textarea ref={area.clone()} aria-label="Instance text" wrap="off" spellcheck="false" autocapitalize="off"
                    disabled={refusal.is_some()} {oninput} {onscroll} />
            </div>
            if let Some(refusal) = refusal { <p class="notice">{ &**refusal }</p> }
            if let Some((place, message)) = fault {
                <div class="alert">
                    <p role="alert">{ message }</p>
                    <button onclick={with_area(Box::new(move |area| select(area, place)))}>{ "Show" }</button>
                </div>
            }
            if !*is_saved { <p class="notice">{ "The browser refuses to keep this edit. Download it before you leave." }</p> }
        </section>
    }
}
