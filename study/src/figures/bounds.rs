//! A race's bounds against effort: a staircase for each run.

use solver_core::Goal;

use super::Figure;
use super::drawing::{Marker, Paint, polyline, series_line};
use super::plot::{Axis, Plot};
use crate::record::{Outcome, Record};
use crate::score::Unit;
use crate::study::Series;

/// Each series comes with a run for each seed. None while no run has a bound.
pub fn bounds_figure(runs: &[(&Series, Vec<&Record>)], unit: Unit) -> Option<Figure> {
    let all = || runs.iter().flat_map(|(_, runs)| runs);
    let costs = || all().flat_map(|run| &run.bounds).map(|bound| bound.cost);
    let (low, high) = (costs().min()? as f64, costs().max()? as f64);
    let longest = all()
        .map(|run| unit.of(run.seconds, run.nodes))
        .fold(0.0, f64::max);
    let better = if all().any(|run| run.goal == Some(Goal::Maximize)) {
        "higher"
    } else {
        "lower"
    };
    let margin = (high - low) * 0.02;
    let x = Axis::linear(unit.title(), 0.0, longest, unit.of(0.001, 1));
    let y = Axis::linear(
        format!("objective ({better} is better)"),
        low - margin,
        high + margin,
        1.0,
    );
    let mut plot = Plot::new((420.0, 220.0), x, y);
    for (series, runs) in runs {
        for run in runs {
            let Some(last) = run.bounds.last() else {
                continue;
            };
            let end = plot.at(unit.of(run.seconds, run.nodes), last.cost as f64);
            let corners = run
                .bounds
                .iter()
                .map(|bound| plot.at(unit.of(bound.seconds, bound.nodes), bound.cost as f64));
            let mut corners: Vec<_> = corners.collect();
            corners.dedup_by(|a, b| (a.0 - b.0).abs() + (a.1 - b.1).abs() < 0.5);
            corners.push(end);
            let stairs = polyline(
                corners
                    .windows(2)
                    .flat_map(|step| [step[0], (step[1].0, step[0].1)])
                    .chain([end]),
            );
            let opacity = if runs.len() > 1 { 0.6 } else { 1.0 };
            plot.drawing.path(
                &stairs,
                &format!(
                    "{} stroke-opacity=\"{opacity}\"",
                    series_line(series.colour)
                ),
            );
            let seed = run
                .job
                .options
                .seed
                .map(|seed| format!(", seed {seed}"))
                .unwrap_or_default();
            let hint = format!("{}{seed}: {}", series.label, last.cost);
            let paint = Paint::Series(series.colour);
            plot.drawing.hinted(
                &Marker::of_series(series.colour).at(end, 3.5),
                &paint.fill(),
                &hint,
                None,
            );
            if run.status == Outcome::Optimum {
                plot.drawing
                    .path(&Marker::Circle.at(end, 7.5), &paint.stroke());
            }
        }
    }
    plot.legend(
        &runs
            .iter()
            .map(|(series, _)| Some(*series))
            .collect::<Vec<_>>(),
    );
    let explanation = "A line for each run. A ring marks a proof of optimality.";
    Some(Figure::new(
        "bounds",
        format!("The bound against {}", unit.title()),
        explanation,
        plot.drawing,
    ))
}
