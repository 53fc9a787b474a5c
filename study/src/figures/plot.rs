//! Axes with round ticks, and the frame that they span.

use super::drawing::{CHARACTER, Drawing, Marker, Paint, Point, polyline, rectangle, series_line};
use crate::naming::grouped;
use crate::score::{Measure, Unit};
use crate::study::Series;

#[derive(Clone)]
pub struct Axis {
    title: String,
    low: f64,
    high: f64,
    is_logarithmic: bool,
    ticks: Vec<(f64, String)>,
}

impl Axis {
    /// Covers `low..=high`, widened to round numbers. No step is finer than `finest`.
    pub fn linear(title: impl ToString, low: f64, high: f64, finest: f64) -> Self {
        let rough = ((high - low) / 5.0)
            .max(finest)
            .max(high.abs().max(low.abs()) * 1e-12);
        let power = 10f64.powi(rough.log10().floor() as i32);
        let step = [1.0, 2.0, 5.0]
            .map(|factor| factor * power)
            .into_iter()
            .find(|&step| step >= rough * 0.999);
        let step = step.unwrap_or(10.0 * power);
        let first = (low / step + 1e-9).floor();
        let steps = ((high / step - 1e-9).ceil() - first).max(1.0);
        let ticks = (0..=steps as u32).map(|at| (first + f64::from(at)) * step);
        let ticks = ticks.map(|value| (value, tick(value, step))).collect();
        Self {
            title: title.to_string(),
            low: first * step,
            high: (first + steps) * step,
            is_logarithmic: false,
            ticks,
        }
    }

    /// A logarithmic axis from under the least of the efforts to a little past the budget.
    pub fn effort(
        title: impl ToString,
        measure: Measure,
        efforts: impl Iterator<Item = f64>,
    ) -> Self {
        let floor = if measure.unit == Unit::Nodes {
            1.0
        } else {
            0.001
        };
        let limit = measure.limit.max(10.0 * floor);
        let first = (efforts.fold(limit / 10.0, f64::min).max(floor).log10() + 1e-9).floor() as i32;
        let last = (limit.log10() + 1e-9).floor() as i32;
        let powers = (first..=last)
            .step_by((last - first) as usize / 7 + 1)
            .map(|exponent| 10f64.powi(exponent));
        let low = 10f64.powi(first);
        let margin = (limit / low).powf(0.04);
        let ticks = powers.map(|value| (value, tick(value, value))).collect();
        Self {
            title: title.to_string(),
            low: low / margin,
            high: limit * margin,
            is_logarithmic: true,
            ticks,
        }
    }

    /// Row `n` from the top lies at `-n`.
    pub fn rows(labels: impl Iterator<Item = String>) -> Self {
        let ticks: Vec<_> = labels
            .enumerate()
            .map(|(row, label)| (-(row as f64), label))
            .collect();
        Self {
            title: String::new(),
            low: 0.5 - ticks.len() as f64,
            high: 0.5,
            is_logarithmic: false,
            ticks,
        }
    }

    pub fn titled(&self, title: String) -> Self {
        Self {
            title,
            ..self.clone()
        }
    }

    /// Labels the ticks by their distance from zero.
    pub fn unsigned(mut self) -> Self {
        self.ticks
            .iter_mut()
            .for_each(|(_, label)| *label = label.replace('−', ""));
        self
    }

    /// From 0 at the low end to 1 at the high end. An effort under the first tick is drawn on it.
    fn share(&self, value: f64) -> f64 {
        let share = if self.is_logarithmic {
            (value.max(self.ticks[0].0) / self.low).ln() / (self.high / self.low).ln()
        } else {
            (value - self.low) / (self.high - self.low)
        };
        share.clamp(0.0, 1.0)
    }

    fn label_width(&self) -> f64 {
        CHARACTER
            * self
                .ticks
                .iter()
                .map(|(_, label)| label.chars().count())
                .max()
                .unwrap_or(0) as f64
    }
}

