//! The tour of each circuit. A model has no coordinates, so the nodes stand in the order visited, on a winding loop.

use super::{Area, LINE, MARGIN, Picture, Room, Sheet, describe};
use crate::page::answer::shown::Shown;
use crate::page::drawing::{Anchor, Colour, Paint, Point, text_width};
use crate::page::format;
use crate::protocol::solutions::Circuit;

const NODE_HEIGHT: f64 = 24.0;
const ROW_PITCH: f64 = 48.0;
/// The length of an arrow between neighbours, at least and at most.
const SHORTEST_LINK: f64 = 22.0;
const LONGEST_LINK: f64 = 90.0;
/// The way back to the first node runs up the left side.
const LEFT: f64 = MARGIN + 20.0;

/// Nodes are positions in the circuit's list.
struct Tour {
    visited: Vec<usize>,
    /// Those that are their own successor.
    skipped: Vec<usize>,
}

pub struct Route {
    shown: Shown,
    tours: Vec<Tour>,
    node_width: f64,
}

/// Where a tour's nodes go.
struct Course {
    columns: usize,
    pitch: f64,
    /// From the top of the title.
    skipped_top: f64,
    skipped_columns: usize,
    height: f64,
}

fn tour(shown: &Shown, circuit: &Circuit) -> Tour {
    let count = circuit.successors.len();
    let next = |node: usize| (shown.value(circuit.successors[node]) - circuit.first) as usize;
    let (members, skipped): (Vec<_>, Vec<_>) = (0..count).partition(|&node| next(node) != node);
    let visited = std::iter::successors(members.first().copied(), |&node| Some(next(node)));
    Tour {
        visited: visited.take(members.len()).collect(),
        skipped,
    }
}

fn number(circuit: &Circuit, node: usize) -> String {
    (circuit.first + node as i64).to_string()
}

impl Route {
    pub fn new(shown: &Shown) -> Self {
        let circuits = &shown.layout.circuits;
        let numbers = circuits
            .iter()
            .flat_map(|it| [number(it, 0), number(it, it.successors.len() - 1)]);
        Self {
            shown: shown.clone(),
            tours: circuits
                .iter()
                .map(|circuit| tour(shown, circuit))
                .collect(),
            node_width: numbers
                .map(|number| text_width(&number) + 12.0)
                .fold(28.0, f64::max),
        }
    }

    fn course(&self, tour: &Tour, room: Room) -> Course {
        let width = room.width - LEFT - MARGIN - self.node_width;
        let most_columns = 1 + (width / (self.node_width + SHORTEST_LINK)).max(1.0) as usize;
        // With an even number of rows the tour ends on the side where it began.
        let rows = tour
            .visited
            .len()
            .div_ceil(most_columns)
            .next_multiple_of(2)
            .max(2);
        let columns = tour.visited.len().div_ceil(rows).max(1);
        let rows = tour.visited.len().div_ceil(columns);
        let skipped_top = LINE + 8.0 + ROW_PITCH * rows as f64;
        let skipped_columns = 1 + (width / (self.node_width + 4.0)).max(1.0) as usize;
        let skipped_height = match tour.skipped.len().div_ceil(skipped_columns) {
            0 => 0.0,
            rows => LINE + (NODE_HEIGHT + 4.0) * rows as f64 + MARGIN,
        };
        Course {
            columns,
            pitch: (width / (columns.max(2) - 1) as f64).min(self.node_width + LONGEST_LINK),
            skipped_top,
            skipped_columns,
            height: skipped_top + skipped_height,
        }
    }

    fn draw_node(
        &self,
        circuit: &Circuit,
        node: usize,
        area: Area,
        paint: Paint,
        sheet: &mut Sheet,
    ) {
        if sheet.sees(area) {
            let successor = circuit.successors[node];
            sheet.tile(area, paint, self.shown.is_marked(&[successor]));
            sheet.text(
                &number(circuit, node),
                area.middle(),
                Anchor::Middle,
                Colour::Ink,
            );
            sheet.hint(area, || {
                format!(
                    "node {}\n{}",
                    number(circuit, node),
                    self.shown.equation(successor)
                )
            });
        }
    }

