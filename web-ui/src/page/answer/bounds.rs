//! The objective's best value against time.

use yew::prelude::*;

use crate::page::format;
use crate::protocol::Bound;

const WIDTH: f64 = 280.0;
const TOP: f64 = 10.0;
const BOTTOM: f64 = 72.0;
/// Of more improvements than these, an even selection is drawn.
const MOST_STEPS: usize = 200;

pub fn chart(bounds: &[Bound], seconds: f64) -> Html {
    let (Some(first), Some(last)) = (bounds.first(), bounds.last()) else {
        return Html::default();
    };
    let (low, high) = (first.cost.min(last.cost), first.cost.max(last.cost));
    let left = 10.0 + 6.6 * low.to_string().len().max(high.to_string().len()) as f64;
    let right = WIDTH - 8.0;
    let x_of = |bound: &Bound| {
        left + (right - left)
            * if seconds > 0.0 {
                bound.seconds / seconds
            } else {
                1.0
            }
    };
    let y_of = |cost: i64| {
        TOP + (BOTTOM - TOP - 8.0) * high.abs_diff(cost) as f64 / high.abs_diff(low).max(1) as f64
    };
    let mut line = format!("M{:.1} {:.1}", x_of(first), y_of(first.cost));
    for bound in bounds
        .iter()
        .step_by(bounds.len().div_ceil(MOST_STEPS))
        .chain([last])
    {
        line += &format!("H{:.1}V{:.1}", x_of(bound), y_of(bound.cost));
    }
    let text = |x: f64, y: f64, anchor: &'static str, words: String| {
        html! { <text x={x.to_string()} y={(y + 4.0).to_string()} text-anchor={anchor}>{ words }</text> }
    };
    let improvements = format::counted(bounds.len(), "solution");
    let summary = format!(
        "Bound over time: {improvements}, from {} to {} after {}",
        first.cost,
        last.cost,
        format::duration(last.seconds)
    );
    html! {
        <svg class="bound-chart" viewBox={format!("0 0 {WIDTH} 90")} role="img" aria-label={summary}>
            <path class="bound-axis" d={format!("M{left} {}V{BOTTOM}H{right}", TOP - 6.0)} />
            <path class="bound-line" d={format!("{line}H{right}")} />
            <path class="bound-best" d={format!("M{:.1} {:.1}m0-5 5 5-5 5-5-5z", x_of(last), y_of(last.cost))} />
            { text(left - 6.0, y_of(high), "end", high.to_string()) }
            if low < high { { text(left - 6.0, y_of(low), "end", low.to_string()) } }
            { text(left, BOTTOM + 10.0, "start", "0".into()) }
            { text((left + right) / 2.0, BOTTOM + 10.0, "middle", "bound over time".into()) }
            { text(right, BOTTOM + 10.0, "end", format::duration(seconds)) }
        </svg>
    }
}
