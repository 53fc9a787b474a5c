//! The marks that all the pictures share.

use crate::page::drawing::{Anchor, Colour, Paint, Point, Sketch, Surface, text_width};
use crate::protocol::inside::{Item, Tone};

pub const INK: Paint = Paint(Colour::Ink, 1.0);
pub const MUTED: Paint = Paint(Colour::Muted, 1.0);
pub const FAINT: Paint = Paint(Colour::Muted, 0.55);
pub const RULE: Paint = Paint(Colour::Line, 1.0);
pub const PAPER: Paint = Paint(Colour::Surface, 1.0);
pub const CAUSE: Paint = Paint(Colour::Accent, 1.0);
pub const CAUSE_TINT: Paint = Paint(Colour::Accent, 0.13);
pub const GOING: Paint = Paint(Colour::Failure, 1.0);
pub const GOING_TINT: Paint = Paint(Colour::Failure, 0.14);

/// From one line of text to the next.
pub const LINE: f64 = 19.0;

pub fn paint(tone: Tone) -> Paint {
    match tone {
        Tone::Gone => FAINT,
        Tone::Present => INK,
        Tone::Lost | Tone::Cause => CAUSE,
        Tone::Going | Tone::Removed => GOING,
    }
}

pub fn widest<'a>(texts: impl IntoIterator<Item = &'a String>) -> f64 {
    texts
        .into_iter()
        .map(|text| text_width(text))
        .fold(0.0, f64::max)
}

/// The point that is this part of the way.
pub fn along(from: Point, to: Point, part: f64) -> Point {
    (
        from.0 + (to.0 - from.0) * part,
        from.1 + (to.1 - from.1) * part,
    )
}

pub fn distance(from: Point, to: Point) -> f64 {
    (to.0 - from.0).hypot(to.1 - from.1)
}

/// A sample of a mark, for the legend.
#[derive(Clone, Copy)]
pub enum Key {
    Line(Tone, f64),
    Block(Paint),
    Outline(Paint),
    Dot(Tone),
    Value(Tone),
    Pointer,
}

