//! A whole figure with its legend, fitted to a canvas or written as SVG.

use super::pen::{INK, LINE, Legend, MUTED, Pen};
use super::{boxes, circuit, element, layers, matching, matrix, plain, rows, schedule, sum};
use crate::page::drawing::{Anchor, Canvas, Paint, Palette, Point, Svg, text_width};
use crate::protocol::inside::{Figure, Inside};

const MARGIN: f64 = 8.0;
/// A figure is never laid out for less width than this, and is scaled down instead.
const LEAST_WIDTH: f64 = 330.0;
/// On a box of the usual height, a figure is not enlarged more than this.
const MOST_SCALE: f64 = 1.45;
const USUAL_HEIGHT: f64 = 280.0;
const EXPORT_WIDTH: f64 = 520.0;

/// `width` is what the figure may fill. It takes more if it must.
fn sketch(figure: &Figure, width: f64) -> Pen {
    let mut pen = Pen::default();
    let legend = match figure {
        Figure::Blank => Legend::new(),
        Figure::Matching(figure) => matching::draw(&mut pen, figure, width),
        Figure::Schedule(figure) => schedule::draw(&mut pen, figure, width),
        Figure::Boxes(figure) => boxes::draw(&mut pen, figure, width),
        Figure::Rows(figure) => rows::draw(&mut pen, figure, width),
        Figure::Matrix(figure) => matrix::draw(&mut pen, figure),
        Figure::Layers(figure) => layers::draw(&mut pen, figure, width),
        Figure::Sum(figure) => sum::draw(&mut pen, figure, width),
        Figure::Element(figure) => element::draw(&mut pen, figure),
        Figure::Circuit(figure) => circuit::draw(&mut pen, figure, width),
        Figure::Domains(figure) => plain::draw(&mut pen, figure),
    };
    draw_legend(&mut pen, &legend, width);
    pen
}

/// Splits things into lines of at most `width`, each with at least one.
fn wrapped<T>(things: &[T], width: f64, width_of: impl Fn(&T) -> f64) -> Vec<&[T]> {
    let (mut lines, mut start, mut used) = (Vec::new(), 0, 0.0);
    for (at, thing) in things.iter().enumerate() {
        if at > start && used + width_of(thing) > width {
            lines.push(&things[start..at]);
            (start, used) = (at, 0.0);
        }
        used += width_of(thing);
    }
    lines.extend((start < things.len()).then(|| &things[start..]));
    lines
}

/// Under the figure or, if that is narrow, beside it.
fn draw_legend(pen: &mut Pen, legend: &Legend, width: f64) {
    let ((left, top), (right, bottom)) = pen.sketch.corners();
    let width_of = |&(_, words): &(_, &str)| 36.0 + 0.95 * text_width(words);
    let mut draw = |&(key, words): &(_, &str), (x, y): Point| {
        pen.key(key, (x + 9.0, y));
        pen.text(words, (x + 23.0, y), Anchor::Start, MUTED);
    };
    if right - left + 16.0 + legend.iter().map(width_of).fold(0.0, f64::max) <= width {
        let mut y = (top + bottom - LINE * (legend.len() as f64 - 1.0)) / 2.0;
        for entry in legend {
            draw(entry, (right + 26.0, y));
            y += LINE;
        }
        return;
    }
    let mut y = bottom + 16.0;
    for line in wrapped(legend, width.max(right - left), width_of) {
        let mut x = (left + right + 12.0 - line.iter().map(width_of).sum::<f64>()) / 2.0;
        for entry in line {
            draw(entry, (x, y));
            x += width_of(entry);
        }
        y += LINE - 2.0;
    }
}

fn size(pen: &Pen) -> Point {
    let ((left, top), (right, bottom)) = pen.sketch.corners();
    (right - left + 2.0 * MARGIN, bottom - top + 2.0 * MARGIN)
}

pub fn draw(canvas: &mut Canvas, figure: &Figure) {
    let room = (canvas.width, canvas.height);
    let most = MOST_SCALE * (room.1 / USUAL_HEIGHT).max(1.0);
    let scale_of = |pen: &Pen| (room.0 / size(pen).0).min(room.1 / size(pen).1).min(most);
    let at_scale = |scale: f64| sketch(figure, (room.0 / scale - 2.0 * MARGIN).max(LEAST_WIDTH));
    // A narrower layout can be enlarged more, until it gets too tall or cannot narrow.
    let layouts = [0.6, 0.7, 0.8, 0.9, 1.0].map(|part| at_scale(most * part));
    let best = layouts.into_iter().reduce(|best, next| {
        if scale_of(&next) > scale_of(&best) + 0.03 {
            next
        } else {
            best
        }
    });
    let Some(pen) = best else { return };
    let (scale, ((left, top), (right, bottom))) = (scale_of(&pen), pen.sketch.corners());
    let corner = (
        (left + right - room.0 / scale) / 2.0,
        (top + bottom - room.1 / scale) / 2.0,
    );
    canvas.look_at(corner, scale);
    pen.sketch.copy_to(canvas);
}

/// With the constraint above the figure and the caption below.
pub fn to_svg(inside: &Inside, palette: Palette) -> String {
    let mut pen = sketch(&inside.figure, EXPORT_WIDTH);
    let ((left, top), (right, bottom)) = pen.sketch.corners();
    let (middle, width) = ((left + right) / 2.0, EXPORT_WIDTH.max(right - left));
    pen.text(&inside.formula, (middle, top - LINE), Anchor::Middle, INK);
    let mut y = bottom + LINE;
    let mut paragraph = |text: &str, paint: Paint| {
        let text = text.replace('`', "");
        let words = Vec::from_iter(text.split_whitespace());
        for line in wrapped(&words, width, |word| text_width(word) + text_width(" ")) {
            pen.text(&line.join(" "), (middle, y), Anchor::Middle, paint);
            y += LINE - 2.0;
        }
    };
    paragraph(&inside.caption, INK);
    for remark in inside.reason.iter().chain(&inside.notes) {
        paragraph(remark, MUTED);
    }
    let ((left, top), (right, bottom)) = pen.sketch.corners();
    let corners = (
        (left - MARGIN, top - MARGIN),
        (right + MARGIN, bottom + MARGIN),
    );
    let mut svg = Svg::new(&inside.formula, corners.0, corners.1, palette);
    pen.sketch.copy_to(&mut svg);
    svg.finish()
}
