//! An array as a grid, with its last index across. It is coloured if it has few values.

use std::ops::Range;

use tiny_sort::stable::sort;

use super::{Area, LINE, MARGIN, Picture, Room, Sheet, Tint};
use crate::page::answer::shown::Shown;
use crate::page::drawing::{Anchor, Colour, Paint, Point, TEXT_SIZE, text_width};
use crate::page::format;
use crate::protocol::solutions::{Declaration, Slot};

const MOST_TINTED: usize = 10;
/// A coloured grid that is too wide shrinks, down to cells of this size.
const SMALLEST_CELL: f64 = 4.0;
/// An array of one dimension wraps after the greatest of these that fits.
const WRAPS: [usize; 6] = [100, 50, 40, 20, 10, 5];

pub struct Grid {
    shown: Shown,
    /// Its position among the declarations.
    at: usize,
    /// In order, if they are few.
    values: Option<Vec<i64>>,
    /// Of the values' texts, in characters.
    widest_text: usize,
}

/// Where the cells go.
struct Lattice {
    columns: usize,
    rows: usize,
    cell: Point,
    /// The width of the rows' indices.
    gutter: f64,
    has_text: bool,
}

impl Grid {
    pub fn new(shown: &Shown, at: usize) -> Self {
        let cells = &shown.layout.declarations[at].cells;
        let (mut values, mut widest_text, mut count) = (Vec::new(), 1, 0);
        let (mut low, mut high) = (0, 0);
        for var in cells.iter().filter_map(|&var| Slot::try_from(var).ok()) {
            let value = shown.value(var);
            (low, high, count) = (low.min(value), high.max(value), count + 1);
            if values.len() <= MOST_TINTED && !values.contains(&value) {
                values.push(value);
            }
        }
        if let Some(var) = cells.iter().find_map(|&var| Slot::try_from(var).ok()) {
            let symbols = (0..shown.outline.symbols.len() as i64)
                .filter(|symbol| (low..=high).contains(symbol));
            let lengths = symbols
                .chain([low, high])
                .map(|value| shown.outline.value_name(var, value).chars().count());
            widest_text = lengths.max().unwrap_or(1);
        }
        sort(&mut values);
        let is_tinted = (2..=MOST_TINTED).contains(&values.len()) && count >= 2 * values.len();
        Self {
            shown: shown.clone(),
            at,
            values: is_tinted.then_some(values),
            widest_text,
        }
    }

    /// The indices of the cell at this position of an array of this shape, as `[2][0]`.
    pub fn indices(shape: &[u32], mut position: usize) -> String {
        let mut indices = String::new();
        for &size in shape.iter().rev() {
            indices.insert_str(0, &format!("[{}]", position % size as usize));
            position /= size as usize;
        }
        indices
    }

    fn array(&self) -> &Declaration {
        &self.shown.layout.declarations[self.at]
    }

    pub fn widest_text(&self) -> usize {
        self.widest_text
    }

    pub fn var(&self, cell: usize) -> Option<Slot> {
        Slot::try_from(*self.array().cells.get(cell)?).ok()
    }

    /// Values that lie close together keep their colours from one solution to the next. A 0 has none.
    pub fn tint(&self, cell: usize) -> Option<Tint> {
        let (values, value) = (self.values.as_ref()?, self.shown.value(self.var(cell)?));
        let is_symbolic = self
            .shown
            .outline
            .symbolic
            .binary_search(&self.var(cell)?)
            .is_ok();
        if value == 0 && !is_symbolic {
            None
        } else if values[0].abs_diff(values[values.len() - 1]) < Tint::COUNT as u64 {
            Some(Tint(
                (value - i64::from(!is_symbolic)).rem_euclid(Tint::COUNT as i64) as usize,
            ))
        } else {
            values.binary_search(&value).ok().map(Tint)
        }
    }

    fn row_name(&self, row: usize, columns: usize) -> String {
        match &self.array().shape[..] {
            [_] => (row * columns).to_string(),
            [_, _] => row.to_string(),
            shape => Self::indices(&shape[..shape.len() - 1], row),
        }
    }

