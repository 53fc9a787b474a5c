//! Terms of the form `var + offset` take different values, apart from some excepted ones.

mod elimination;
mod matching;

pub use elimination::Elimination;
pub use matching::Matching;
