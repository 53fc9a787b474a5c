//! How much two runs' choices of variable overlap: a bar for each stretch of decisions, and a line for all so far.

use super::Figure;
use super::drawing::{Paint, polyline, rectangle};
use super::plot::{Axis, Plot};
use crate::naming::grouped;
use crate::race::Stretch;

/// None if there is only one stretch, which a sentence tells as well.
pub fn overlap_figure(stretches: &[Stretch]) -> Option<Figure> {
    let [_, .., last] = stretches else {
        return None;
    };
    let x = Axis::linear("decisions", 0.0, last.end as f64, 1.0);
    let y = Axis::linear("overlap, %", 0.0, 100.0, 1.0);
    let mut plot = Plot::new((420.0, 160.0), x, y);
    let (mut start, mut line) = (0, Vec::new());
    for stretch in stretches {
        let end = stretch.end as f64;
        if let Some(overlap) = stretch.overlap {
            let percent = 100.0 * overlap;
            let bar = rectangle(plot.at(start as f64, percent), plot.at(end, 0.0));
            let hint = format!(
                "Decisions {} to {}: {percent:.0}%",
                grouped(start + 1),
                grouped(stretch.end)
            );
            let style = format!("{} fill-opacity=\"0.35\"", Paint::Muted.fill());
            plot.drawing.hinted(&bar, &style, &hint, None);
        }
        line.extend(stretch.so_far.map(|overlap| plot.at(end, 100.0 * overlap)));
        start = stretch.end;
    }
    plot.drawing.path(
        &polyline(line),
        &format!("{} stroke-width=\"2\"", Paint::Ink.stroke()),
    );
    let explanation = "A bar for each stretch of decisions, and a line for all decisions so far. At 100% both runs choose \
        each variable equally often, and at 0% they choose none in common.";
    Some(Figure::new(
        "overlap",
        "How much their choices of variable overlap".to_owned(),
        explanation,
        plot.drawing,
    ))
}
