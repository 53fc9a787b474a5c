//! How a race's results vary with the seed: a row of marks for each configuration.

use super::Figure;
use super::drawing::{Marker, Paint, polyline};
use super::plot::{Axis, Plot};
use crate::record::Record;
use crate::score::Unit;
use crate::study::Series;

/// Shows the final bounds if they differ, and otherwise the effort. None while there is nothing to show.
pub fn spread_figure(runs: &[(&Series, Vec<&Record>)], unit: Unit) -> Option<Figure> {
    let all = || runs.iter().flat_map(|(_, runs)| runs);
    let costs = || all().filter_map(|run| run.cost());
    let by_bound = costs().min() != costs().max();
    let value = |run: &Record| {
        if by_bound {
            run.cost().map(|cost| cost as f64)
        } else {
            Some(unit.of(run.seconds, run.nodes))
        }
    };
    let values = || all().filter_map(|run| value(run));
    let (low, high) = (values().reduce(f64::min)?, values().reduce(f64::max)?);
    let margin = (high - low) * 0.02;
    let x = if by_bound {
        Axis::linear("final bound", low - margin, high + margin, 1.0)
    } else {
        Axis::linear(unit.title(), 0.0, high + margin, unit.of(0.001, 1))
    };
    let y = Axis::rows(runs.iter().map(|(series, _)| series.label.clone()));
    let mut plot = Plot::new((420.0, 220.0), x, y);
    for (row, (series, runs)) in runs.iter().enumerate() {
        let (paint, shape, y) = (
            Paint::Series(series.colour),
            Marker::of_series(series.colour),
            -(row as f64),
        );
        let marks: Vec<_> = runs
            .iter()
            .filter_map(|run| Some((value(run)?, run)))
            .collect();
        let range = polyline(marks.iter().map(|mark| plot.at(mark.0, y)));
        plot.drawing.path(
            &range,
            &format!(
                "{} stroke-width=\"2\" stroke-opacity=\"0.4\"",
                paint.stroke()
            ),
        );
        for (at, (x, run)) in marks.iter().enumerate() {
            // Marks are staggered, so that equal results can still be counted.
            let place = plot.at(*x, y + 0.5 * ((at as f64 + 0.5) / marks.len() as f64 - 0.5));
            let style = if run.is_solved() {
                paint.fill()
            } else {
                paint.stroke() + " pointer-events=\"all\""
            };
            let result = run
                .cost()
                .filter(|_| by_bound)
                .map_or(unit.amount(*x), |cost| cost.to_string());
            let hint = format!(
                "{}, seed {}: {result}",
                series.label,
                run.job.options.seed.unwrap_or(0)
            );
            plot.drawing
                .hinted(&shape.at(place, 4.0), &style, &hint, None);
        }
    }
    let explanation = "A mark for each run, hollow unless the run finished its search.";
    Some(Figure::new(
        "spread",
        "The spread over seeds".to_owned(),
        explanation,
        plot.drawing,
    ))
}
