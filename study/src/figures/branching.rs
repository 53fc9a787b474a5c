//! A race's map of where each configuration branches: a strip of variables for each.

use super::Figure;
use super::drawing::{CHARACTER, Drawing, Paint, polyline, rectangle};
use crate::naming::grouped;
use crate::race::VariableGroup;
use crate::study::Series;

const LEFT: f64 = 4.0;
const WIDTH: f64 = 480.0;
const ROW: f64 = 46.0;

/// Each series comes with its number of assignments and splits in each group of variables.
pub fn branching_figure(groups: &[VariableGroup], strips: &[(&Series, Vec<u64>)]) -> Figure {
    let bottom = ROW * strips.len() as f64;
    let mut drawing = Drawing::new(WIDTH + 2.0 * LEFT, bottom + 42.0);
    let edge = |at: usize| LEFT + WIDTH * at as f64 / groups.len().max(1) as f64;
    for (row, (series, counts)) in strips.iter().enumerate() {
        let top = ROW * row as f64 + 20.0;
        let (total, most) = (
            counts.iter().sum::<u64>(),
            counts.iter().copied().max().unwrap_or(0),
        );
        drawing.text((LEFT, top - 9.0), "start", Paint::Ink, &series.label);
        for (at, (group, &count)) in groups
            .iter()
            .zip(counts)
            .enumerate()
            .filter(|(_, (_, count))| **count > 0)
        {
            let darkness = 0.06 + 0.94 * count as f64 / most as f64;
            let style = format!(
                "{} fill-opacity=\"{darkness:.2}\"",
                Paint::Series(series.colour).fill()
            );
            let share = 100.0 * count as f64 / total as f64;
            let hint = format!(
                "{}: {} of {} choices, {share:.1}%",
                group.name(),
                grouped(count),
                grouped(total)
            );
            drawing.hinted(
                &rectangle((edge(at), top), (edge(at + 1), top + 24.0)),
                &style,
                &hint,
                None,
            );
        }
        if let Some((group, _)) = groups
            .iter()
            .zip(counts)
            .find(|(_, count)| most > 0 && **count == most)
        {
            drawing.text(
                (LEFT + WIDTH, top - 9.0),
                "end",
                Paint::Muted,
                &format!("most often {}", group.name()),
            );
        }
        drawing.path(
            &rectangle((LEFT, top), (LEFT + WIDTH, top + 24.0)),
            &Paint::Grid.stroke(),
        );
    }
    let mut free = 0.0;
    for (at, group) in groups.iter().enumerate() {
        let (x, width) = (
            (edge(at) + edge(at + 1)) / 2.0,
            CHARACTER * group.first.chars().count() as f64,
        );
        let start = (x - width / 2.0).max(0.0);
        if start >= free && start + width <= drawing.width {
            drawing.path(
                &polyline([(x, bottom - 2.0), (x, bottom + 3.0)]),
                &Paint::Muted.stroke(),
            );
            drawing.text(
                (start + width / 2.0, bottom + 12.0),
                "middle",
                Paint::Ink,
                &group.first,
            );
            free = start + width + 14.0;
        }
    }
    drawing.text(
        (LEFT + WIDTH / 2.0, bottom + 31.0),
        "middle",
        Paint::Ink,
        "variables, in the model's order",
    );
    let explanation =
        "The stronger the colour, the more often the variable was assigned by a decision.";
    Figure::new(
        "branching",
        "Where each one branches".to_owned(),
        explanation,
        drawing,
    )
}
