//! For each family of propagators, instances on both sides of every threshold.

mod arithmetic;
mod counting;
mod lists;
mod packing;
mod tables;

pub use arithmetic::ARITHMETIC;
pub use counting::COUNTING;
pub use lists::LISTS;
pub use packing::PACKING;
pub use tables::TABLES;

use super::sketch::{Planted, Sketch};
use crate::engine::VALUE_LIMIT;

/// The largest value of a variable.
const ANY_VALUE: i64 = VALUE_LIMIT - 1;

/// Each is tried as it is, and plus 1. Beside words and their multiples, these are the layouts of a domain, and the
/// square and cube roots of the limits on tabulation.
const SPANS: &[u64] = &[
    2,
    12,
    16,
    32,
    45,
    50,
    62,
    63,
    64,
    90,
    128,
    256,
    512,
    1024,
    4096,
    1 << 17,
    1 << 32,
    1 << 59,
];
/// Likewise for the terms of a sum, a disjunction, an element or a precedence, for words of rows or nodes, and for
/// the tasks that are ordered or weighed.
const LENGTHS: &[usize] = &[2, 4, 9, 11, 12, 16, 30, 62, 63, 64, 120, 128, 192, 200, 256];
/// What the other size is drawn from while one is at a threshold.
const USUAL_SPANS: &[u64] = &[5, 40, 64, 300, 5000, 1 << 20];
const USUAL_LENGTHS: &[usize] = &[4, 5, 7, 14];

pub struct Generator {
    pub name: &'static str,
    /// The largest magnitude of an ordinary value.
    reach: i64,
    write: fn(&mut Sketch),
}

const fn generator(name: &'static str, reach: i64, write: fn(&mut Sketch)) -> Generator {
    Generator { name, reach, write }
}

impl Generator {
    /// An instance at each span and at each length. Every seed gives others.
    pub fn instances(&self, seed: u64) -> impl Iterator<Item = Planted> {
        let widest = 2 * self.reach as u64 + 1;
        let turn = |at: usize, count: usize| (at + seed as usize) % count;
        let mut spans: Vec<u64> = SPANS.iter().flat_map(|&span| [span, span + 1]).collect();
        spans.dedup();
        spans.retain(|&span| span < widest);
        spans.push(widest);
        let mut lengths: Vec<usize> = LENGTHS
            .iter()
            .flat_map(|&length| [length, length + 1])
            .collect();
        lengths.dedup();
        let mut sizes = Vec::new();
        for (at, span) in spans.into_iter().enumerate() {
            sizes.push((span, USUAL_LENGTHS[turn(at, USUAL_LENGTHS.len())]));
        }
        for (at, length) in lengths.into_iter().enumerate() {
            sizes.push((USUAL_SPANS[turn(at, USUAL_SPANS.len())].min(widest), length));
        }
        sizes
            .into_iter()
            .zip(1000 * seed..)
            .map(move |((span, length), seed)| {
                let mut sketch = Sketch::new(seed, span, length, self.reach);
                (self.write)(&mut sketch);
                sketch.finish(format!(
                    "{}, span {span}, length {length}, seed {seed}",
                    self.name
                ))
            })
    }
}
