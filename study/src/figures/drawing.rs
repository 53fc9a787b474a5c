//! What the figures are drawn with. Colours are plain attributes, so that a file opens alike in any program;
//! each shape also has a class, through which the page applies its theme.

use std::fmt::Write;

use crate::svg::{Svg, ViewBox};

/// The page's light theme: after Okabe and Ito's colours for colour-blind readers, darkened to stand out on white.
const SERIES: [&str; 8] = [
    "#0072b2", "#d55e00", "#008a63", "#b8579a", "#a67c00", "#2f97c9", "#6a4fc4", "#59626e",
];
const DASHES: [&str; 4] = ["none", "7 3", "2 2", "8 3 2 3"];
/// The width of a digit in the widest of the usual fonts, since the page sets the figures in its own.
pub const CHARACTER: f64 = 7.7;

pub type Point = (f64, f64);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    Ink,
    Muted,
    Grid,
    Failure,
    Solution,
    Series(usize),
}

impl Paint {
    fn class_and_colour(self) -> (String, &'static str) {
        match self {
            Self::Ink => ("ink".to_owned(), "#1c2128"),
            Self::Muted => ("muted".to_owned(), "#59626e"),
            Self::Grid => ("grid".to_owned(), "#e2e5e9"),
            Self::Failure => ("failure".to_owned(), "#bf2a22"),
            Self::Solution => ("solution".to_owned(), "#17733a"),
            Self::Series(at) => (
                format!("series-{}", at % SERIES.len() + 1),
                SERIES[at % SERIES.len()],
            ),
        }
    }

    pub fn fill(self) -> String {
        let (class, colour) = self.class_and_colour();
        format!("class=\"fill-{class}\" fill=\"{colour}\"")
    }

    pub fn stroke(self) -> String {
        let (class, colour) = self.class_and_colour();
        format!("class=\"stroke-{class}\" stroke=\"{colour}\" fill=\"none\"")
    }
}

/// The line of a series. Its dashes tell it apart without colour.
pub fn series_line(colour: usize) -> String {
    let dashes = DASHES[(colour + colour / DASHES.len()) % DASHES.len()];
    format!(
        "{} stroke-width=\"1.6\" stroke-dasharray=\"{dashes}\"",
        Paint::Series(colour).stroke()
    )
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marker {
    Circle,
    Square,
    Triangle,
    Diamond,
}

impl Marker {
    pub fn of_series(colour: usize) -> Self {
        [Self::Circle, Self::Square, Self::Triangle, Self::Diamond][colour % 4]
    }

    /// Path data.
    pub fn at(self, (x, y): Point, radius: f64) -> String {
        let corners = |corners: &[Point]| {
            polyline(
                corners
                    .iter()
                    .map(|(dx, dy)| (x + dx * radius, y + dy * radius)),
            ) + "Z"
        };
        match self {
            Self::Circle => {
                let arc = |dx: f64| format!("a{radius:.1} {radius:.1} 0 1 0 {dx:.1} 0");
                format!(
                    "M{:.1} {y:.1}{}{}Z",
                    x - radius,
                    arc(2.0 * radius),
                    arc(-2.0 * radius)
                )
            }
            Self::Square => corners(&[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)]),
            Self::Triangle => corners(&[(0.0, -1.3), (1.2, 0.9), (-1.2, 0.9)]),
            Self::Diamond => corners(&[(0.0, -1.3), (1.3, 0.0), (0.0, 1.3), (-1.3, 0.0)]),
        }
    }
}

/// Path data through the points.
pub fn polyline(points: impl IntoIterator<Item = Point>) -> String {
    let mut data = String::new();
    for (x, y) in points {
        let command = if data.is_empty() { 'M' } else { 'L' };
        let _ = write!(data, "{command}{x:.1} {y:.1}");
    }
    data
}

/// Path data for the rectangle between two corners.
pub fn rectangle((left, top): Point, (right, bottom): Point) -> String {
    format!("M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}Z")
}

pub struct Drawing {
    pub width: f64,
    pub height: f64,
    svg: Svg,
}

impl Drawing {
    pub fn new(width: f64, height: f64) -> Self {
        Self {
            width,
            height,
            svg: Svg::default(),
        }
    }

    pub fn path(&mut self, data: &str, style: &str) {
        if !data.is_empty() {
            self.svg.element("path", &format!("d=\"{data}\" {style}"));
        }
    }

    /// A path that shows `hint` under the pointer, and may stand for an instance of the study.
    pub fn hinted(&mut self, data: &str, style: &str, hint: &str, instance: Option<usize>) {
        let instance = instance
            .map(|at| format!(" data-instance=\"{at}\""))
            .unwrap_or_default();
        self.svg
            .hinted("path", &format!("d=\"{data}\" {style}{instance}"), hint);
    }

    /// `anchor` is `start`, `middle` or `end`; `y` is the middle of the line.
    pub fn text(&mut self, at: Point, anchor: &str, paint: Paint, text: &str) {
        self.styled_text(at, anchor, &paint.fill(), text);
    }

    pub fn styled_text(&mut self, at: Point, anchor: &str, style: &str, text: &str) {
        self.svg.text(at, anchor, style, text);
    }

    /// Adds a legend below all else, in as many rows as it needs. `sample` draws an entry's key around a point.
    pub fn legend(&mut self, labels: &[&str], left: f64, sample: impl Fn(&mut Self, usize, Point)) {
        let mut x = f64::MAX;
        for (at, label) in labels.iter().enumerate() {
            let width = 42.0 + CHARACTER * label.chars().count() as f64;
            if x > self.width - width {
                x = left;
                self.height += 18.0;
            }
            let y = self.height - 11.0;
            sample(self, at, (x + 12.0, y));
            self.text((x + 29.0, y), "start", Paint::Ink, label);
            self.width = self.width.max(x + width - 12.0);
            x += width;
        }
    }

    pub fn finish(self, title: &str) -> String {
        let view = ViewBox {
            left: 0.0,
            top: 0.0,
            width: self.width,
            height: self.height,
        };
        self.svg.finish(view, "Helvetica, Arial, sans-serif", title)
    }
}
