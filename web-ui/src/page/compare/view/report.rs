//! The tables and figures of the study, or of opened results, and their export.

use study::{Report, Section, Table};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::parts::{alert, button, figure, markup, name, save_lines};
use super::race;
use crate::page::compare::lab::analysis::Analysis;
use crate::page::compare::lab::{Lab, State};
use crate::page::host;

pub fn view(lab: &Lab, state: &State) -> Html {
    let Some(analysis) = &state.analysis else {
        return Html::default();
    };
    let report = &analysis.report;
    let export =
        |label, file: &'static str, media_type: &'static str, text: fn(&Report) -> String| {
            let save = move |state: &mut State, _| {
                state.analyse();
                state.analysis.iter().for_each(|analysis| {
                    host::download(file, media_type, &text(&analysis.exported))
                });
            };
            button(label, lab.on(save))
        };
    let save_results = lab.on(|state, _| save_lines("results.jsonl", state.shown_records().iter()));
    let contradictions = report
        .contradictions
        .iter()
        .map(|text| html! { <p>{ text }</p> });
    html! {
        <div class="compare-report" onclick={on_click(lab)}>
            <header>
                <h3>{ state.opened.as_ref().map_or("Results".into(), |it| format!("Results from {}", it.name)) }</h3>
                <div class="compare-controls">
                    { button("Export JSON lines", save_results) }
                    { export("Export CSV", "runs.csv", "text/csv", |report| report.runs.csv()) }
                    { export("Export report", "report.html", "text/html", Report::html) }
                    if state.opened.is_some() {
                        { button("Close results", lab.on(|state, _| state.show_opened(None))) }
                    }
                </div>
            </header>
            if !report.contradictions.is_empty() {
                { alert(html! {
                    <div><b>{ "Contradictions: at least one run is wrong." }</b>{ for contradictions }</div>
                }) }
            }
            <p class="compare-note">{ report.notes.join(" ") }{ " Click a mark or a name to race that instance." }</p>
            if analysis.series.len() > 2 { { focus(lab, analysis) } }
            { for report.sections.iter().zip(&analysis.exported.sections).map(section) }
            { for report.failures.iter().zip(&analysis.exported.failures).map(table) }
        </div>
    }
}

fn on_click(lab: &Lab) -> Callback<MouseEvent> {
    let lab = lab.clone();
    Callback::from(move |event: MouseEvent| {
        let instance = event
            .target_dyn_into::<Element>()
            .and_then(|target| target.get_attribute("data-instance"));
        let Some(instance) = instance.and_then(|number| number.parse().ok()) else {
            return;
        };
        let has_started = lab.update(|state| state.race_instance(instance));
        let shown = if has_started {
            format!("#{}", race::ID)
        } else {
            "[aria-label=Study]".into()
        };
        if let Ok(Some(section)) = host::document().query_selector(&shown) {
            section.scroll_into_view();
            section.unchecked_into::<HtmlElement>().focus().ok();
        }
    })
}

/// Chooses two or three configurations. A fourth takes the place of the first.
fn focus(lab: &Lab, analysis: &Analysis) -> Html {
    let choice = |at: usize| {
        let is_chosen = analysis.focus.contains(&at);
        let mut then: Vec<usize> = analysis
            .focus
            .iter()
            .copied()
            .filter(|&other| other != at)
            .collect();
        then.extend((!is_chosen).then_some(at));
        let labels: Vec<_> = then
            .iter()
            .rev()
            .take(3)
            .map(|&at| analysis.series[at].label.clone())
            .collect();
        let onchange =
            lab.on(move |state, _| (state.focus, state.analysis_is_stale) = (labels.clone(), true));
        html! {
            <label>
                <input type="checkbox" checked={is_chosen} disabled={then.len() < 2} {onchange} />
                { name(&analysis.series[at]) }
            </label>
        }
    };
    html! {
        <div class="compare-focus" role="group" aria-label="Compared in pairs">
            <span>{ "Compared in pairs:" }</span>{ for (0..analysis.series.len()).map(choice) }
        </div>
    }
}

fn section((section, exported): (&Section, &Section)) -> Html {
    html! {
        <div key={section.title}>
            { for section.ranking.iter().zip(&exported.ranking).map(table) }
            <div class="compare-figures">{ for section.figures.iter().map(figure) }</div>
            { for section.details.iter().zip(&exported.details).map(table) }
        </div>
    }
}

fn table((table, exported): (&Table, &Table)) -> Html {
    html! { <ReportTable table={table.clone()} exported={exported.clone()} /> }
}

#[derive(PartialEq, Properties)]
struct ReportTableProps {
    table: Table,
    exported: Table,
}

/// A component, so that a large table is written out only when it has changed.
#[component]
fn ReportTable(ReportTableProps { table, exported }: &ReportTableProps) -> Html {
    let saved = exported.clone();
    html! {
        <div class="compare-table">
            <h4>{ &table.title }</h4>
            <p class="compare-note">
                { &table.caption }{ " " }
                <button class="link" aria-label={format!("Save as CSV: {}", table.title)}
                    onclick={move |_| host::download(&format!("{}.csv", saved.id), "text/csv", &saved.csv())}>
                    { "CSV" }
                </button>
            </p>
            <div class="compare-scroll" tabindex="0">{ markup(&table.html(true)) }</div>
        </div>
    }
}