fn tick(value: f64, step: f64) -> String {
    let sign = if value < -step / 2.0 { "−" } else { "" };
    if step < 0.999 {
        format!(
            "{sign}{:.*}",
            (-step.log10() - 1e-9).ceil() as usize,
            value.abs()
        )
    } else {
        // Beyond 2^53 the value itself is not a round number.
        let steps = (value.abs() / step).round() as u64;
        format!(
            "{sign}{}",
            grouped(steps.saturating_mul(step.round() as u64))
        )
    }
}

/// A long title is set smaller rather than cut off.
fn title_style(title: &str, room: f64) -> String {
    let size = (1.7 * room / title.chars().count() as f64).min(12.0);
    format!("{} font-size=\"{size:.1}\"", Paint::Ink.fill())
}

pub struct Plot {
    pub drawing: Drawing,
    x: Axis,
    y: Axis,
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
}

impl Plot {
    /// Draws the grid, the ticks and the titles around a frame of this size.
    pub fn new((width, height): Point, x: Axis, y: Axis) -> Self {
        let (left, top) = (32.0 + y.label_width(), 22.0);
        let (right, bottom) = (left + width, top + height);
        let drawing = Drawing::new(
            right + (x.label_width() / 2.0 + 2.0).max(12.0),
            bottom + 46.0,
        );
        let mut plot = Self {
            drawing,
            x,
            y,
            left,
            right,
            top,
            bottom,
        };
        let (mut grid, mut frame) = (String::new(), rectangle((left, top), (right, bottom)));
        let crowding =
            ((plot.x.label_width() + 2.0) * (plot.x.ticks.len() - 1) as f64 / width) as usize + 1;
        for (at, (value, label)) in plot.x.ticks.iter().enumerate() {
            let x = left + width * plot.x.share(*value);
            grid += &polyline([(x, top), (x, bottom)]);
            frame += &polyline([(x, bottom), (x, bottom + 4.0)]);
            if at % crowding == 0 {
                plot.drawing
                    .text((x, bottom + 14.0), "middle", Paint::Ink, label);
            }
        }
        for (value, label) in &plot.y.ticks {
            let y = bottom - height * plot.y.share(*value);
            grid += &polyline([(left, y), (right, y)]);
            frame += &polyline([(left - 4.0, y), (left, y)]);
            plot.drawing.text((left - 7.0, y), "end", Paint::Ink, label);
        }
        plot.drawing.path(&grid, &Paint::Grid.stroke());
        plot.drawing.path(&frame, &Paint::Muted.stroke());
        let x_style = title_style(&plot.x.title, width + 24.0);
        plot.drawing.styled_text(
            (left + width / 2.0, bottom + 33.0),
            "middle",
            &x_style,
            &plot.x.title,
        );
        let upright = format!(
            "{} transform=\"rotate(-90)\"",
            title_style(&plot.y.title, height + 40.0)
        );
        plot.drawing.styled_text(
            (-top - height / 2.0, 10.0),
            "middle",
            &upright,
            &plot.y.title,
        );
        plot
    }

    pub fn at(&self, x: f64, y: f64) -> Point {
        let (width, height) = (self.right - self.left, self.bottom - self.top);
        (
            self.left + width * self.x.share(x),
            self.bottom - height * self.y.share(y),
        )
    }

    /// A line of text above the frame.
    pub fn heading(&mut self, text: &str) {
        self.drawing.styled_text(
            ((self.left + self.right) / 2.0, 10.0),
            "middle",
            &title_style(text, self.right - self.left + 24.0),
            text,
        );
    }

    /// A legend of lines and marks. None stands for the virtual best solver.
    pub fn legend(&mut self, series: &[Option<&Series>]) {
        let labels: Vec<&str> = series
            .iter()
            .map(|series| series.map_or("VBS", |series| &series.label))
            .collect();
        self.drawing
            .legend(&labels, self.left, |drawing, at, (x, y)| {
                let line = polyline([(x - 12.0, y), (x + 12.0, y)]);
                let Some(&Series { colour, .. }) = series[at] else {
                    return drawing.path(&line, &Paint::Ink.stroke());
                };
                drawing.path(&line, &series_line(colour));
                drawing.path(
                    &Marker::of_series(colour).at((x, y), 3.0),
                    &Paint::Series(colour).fill(),
                );
            });
    }
}
