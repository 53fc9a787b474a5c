//! The memory that a compilation may take beyond what is in proportion to the model.
//!
//! Whatever grows faster than its constraint (a part for each two terms, a copy of a shared table) is counted here
//! before it is built. Sizes are estimates, and the same on every platform.

use crate::error::Error;

const MEGABYTE: u64 = 1 << 20;
const MOST_BYTES: u64 = 600 * MEGABYTE;

#[derive(Default)]
pub struct Allowance {
    spent: u64,
}

impl Allowance {
    /// An operator or a leaf of a predicate, with its share of the auxiliaries and propagators that it becomes.
    pub const NODE: u64 = 500;
    pub const PROPAGATOR: u64 = 160;
    /// A variable in a propagator.
    pub const WATCH: u64 = 48;
    pub const RANGE: u64 = 16;

    /// Counts `count` things of `bytes` each, and refuses them if they do not fit.
    pub fn take(&mut self, count: u64, bytes: u64) -> Result<(), Error> {
        self.note(count, bytes);
        self.check()
    }

    /// Counts things that are already built. The next check refuses them if they did not fit.
    pub fn note(&mut self, count: u64, bytes: u64) {
        self.spent = self.spent.saturating_add(count.saturating_mul(bytes));
    }

    pub fn check(&self) -> Result<(), Error> {
        if self.spent > MOST_BYTES {
            Err(Self::refusal())
        } else {
            Ok(())
        }
    }

    pub fn bytes_left(&self) -> u64 {
        MOST_BYTES.saturating_sub(self.spent)
    }

    /// Counts things that only help the search, unless they would use up the half that is kept for needed ones.
    pub fn take_if_spare(&mut self, count: u64, bytes: u64) -> bool {
        let is_spare = count.saturating_mul(bytes) <= (MOST_BYTES / 2).saturating_sub(self.spent);
        if is_spare {
            self.note(count, bytes);
        }
        is_spare
    }

    pub fn refusal() -> Error {
        Error::unsupported(format!(
            "the constraints up to here decompose into more than {} MB, which is the limit",
            MOST_BYTES / MEGABYTE
        ))
    }
}
