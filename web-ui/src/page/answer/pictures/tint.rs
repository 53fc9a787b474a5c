//! Colours that only tell things apart.

use crate::page::drawing::{Colour, Paint};

/// Violet is left out, since it marks what has changed.
const HUES: [Colour; 7] = [
    Colour::Series1,
    Colour::Series2,
    Colour::Series3,
    Colour::Series4,
    Colour::Series5,
    Colour::Series8,
    Colour::Series6,
];
/// Light enough for text. The stylesheet has the same.
const OPACITIES: [f64; 2] = [0.5, 0.22];

/// Any number, which is taken modulo [`Tint::COUNT`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tint(pub usize);

impl Tint {
    pub const COUNT: usize = HUES.len() * OPACITIES.len();

    fn shade(self) -> usize {
        self.0 % Self::COUNT / HUES.len()
    }

    pub fn paint(self) -> Paint {
        Paint(HUES[self.0 % HUES.len()], OPACITIES[self.shade()])
    }

    pub fn class(self) -> String {
        format!("hue-{} shade-{}", self.0 % HUES.len(), self.shade())
    }
}
