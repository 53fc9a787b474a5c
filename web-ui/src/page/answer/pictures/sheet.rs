//! What a picture draws on. It drops whatever is out of view, and notes what lies under the pointer.

use super::{Picture, Room};
use crate::page::drawing::{Anchor, Colour, Paint, Point, Surface, TEXT_SIZE, text_width};

/// The side of the corner that marks a change.
const CORNER: f64 = 7.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Area {
    pub fn new((left, top): Point, (width, height): Point) -> Self {
        Self {
            left,
            top,
            width,
            height,
        }
    }

    pub fn right(self) -> f64 {
        self.left + self.width
    }

    pub fn bottom(self) -> f64 {
        self.top + self.height
    }

    pub fn middle(self) -> Point {
        (self.left + self.width / 2.0, self.top + self.height / 2.0)
    }

    fn meets(self, other: Self) -> bool {
        self.left <= other.right()
            && other.left <= self.right()
            && self.top <= other.bottom()
            && other.top <= self.bottom()
    }

    fn within(self, other: Self) -> Self {
        let (left, top) = (self.left.max(other.left), self.top.max(other.top));
        Self::new(
            (left, top),
            (
                self.right().min(other.right()) - left,
                self.bottom().min(other.bottom()) - top,
            ),
        )
    }

    /// Leaves a line of background to its neighbours, and is never too thin to see.
    fn spaced(self) -> Self {
        let spaced = |length: f64| {
            if length >= 4.0 {
                length - 1.0
            } else {
                length.max(1.0)
            }
        };
        Self {
            width: spaced(self.width),
            height: spaced(self.height),
            ..self
        }
    }
}

pub struct Sheet<'a> {
    /// `None` while only a hint is wanted.
    surface: Option<&'a mut dyn Surface>,
    pub view: Area,
    pointer: Option<Point>,
    hint: Option<String>,
}

impl<'a> Sheet<'a> {
    pub fn drawing(surface: &'a mut dyn Surface, view: Area) -> Self {
        Self {
            surface: Some(surface),
            view,
            pointer: None,
            hint: None,
        }
    }

    /// The words for the topmost thing at `pointer`.
    pub fn hint_at(
        picture: &dyn Picture,
        room: Room,
        view: Area,
        pointer: Point,
    ) -> Option<String> {
        let mut sheet = Sheet {
            surface: None,
            view,
            pointer: Some(pointer),
            hint: None,
        };
        picture.draw(room, &mut sheet);
        sheet.hint
    }

    pub fn sees(&self, area: Area) -> bool {
        area.meets(self.view)
    }

    pub fn sees_band(&self, top: f64, height: f64) -> bool {
        self.sees(Area {
            top,
            height,
            ..self.view
        })
    }

    fn is_under_pointer(&self, area: Area) -> bool {
        self.pointer
            .is_some_and(|pointer| area.meets(Area::new(pointer, (0.0, 0.0))))
    }

    pub fn hint(&mut self, area: Area, words: impl FnOnce() -> String) {
        let reach = Area {
            width: area.width.max(2.0),
            height: area.height.max(2.0),
            ..area
        };
        if self.is_under_pointer(reach) {
            self.hint = Some(words());
        }
    }

    /// Hides what has been drawn there, for a heading that stays in view.
    pub fn cover(&mut self, area: Area) {
        self.fill(area, Colour::Surface.into());
        if self.is_under_pointer(area) {
            self.hint = None;
        }
    }

    pub fn fill(&mut self, area: Area, paint: Paint) {
        if let Some(surface) = &mut self.surface
            && area.meets(self.view)
        {
            surface.block((area.left, area.top), (area.width, area.height), paint);
        }
    }

    /// A task, an item or a cell. If it has changed, its top right corner is filled.
    pub fn tile(&mut self, area: Area, paint: Paint, has_changed: bool) {
        let area = area.spaced();
        self.fill(area, paint);
        if has_changed && self.sees(area) {
            let side = CORNER.min(area.width.min(area.height) * 0.6);
            let (right, top) = (area.right(), area.top);
            self.polygon(
                &[(right - side, top), (right, top), (right, top + side)],
                Colour::Accent.into(),
            );
        }
    }

    /// Writes a name in the visible part of a tile: whole if it fits, or else its indices, or else the first of them.
    pub fn name(&mut self, area: Area, name: &str) {
        let seen = area.spaced().within(self.view);
        if self.surface.is_none() || seen.height < TEXT_SIZE || seen.width < 10.0 {
            return;
        }
        let indices = name.split_once('[').filter(|_| !name.contains(' '));
        let indices = indices.map(|(_, rest)| rest.trim_end_matches(']').replace("][", ","));
        let first = indices
            .as_deref()
            .and_then(|indices| indices.split(',').next());
        let mut forms = [Some(name), indices.as_deref(), first]
            .into_iter()
            .flatten();
        if let Some(text) = forms.find(|text| text_width(text) + 2.0 <= seen.width) {
            self.text(text, seen.middle(), Anchor::Middle, Colour::Ink);
        }
    }

    pub fn text(&mut self, text: &str, at: Point, anchor: Anchor, colour: Colour) {
        if self.sees_band(at.1 - TEXT_SIZE, 2.0 * TEXT_SIZE)
            && let Some(surface) = &mut self.surface
        {
            surface.text(text, at, anchor, colour.into());
        }
    }

    pub fn line(&mut self, from: Point, to: Point, width: f64, paint: Paint) {
        let area = Area::new(
            (from.0.min(to.0), from.1.min(to.1)),
            ((from.0 - to.0).abs(), (from.1 - to.1).abs()),
        );
        if let Some(surface) = &mut self.surface
            && area.meets(self.view)
        {
            surface.line(from, to, width, paint);
        }
    }

    pub fn polygon(&mut self, corners: &[Point], paint: Paint) {
        if let Some(surface) = &mut self.surface {
            surface.polygon(corners, paint);
        }
    }
}
