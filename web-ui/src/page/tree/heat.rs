//! The heat map: a row for each variable, time to the right, and darker for a larger share of the weight.

use replay::HeatMap;

use super::picture::Picture;
use crate::page::drawing::{Anchor, Canvas, Colour, Paint, Point, Surface, TEXT_SIZE, text_width};
use crate::page::format;
use crate::page::state::State;

const TOP: f64 = 8.0;
const BOTTOM: f64 = 26.0;
const SHADES: u8 = 16;

#[derive(Default)]
pub struct Heat {
    left: f64,
    cell: Point,
}

impl Heat {
    fn cell_at(&self, (x, y): Point, map: &HeatMap) -> Option<(usize, u32)> {
        let (column, row) = (
            ((x - self.left) / self.cell.0) as usize,
            ((y - TOP) / self.cell.1) as u32,
        );
        (x >= self.left && column < map.nodes.len() && row < map.rows).then_some((column, row))
    }

    /// Neighbours of one shade make one rectangle, on whole pixels so that no seam shows.
    fn draw_row(&self, canvas: &mut Canvas, map: &HeatMap, row: usize) {
        let step = u8::MAX / SHADES;
        let shades: Vec<_> = map
            .shades
            .iter()
            .skip(row)
            .step_by(map.rows as usize)
            .map(|shade| shade / step)
            .collect();
        let x_of = |column: usize| (self.left + column as f64 * self.cell.0).round();
        let [top, bottom] = [row, row + 1].map(|row| (TOP + row as f64 * self.cell.1).round());
        let mut column = 0;
        for stretch in shades.chunk_by(u8::eq) {
            let (left, right) = (x_of(column), x_of(column + stretch.len()));
            let opacity = 0.05 + 0.95 * f64::from(stretch[0]) / f64::from(u8::MAX / step);
            canvas.rectangle(
                (left, top),
                (right - left, bottom - top),
                Paint(Colour::Branch, opacity),
            );
            column += stretch.len();
        }
    }
}

impl Picture for Heat {
    fn draw(&mut self, canvas: &mut Canvas, state: &State) -> bool {
        let muted = Colour::Muted.into();
        let (Some(map), Some(outline)) = (&state.heat_map, &state.outline) else {
            let middle = (canvas.width / 2.0, canvas.height / 2.0);
            canvas.text(
                "Weights show here as the search goes on.",
                middle,
                Anchor::Middle,
                muted,
            );
            return false;
        };
        let height = canvas.height - TOP - BOTTOM;
        self.cell.1 = (height / f64::from(map.rows)).clamp(0.1, 26.0);
        let named: Vec<_> = (0..map.rows)
            .step_by(((TEXT_SIZE + 1.0) / self.cell.1).ceil() as usize)
            .collect();
        let name = |row: u32| outline.name(row * map.variables_per_row);
        self.left = named
            .iter()
            .map(|&row| text_width(name(row)))
            .fold(0.0, f64::max)
            .min(canvas.width * 0.6)
            + 16.0;
        let width = canvas.width - self.left - 12.0;
        self.cell.0 = width / map.nodes.len() as f64;
        (0..map.rows as usize).for_each(|row| self.draw_row(canvas, map, row));
        for row in named {
            canvas.text(
                name(row),
                (self.left - 6.0, TOP + (f64::from(row) + 0.5) * self.cell.1),
                Anchor::End,
                muted,
            );
        }
        let column = map
            .nodes
            .partition_point(|&node| node <= state.cursor().node)
            .saturating_sub(1);
        let (x, bottom) = (
            self.left + (column as f64 + 0.5) * self.cell.0,
            TOP + f64::from(map.rows) * self.cell.1,
        );
        canvas.line(
            (x, TOP - 4.0),
            (x, bottom + 4.0),
            2.0,
            Colour::Accent.into(),
        );
        let (last, base) = (map.nodes.last().copied().unwrap_or(0), bottom + 15.0);
        canvas.text("node 0", (self.left, base), Anchor::Start, muted);
        canvas.text(
            &format::count(last),
            (self.left + width, base),
            Anchor::End,
            muted,
        );
        let key = if width > 420.0 {
            "stronger colour: a larger numerator of the score"
        } else {
            "numerators"
        };
        canvas.text(key, (self.left + width / 2.0, base), Anchor::Middle, muted);
        false
    }

    fn node_at(&self, point: Point, state: &State) -> Option<u32> {
        let map = state.heat_map.as_ref()?;
        self.cell_at(point, map)
            .map(|(column, _)| map.nodes[column])
    }

    fn describe(&self, point: Point, state: &State) -> Option<String> {
        let (map, outline) = (state.heat_map.as_ref()?, state.outline.as_ref()?);
        let (column, row) = self.cell_at(point, map)?;
        let others = if map.variables_per_row > 1 {
            format!(" and the next {}", map.variables_per_row - 1)
        } else {
            "".into()
        };
        let share = f64::from(map.shades[column * map.rows as usize + row as usize]) / 2.55;
        let (name, node) = (
            outline.name(row * map.variables_per_row),
            format::count(map.nodes[column]),
        );
        Some(format!(
            "{name}{others} at node {node}: {share:.0}% of the way from the lightest to the heaviest"
        ))
    }
}
