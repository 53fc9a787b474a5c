//! Whole numbers along a line. Differences are taken before rounding, so that huge values keep their places.

use crate::page::drawing::text_width;

#[derive(Clone, Copy)]
pub struct Axis {
    low: i128,
    high: i128,
    /// Where `low` is, and how far `high` is from there.
    start: f64,
    length: f64,
}

/// The range that holds these values. It begins at 0 unless that would leave most of it empty.
pub fn range(values: impl IntoIterator<Item = i128>) -> (i128, i128) {
    let (mut low, mut high) = (i128::MAX, i128::MIN);
    for value in values {
        (low, high) = (low.min(value), high.max(value));
    }
    if low > high {
        return (0, 1);
    }
    if low > 0 && low <= high - low {
        low = 0;
    }
    (low, high.max(low + 1))
}

impl Axis {
    /// `low` is less than `high`. A negative `length` runs upwards.
    pub fn new((low, high): (i128, i128), start: f64, length: f64) -> Self {
        Self {
            low,
            high,
            start,
            length,
        }
    }

    fn unit(&self) -> f64 {
        self.length / (self.high - self.low) as f64
    }

    pub fn place(&self, value: i128) -> f64 {
        self.start + (value - self.low) as f64 * self.unit()
    }

    /// Round values, far enough apart for their labels.
    pub fn ticks(&self) -> impl Iterator<Item = i128> + use<> {
        let widest = text_width(&self.low.to_string()).max(text_width(&self.high.to_string()));
        let least = (widest + 40.0) / self.unit().abs();
        let mut steps = (0..36).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i128.pow(power)));
        let step = steps
            .find(|&step| step as f64 >= least)
            .unwrap_or(self.high - self.low);
        let (first, high) = (self.low + (-self.low).rem_euclid(step), self.high);
        std::iter::successors(Some(first), move |tick| Some(tick + step))
            .take_while(move |&tick| tick <= high)
    }
}
