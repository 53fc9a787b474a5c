//! The values of one variable against those of the other, with a dot for each pair that is allowed.

use super::pen::{GOING_TINT, INK, Key, LINE, Legend, Pen, RULE, legend, widest};
use crate::page::drawing::Anchor;
use crate::protocol::inside::{Axis, Matrix, Tone};

pub fn draw(
    pen: &mut Pen,
    Matrix {
        rows,
        columns,
        pairs,
    }: &Matrix,
) -> Legend {
    let value_width = |axis: &Axis| widest(axis.values.iter().map(|value| &value.text)).max(10.0);
    let down = if rows.values.len() > 6 {
        LINE
    } else {
        LINE + 5.0
    };
    let across = (value_width(columns) + 10.0).max(down + 5.0);
    let (right, bottom) = (
        across * columns.values.len() as f64,
        down * rows.values.len() as f64,
    );
    let x = |column: usize| across * (column as f64 + 0.5);
    let y = |row: usize| down * (row as f64 + 0.5);
    let heads = value_width(rows) + 14.0;
    pen.text(&columns.name, (right / 2.0, -30.0), Anchor::Middle, INK);
    pen.text(&rows.name, (-heads - 6.0, bottom / 2.0), Anchor::End, INK);
    for (at, value) in rows.values.iter().enumerate() {
        pen.value(value, (-heads / 2.0, y(at)));
        if value.tone == Tone::Removed {
            pen.block(
                (0.0, y(at) - down / 2.0),
                (right, y(at) + down / 2.0),
                GOING_TINT,
            );
        }
        if matches!(value.tone, Tone::Gone | Tone::Lost) {
            pen.line((0.0, y(at)), (right, y(at)), 1.0, RULE);
        }
    }
    for (at, value) in columns.values.iter().enumerate() {
        pen.value(value, (x(at), -12.0));
        if value.tone == Tone::Removed {
            pen.block(
                (x(at) - across / 2.0, 0.0),
                (x(at) + across / 2.0, bottom),
                GOING_TINT,
            );
        }
        if matches!(value.tone, Tone::Gone | Tone::Lost) {
            pen.line((x(at), 0.0), (x(at), bottom), 1.0, RULE);
        }
    }
    pen.outline((0.0, 0.0), (right, bottom), RULE);
    for pair in pairs {
        pen.dot((x(pair.column), y(pair.row)), pair.tone);
        if pair.is_last {
            pen.pointer((x(pair.column) - 9.5, y(pair.row)));
        }
    }
    let has = |tone| pairs.iter().any(|pair| pair.tone == tone);
    let is_removing = rows
        .values
        .iter()
        .chain(&columns.values)
        .any(|it| it.tone == Tone::Removed);
    legend([
        (has(Tone::Present), Key::Dot(Tone::Present), "allowed"),
        (has(Tone::Gone), Key::Dot(Tone::Gone), "dead"),
        (is_removing, Key::Value(Tone::Removed), "ruled out"),
        (has(Tone::Lost), Key::Dot(Tone::Lost), "lost support"),
        (
            pairs.iter().any(|pair| pair.is_last),
            Key::Pointer,
            "the last",
        ),
    ])
}
