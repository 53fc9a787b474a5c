//! The counts of the search.

use yew::prelude::*;

use crate::page::controls::FillButton;
use crate::page::format;
use crate::page::state::{Part, use_store};

#[component]
pub fn Statistics() -> Html {
    let store = use_store(&[Part::Statistics, Part::Tree]);
    let Some(report) = &store.report else {
        return Html::default();
    };
    let statistics = report.statistics;
    let bytes = report.recorded_bytes + store.tree.borrow().memory_estimate() as f64;
    let figures = [
        ("Time", format::duration(report.seconds)),
        ("Decisions", format::count(statistics.nodes)),
        ("Conflicts", format::count(statistics.conflicts)),
        ("Solutions", format::count(statistics.solutions)),
        ("Restarts", format::count(statistics.restarts)),
        ("Nogoods", format::count(statistics.nogoods)),
        ("Learned clauses", format::count(statistics.clauses)),
        ("Picks", format::count(statistics.picks)),
        ("Filter calls", format::count(statistics.filter_calls)),
        ("Recording", format!("{:.1} MB", bytes / 1e6)),
    ];
    let figures =
        figures.map(|(name, figure)| html! { <div><dt>{ name }</dt><dd>{ figure }</dd></div> });
    html! {
        <section class="panel" aria-label="Statistics">
            <header class="panel-head"><h2>{ "Statistics" }</h2><FillButton /></header>
            <dl class="panel-body statistics">{ for figures }</dl>
        </section>
    }
}