    fn lattice(&self, room: Room) -> Lattice {
        let (shape, count) = (&self.array().shape, self.array().cells.len());
        let natural = (text_width("0") * self.widest_text as f64 + 8.0).max(LINE);
        let columns = match shape[..] {
            [_] => {
                let fits = |columns: &usize| natural * *columns as f64 + 70.0 <= room.width;
                WRAPS.into_iter().find(fits).unwrap_or(2).min(count)
            }
            _ => shape[shape.len() - 1] as usize,
        };
        let rows = count.div_ceil(columns);
        let gutter = text_width(&self.row_name(rows - 1, columns)) + MARGIN + 6.0;
        let fitting =
            ((room.width - gutter - MARGIN) / columns as f64).max(SMALLEST_CELL) * room.zoom;
        let has_text = self.values.is_none() || fitting >= natural - 7.0;
        let width = if self.values.is_some() {
            fitting.min(natural)
        } else {
            natural
        };
        let height = if has_text {
            width.clamp(TEXT_SIZE + 3.0, LINE)
        } else {
            width.min(LINE)
        };
        Lattice {
            columns,
            rows,
            cell: (width, height),
            gutter,
            has_text,
        }
    }
}

/// Which of `count` cells, `pitch` apart from `start` on, lie between `from` and `to`.
fn in_view(count: usize, start: f64, pitch: f64, (from, to): (f64, f64)) -> Range<usize> {
    ((from - start) / pitch) as usize..count.min(((to - start) / pitch).ceil() as usize)
}

/// Every so many indices are written, so that they do not touch.
fn stride(needed: f64, pitch: f64) -> usize {
    [1, 2, 5, 10, 20]
        .into_iter()
        .find(|&stride| stride as f64 * pitch >= needed)
        .unwrap_or(50)
}

impl Picture for Grid {
    fn summary(&self) -> String {
        format!(
            "The array {}, of {}",
            self.array().name,
            format::counted(self.array().cells.len(), "cell")
        )
    }

    fn size(&self, room: Room) -> Point {
        let Lattice {
            columns,
            rows,
            cell,
            gutter,
            ..
        } = self.lattice(room);
        (
            gutter + cell.0 * columns as f64 + MARGIN,
            LINE + cell.1 * rows as f64 + MARGIN,
        )
    }

    fn draw(&self, room: Room, sheet: &mut Sheet) {
        let (lattice, view) = (self.lattice(room), sheet.view);
        let Lattice { cell, gutter, .. } = lattice;
        let rows = in_view(lattice.rows, LINE, cell.1, (view.top, view.bottom()));
        let columns = in_view(lattice.columns, gutter, cell.0, (view.left, view.right()));
        let place = |row: usize, column: usize| {
            Area::new(
                (gutter + cell.0 * column as f64, LINE + cell.1 * row as f64),
                cell,
            )
        };
        for row in rows.clone() {
            for column in columns.clone() {
                let at = row * lattice.columns + column;
                let Some(var) = self.var(at) else { continue };
                let area = place(row, column);
                let paint = self.tint(at).map_or(Paint(Colour::Line, 0.25), Tint::paint);
                sheet.tile(area, paint, self.shown.is_marked(&[var]));
                if lattice.has_text {
                    sheet.text(
                        &self.shown.value_name(var),
                        area.middle(),
                        Anchor::Middle,
                        Colour::Ink,
                    );
                }
                sheet.hint(area, || self.shown.equation(var));
            }
        }
        sheet.cover(Area {
            width: gutter - 1.0,
            ..view
        });
        for row in rows.filter(|row| row % stride(TEXT_SIZE + 2.0, cell.1) == 0) {
            let at = (view.left + gutter - 6.0, place(row, 0).middle().1);
            sheet.text(
                &self.row_name(row, lattice.columns),
                at,
                Anchor::End,
                Colour::Muted,
            );
        }
        sheet.cover(Area {
            height: LINE - 1.0,
            ..view
        });
        let sign = if self.array().shape.len() == 1 && lattice.rows > 1 {
            "+"
        } else {
            ""
        };
        let stride = stride(
            text_width(&format!("{sign}{}", lattice.columns - 1)) + 4.0,
            cell.0,
        );
        for column in columns.filter(|column| column % stride == 0) {
            let x = place(0, column).middle().0;
            if x > view.left + gutter {
                sheet.text(
                    &format!("{sign}{column}"),
                    (x, view.top + LINE / 2.0),
                    Anchor::Middle,
                    Colour::Muted,
                );
            }
        }
    }

    fn can_zoom(&self) -> bool {
        self.values.is_some()
    }
}
