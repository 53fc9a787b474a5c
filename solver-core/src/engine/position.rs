//! How the journal dates a change.

/// The number of an entry of the journal. Entries count from 1.
pub type Position = u32;
/// Dates whatever held before the first entry.
pub const ROOT: Position = 0;
