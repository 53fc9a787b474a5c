//! The domains as they were just before an entry of the journal, with one variable perhaps confined further.

use crate::engine::domains::{Domain, Layout, Word};
use crate::engine::holes::{Chain, Hole};
use crate::engine::journal::Journal;
use crate::engine::position::{Position, ROOT};
use crate::engine::{Domains, Literal, Network, Trailed, bits};
use crate::model::Var;

/// The variable whose removal is being explained. It is supposed to take one of the removed values.
#[derive(Clone, Copy)]
pub(super) struct Suspect {
    pub var: Var,
    /// The range that it is supposed to lie in.
    pub low: i64,
    pub high: i64,
    /// The least and the greatest of its values in that range.
    min: i64,
    max: i64,
}

#[derive(Clone, Copy)]
pub struct Past<'a> {
    pub(super) domains: &'a Domains,
    pub(super) journal: &'a Journal,
    pub(super) network: &'a Network,
    pub(super) position: Position,
    pub(super) suspect: Option<Suspect>,
    pub(super) given: Given,
}

/// What a reason may leave unsaid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Given {
    /// The declared domains. This is the reason that people are shown.
    Declared,
    /// All that held before the journal began, which search never undoes.
    Root,
}

/// The usual questions about domains.
impl Past<'_> {
    #[inline]
    pub fn bounds(&self, var: Var) -> (i64, i64) {
        match self.suspect_on(var) {
            Some(suspect) => (suspect.min, suspect.max),
            None => self.whole_bounds(var),
        }
    }

    #[inline]
    pub fn min(&self, var: Var) -> i64 {
        self.bounds(var).0
    }

    #[inline]
    pub fn max(&self, var: Var) -> i64 {
        self.bounds(var).1
    }

    /// The one value left, if the variable was fixed.
    #[inline]
    pub fn value(&self, var: Var) -> Option<i64> {
        let (min, max) = self.bounds(var);
        (min == max).then_some(min)
    }

    #[inline]
    pub fn contains(&self, var: Var, value: i64) -> bool {
        // What is left now was there then, and that is quicker to look up.
        (self.suspect_on(var).is_none() && self.domains.contains(var, value))
            || self.window(var, value) & 1 != 0
    }

    /// The values from `from` to `from + 63`, as the bits of a word.
    #[inline]
    pub fn window(&self, var: Var, from: i64) -> u64 {
        let domain = &self.domains.domains[var.index()];
        let window = if domain.layout == Layout::Word {
            let entry = self.journal.first_since(var, self.position);
            bits::shift(
                entry.map_or(domain.bits, |entry| entry.bits),
                domain.base.wrapping_sub(from),
            )
        } else {
            self.wide_window(var, from)
        };
        match self.suspect_on(var) {
            Some(suspect) => window & mask(from, suspect.min, suspect.max),
            None => window,
        }
    }

    /// The smallest value that is `value` or more.
    pub fn at_least(&self, var: Var, value: i64) -> Option<i64> {
        let (min, max) = self.bounds(var);
        if value <= min || value > max {
            return (value <= min).then_some(min);
        }
        let domain = self.domain(var);
        if domain.layout == Layout::Intervals {
            let refilled = self.later_holes(var, (value, max));
            let unchanged = self.domains.skip_up(&domain, value);
            return Some(refilled.fold(unchanged, |least, hole| least.min(hole.low.max(value))));
        }
        (value..).step_by(64).find_map(|from| {
            let window = self.window(var, from);
            (window != 0).then(|| from + i64::from(window.trailing_zeros()))
        })
    }

    /// The largest value that is `value` or less.
    pub fn at_most(&self, var: Var, value: i64) -> Option<i64> {
        let (min, max) = self.bounds(var);
        if value >= max || value < min {
            return (value >= max).then_some(max);
        }
        let domain = self.domain(var);
        if domain.layout == Layout::Intervals {
            let refilled = self.later_holes(var, (min, value));
            let unchanged = self.domains.skip_down(&domain, value);
            return Some(refilled.fold(unchanged, |most, hole| most.max(hole.high.min(value))));
        }
        (min..=value).rev().step_by(64).find_map(|to| {
            let window = self.window(var, to - 63);
            (window != 0).then(|| to - i64::from(window.leading_zeros()))
        })
    }

    /// Whether some value lay from `low` to `high`.
    pub fn meets(&self, var: Var, low: i64, high: i64) -> bool {
        self.at_least(var, low).is_some_and(|value| value <= high)
    }

    /// Whether some value lay in the ranges.
    pub fn meets_any(&self, var: Var, ranges: &[(i64, i64)]) -> bool {
        ranges.iter().any(|&(low, high)| self.meets(var, low, high))
    }

    /// Whether every value lay in the ranges, which are in order.
    pub fn is_within(&self, var: Var, ranges: &[(i64, i64)]) -> bool {
        gaps(ranges).all(|(low, high)| !self.meets(var, low, high))
    }

    /// Whether `x` and `y + offset` had a value in common.
    pub fn can_equal(&self, x: Var, y: Var, offset: i64) -> bool {
        let mut from = self.min(x);
        loop {
            let Some(other) = self.at_least(y, from.saturating_sub(offset)) else {
                return false;
            };
            let Some(own) = self.at_least(x, other.saturating_add(offset)) else {
                return false;
            };
            if self.window(x, own) & self.window(y, own.saturating_sub(offset)) != 0 {
                return true;
            }
            from = own + 64;
        }
    }

    /// Every value, in increasing order. The domain must not be huge.
    pub fn values(&self, var: Var) -> impl Iterator<Item = i64> {
        let starts = std::iter::successors(Some(self.min(var)), move |&from| {
            self.at_least(var, from + 64)
        });
        starts.flat_map(move |from| {
            bits::ones(self.window(var, from)).map(move |bit| from + bit as i64)
        })
    }

    /// The domain as maximal ranges, in increasing order.
    pub fn ranges(&self, var: Var) -> impl Iterator<Item = (i64, i64)> {
        let run = move |low| (low, self.run_end(var, low));
        std::iter::successors(Some(run(self.min(var))), move |&(_, high)| {
            self.at_least(var, high + 1).map(run)
        })
    }

    #[inline]
    pub fn is_true(&self, literal: Literal) -> bool {
        match literal {
            Literal::Equal(var, value) => {
                // What was fixed then still is, and that is quicker to look up.
                let may_be =
                    self.domains.value(var) == Some(value) || self.suspect_on(var).is_some();
                may_be && self.value(var) == Some(value)
            }
            Literal::NotEqual(var, value) => !self.contains(var, value),
            Literal::AtMost(var, value) => self.max(var) <= value,
            Literal::AtLeast(var, value) => self.min(var) >= value,
        }
    }

    #[inline]
    pub fn is_false(&self, literal: Literal) -> bool {
        self.is_true(!literal)
    }
}