    fn draw_tour(
        &self,
        circuit: &Circuit,
        tour: &Tour,
        course: &Course,
        top: f64,
        sheet: &mut Sheet,
    ) {
        let title = format!(
            "{}: {}",
            circuit.label.name,
            format::counted(tour.visited.len(), "node")
        );
        sheet.text(
            &title,
            (MARGIN, top + LINE / 2.0 + 2.0),
            Anchor::Start,
            Colour::Muted,
        );
        sheet.hint(Area::new((MARGIN, top), (text_width(&title), LINE)), || {
            describe(&circuit.label)
        });
        let size = (self.node_width, NODE_HEIGHT);
        let place = |at: usize| {
            let (row, along) = (at / course.columns, at % course.columns);
            let column = if row % 2 == 0 {
                along
            } else {
                course.columns - 1 - along
            };
            Area::new(
                (
                    LEFT + course.pitch * column as f64,
                    top + LINE + 8.0 + ROW_PITCH * row as f64,
                ),
                size,
            )
        };
        for (at, &node) in tour.visited.iter().enumerate() {
            let (from, is_last) = (place(at), at + 1 == tour.visited.len());
            let has_changed = self.shown.is_marked(&[circuit.successors[node]]);
            if is_last {
                arrow(
                    &way_back(from, place(0), at / course.columns % 2 == 1),
                    has_changed,
                    sheet,
                );
            } else if sheet.sees_band(from.top, ROW_PITCH) {
                arrow(&link(from, place(at + 1)), has_changed, sheet);
            }
            let colour = if at == 0 {
                Paint(Colour::Solution, 0.4)
            } else {
                Paint(Colour::Branch, 0.22)
            };
            self.draw_node(circuit, node, from, colour, sheet);
        }
        let top = top + course.skipped_top;
        if !tour.skipped.is_empty() {
            sheet.text(
                "not visited",
                (MARGIN, top + LINE / 2.0),
                Anchor::Start,
                Colour::Muted,
            );
        }
        for (at, &node) in tour.skipped.iter().enumerate() {
            let (row, column) = (
                (at / course.skipped_columns) as f64,
                (at % course.skipped_columns) as f64,
            );
            let corner = (
                LEFT + (size.0 + 4.0) * column,
                top + LINE + (size.1 + 4.0) * row,
            );
            self.draw_node(
                circuit,
                node,
                Area::new(corner, size),
                Paint(Colour::Line, 0.5),
                sheet,
            );
        }
    }
}

/// To a node beside or below.
fn link(from: Area, to: Area) -> [Point; 2] {
    let (x, y) = from.middle();
    if to.top > from.top {
        [(x, from.bottom()), (x, to.top)]
    } else if to.left > from.left {
        [(from.right(), y), (to.left, y)]
    } else {
        [(from.left, y), (to.right(), y)]
    }
}

fn way_back(last: Area, first: Area, heads_left: bool) -> Vec<Point> {
    let ((x, y), below) = (last.middle(), last.bottom() + 10.0);
    let mut corners = match heads_left {
        true => vec![(last.left, y), (MARGIN, y)],
        false => vec![(x, last.bottom()), (x, below), (MARGIN, below)],
    };
    corners.extend([(MARGIN, first.middle().1), (first.left, first.middle().1)]);
    corners
}

fn arrow(corners: &[Point], has_changed: bool, sheet: &mut Sheet) {
    let (width, colour) = if has_changed {
        (2.4, Colour::Accent)
    } else {
        (1.2, Colour::Muted)
    };
    let [.., from, tip] = *corners else { return };
    let length = (tip.0 - from.0).hypot(tip.1 - from.1);
    let (dx, dy) = ((tip.0 - from.0) / length, (tip.1 - from.1) / length);
    let base = (tip.0 - 8.0 * dx, tip.1 - 8.0 * dy);
    for pair in corners.windows(2) {
        sheet.line(
            pair[0],
            if pair[1] == tip { base } else { pair[1] },
            width,
            colour.into(),
        );
    }
    sheet.polygon(
        &[
            tip,
            (base.0 - 4.0 * dy, base.1 + 4.0 * dx),
            (base.0 + 4.0 * dy, base.1 - 4.0 * dx),
        ],
        colour.into(),
    );
}

impl Picture for Route {
    fn summary(&self) -> String {
        let (circuit, tour) = (&self.shown.layout.circuits[0], &self.tours[0]);
        let stops = notation::abridge(&tour.visited, " → ", |&node| number(circuit, node));
        let first = format!(
            "tour of {}: {stops}",
            format::counted(tour.visited.len(), "node")
        );
        match self.tours.len() {
            1 => format!("A {first}"),
            count => format!("{count} tours. The first is a {first}"),
        }
    }

    fn size(&self, room: Room) -> Point {
        (
            room.width,
            self.tours
                .iter()
                .map(|tour| self.course(tour, room).height)
                .sum(),
        )
    }

    fn draw(&self, room: Room, sheet: &mut Sheet) {
        let mut top = 0.0;
        for (circuit, tour) in self.shown.layout.circuits.iter().zip(&self.tours) {
            let course = self.course(tour, room);
            if sheet.sees_band(top, course.height) {
                self.draw_tour(circuit, tour, &course, top, sheet);
            }
            top += course.height;
        }
    }

    fn can_zoom(&self) -> bool {
        false
    }
}