pub type Legend = Vec<(Key, &'static str)>;

/// The entries that apply.
pub fn legend<const N: usize>(entries: [(bool, Key, &'static str); N]) -> Legend {
    let applying = entries.into_iter().filter(|&(applies, ..)| applies);
    applying.map(|(_, key, words)| (key, words)).collect()
}

#[derive(Default)]
pub struct Pen {
    pub sketch: Sketch,
}

impl Pen {
    pub fn line(&mut self, from: Point, to: Point, width: f64, paint: Paint) {
        self.sketch.line(from, to, width, paint);
    }

    pub fn text(&mut self, text: &str, at: Point, anchor: Anchor, paint: Paint) {
        self.sketch.text(text, at, anchor, paint);
    }

    pub fn dashed(&mut self, from: Point, to: Point, width: f64, paint: Paint) {
        // An odd number of pieces puts a dash at each end.
        let dashes = (distance(from, to) / 7.0).round().clamp(1.0, 200.0);
        let pieces = 2.0 * dashes - 1.0;
        for dash in 0..dashes as u32 {
            let start = 2.0 * f64::from(dash) / pieces;
            let end = (start + 1.2 / pieces).min(1.0);
            self.line(along(from, to, start), along(from, to, end), width, paint);
        }
    }

    pub fn block(&mut self, (left, top): Point, (right, bottom): Point, paint: Paint) {
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        self.sketch.polygon(&corners, paint);
    }

    /// In the colour of what goes, it is dashed.
    pub fn outline(&mut self, (left, top): Point, (right, bottom): Point, paint: Paint) {
        let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
        for (side, &from) in corners.iter().enumerate() {
            let to = corners[(side + 1) % 4];
            if paint == GOING {
                self.dashed(from, to, 1.3, paint);
            } else {
                self.line(from, to, 1.0, paint);
            }
        }
    }

    pub fn cross(&mut self, (x, y): Point, radius: f64, paint: Paint) {
        self.line(
            (x - radius, y - radius),
            (x + radius, y + radius),
            1.7,
            paint,
        );
        self.line(
            (x - radius, y + radius),
            (x + radius, y - radius),
            1.7,
            paint,
        );
    }

    pub fn arrowhead(&mut self, from: Point, tip: Point, paint: Paint) {
        let length = distance(from, tip).max(0.01);
        let (dx, dy) = ((tip.0 - from.0) / length, (tip.1 - from.1) / length);
        let (x, y) = (tip.0 - 7.0 * dx, tip.1 - 7.0 * dy);
        let corners = [
            tip,
            (x - 3.0 * dy, y + 3.0 * dx),
            (x + 3.0 * dy, y - 3.0 * dx),
        ];
        self.sketch.polygon(&corners, paint);
    }

    /// An edge or an arc. `width` is that of one that is simply there.
    pub fn link(&mut self, from: Point, to: Point, tone: Tone, width: f64) {
        match tone {
            Tone::Gone => self.line(from, to, 0.8, RULE),
            Tone::Present if width < 1.0 => self.line(from, to, width, FAINT),
            Tone::Present => self.line(from, to, width, INK),
            Tone::Cause => self.line(from, to, width.max(1.1), CAUSE),
            Tone::Lost => self.dashed(from, to, 1.7, CAUSE),
            Tone::Going => self.dashed(from, to, 0.8, Paint(Colour::Failure, 0.7)),
            Tone::Removed => self.dashed(from, to, 1.9, GOING),
        }
    }

    /// The name of a term. That of a cause is framed, and that of the suspect has a dashed frame.
    pub fn name(&mut self, name: &Item, (x, y): Point, anchor: Anchor) {
        let half = text_width(&name.text) / 2.0 + 3.0;
        let middle = match anchor {
            Anchor::Start => x + half,
            Anchor::Middle => x,
            Anchor::End => x - half,
        };
        let (from, to) = ((middle - half, y - 8.0), (middle + half, y + 8.0));
        if name.tone == Tone::Cause {
            self.block(from, to, CAUSE_TINT);
        }
        if matches!(name.tone, Tone::Cause | Tone::Removed) {
            self.outline(from, to, paint(name.tone));
        }
        self.text(&name.text, (middle, y), Anchor::Middle, paint(name.tone));
    }

    /// A value: struck if it is gone or going, and framed as well if it is part of the argument.
    pub fn value(&mut self, value: &Item, (x, y): Point) {
        let half = (text_width(&value.text) / 2.0 + 3.0).max(7.5);
        let (from, to) = ((x - half, y - 7.5), (x + half, y + 7.5));
        match value.tone {
            Tone::Lost | Tone::Cause => self.block(from, to, CAUSE_TINT),
            Tone::Removed => self.block(from, to, GOING_TINT),
            _ => {}
        }
        if matches!(value.tone, Tone::Lost | Tone::Cause | Tone::Removed) {
            self.outline(from, to, paint(value.tone));
        }
        self.text(&value.text, (x, y), Anchor::Middle, paint(value.tone));
        if matches!(value.tone, Tone::Gone | Tone::Lost | Tone::Going) && value.text != "…" {
            self.line(
                (x - half + 2.0, y + 4.0),
                (x + half - 2.0, y - 4.0),
                0.9,
                paint(value.tone),
            );
        }
    }

    /// A value or a pair in a grid: solid while it is there, and hollow once it is gone.
    pub fn dot(&mut self, at: Point, tone: Tone) {
        match tone {
            Tone::Present | Tone::Cause => self.sketch.disc(at, 4.0, paint(tone)),
            Tone::Gone => self.sketch.ring(at, 3.0, 0.8, FAINT),
            Tone::Lost => self.sketch.ring(at, 4.2, 2.0, CAUSE),
            Tone::Going => self.cross(at, 2.5, Paint(Colour::Failure, 0.6)),
            Tone::Removed => self.cross(at, 4.0, GOING),
        }
    }

    /// A node of a graph.
    pub fn node(&mut self, text: &str, at: Point, radius: f64, tone: Tone) {
        self.sketch.disc(at, radius, PAPER);
        if tone == Tone::Cause {
            self.sketch.disc(at, radius, CAUSE_TINT);
        }
        let width = if tone == Tone::Cause { 2.0 } else { 1.0 };
        self.sketch.ring(at, radius, width, paint(tone));
        self.text(text, at, Anchor::Middle, paint(tone));
    }

    /// Points to the right, at the support that was lost last.
    pub fn pointer(&mut self, (x, y): Point) {
        self.sketch.polygon(
            &[(x - 3.5, y - 4.0), (x + 3.5, y), (x - 3.5, y + 4.0)],
            CAUSE,
        );
    }

    pub fn key(&mut self, key: Key, (x, y): Point) {
        let (from, to) = ((x - 8.0, y - 4.5), (x + 8.0, y + 4.5));
        match key {
            Key::Line(tone, width) => self.link((x - 9.0, y), (x + 9.0, y), tone, width),
            Key::Block(paint) => self.block(from, to, paint),
            Key::Outline(paint) => self.outline(from, to, paint),
            Key::Dot(tone) => self.dot((x + 3.0, y), tone),
            Key::Value(tone) => self.value(
                &Item {
                    text: "v".into(),
                    tone,
                },
                (x, y),
            ),
            Key::Pointer => self.pointer((x + 4.0, y)),
        }
    }
}
