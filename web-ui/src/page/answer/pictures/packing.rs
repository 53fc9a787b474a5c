//! The rectangles of each noOverlap in two dimensions, with y upwards.

use super::axis::{self, Axis};
use super::{Area, LINE, MARGIN, Picture, Room, Sheet, Tint, describe};
use crate::page::answer::shown::Shown;
use crate::page::drawing::{Anchor, Colour, Paint, Point, text_width};
use crate::page::format;
use crate::protocol::solutions::{Packing, Rectangle, Slot};

const TALLEST: f64 = 350.0;
/// Of several plots, each is at least this wide.
const NARROWEST: f64 = 240.0;
/// Both axes have one scale, unless a side would then be shorter than this share of its room.
const LEAST_SHARE: f64 = 0.3;

/// The ranges of one constraint's rectangles.
struct Extent {
    x: (i128, i128),
    y: (i128, i128),
}

pub struct Packings {
    shown: Shown,
    extents: Vec<Extent>,
    /// The room for the numbers of a y axis.
    gutter: f64,
}

fn ends(shown: &Shown, origin: Slot, length: Slot) -> [i128; 2] {
    let origin = i128::from(shown.value(origin));
    [origin, origin + i128::from(shown.value(length))]
}

/// Those with an area.
fn solid<'a>(
    shown: &'a Shown,
    packing: &'a Packing,
) -> impl Iterator<Item = (usize, &'a Rectangle)> {
    let rectangles = packing.rectangles.iter().enumerate();
    rectangles.filter(|(_, it)| shown.value(it.width) > 0 && shown.value(it.height) > 0)
}

impl Extent {
    /// The size of its plot in this room.
    fn fit(&self, (width, height): Point) -> Point {
        let spans = ((self.x.1 - self.x.0) as f64, (self.y.1 - self.y.0) as f64);
        let unit = (width / spans.0).min(height / spans.1);
        let side = |span: f64, room: f64, least: f64| (unit * span).max(least.min(room));
        let least = LEAST_SHARE * height.min(width);
        (side(spans.0, width, least), side(spans.1, height, least))
    }
}

impl Packings {
    pub fn new(shown: &Shown) -> Self {
        let extent = |packing| Extent {
            x: axis::range(solid(shown, packing).flat_map(|(_, it)| ends(shown, it.x, it.width))),
            y: axis::range(solid(shown, packing).flat_map(|(_, it)| ends(shown, it.y, it.height))),
        };
        let extents: Vec<_> = shown.layout.packings.iter().map(extent).collect();
        let numbers = extents.iter().flat_map(|extent| [extent.y.0, extent.y.1]);
        let gutter = numbers
            .map(|number| text_width(&number.to_string()))
            .fold(0.0, f64::max)
            + MARGIN
            + 6.0;
        Self {
            shown: shown.clone(),
            extents,
            gutter,
        }
    }

    /// How many plots stand side by side, and the room of each.
    fn arrange(&self, room: Room) -> (usize, Point) {
        let columns = ((room.width / NARROWEST) as usize).clamp(1, self.extents.len());
        let width = (room.width / columns as f64 - self.gutter - 2.0 * MARGIN).max(60.0);
        let height = if self.extents.len() > columns {
            TALLEST / 2.0
        } else {
            TALLEST
        };
        let tallest = self
            .extents
            .iter()
            .map(|extent| extent.fit((width, height)).1)
            .fold(0.0, f64::max);
        (columns, (width * room.zoom, tallest * room.zoom))
    }

    fn pitch(&self, (width, height): Point) -> Point {
        (
            width + self.gutter + 2.0 * MARGIN,
            height + 2.0 * LINE + 8.0,
        )
    }

    fn draw_one(&self, packing: &Packing, extent: &Extent, plot: Area, sheet: &mut Sheet) {
        let shown = &self.shown;
        let across = Axis::new(extent.x, plot.left, plot.width);
        let up = Axis::new(extent.y, plot.bottom(), -plot.height);
        let title = Area::new((plot.left, plot.top - LINE), (plot.width, LINE));
        sheet.text(
            &packing.label.name,
            (title.left, title.middle().1),
            Anchor::Start,
            Colour::Muted,
        );
        sheet.hint(title, || describe(&packing.label));
        sheet.fill(plot, Paint(Colour::Line, 0.25));
        for (at, it) in solid(shown, packing) {
            let [left, right] = ends(shown, it.x, it.width).map(|x| across.place(x));
            let [bottom, top] = ends(shown, it.y, it.height).map(|y| up.place(y));
            let area = Area::new((left, top), (right - left, bottom - top));
            if sheet.sees(area) {
                let slots = [it.x, it.y, it.width, it.height];
                sheet.tile(area, Tint(at).paint(), shown.is_marked(&slots));
                let named = slots
                    .into_iter()
                    .find(|&slot| slot < shown.outline.variables);
                sheet.name(area, shown.name(named.unwrap_or(it.x)));
                sheet.hint(area, || {
                    let [x, y, width, height] = slots.map(|slot| shown.equation(slot));
                    format!("at {x}, {y}\nwidth {width}, height {height}")
                });
            }
        }
        // The far end of each axis is always labelled, and no tick may crowd it.
        let room = text_width(&extent.x.1.to_string()) + 10.0;
        for x in across
            .ticks()
            .filter(|&x| across.place(x) + room < plot.right())
            .chain([extent.x.1])
        {
            sheet.text(
                &x.to_string(),
                (across.place(x), plot.bottom() + LINE / 2.0),
                Anchor::Middle,
                Colour::Muted,
            );
        }
        for y in up
            .ticks()
            .filter(|&y| up.place(y) - LINE > plot.top)
            .chain([extent.y.1])
        {
            sheet.text(
                &y.to_string(),
                (plot.left - 6.0, up.place(y)),
                Anchor::End,
                Colour::Muted,
            );
        }
    }
}

impl Picture for Packings {
    fn summary(&self) -> String {
        let packings = &self.shown.layout.packings;
        let count: usize = packings
            .iter()
            .map(|packing| solid(&self.shown, packing).count())
            .sum();
        let rectangles = format::counted(count, "rectangle");
        match &self.extents[..] {
            [Extent { x, y }] => format!("{rectangles} within {} by {}", x.1 - x.0, y.1 - y.0),
            _ => format!(
                "{rectangles} in {}",
                format::counted(packings.len(), "packing")
            ),
        }
    }

    fn size(&self, room: Room) -> Point {
        let (columns, plot) = self.arrange(room);
        let (across, down) = self.pitch(plot);
        (
            across * columns as f64,
            down * self.extents.len().div_ceil(columns) as f64,
        )
    }

    fn draw(&self, room: Room, sheet: &mut Sheet) {
        let (columns, plot) = self.arrange(room);
        let pitch = self.pitch(plot);
        for (at, (packing, extent)) in self
            .shown
            .layout
            .packings
            .iter()
            .zip(&self.extents)
            .enumerate()
        {
            let corner = (
                pitch.0 * (at % columns) as f64,
                pitch.1 * (at / columns) as f64,
            );
            if sheet.sees(Area::new(corner, pitch)) {
                let area = Area::new(
                    (corner.0 + self.gutter, corner.1 + LINE + 4.0),
                    extent.fit(plot),
                );
                self.draw_one(packing, extent, area, sheet);
            }
        }
    }
}
