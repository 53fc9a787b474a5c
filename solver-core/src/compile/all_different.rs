//! allDifferent on a list or a matrix, required or as a test.

use std::rc::Rc;

use tiny_sort::stable::sort;

use super::{Builder, Presolve};
use crate::engine::{Propagator, Sense};
use crate::error::Error;
use crate::model::{Expr, Operator, Terms, ValueSet, Var};
use crate::propagators::all_different::{
    Elimination, HallIntervals, LazyElimination, Matching, ReifiedAllDifferent,
};
use crate::propagators::windows::Windows;

/// Matching works on at most this many words of values.
const MOST_WORDS: usize = 64;

/// If fixed terms can take more values than this from the others, removing them at once costs too much memory.
const MOST_EAGER_REMOVALS: u64 = 1 << 24;
/// Up to this many terms, `ne` and a reified allDifferent compare each two.
pub(super) const MOST_PAIRED_TERMS: usize = 4;

impl Builder {
    /// A 0/1 variable that says whether the variables all differ, excepted values apart.
    pub(super) fn all_different_flag(
        &mut self,
        vars: &[Var],
        except: &ValueSet,
    ) -> Result<Var, Error> {
        let meaning = except
            .is_empty()
            .then(|| Expr::call(Operator::Ne, vars.iter().copied().map(Expr::Var)));
        if let Some(&known) = meaning
            .as_ref()
            .and_then(|meaning| self.definitions.get(meaning))
        {
            return Ok(known);
        }
        let flag = self.auxiliary(ValueSet::range(0, 1), meaning.clone())?;
        self.describe(flag, Sense::AllDiffer);
        let terms: Vec<_> = vars.iter().map(|&var| (var, 0)).collect();
        let except = Rc::new(except.clone());
        let when_true = self.elimination(&terms, except.clone());
        self.post(ReifiedAllDifferent {
            flag,
            vars: vars.into(),
            except,
            when_true,
        });
        if let Some(meaning) = meaning {
            self.definitions.insert(meaning, flag);
        }
        Ok(flag)
    }

    pub(super) fn all_different(&mut self, list: &[Expr], except: &ValueSet) -> Result<(), Error> {
        let terms = list
            .iter()
            .map(|term| self.offset_var(term))
            .collect::<Result<Vec<_>, _>>()?;
        if terms.len() < 2 {
            return Ok(());
        }
        let mut sorted = terms.clone();
        sort(&mut sorted);
        for pair in sorted.windows(2).filter(|pair| pair[0] == pair[1]) {
            let (var, offset) = pair[0];
            let shifted = except
                .ranges()
                .iter()
                .map(|&(low, high)| (low.saturating_sub(offset), high.saturating_sub(offset)));
            self.restrict(var, ValueSet::from_ranges(shifted));
        }
        let elimination = self.elimination(&terms, Rc::new(except.clone()));
        self.post_boxed(elimination);
        if except.is_empty() {
            self.note_all_different(&terms);
        }
        if terms.len() > 2 {
            if except.is_empty() {
                self.note_if_dense(&terms);
            }
            let has_matching =
                self.presolver.mode != Presolve::Hasty && self.post_matching(&terms, except);
            if !has_matching && self.presolver.is_on() {
                self.post_wide_hall(terms, except);
            }
        }
        Ok(())
    }

    /// For terms with too many values for matching: Hall intervals on them all, and matching on those that are small.
    fn post_wide_hall(&mut self, mut terms: Vec<(Var, i64)>, except: &ValueSet) {
        if except.is_empty() {
            self.post(HallIntervals::new(&terms));
        }
        let count = terms.len() as u64;
        terms.retain(|&(var, _)| self.domains.size(var) <= count);
        let has_matching =
            terms.len() > 2 && (terms.len() as u64) < count && self.post_matching(&terms, except);
        let counts = &mut self.presolver.record.counts;
        counts.wide_all_differents += usize::from(except.is_empty() || has_matching);
    }

    fn elimination(&mut self, terms: &[(Var, i64)], except: Rc<ValueSet>) -> Box<dyn Propagator> {
        let removable = |&(var, _): &(Var, i64)| self.domains.size(var).min(terms.len() as u64);
        if terms.iter().map(removable).sum::<u64>() > MOST_EAGER_REMOVALS {
            Box::new(LazyElimination::new(terms, except, &mut self.domains))
        } else {
            Box::new(Elimination::new(terms, except, &mut self.domains))
        }
    }

    /// Returns whether the terms had few enough values.
    fn post_matching(&mut self, terms: &[(Var, i64)], except: &ValueSet) -> bool {
        let ranges = terms.iter().flat_map(|&(var, offset)| {
            self.domains
                .ranges(var)
                .map(move |(low, high)| (low + offset, high + offset))
        });
        let values = ValueSet::from_ranges(ranges);
        if values.len() > 64 * MOST_WORDS as u64 {
            return false;
        }
        let values = Windows::new(values);
        macro_rules! post_with_enough_of {
            ($($words:expr),+) => {$(
                if values.windows.len() <= $words {
                    let matching = Matching::<{ $words }>::new(terms, &values, except, &mut self.domains);
                    self.post(matching);
                    return true;
                }
            )+};
        }
        post_with_enough_of!(1, 2, 4, 16, MOST_WORDS);
        false
    }

    pub(super) fn all_different_matrix(
        &mut self,
        rows: &[Terms],
        except: &ValueSet,
    ) -> Result<(), Error> {
        for row in rows.iter() {
            self.all_different(row, except)?;
        }
        for column in 0..rows.first().map_or(0, Vec::len) {
            let column: Terms = rows.iter().map(|row| row[column].clone()).collect();
            self.all_different(&column, except)?;
        }
        Ok(())
    }
}
