//! A line of values for each variable.

use super::pen::{Key, LINE, Legend, Pen, legend};
use crate::page::drawing::{Anchor, text_width};
use crate::protocol::inside::{DomainRow, Tone};

pub fn draw(pen: &mut Pen, rows: &[DomainRow]) -> Legend {
    for (row, place) in rows.iter().zip(0..) {
        let (mut x, y) = (0.0, (LINE + 2.0) * f64::from(place));
        pen.name(&row.name, (-10.0, y), Anchor::End);
        for value in &row.values {
            let width = text_width(&value.text).max(12.0) + 10.0;
            pen.value(value, (x + width / 2.0, y));
            x += width;
        }
    }
    let has = |tone| {
        rows.iter()
            .flat_map(|row| &row.values)
            .any(|value| value.tone == tone)
    };
    legend([
        (has(Tone::Removed), Key::Value(Tone::Removed), "ruled out"),
        (has(Tone::Lost), Key::Value(Tone::Lost), "gone: the cause"),
        (has(Tone::Going), Key::Value(Tone::Going), "goes too"),
        (has(Tone::Gone), Key::Value(Tone::Gone), "gone"),
    ])
}
