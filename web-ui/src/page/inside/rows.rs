//! The rows of a table, in as many blocks side by side as fit.

use super::pen::{CAUSE_TINT, FAINT, INK, Key, Legend, Pen, legend, widest};
use crate::page::drawing::Anchor;
use crate::protocol::inside::{Row, Rows, Tone};

const PITCH: f64 = 18.0;
const GAP: f64 = 24.0;
/// A block is split only if it is longer than this.
const LONGEST_BLOCK: usize = 9;

fn draw_row(pen: &mut Pen, row: &Row, edges: &[f64], left: f64, y: f64) {
    let right = left + edges[edges.len() - 1];
    if row.is_marked && row.is_alive {
        pen.block((left, y - 8.0), (right, y + 8.0), CAUSE_TINT);
    }
    if !row.is_alive {
        pen.line((left, y), (right, y), 0.7, FAINT);
    }
    for (cell, sides) in row.cells.iter().zip(edges.windows(2)) {
        let at = (left + (sides[0] + sides[1]) / 2.0, y);
        match cell.tone {
            Tone::Lost | Tone::Removed if row.is_marked => pen.value(cell, at),
            _ if row.is_alive || row.is_marked => pen.text(&cell.text, at, Anchor::Middle, INK),
            _ => pen.text(&cell.text, at, Anchor::Middle, FAINT),
        }
    }
    if row.is_last {
        pen.pointer((left - 7.0, y));
    }
}

pub fn draw(pen: &mut Pen, Rows { columns, rows }: &Rows, width: f64) -> Legend {
    let mut edges = vec![0.0];
    for (at, column) in columns.iter().enumerate() {
        let texts = rows
            .iter()
            .map(|row| &row.cells[at].text)
            .chain([&column.text]);
        edges.push(edges[at] + widest(texts).max(16.0) + 11.0);
    }
    let block_width = edges[columns.len()];
    let fitting = ((width + GAP) / (block_width + GAP)).max(1.0) as usize;
    let blocks = rows.len().div_ceil(LONGEST_BLOCK).clamp(1, fitting);
    let length = rows.len().div_ceil(blocks).max(1);
    for block in 0..blocks {
        let left = (block_width + GAP) * block as f64;
        for (column, sides) in columns.iter().zip(edges.windows(2)) {
            pen.name(
                column,
                (left + (sides[0] + sides[1]) / 2.0, -4.0),
                Anchor::Middle,
            );
        }
        pen.line((left, 8.0), (left + block_width, 8.0), 1.0, INK);
        for (row, place) in rows.iter().skip(block * length).take(length).zip(1..) {
            draw_row(pen, row, &edges, left, 1.0 + PITCH * f64::from(place));
        }
    }
    let marked = || rows.iter().filter(|row| row.is_marked);
    let has = |tone| {
        marked()
            .flat_map(|row| &row.cells)
            .any(|cell| cell.tone == tone)
    };
    legend([
        (
            rows.iter().any(|row| !row.is_alive),
            Key::Line(Tone::Present, 0.7),
            "dead row",
        ),
        (has(Tone::Removed), Key::Value(Tone::Removed), "ruled out"),
        (has(Tone::Lost), Key::Value(Tone::Lost), "gone: the cause"),
        (
            marked().any(|row| row.is_alive),
            Key::Block(CAUSE_TINT),
            "forbids it",
        ),
        (
            rows.iter().any(|row| row.is_last),
            Key::Pointer,
            "last support",
        ),
    ])
}
