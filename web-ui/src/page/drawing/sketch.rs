//! A figure kept as a list of strokes, so that its size is known before it is drawn.

use super::{Anchor, Paint, Point, Surface, TEXT_SIZE, text_width};

enum Stroke {
    Line(Point, Point, f64, Paint),
    Polygon(Vec<Point>, Paint),
    Disc(Point, f64, Paint),
    Ring(Point, f64, f64, Paint),
    Text(String, Point, Anchor, Paint),
}

#[derive(Default)]
pub struct Sketch {
    strokes: Vec<Stroke>,
    /// The top left and the bottom right.
    corners: Option<(Point, Point)>,
}

impl Sketch {
    /// The top left and the bottom right of all that has been drawn.
    pub fn corners(&self) -> (Point, Point) {
        self.corners.unwrap_or_default()
    }

    pub fn copy_to(&self, surface: &mut impl Surface) {
        for stroke in &self.strokes {
            match *stroke {
                Stroke::Line(from, to, width, paint) => surface.line(from, to, width, paint),
                Stroke::Polygon(ref corners, paint) => surface.polygon(corners, paint),
                Stroke::Disc(centre, radius, paint) => surface.disc(centre, radius, paint),
                Stroke::Ring(centre, radius, width, paint) => {
                    surface.ring(centre, radius, width, paint)
                }
                Stroke::Text(ref text, at, anchor, paint) => surface.text(text, at, anchor, paint),
            }
        }
    }

    fn cover(&mut self, (x, y): Point, (across, down): Point) {
        let ((left, top), (right, bottom)) = self.corners.unwrap_or(((x, y), (x, y)));
        self.corners = Some((
            (left.min(x - across), top.min(y - down)),
            (right.max(x + across), bottom.max(y + down)),
        ));
    }
}

impl Surface for Sketch {
    fn line(&mut self, from: Point, to: Point, width: f64, paint: Paint) {
        self.cover(from, (0.0, 0.0));
        self.cover(to, (0.0, 0.0));
        self.strokes.push(Stroke::Line(from, to, width, paint));
    }

    fn polygon(&mut self, corners: &[Point], paint: Paint) {
        for &corner in corners {
            self.cover(corner, (0.0, 0.0));
        }
        self.strokes.push(Stroke::Polygon(corners.to_vec(), paint));
    }

    fn disc(&mut self, centre: Point, radius: f64, paint: Paint) {
        self.cover(centre, (radius, radius));
        self.strokes.push(Stroke::Disc(centre, radius, paint));
    }

    fn ring(&mut self, centre: Point, radius: f64, width: f64, paint: Paint) {
        self.cover(centre, (radius, radius));
        self.strokes
            .push(Stroke::Ring(centre, radius, width, paint));
    }

    fn text(&mut self, text: &str, (x, y): Point, anchor: Anchor, paint: Paint) {
        let half = text_width(text) / 2.0;
        let middle = match anchor {
            Anchor::Start => x + half,
            Anchor::Middle => x,
            Anchor::End => x - half,
        };
        self.cover((middle, y), (half, TEXT_SIZE * 0.6));
        self.strokes
            .push(Stroke::Text(text.to_owned(), (x, y), anchor, paint));
    }
}