/// What helps to find a good reason.
impl Past<'_> {
    /// The variable whose removal is being explained, or that a conflict wiped out. The rule that fired involves it.
    #[inline]
    pub fn suspect(&self) -> Option<Var> {
        self.suspect.map(|suspect| suspect.var)
    }

    /// The bounds that cost nothing to cite.
    #[inline]
    pub fn given_bounds(&self, var: Var) -> (i64, i64) {
        let (min, max) = match self.given {
            Given::Declared => self.network.declared.bounds(var),
            Given::Root => self.at(ROOT + 1).whole_bounds(var),
        };
        match self.suspect_on(var) {
            Some(suspect) => (min.max(suspect.low), max.min(suspect.high)),
            None => (min, max),
        }
    }

    /// The values from `from` to `from + 63` whose absence it would cost something to cite.
    pub fn given_window(&self, var: Var, from: i64) -> u64 {
        let window = match self.given {
            Given::Declared => self.network.declared.window(var, from),
            Given::Root => self.at(ROOT + 1).window(var, from),
        };
        match self.suspect_on(var) {
            Some(suspect) => window & mask(from, suspect.low, suspect.high),
            None => window,
        }
    }

    /// Orders variables by when they had last changed. A reason does well to leave out the latest changes.
    pub fn changed_at(&self, var: Var) -> u32 {
        self.journal.last_before(var, self.position)
    }

    /// The entry of the journal that comes next.
    pub fn position(&self) -> Position {
        self.position
    }

    /// A trailed number as it is *now*, which suits only one that propagation never changes, such as a limit.
    pub fn constant<T: Word>(&self, trailed: Trailed<T>) -> T {
        self.domains.get(trailed)
    }
}

