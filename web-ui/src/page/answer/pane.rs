//! The answer in full.

use yew::prelude::*;

use super::bounds;
use super::grids::Grids;
use crate::page::state::{Pace, Part, use_store};
use crate::page::{format, host};
use crate::protocol::Report;

fn statistics(
    &Report {
        statistics,
        seconds,
        recorded_bytes,
        ..
    }: &Report,
    page_bytes: usize,
) -> Html {
    let figures = [
        ("Time", format::duration(seconds)),
        ("Decisions", format::count(statistics.nodes)),
        ("Conflicts", format::count(statistics.conflicts)),
        ("Solutions", format::count(statistics.solutions)),
        ("Restarts", format::count(statistics.restarts)),
        ("Nogoods", format::count(statistics.nogoods)),
        ("Learned clauses", format::count(statistics.clauses)),
        ("Picks", format::count(statistics.picks)),
        ("Filter calls", format::count(statistics.filter_calls)),
        (
            "Recording",
            format!("{:.1} MB", (recorded_bytes + page_bytes as f64) / 1e6),
        ),
    ];
    let figures =
        figures.map(|(name, figure)| html! { <div><dt>{ name }</dt><dd>{ figure }</dd></div> });
    html! { <dl class="statistics">{ for figures }</dl> }
}

#[component]
pub fn AnswerPane() -> Html {
    let store = use_store(&[
        Part::Statistics,
        Part::Verdict,
        Part::Tree,
        Part::Source,
        Part::Pace,
    ]);
    let Some(report) = &store.report else {
        return Html::default();
    };
    let solution = store.solution.clone().map(|solution| {
        let (name, saved) = (store.file_name(".solution.xml"), solution.clone());
        let onclick = move |_| host::download(&name, "application/xml", &saved.instantiation);
        let title = solution
            .cost
            .map_or("Solution".into(), |cost| format!("Best solution: {cost}"));
        html! {
            <>
                <header>
                    <h3 title="Checked against the file's constraints">{ title }</h3>
                    <button {onclick}>{ "Download XCSP3" }</button>
                </header>
                { bounds::chart(&store.bounds.borrow(), report.seconds) }
                <Grids {solution} is_hurried={store.pace == Pace::Solving} />
            </>
        }
    });
    html! {
        <section class="panel panel-body stack" aria-label="Solution">
            { solution }
            <h3>{ "Statistics" }</h3>
            { statistics(report, store.tree.borrow().memory_estimate()) }
        </section>
    }
}
