//! Terms of the form `var + offset` take different values, apart from some excepted ones.

mod elimination;
mod hall;
mod intervals;
mod lazy;
mod matching;
mod reified;

pub use elimination::Elimination;
pub use intervals::HallIntervals;
pub use lazy::LazyElimination;
pub use matching::Matching;
pub use reified::ReifiedAllDifferent;