impl Past<'_> {
    /// The whole domains just before another entry.
    #[inline]
    pub(super) fn at(&self, position: Position) -> Self {
        Self {
            position,
            suspect: None,
            ..*self
        }
    }

    /// `None` if `var` had no value from `low` to `high`.
    pub(super) fn supposing(&self, var: Var, low: i64, high: i64) -> Option<Self> {
        let whole = self.at(self.position);
        let min = whole.at_least(var, low).filter(|&min| min <= high)?;
        let max = whole.at_most(var, high)?;
        Some(Self {
            suspect: Some(Suspect {
                var,
                low,
                high,
                min,
                max,
            }),
            ..whole
        })
    }

    #[inline]
    pub(super) fn suspect_on(&self, var: Var) -> Option<&Suspect> {
        self.suspect.as_ref().filter(|suspect| suspect.var == var)
    }

    /// The bounds, whatever is supposed of the variable.
    #[inline]
    pub(super) fn whole_bounds(&self, var: Var) -> (i64, i64) {
        match self.journal.first_since(var, self.position) {
            Some(entry) => (entry.min, entry.max),
            None => self.domains.bounds(var),
        }
    }

    /// The domain with the bounds and bits that it had. Its size and its holes are those of now.
    #[inline]
    fn domain(&self, var: Var) -> Domain {
        let mut domain = self.domains.domains[var.index()];
        if let Some(entry) = self.journal.first_since(var, self.position) {
            (domain.min, domain.max, domain.bits) = (entry.min, entry.max, entry.bits);
        }
        domain
    }

    fn wide_window(&self, var: Var, from: i64) -> u64 {
        let domain = self.domain(var);
        let within_bounds = mask(from, domain.min, domain.max);
        if within_bounds == 0 {
            return 0;
        }
        let mut window = self.domains.wide_window(&domain, from);
        if domain.layout == Layout::Intervals {
            for hole in self.later_holes(var, (from, from + 63)) {
                window |= mask(from, hole.low, hole.high);
            }
        } else if window != within_bounds {
            let (low, high) = (from.max(domain.min), (from + 63).min(domain.max));
            for word in domain.locate(low).0..domain.locate(high).0 + 1 {
                let refilled = self.journal.holes.bits_since(word, self.position);
                window |= bits::shift(refilled, domain.first_value(word) - from);
            }
        }
        window & within_bounds
    }

    /// The holes that meet a range, and that a list of intervals has gained since.
    fn later_holes(&self, var: Var, (low, high): (i64, i64)) -> impl Iterator<Item = &Hole> {
        let chain = Chain::Intervals(self.domains.domains[var.index()].store);
        self.journal
            .holes
            .since(chain, self.position)
            .filter(move |hole| hole.low <= high && low <= hole.high)
    }

    /// The end of the unbroken run of values that starts at `value`, a value of the domain.
    fn run_end(&self, var: Var, value: i64) -> i64 {
        let (domain, max) = (self.domain(var), self.max(var));
        if domain.layout == Layout::Intervals {
            let is_earlier =
                |&(low, _): &(i64, i64)| self.later_holes(var, (low, low)).next().is_none();
            let mut holes = self.domains.holes_between(&domain, value, max);
            return holes.find(is_earlier).map_or(max, |(low, _)| low - 1);
        }
        let mut from = value;
        loop {
            match self.window(var, from).trailing_ones() {
                64 => from += 64,
                length => return from + i64::from(length) - 1,
            }
        }
    }
}

/// The values from `low` to `high`, as bits of the window that starts at `from`.
#[inline]
pub(super) fn mask(from: i64, low: i64, high: i64) -> u64 {
    bits::between(low.saturating_sub(from), high.saturating_sub(from))
}

/// The ranges that these, which are in order, leave out.
pub(super) fn gaps(ranges: &[(i64, i64)]) -> impl Iterator<Item = (i64, i64)> {
    let starts = [i64::MIN]
        .into_iter()
        .chain(ranges.iter().map(|range| range.1.saturating_add(1)));
    let ends = ranges
        .iter()
        .map(|range| range.0.saturating_sub(1))
        .chain([i64::MAX]);
    starts.zip(ends)
}
