//! A figure as a stand-alone SVG file.

use super::{Anchor, Colour, Paint, Palette, Point, Surface, TEXT_SIZE};

pub struct Svg {
    palette: Palette,
    markup: String,
}

/// Safe as content and within double quotes. XML has no way to write most control characters.
fn escape(text: &str) -> String {
    let plain: String = text.chars().filter(|letter| !letter.is_control()).collect();
    plain
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

impl Svg {
    pub fn new(title: &str, (left, top): Point, (right, bottom): Point, palette: Palette) -> Self {
        let (width, height) = ((right - left).ceil(), (bottom - top).ceil());
        let markup = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{left:.1} {top:.1} {width} {height}\" font-family=\"{}\" font-size=\"{TEXT_SIZE}\">\n\
             <title>{}</title>\n",
            escape(&palette.font_family),
            escape(title),
        );
        let mut svg = Self { palette, markup };
        let fill = svg.paint("fill", Colour::Surface.into());
        svg.markup += &format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width}\" height=\"{height}\" {fill}/>\n"
        );
        svg
    }

    pub fn finish(self) -> String {
        self.markup + "</svg>\n"
    }

    fn paint(&self, attribute: &str, Paint(colour, opacity): Paint) -> String {
        let opacity = if opacity < 1.0 {
            format!(" opacity=\"{opacity:.2}\"")
        } else {
            String::new()
        };
        format!(
            "{attribute}=\"{}\"{opacity}",
            escape(self.palette.colour(colour))
        )
    }
}

impl Surface for Svg {
    fn line(&mut self, (x1, y1): Point, (x2, y2): Point, width: f64, paint: Paint) {
        let stroke = self.paint("stroke", paint);
        self.markup += &format!(
            "<path d=\"M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}\" stroke-width=\"{width}\" {stroke}/>\n"
        );
    }

    fn polygon(&mut self, corners: &[Point], paint: Paint) {
        let points: Vec<_> = corners
            .iter()
            .map(|(x, y)| format!("{x:.1},{y:.1}"))
            .collect();
        self.markup += &format!(
            "<polygon points=\"{}\" {}/>\n",
            points.join(" "),
            self.paint("fill", paint)
        );
    }

    fn disc(&mut self, (x, y): Point, radius: f64, paint: Paint) {
        self.markup += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" {}/>\n",
            self.paint("fill", paint)
        );
    }

    fn ring(&mut self, (x, y): Point, radius: f64, width: f64, paint: Paint) {
        let stroke = self.paint("stroke", paint);
        self.markup += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"none\" stroke-width=\"{width}\" {stroke}/>\n"
        );
    }

    fn text(&mut self, text: &str, (x, y): Point, anchor: Anchor, paint: Paint) {
        let (anchor, fill) = (
            ["start", "middle", "end"][anchor as usize],
            self.paint("fill", paint),
        );
        let y = y + 0.35 * TEXT_SIZE;
        self.markup += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" {fill}>{}</text>\n",
            escape(text)
        );
    }
}
