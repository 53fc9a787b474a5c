//! What can be settled or recognised before search.

mod record;

pub use record::{Derivation, Record, Rule};
