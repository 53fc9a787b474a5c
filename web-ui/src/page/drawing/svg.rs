//! A figure as a stand-alone SVG file.

use study::svg::{self, ViewBox, attribute};

use super::{Anchor, Colour, Paint, Palette, Point, Surface};

pub struct Svg {
    file: svg::Svg,
    title: String,
    view: ViewBox,
    palette: Palette,
}

impl Svg {
    pub fn new(title: &str, (left, top): Point, (right, bottom): Point, palette: Palette) -> Self {
        let (left, top) = (left.floor(), top.floor());
        let (width, height) = ((right - left).ceil(), (bottom - top).ceil());
        let mut file = svg::Svg::default();
        file.title(title);
        let fill = attribute("fill", palette.colour(Colour::Surface));
        file.element(
            "rect",
            &format!(r#"x="{left}" y="{top}" width="{width}" height="{height}" {fill}"#),
        );
        Self {
            file,
            title: title.to_owned(),
            view: ViewBox {
                left,
                top,
                width,
                height,
            },
            palette,
        }
    }

    pub fn finish(self) -> String {
        self.file
            .finish(self.view, &self.palette.font_family, &self.title)
    }

    /// `part` is `fill` or `stroke`.
    fn paint(&self, part: &str, Paint(colour, opacity): Paint) -> String {
        let mut attributes = attribute(part, self.palette.colour(colour));
        if opacity < 1.0 {
            attributes += &format!(r#" opacity="{opacity:.2}""#);
        }
        attributes
    }
}

impl Surface for Svg {
    fn line(&mut self, (x1, y1): Point, (x2, y2): Point, width: f64, paint: Paint) {
        let stroke = self.paint("stroke", paint);
        let attributes =
            format!(r#"d="M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}" stroke-width="{width}" {stroke}"#);
        self.file.element("path", &attributes);
    }

    fn polygon(&mut self, corners: &[Point], paint: Paint) {
        let points: Vec<_> = corners
            .iter()
            .map(|(x, y)| format!("{x:.1},{y:.1}"))
            .collect();
        let fill = self.paint("fill", paint);
        let attributes = format!(r#"points="{}" {fill}"#, points.join(" "));
        self.file.element("polygon", &attributes);
    }

    fn disc(&mut self, (x, y): Point, radius: f64, paint: Paint) {
        let fill = self.paint("fill", paint);
        let attributes = format!(r#"cx="{x:.1}" cy="{y:.1}" r="{radius}" {fill}"#);
        self.file.element("circle", &attributes);
    }

    fn ring(&mut self, (x, y): Point, radius: f64, width: f64, paint: Paint) {
        let stroke = self.paint("stroke", paint);
        let attributes = format!(
            r#"cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="none" stroke-width="{width}" {stroke}"#
        );
        self.file.element("circle", &attributes);
    }

    fn text(&mut self, text: &str, at: Point, anchor: Anchor, paint: Paint) {
        let anchor = match anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        let fill = self.paint("fill", paint);
        self.file.text(at, anchor, &fill, text);
    }
}
