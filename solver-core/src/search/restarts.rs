//! How many conflicts each run is allowed.

use crate::options::Restarts;

/// The first cutoff, in conflicts.
pub const SHORT_CUTOFF: u64 = 10;
pub const LONG_CUTOFF: u64 = 100;
const GROWTH: f64 = 1.1;

#[derive(Clone)]
pub struct Cutoffs {
    policy: Restarts,
    first: u64,
    /// Runs since the sequence began, and the geometric cutoff after as many.
    runs: u64,
    geometric: f64,
}

/// 1, 1, 2, 1, 1, 2, 4, ..., from position 1.
fn luby(position: u64) -> u64 {
    let half = 1 << position.ilog2();
    if position == 2 * half - 1 {
        half
    } else {
        luby(position - (half - 1))
    }
}

impl Cutoffs {
    pub fn new(policy: Restarts, first: u64) -> Self {
        Self {
            policy,
            first,
            runs: 0,
            geometric: first as f64,
        }
    }

    pub fn begin_again(&mut self) {
        (self.runs, self.geometric) = (0, self.first as f64);
    }

    pub fn next(&mut self) -> u64 {
        let geometric = self.geometric as u64;
        self.geometric *= GROWTH;
        self.runs += 1;
        match self.policy {
            Restarts::Geometric => geometric,
            Restarts::Luby => self.first * luby(self.runs),
            Restarts::None => u64::MAX,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first_cutoffs(policy: Restarts) -> Vec<u64> {
        let mut cutoffs = Cutoffs::new(policy, SHORT_CUTOFF);
        (0..9).map(|_| cutoffs.next()).collect()
    }

    #[test]
    fn geometric_cutoffs_grow_by_a_tenth() {
        assert_eq!(
            first_cutoffs(Restarts::Geometric),
            [10, 11, 12, 13, 14, 16, 17, 19, 21]
        );
    }

    #[test]
    fn luby_cutoffs_follow_the_sequence() {
        assert_eq!(
            first_cutoffs(Restarts::Luby),
            [10, 10, 20, 10, 10, 20, 40, 10, 10]
        );
    }
}
