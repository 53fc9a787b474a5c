//! Notes the allDifferents that may prove to be permutations, so that the search can ask where a value goes.

use super::Builder;
use crate::model::Var;

/// The search keeps a count for every number from the least value to the greatest: at most this many for each term.
const MOST_SPAN_PER_TERM: u64 = 8;
/// It may look at every pair of a term and such a number at one node. All lists together have at most this many.
const MOST_PAIRS: u64 = 1 << 22;

/// Terms that all differ, and whose values lie close together. Only propagation tells how many of those are spare.
pub struct DenseList {
    /// Each is a variable plus a constant.
    pub terms: Box<[(Var, i64)]>,
    pub least: i64,
    /// How many numbers there are from the least value to the greatest.
    pub span: usize,
}

/// Those found so far.
#[derive(Default)]
pub(super) struct DenseLists {
    pub found: Vec<DenseList>,
    pairs: u64,
}

impl Builder {
    /// The terms must all differ.
    pub(super) fn note_if_dense(&mut self, terms: &[(Var, i64)]) {
        let (mut least, mut greatest) = (i64::MAX, i64::MIN);
        for &(var, offset) in terms {
            least = least.min(self.domains.min(var) + offset);
            greatest = greatest.max(self.domains.max(var) + offset);
        }
        let count = terms.len() as u64;
        let span = greatest.abs_diff(least).saturating_add(1);
        let lists = &mut self.dense_lists;
        if span <= MOST_SPAN_PER_TERM * count && span * count <= MOST_PAIRS - lists.pairs {
            lists.pairs += span * count;
            lists.found.push(DenseList {
                terms: terms.into(),
                least,
                span: span as usize,
            });
        }
    }
}
