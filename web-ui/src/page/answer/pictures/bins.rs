//! A bar for each bin of a binPacking and for each knapsack, filled with its items up to its capacity.

use std::collections::BTreeMap;

use notation::shorten;

use super::axis::Axis;
use super::{Area, LINE, MARGIN, Picture, Room, Sheet, Tint, describe};
use crate::page::answer::shown::Shown;
use crate::page::drawing::{Anchor, Colour, Paint, Point, text_width};
use crate::page::format;
use crate::protocol::solutions::{BinPacking, Capacities, Knapsack, Slot};

const LONGEST_NAME: usize = 16;
/// Rows grow or shrink towards filling this height.
const FULL_HEIGHT: f64 = 380.0;

struct Piece {
    /// Its position in the constraint's list.
    item: usize,
    /// The term that says where it goes, or how many of it are taken.
    slot: Slot,
    size: i128,
}

struct Bar {
    name: String,
    pieces: Vec<Piece>,
    load: i128,
    capacity: Option<i128>,
}

/// A position among the layout's constraints of that kind.
#[derive(Clone, Copy)]
enum Origin {
    BinPacking(usize),
    Knapsack(usize),
}

/// The bars of one constraint, which share a scale.
struct Group {
    origin: Origin,
    title: Option<String>,
    bars: Vec<Bar>,
    /// The load at the right edge.
    scale: i128,
}

pub struct Bins {
    shown: Shown,
    groups: Vec<Group>,
    row_height: f64,
    /// The widths of the columns of names and of loads.
    gutters: (f64, f64),
}

impl Bar {
    fn new(name: String, pieces: Vec<Piece>, capacity: Option<i64>) -> Self {
        let load = pieces
            .iter()
            .fold(0, |sum: i128, piece| sum.saturating_add(piece.size));
        Self {
            name,
            pieces,
            load,
            capacity: capacity.map(i128::from),
        }
    }

    /// A piece of negative size counts in the load, but has no length.
    fn length(&self) -> i128 {
        self.pieces
            .iter()
            .fold(0, |sum, piece| sum.saturating_add(piece.size.max(0)))
    }

    fn figures(&self) -> String {
        match self.capacity {
            Some(capacity) => format!("{} of {capacity}", self.load),
            None => self.load.to_string(),
        }
    }
}

impl Group {
    fn new(origin: Origin, title: Option<String>, bars: Vec<Bar>) -> Self {
        let scale = bars
            .iter()
            .map(|bar| bar.length().max(bar.capacity.unwrap_or(0)))
            .fold(1, i128::max);
        Self {
            origin,
            title,
            bars,
            scale,
        }
    }
}

fn bins_of(shown: &Shown, packing: &BinPacking) -> Vec<Bar> {
    let mut bins: BTreeMap<i64, Vec<Piece>> = BTreeMap::new();
    if let Capacities::Each { first, each } = &packing.capacities {
        bins.extend((*first..).take(each.len()).map(|bin| (bin, Vec::new())));
    }
    for (item, it) in packing.items.iter().enumerate() {
        let piece = Piece {
            item,
            slot: it.bin,
            size: it.size.into(),
        };
        bins.entry(shown.value(it.bin)).or_default().push(piece);
    }
    let bar = |(bin, pieces): (i64, Vec<Piece>)| {
        let capacity = match &packing.capacities {
            Capacities::Shared(capacity) => *capacity,
            Capacities::Each { first, each } => each[(bin - first) as usize],
        };
        Bar::new(
            format!("bin {bin}"),
            pieces,
            capacity.map(|slot| shown.value(slot)),
        )
    };
    bins.into_iter().map(bar).collect()
}

fn sack_of(shown: &Shown, sack: &Knapsack) -> Bar {
    let mut pieces = Vec::new();
    for (item, good) in sack.goods.iter().enumerate() {
        let size = i128::from(shown.value(good.count)) * i128::from(shown.value(good.weight));
        pieces.push(Piece {
            item,
            slot: good.count,
            size,
        });
    }
    let name = shorten(sack.label.name.clone(), LONGEST_NAME);
    Bar::new(name, pieces, sack.capacity.map(|slot| shown.value(slot)))
}

impl Bins {
    pub fn new(shown: &Shown) -> Self {
        let mut groups = Vec::new();
        for (at, packing) in shown.layout.bins.iter().enumerate() {
            let bars = bins_of(shown, packing);
            let used = bars.iter().filter(|bar| !bar.pieces.is_empty()).count();
            let title = format!(
                "{}: {} in use",
                packing.label.name,
                format::counted(used, "bin")
            );
            groups.push(Group::new(Origin::BinPacking(at), Some(title), bars));
        }
        for (at, sack) in shown.layout.knapsacks.iter().enumerate() {
            groups.push(Group::new(
                Origin::Knapsack(at),
                None,
                vec![sack_of(shown, sack)],
            ));
        }
        let bars = || groups.iter().flat_map(|group| &group.bars);
        let gutter = |text: fn(&Bar) -> String| {
            bars().map(|bar| text_width(&text(bar))).fold(0.0, f64::max) + MARGIN + 8.0
        };
        Self {
            shown: shown.clone(),
            row_height: (FULL_HEIGHT / bars().count() as f64)
                .clamp(20.0, 40.0)
                .floor(),
            gutters: (gutter(|bar| bar.name.clone()), gutter(Bar::figures)),
            groups,
        }
    }

