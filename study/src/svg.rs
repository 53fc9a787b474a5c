//! Writes SVG, for the figures of a study and for the page's search tree.

use std::fmt::Write;

use crate::markup::escaped;

/// The size of all text.
pub const FONT_SIZE: f64 = 12.0;

/// The part of the plane that a file shows.
#[derive(Clone, Copy, Debug)]
pub struct ViewBox {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

/// Text is escaped here. `attributes` are markup: any value that is not a number goes through [`attribute`].
#[derive(Default)]
pub struct Svg {
    body: String,
}

/// `name="value"`, with the value escaped.
pub fn attribute(name: &str, value: &str) -> String {
    format!("{name}=\"{}\"", escaped(value))
}

impl Svg {
    /// An element with no content, such as a `circle`.
    pub fn element(&mut self, name: &str, attributes: &str) {
        let _ = write!(self.body, "<{name} {attributes}/>");
    }

    /// An element that shows `hint` under the pointer.
    pub fn hinted(&mut self, name: &str, attributes: &str, hint: &str) {
        let _ = write!(self.body, "<{name} {attributes}>");
        self.title(hint);
        let _ = write!(self.body, "</{name}>");
    }

    /// The title of the file, if it comes first.
    pub fn title(&mut self, text: &str) {
        let lines: Vec<_> = text.lines().map(escaped).collect();
        let _ = write!(self.body, "<title>{}</title>", lines.join("\n"));
    }

    /// `anchor` is `start`, `middle` or `end`; `y` is the middle of the line.
    pub fn text(&mut self, (x, y): (f64, f64), anchor: &str, attributes: &str, text: &str) {
        let baseline = y + FONT_SIZE / 3.0;
        let _ = write!(
            self.body,
            "<text x=\"{x:.1}\" y=\"{baseline:.1}\" text-anchor=\"{anchor}\" {attributes}>{}</text>",
            escaped(text)
        );
    }

    /// The whole file, with its view in whole units. `label` names it for a screen reader.
    pub fn finish(self, view: ViewBox, font_family: &str, label: &str) -> String {
        let ViewBox {
            left,
            top,
            width,
            height,
        } = view;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"{left:.0} {top:.0} {width:.0} {height:.0}\" role=\"img\" {} {} \
             font-size=\"{FONT_SIZE}\">{}</svg>\n",
            attribute("aria-label", label),
            attribute("font-family", font_family),
            self.body
        )
    }
}
