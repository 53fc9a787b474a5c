//! A line of values for each entry that the index can point to, over the line of the result.

use super::pen::{FAINT, GOING_TINT, INK, Key, LINE, Legend, MUTED, Pen, RULE, legend, widest};
use crate::page::drawing::{Anchor, text_width};
use crate::protocol::inside::{Element, Strip, Tone};

pub fn draw(pen: &mut Pen, figure: &Element) -> Legend {
    let Element {
        index,
        values,
        entries,
        result,
    } = figure;
    let strips = || entries.iter().map(|entry| &entry.strip).chain([result]);
    let across = widest(values).max(14.0) + 9.0;
    let (x, right) = (
        |at: usize| across * (at as f64 + 0.5),
        across * values.len() as f64,
    );
    let name_width = widest(strips().map(|strip| &strip.name)).max(text_width("entry"));
    let positions = entries
        .iter()
        .map(|entry| &entry.position.text)
        .chain([index]);
    let position_width = widest(positions).max(12.0) + 16.0;
    let left = -name_width - position_width - 16.0;
    let down = if entries.len() > 5 { LINE } else { LINE + 3.0 };
    let floor = down * (entries.len() as f64 + 0.5) + 2.0;

    pen.text(
        index,
        (left + position_width / 2.0, 0.0),
        Anchor::Middle,
        INK,
    );
    pen.text("entry", (-10.0, 0.0), Anchor::End, MUTED);
    for (at, value) in values.iter().enumerate() {
        pen.text(value, (x(at), 0.0), Anchor::Middle, MUTED);
        if strips().any(|strip| strip.cells[at] == Some(Tone::Removed)) {
            pen.block(
                (x(at) - across / 2.0, 9.0),
                (x(at) + across / 2.0, floor + down + 2.0),
                GOING_TINT,
            );
        }
    }
    let draw_strip = |pen: &mut Pen, strip: &Strip, y: f64, is_open: bool| {
        pen.text(
            &strip.name,
            (-10.0, y),
            Anchor::End,
            if is_open { INK } else { FAINT },
        );
        for (at, cell) in strip.cells.iter().enumerate() {
            if let Some(tone) = *cell {
                pen.dot((x(at), y), tone);
            }
        }
    };
    for (entry, place) in entries.iter().zip(1..) {
        let y = down * f64::from(place);
        let is_open = !matches!(entry.position.tone, Tone::Gone | Tone::Lost);
        pen.value(&entry.position, (left + position_width / 2.0, y));
        if entry.position.tone == Tone::Removed {
            pen.block(
                (left + position_width, y - 9.0),
                (right, y + 9.0),
                GOING_TINT,
            );
        }
        draw_strip(pen, &entry.strip, y, is_open);
        if !is_open {
            pen.line((left + position_width, y), (right, y), 0.7, FAINT);
        }
    }
    pen.line((left, 9.0), (right, 9.0), 1.0, RULE);
    pen.line((left, floor), (right, floor), 1.0, INK);
    draw_strip(pen, result, floor + down / 2.0 + 2.0, true);
    let has = |tone| strips().any(|strip| strip.cells.contains(&Some(tone)));
    let points = |tone| entries.iter().any(|entry| entry.position.tone == tone);
    legend([
        (true, Key::Dot(Tone::Present), "has it"),
        (has(Tone::Gone), Key::Dot(Tone::Gone), "had it"),
        (has(Tone::Lost), Key::Dot(Tone::Lost), "gone: the cause"),
        (
            points(Tone::Lost),
            Key::Value(Tone::Lost),
            "gone: the cause",
        ),
        (has(Tone::Removed), Key::Dot(Tone::Removed), "ruled out"),
        (
            points(Tone::Removed),
            Key::Value(Tone::Removed),
            "ruled out",
        ),
        (has(Tone::Going), Key::Dot(Tone::Going), "goes too"),
    ])
}