    fn describe_piece(&self, origin: Origin, piece: &Piece) -> String {
        let shown = &self.shown;
        let details = match origin {
            Origin::BinPacking(_) => format!("size {}", piece.size),
            Origin::Knapsack(at) => {
                let good = shown.layout.knapsacks[at].goods[piece.item];
                format!(
                    "each has weight {} and profit {}",
                    shown.equation(good.weight),
                    shown.equation(good.profit)
                )
            }
        };
        format!("{}\n{details}", shown.equation(piece.slot))
    }

    fn describe_group(&self, origin: Origin) -> String {
        let shown = &self.shown;
        match origin {
            Origin::BinPacking(at) => describe(&shown.layout.bins[at].label),
            Origin::Knapsack(at) => {
                let sack = &shown.layout.knapsacks[at];
                let profits = sack.goods.iter().map(|it| {
                    i128::from(shown.value(it.count)) * i128::from(shown.value(it.profit))
                });
                format!(
                    "{}\nprofit {}",
                    describe(&sack.label),
                    profits.fold(0, i128::saturating_add)
                )
            }
        }
    }

    fn draw_bar(&self, group: &Group, bar: &Bar, track: Area, sheet: &mut Sheet) {
        let axis = Axis::new((0, group.scale), track.left, track.width);
        let between = |from: i128, to: i128| Area {
            left: axis.place(from),
            width: axis.place(to) - axis.place(from),
            ..track
        };
        let mut filled: i128 = 0;
        for piece in bar.pieces.iter().filter(|piece| piece.size > 0) {
            let area = between(filled, filled.saturating_add(piece.size));
            filled = filled.saturating_add(piece.size);
            if sheet.sees(area) {
                sheet.tile(
                    area,
                    Tint(piece.item).paint(),
                    self.shown.is_marked(&[piece.slot]),
                );
                sheet.name(area, self.shown.name(piece.slot));
                sheet.hint(area, || self.describe_piece(group.origin, piece));
            }
        }
        if let Some(capacity) = bar.capacity.filter(|&capacity| capacity >= 0) {
            if capacity > filled {
                sheet.tile(between(filled, capacity), Paint(Colour::Line, 0.3), false);
            }
            let x = axis.place(capacity);
            sheet.line(
                (x, track.top - 1.0),
                (x, track.bottom()),
                1.5,
                Colour::Failure.into(),
            );
        }
        let (view, y) = (sheet.view, track.middle().1);
        let name = Area::new(
            (view.left, track.top - 1.0),
            (self.gutters.0 - 1.0, track.height + 2.0),
        );
        sheet.cover(name);
        sheet.text(
            &bar.name,
            (view.left + MARGIN, y),
            Anchor::Start,
            Colour::Muted,
        );
        sheet.hint(name, || self.describe_group(group.origin));
        sheet.cover(Area {
            left: view.right() - self.gutters.1 + 3.0,
            width: self.gutters.1,
            ..name
        });
        sheet.text(
            &bar.figures(),
            (view.right() - MARGIN, y),
            Anchor::End,
            Colour::Ink,
        );
    }
}

impl Picture for Bins {
    fn summary(&self) -> String {
        let bars: Vec<_> = self.groups.iter().flat_map(|group| &group.bars).collect();
        notation::abridge(&bars, ", ", |bar| {
            format!("{} holds {}", bar.name, bar.figures())
        })
    }

    fn size(&self, room: Room) -> Point {
        let height = |group: &Group| {
            self.row_height * group.bars.len() as f64 + group.title.as_ref().map_or(0.0, |_| LINE)
        };
        let width = room.width.max(self.gutters.0 + self.gutters.1 + 60.0);
        (
            width * room.zoom,
            self.groups.iter().map(height).sum::<f64>() + MARGIN + 6.0,
        )
    }

    fn draw(&self, room: Room, sheet: &mut Sheet) {
        let track = (
            self.size(room).0 - self.gutters.0 - self.gutters.1,
            self.row_height - 3.0,
        );
        let mut top = 8.0;
        for group in &self.groups {
            if let Some(title) = &group.title {
                let area = Area::new(
                    (sheet.view.left + MARGIN, top),
                    (text_width(title), LINE - 2.0),
                );
                sheet.text(
                    title,
                    (area.left, area.middle().1),
                    Anchor::Start,
                    Colour::Muted,
                );
                sheet.hint(area, || self.describe_group(group.origin));
                top += LINE;
            }
            for bar in &group.bars {
                if sheet.sees_band(top, self.row_height) {
                    self.draw_bar(group, bar, Area::new((self.gutters.0, top), track), sheet);
                }
                top += self.row_height;
            }
        }
    }
}
