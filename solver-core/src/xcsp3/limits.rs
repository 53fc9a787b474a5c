//! What the reader refuses to go beyond, so that no file takes it more than seconds or 2 GB.
//!
//! Sizes are counted alike on every platform: a file that loads natively loads in wasm.

use std::cell::Cell;

use crate::error::Error;

pub const MEGABYTE: u64 = 1 << 20;

pub const UNPACKED_BYTES: u64 = 2048 * MEGABYTE;
/// The text held at once: one element with its children. Ordinary tables are read as they arrive and do not count.
pub const ELEMENT_BYTES: u64 = 256 * MEGABYTE;
pub const DICTIONARY_BYTES: u64 = 256 * MEGABYTE;
/// Tags, comments and entities.
pub const MARKUP: u64 = 30_000_000;
/// Undefined cells of arrays count too.
pub const VARIABLES: u64 = 10_000_000;
pub const CONSTRAINTS: u64 = 5_000_000;
pub const LIST_LENGTH: u64 = 10_000_000;
pub const DIMENSIONS: u64 = 32;
/// Of expressions, and of elements. A browser's worker may have only 500 kB of stack, so recursion to this depth
/// needs small frames, and the compiler cuts expressions into shallow parts.
pub const NESTING: u64 = 500;
/// Of meta-constraints. It is low because the deepest expression may stand inside the deepest of them.
pub const LOGIC_NESTING: u64 = 50;

const MODEL_BYTES: u64 = 1024 * MEGABYTE;
/// The text read again for the copies of templates, and the array cells that slices span.
const EXPANSION: u64 = 1_000_000_000;

/// Refuses a count above its limit.
pub fn within(count: u64, limit: u64, what: &str) -> Result<(), Error> {
    if count <= limit {
        Ok(())
    } else {
        Err(beyond(limit, what))
    }
}

#[cold]
pub fn beyond(limit: u64, what: &str) -> Error {
    let digits = limit.to_string();
    let groups: Vec<_> = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    Error::unsupported(format!(
        "the file goes beyond the limit of {} {what}",
        groups.join(",")
    ))
}

/// Refuses a size above its limit, which is stated in megabytes.
pub fn within_bytes(bytes: u64, limit: u64, what: &str) -> Result<(), Error> {
    if bytes <= limit {
        Ok(())
    } else {
        Err(beyond(limit / MEGABYTE, &format!("MB {what}")))
    }
}

/// Makes room for more entries. A large vector grows by a quarter, since doubling it could exhaust wasm's memory.
pub fn make_room<T>(entries: &mut Vec<T>, more: usize) {
    if entries.capacity() - entries.len() < more && size_of_val(&entries[..]) as u64 > 64 * MEGABYTE
    {
        entries.reserve_exact(more.max(entries.len() / 4));
    }
}

/// Compact forms and templates let a short file describe a huge model; this counts what they have made so far.
#[derive(Default)]
pub struct Budget {
    bytes: Cell<u64>,
    expansion: Cell<u64>,
}

impl Budget {
    pub const TERM: u64 = 24;
    pub const RANGE: u64 = 16;
    /// A vector or string of its own, with the allocator's share.
    pub const ALLOCATION: u64 = 32;
    pub const CONSTRAINT: u64 = 128;

    #[inline]
    pub fn store(&self, bytes: u64) -> Result<(), Error> {
        self.bytes.set(self.bytes.get().saturating_add(bytes));
        within_bytes(self.bytes.get(), MODEL_BYTES, "of memory for its model")
    }

    pub fn expand(&self, steps: u64) -> Result<(), Error> {
        self.expansion
            .set(self.expansion.get().saturating_add(steps));
        within(
            self.expansion.get(),
            EXPANSION,
            "characters and cells in its expanded groups, slides and slices",
        )
    }

    /// Runs `read`, whose results are dropped or counted again when they are copied into the model.
    pub fn temporarily<T>(&self, read: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let before = self.bytes.get();
        let result = read()?;
        self.expand((self.bytes.replace(before) - before) / 8)?;
        Ok(result)
    }
}
