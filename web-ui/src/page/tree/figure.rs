//! Draws a layout in the marks of Gecode's Gist, where the shape says as much as the colour.

use replay::{Ending, IndexedTree, Opening};

use super::layout::{Mark, MarkKind, RADIUS, ROW, TRIANGLE};
use crate::page::drawing::{Anchor, Colour, Paint, Point, Surface};
use crate::page::format;

/// What lies after the cursor is this faint.
const FUTURE: f64 = 0.3;
/// The longest label is narrower than this.
const MARGIN: f64 = 260.0;
/// A dash with its gap. A very long edge has longer ones.
const DASH: f64 = 7.0;
const MOST_DASHES: f64 = 60.0;
const BARB: f64 = 6.0;

pub struct Figure<'a> {
    pub marks: &'a [Mark],
    /// Where each mark is, on its way to its place.
    pub places: &'a [Point],
    pub tree: &'a IndexedTree,
    pub cursor: u32,
    pub cursor_has_ended: bool,
    pub is_optimisation: bool,
    pub has_text: bool,
    pub window: (Point, Point),
}

impl Figure<'_> {
    pub fn draw(&self, surface: &mut impl Surface) {
        let ((left, top), (right, bottom)) = self.window;
        let mut in_view = Vec::new();
        for (mark, &(x, y)) in self.marks.iter().zip(self.places) {
            let above = mark.parent.map_or((x, y), |parent| self.places[parent]);
            if x.max(above.0) > left - MARGIN
                && x.min(above.0) < right + MARGIN
                && y > top - ROW
                && y < bottom + ROW
            {
                in_view.push((mark, (x, y), above));
            }
        }
        for &(mark, at, above) in &in_view {
            self.draw_edge(surface, mark, at, above);
        }
        for &(mark, at, _) in &in_view {
            self.draw_mark(surface, mark, at);
        }
    }

    fn opacity(&self, mark: &Mark) -> f64 {
        if mark.node + u32::from(mark.kind == MarkKind::Unexplored) > self.cursor {
            FUTURE
        } else {
            1.0
        }
    }

    fn is_backjump(&self, mark: &Mark) -> bool {
        mark.kind != MarkKind::Unexplored
            && matches!(self.tree.opening(mark.node), Opening::Backjump { .. })
    }

    fn draw_edge(&self, surface: &mut impl Surface, mark: &Mark, at: Point, above: Point) {
        let opacity = self.opacity(mark);
        let leads_to_cursor = mark.kind != MarkKind::Unexplored
            && self.tree.subtree(mark.node).contains(&self.cursor);
        if mark.parent.is_some() && self.is_backjump(mark) {
            let width = if leads_to_cursor { 2.0 } else { 1.3 };
            let clearance = if mark.node == self.cursor {
                RADIUS + 7.0
            } else {
                RADIUS + 2.0
            };
            dashed_arrow(
                surface,
                above,
                at,
                clearance,
                width,
                Paint(Colour::Failure, opacity),
            );
        } else if mark.parent.is_some() {
            let (width, paint) = if leads_to_cursor {
                (1.8, Colour::Ink.into())
            } else {
                (1.0, Paint(Colour::Muted, 0.6 * opacity))
            };
            surface.line(above, at, width, paint);
        }
        if self.has_text && !mark.label.is_empty() {
            let (x, y) = ((at.0 + above.0) / 2.0, (at.1 + above.1) / 2.0 - 3.0);
            let (place, anchor) = match mark.parent {
                None => ((x, at.1 - 22.0), Anchor::Middle),
                Some(_) if mark.is_left => ((x - 8.0, y), Anchor::End),
                Some(_) => ((x + 8.0, y), Anchor::Start),
            };
            let colour = if leads_to_cursor {
                Colour::Ink
            } else {
                Colour::Muted
            };
            surface.text(&mark.label, place, anchor, Paint(colour, opacity.sqrt()));
        }
    }

    fn draw_mark(&self, surface: &mut impl Surface, mark: &Mark, at: Point) {
        let paint = |colour| Paint(colour, self.opacity(mark));
        let is_cursor = mark.node == self.cursor && mark.kind != MarkKind::Unexplored;
        // Hides the ends of the edges under a faint or hollow mark.
        if !matches!(mark.kind, MarkKind::Folded { .. }) {
            surface.disc(
                at,
                if is_cursor {
                    RADIUS + 5.5
                } else {
                    RADIUS - 1.0
                },
                Colour::Surface.into(),
            );
        }
        match mark.kind {
            MarkKind::Unexplored => surface.ring(at, RADIUS - 1.5, 1.2, paint(Colour::Muted)),
            MarkKind::Folded {
                nodes,
                has_solution,
            } => {
                let (base, colour) = (
                    at.1 + TRIANGLE.1,
                    if has_solution {
                        Colour::Solution
                    } else {
                        Colour::Failure
                    },
                );
                // A subtree that a restart or a backjump cut short has not failed.
                let colour = if has_solution || self.is_exhausted(mark.node) {
                    colour
                } else {
                    Colour::Branch
                };
                let corners = [
                    (at.0, at.1 - 3.0),
                    (at.0 + TRIANGLE.0, base),
                    (at.0 - TRIANGLE.0, base),
                ];
                surface.polygon(&corners, paint(colour));
                if has_solution {
                    surface.diamond((at.0, base - 8.0), 4.5, Colour::Surface.into());
                }
                if self.has_text {
                    surface.text(
                        &format::short_count(nodes),
                        (at.0, base + 10.0),
                        Anchor::Middle,
                        paint(Colour::Muted),
                    );
                }
            }
            MarkKind::Node(ending) => match if is_cursor && !self.cursor_has_ended {
                Ending::Pending
            } else {
                ending
            } {
                Ending::Pending => surface.ring(at, RADIUS - 1.0, 2.0, paint(Colour::Branch)),
                Ending::Fixpoint => surface.disc(at, RADIUS, paint(Colour::Branch)),
                Ending::Conflict => surface.square(at, RADIUS - 0.5, paint(Colour::Failure)),
                Ending::Solution => {
                    let is_best =
                        self.is_optimisation && self.tree.solutions().last() == Some(&mark.node);
                    surface.diamond(
                        at,
                        RADIUS + 2.0,
                        paint(if is_best {
                            Colour::Best
                        } else {
                            Colour::Solution
                        }),
                    );
                }
            },
        }
        if is_cursor {
            surface.ring(at, RADIUS + 5.5, 2.0, Colour::Accent.into());
        }
    }

    /// Whether no branch below is left to try. Only a subtree that ends with its run, or with a learned clause, can have one.
    fn is_exhausted(&self, node: u32) -> bool {
        let (tree, end) = (self.tree, self.tree.subtree(node).end);
        if end < tree.len() && tree.opening(end).imposed().is_some() {
            return true;
        }
        let last = std::iter::successors(Some(node), |&above| tree.children(above)[1]).last();
        last.is_some_and(|last| tree.ending(last) == Ending::Conflict)
    }
}

/// Its tip stops `clearance` short of `to`.
fn dashed_arrow(
    surface: &mut impl Surface,
    from: Point,
    to: Point,
    clearance: f64,
    width: f64,
    paint: Paint,
) {
    let distance = (to.0 - from.0).hypot(to.1 - from.1);
    let length = distance - clearance;
    // A mark that glides out of its parent starts on top of it.
    if length <= 0.0 {
        return;
    }
    let (dx, dy) = ((to.0 - from.0) / distance, (to.1 - from.1) / distance);
    let point = |along: f64, aside: f64| {
        (
            from.0 + along * dx - aside * dy,
            from.1 + along * dy + aside * dx,
        )
    };
    let dashes = (length / DASH).ceil().min(MOST_DASHES);
    let period = length / dashes;
    for dash in 1..=dashes as u32 {
        let end = f64::from(dash) * period;
        surface.line(
            point(end - 0.55 * period, 0.0),
            point(end, 0.0),
            width,
            paint,
        );
    }
    for aside in [-0.6 * BARB, 0.6 * BARB] {
        surface.line(
            point(length - BARB, aside),
            point(length, 0.0),
            width,
            paint,
        );
    }
}
