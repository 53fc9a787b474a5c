//! The best solution and the proved bound, closing in on each other.

use solver_core::Status;
use yew::prelude::*;

use super::gap::gap;
use crate::page::controls::FillButton;
use crate::page::format;
use crate::page::state::{Part, use_store};
use crate::protocol::Bounds;

const WIDTH: f64 = 280.0;
const RIGHT: f64 = WIDTH - 8.0;
const TOP: f64 = 10.0;
const BOTTOM: f64 = 130.0;

/// Where values and times go.
struct Axes {
    left: f64,
    seconds: f64,
    low: i64,
    high: i64,
}

impl Axes {
    fn x(&self, seconds: f64) -> f64 {
        let share = if self.seconds > 0.0 {
            seconds / self.seconds
        } else {
            0.0
        };
        self.left + (RIGHT - self.left) * share
    }

    fn y(&self, value: i64) -> f64 {
        let below_top = self.high.abs_diff(value.clamp(self.low, self.high)) as f64;
        TOP + (BOTTOM - TOP - 8.0) * below_top / self.high.abs_diff(self.low).max(1) as f64
    }

    /// The corners of a line of steps, which runs on to the right edge.
    fn steps(&self, series: &[Bounds], value: fn(&Bounds) -> Option<i64>) -> Vec<String> {
        let (mut corners, mut level) = (Vec::new(), None);
        for bounds in series {
            let Some(y) = value(bounds).map(|value| self.y(value)) else {
                continue;
            };
            if level != Some(y) {
                let x = self.x(bounds.seconds);
                corners.extend(level.replace(y).map(|before| format!("{x:.1},{before:.1}")));
                corners.push(format!("{x:.1},{y:.1}"));
            }
        }
        corners.extend(level.map(|y| format!("{RIGHT},{y:.1}")));
        corners
    }
}

/// It begins at the first solution: before that the bound may be too far off for anything else to show.
fn chart(series: &[Bounds], seconds: f64, shown: Option<i64>) -> Option<Html> {
    let series = &series[series.iter().position(|bounds| bounds.best.is_some())?..];
    let (first, last) = (series.first()?, series.last()?);
    let values = || {
        series
            .iter()
            .flat_map(|bounds| [bounds.best, bounds.proved])
            .flatten()
    };
    let (low, high) = (values().min()?, values().max()?);
    let left = 10.0 + 6.6 * low.to_string().len().max(high.to_string().len()) as f64;
    let axes = Axes {
        left,
        seconds,
        low,
        high,
    };
    let (best, proved) = (
        axes.steps(series, |it| it.best),
        axes.steps(series, |it| it.proved),
    );
    let between: Vec<_> = best
        .iter()
        .chain(proved.iter().rev())
        .map(String::as_str)
        .collect();
    let marked = series.iter().find(|bounds| bounds.best == shown);
    let marker = marked.and_then(|it| {
        Some(format!(
            "M{:.1} {:.1}m0-5 5 5-5 5-5-5z",
            axes.x(it.seconds),
            axes.y(it.best?)
        ))
    });
    let text = |x: f64, y: f64, anchor: &'static str, words: String| {
        html! { <text x={x.to_string()} y={(y + 4.0).to_string()} text-anchor={anchor}>{ words }</text> }
    };
    let mut summary = format!(
        "Bound over time: the best solution goes from {} to {} ",
        first.best?, last.best?
    );
    if let Some((from, to)) = first.proved.zip(last.proved) {
        summary += &format!("and the proved bound from {from} to {to} ");
    }
    summary += &format!("in {}", format::duration(seconds));
    Some(html! {
        <svg class="bound-chart" viewBox={format!("0 0 {WIDTH} {}", BOTTOM + 18.0)} role="img" aria-label={summary}>
            if !proved.is_empty() { <polygon class="bound-gap" points={between.join(" ")} /> }
            <path class="bound-axis" d={format!("M{left} {}V{BOTTOM}H{RIGHT}", TOP - 6.0)} />
            <polyline class="bound-proved" points={proved.join(" ")} />
            <polyline class="bound-line" points={best.join(" ")} />
            if let Some(d) = marker { <path class="bound-shown" {d} /> }
            { text(left - 6.0, axes.y(high), "end", high.to_string()) }
            if low < high { { text(left - 6.0, axes.y(low), "end", low.to_string()) } }
            { text(left, BOTTOM + 10.0, "start", "0".into()) }
            { text(RIGHT, BOTTOM + 10.0, "end", format::duration(seconds)) }
        </svg>
    })
}

#[component]
pub fn BoundsPanel() -> Html {
    let store = use_store(&[Part::Statistics, Part::Verdict, Part::Solutions]);
    let best = store.best().and_then(|best| best.cost);
    let Some(report) = store
        .report
        .filter(|report| report.bound.is_some() || best.is_some())
    else {
        return Html::default();
    };
    let figure = |value: Option<i64>| value.map_or("none yet".into(), |value| value.to_string());
    let shown = store.shown_solution().and_then(|shown| shown.cost);
    html! {
        <section class="panel" aria-label="Bounds">
            <header class="panel-head"><h2>{ "How good is it?" }</h2><FillButton /></header>
            <div class="panel-body stack">
                <dl class="bound-figures">
                    <div><dt class="key key-found">{ "Best solution" }</dt><dd>{ figure(best) }</dd></div>
                    <div title="No solution can beat this value">
                        <dt class="key key-proved">{ "Proved bound" }</dt><dd>{ figure(report.bound) }</dd>
                    </div>
                    if let Some((best, bound)) = best.zip(report.bound) {
                        <div title="The difference, and its share of the best value">
                            <dt class="key key-gap">{ "Gap" }</dt>
                            <dd>{ gap(best, bound) }if report.status == Status::Optimum { { ", so it is optimal" } }</dd>
                        </div>
                    }
                </dl>
                { chart(&store.bounds.borrow(), report.seconds, shown) }
            </div>
        </section>
    }
}
