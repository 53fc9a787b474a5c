//! The theme's colours and type, as the stylesheet has them now.

use web_sys::Element;

use super::Colour;
use crate::page::host;

/// In the order of [`Colour`].
const TOKENS: [&str; 16] = [
    "--ink",
    "--muted",
    "--line",
    "--surface",
    "--accent",
    "--branch",
    "--failure",
    "--solution",
    "--best",
    "--series-1",
    "--series-2",
    "--series-3",
    "--series-4",
    "--series-5",
    "--series-6",
    "--series-8",
];

impl Colour {
    /// Its name in the stylesheet.
    pub fn token(self) -> &'static str {
        TOKENS[self as usize]
    }
}

const USUAL_ROOT_SIZE: f64 = 14.0;

#[derive(Clone, Default)]
pub struct Palette {
    colours: [String; TOKENS.len()],
    pub font_family: String,
    /// How much larger than usual the user wants text.
    pub magnification: f64,
}

impl Palette {
    pub fn of(element: &Element) -> Self {
        let read = |element: &Element, name: &str| {
            let style = host::window().get_computed_style(element).ok().flatten();
            style
                .and_then(|style| style.get_property_value(name).ok())
                .unwrap_or_default()
                .trim()
                .to_owned()
        };
        let root_size = host::document()
            .document_element()
            .map(|root| read(&root, "font-size"));
        let root_size = root_size.and_then(|size| size.trim_end_matches("px").parse::<f64>().ok());
        Self {
            colours: TOKENS.map(|token| read(element, token)),
            font_family: read(element, "font-family"),
            magnification: root_size.map_or(1.0, |size| (size / USUAL_ROOT_SIZE).max(1.0)),
        }
    }

    pub fn colour(&self, colour: Colour) -> &str {
        &self.colours[colour as usize]
    }
}
