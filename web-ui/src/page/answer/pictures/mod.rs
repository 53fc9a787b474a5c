//! The pictures of a solution. Each draws itself on a [`Sheet`], for the screen, for a file, or to find a hint.

mod axis;
mod bins;
mod grid;
mod packing;
mod route;
mod schedule;
mod sheet;
#[cfg(test)]
mod tests;
mod tint;

pub use bins::Bins;
pub use grid::Grid;
pub use packing::Packings;
pub use route::Route;
pub use schedule::Schedule;
pub use sheet::{Area, Sheet};
pub use tint::Tint;

use crate::page::drawing::Point;
use crate::protocol::solutions::Label;

/// Around everything.
const MARGIN: f64 = 12.0;
/// The height of a line of text.
const LINE: f64 = 22.0;

/// The width that a picture should fill, and how much the user has enlarged it.
#[derive(Clone, Copy)]
pub struct Room {
    pub width: f64,
    pub zoom: f64,
}

pub trait Picture {
    /// What it shows, in a sentence.
    fn summary(&self) -> String;

    fn size(&self, room: Room) -> Point;

    /// It need draw only what the sheet has in view.
    fn draw(&self, room: Room, sheet: &mut Sheet);

    fn can_zoom(&self) -> bool {
        true
    }
}

fn describe(label: &Label) -> String {
    let place = format!("{}, on line {}", label.name, label.line);
    match &label.note {
        Some(note) => format!("{place}\n{note}"),
        None => place,
    }
}
