//! What the views of the search have in common.

use crate::page::drawing::{Canvas, Point};
use crate::page::state::State;

/// Points are in the canvas's units, and refer to what was drawn last.
pub trait Picture {
    /// Says whether it is in motion, and so wants the next frame too.
    fn draw(&mut self, canvas: &mut Canvas, state: &State) -> bool;

    fn node_at(&self, point: Point, state: &State) -> Option<u32>;

    /// What the pointer is on, in a line.
    fn describe(&self, point: Point, state: &State) -> Option<String> {
        self.node_at(point, state)
            .map(|node| super::wording::describe_node(state, node))
    }

    fn pan(&mut self, _by: Point) {}

    /// Around a point, or else around the cursor.
    fn zoom(&mut self, _factor: f64, _around: Option<Point>) {}

    fn fit(&mut self) {}
}
