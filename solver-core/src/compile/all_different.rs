//! allDifferent on a list or a matrix.

use std::rc::Rc;

use super::Builder;
use crate::error::Error;
use crate::model::{Expr, Terms, ValueSet, Var};
use crate::propagators::all_different::{Elimination, Matching};
use crate::propagators::windows::Windows;
use crate::sorting::SharedSort;

/// Matching works on at most this many words of values.
const MOST_WORDS: usize = 64;

impl Builder {
    pub(super) fn all_different(&mut self, list: &[Expr], except: &ValueSet) -> Result<(), Error> {
        let terms = list
            .iter()
            .map(|term| self.offset_var(term))
            .collect::<Result<Vec<_>, _>>()?;
        if terms.len() < 2 {
            return Ok(());
        }
        let mut sorted = terms.clone();
        sorted.arrange();
        for pair in sorted.windows(2).filter(|pair| pair[0] == pair[1]) {
            let (var, offset) = pair[0];
            let shifted = except
                .ranges()
                .iter()
                .map(|&(low, high)| (low.saturating_sub(offset), high.saturating_sub(offset)));
            self.restrict(var, ValueSet::from_ranges(shifted));
        }
        let elimination = Elimination::new(&terms, Rc::new(except.clone()), &mut self.domains);
        self.post(elimination);
        if terms.len() > 2 {
            self.post_matching(&terms, except);
        }
        Ok(())
    }

    fn post_matching(&mut self, terms: &[(Var, i64)], except: &ValueSet) {
        let ranges = terms.iter().flat_map(|&(var, offset)| {
            self.domains
                .ranges(var)
                .map(move |(low, high)| (low + offset, high + offset))
        });
        let values = ValueSet::from_ranges(ranges);
        if values.len() > 64 * MOST_WORDS as u64 {
            return;
        }
        let values = Windows::new(values);
        macro_rules! post_with_enough_of {
            ($($words:expr),+) => {$(
                if values.windows.len() <= $words {
                    let matching = Matching::<{ $words }>::new(terms, &values, except, &mut self.domains);
                    return self.post(matching);
                }
            )+};
        }
        post_with_enough_of!(1, 2, 4, 16, MOST_WORDS);
    }

    pub(super) fn all_different_matrix(
        &mut self,
        rows: &[Terms],
        except: &ValueSet,
    ) -> Result<(), Error> {
        rows.iter()
            .try_for_each(|row| self.all_different(row, except))?;
        (0..rows.first().map_or(0, Vec::len)).try_for_each(|column| {
            let column: Terms = rows.iter().map(|row| row[column].clone()).collect();
            self.all_different(&column, except)
        })
    }
}
