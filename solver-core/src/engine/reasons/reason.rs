//! A reason in the making. A propagator cites what was true in a [`Past`]; this leaves out what is given or
//! supposed, and dates the rest.

use super::past::{Given, Past, gaps, mask};
use crate::engine::domains::Layout;
use crate::engine::holes::Chain;
use crate::engine::position::{Position, ROOT};
use crate::engine::{Literal, bits};
use crate::model::Var;

/// Up to this many neighbouring values are cited one by one: in a learned clause, and to people.
const LONGEST_RUN_IN_CLAUSE: u64 = 64;
const LONGEST_RUN_SHOWN: u64 = 4096;

/// A literal, never an equality, with the entry of the journal that first made it true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Premise {
    pub position: Position,
    pub literal: Literal,
}

/// A run of missing values that is too long to be written as literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Gap {
    pub position: Position,
    pub var: Var,
    pub low: i64,
    pub high: i64,
}

/// What reasons are written to. A premise may stand more than once.
#[derive(Clone, Debug, Default)]
pub struct Premises {
    pub literals: Vec<Premise>,
    pub gaps: Vec<Gap>,
    /// How many of the reasons were the generic one.
    pub generic: usize,
    /// About how much work they took.
    pub work: usize,
}

pub struct Reason<'a> {
    pub(super) past: &'a Past<'a>,
    pub(super) premises: &'a mut Premises,
}

/// Each of these cites something that must be true in the past that is being explained.
impl Reason<'_> {
    /// `var >= bound`.
    #[inline]
    pub fn at_least(&mut self, var: Var, bound: i64) {
        debug_assert!(self.past.journal.uncounted(|| self.past.min(var) >= bound));
        match self.past.suspect_on(var) {
            Some(_) => self.outside(var, i64::MIN, bound.saturating_sub(1)),
            None => self.lower_bound(var, bound),
        }
    }

    /// `var <= bound`.
    #[inline]
    pub fn at_most(&mut self, var: Var, bound: i64) {
        debug_assert!(self.past.journal.uncounted(|| self.past.max(var) <= bound));
        match self.past.suspect_on(var) {
            Some(_) => self.outside(var, bound.saturating_add(1), i64::MAX),
            None => self.upper_bound(var, bound),
        }
    }

    /// The lower bound of `var`.
    #[inline]
    pub fn min(&mut self, var: Var) {
        self.at_least(var, self.past.min(var));
    }

    /// The upper bound of `var`.
    #[inline]
    pub fn max(&mut self, var: Var) {
        self.at_most(var, self.past.max(var));
    }

    /// Both bounds of `var`, which are its value if it was fixed.
    #[inline]
    pub fn bounds(&mut self, var: Var) {
        let (min, max) = self.past.bounds(var);
        self.at_least(var, min);
        self.at_most(var, max);
    }

    #[inline]
    pub fn literal(&mut self, literal: Literal) {
        match literal {
            Literal::Equal(var, value) => {
                self.at_least(var, value);
                self.at_most(var, value);
            }
            Literal::NotEqual(var, value) => self.outside(var, value, value),
            Literal::AtMost(var, value) => self.at_most(var, value),
            Literal::AtLeast(var, value) => self.at_least(var, value),
        }
    }

    /// Cites the literals if they were all true, and returns whether they were.
    #[inline]
    pub fn all_true(&mut self, literals: impl IntoIterator<Item = Literal> + Clone) -> bool {
        let holds = literals
            .clone()
            .into_iter()
            .all(|literal| self.past.is_true(literal));
        if holds {
            for literal in literals {
                self.literal(literal);
            }
        }
        holds
    }

    /// `var` had no value from `low` to `high`.
    pub fn outside(&mut self, var: Var, low: i64, high: i64) {
        debug_assert!(
            self.past
                .journal
                .uncounted(|| !self.past.meets(var, low, high)),
            "{var:?} had a value from {low} to {high}"
        );
        let (least, most) = self.past.given_bounds(var);
        let (low, high) = (low.max(least), high.min(most));
        if low > high {
            return;
        }
        let (min, max) = self.past.whole_bounds(var);
        let is_short = high.abs_diff(low) < 64;
        if high < min && (low == least || !is_short) {
            self.lower_bound(var, high + 1);
        } else if low > max && (high == most || !is_short) {
            self.upper_bound(var, low - 1);
        } else if is_short {
            self.lacks(var, low, bits::between(0, high - low));
        } else {
            self.inner_gap(var, low, high);
        }
    }

    /// `var` did not have the value `from + i`, for each bit `i` of `values`.
    pub fn lacks(&mut self, var: Var, from: i64, mut values: u64) {
        let past = self.past;
        debug_assert!(
            past.journal
                .uncounted(|| past.window(var, from) & values == 0)
        );
        if values == 0 {
            return;
        }
        values &= past.given_window(var, from);
        if past.given == Given::Declared {
            return self.removed_together(var, from, values, ROOT, past.whole_bounds(var));
        }
        if values.count_ones() > 1 {
            match past.domains.domains[var.index()].layout {
                Layout::Word => return self.lost_from_word(var, from, values),
                Layout::Bitset => values = self.lost_as_holes(var, from, values),
                Layout::Intervals => {}
            }
        }
        while values != 0 {
            let value = from + i64::from(values.trailing_zeros());
            let position = self.date_removal(var, value);
            if values.is_power_of_two() {
                return self.one_by_one(var, from, values, position);
            }
            let after = past.at(position + 1);
            let together = values & past.at(position).window(var, from) & !after.window(var, from);
            self.removed_together(var, from, together, position, after.whole_bounds(var));
            values &= !together;
        }
    }

    /// `var` had only values in the ranges, which are in order.
    pub fn within(&mut self, var: Var, ranges: &[(i64, i64)]) {
        for (low, high) in gaps(ranges) {
            self.outside(var, low, high);
        }
    }

    /// `var` had no value in the ranges.
    pub fn avoids(&mut self, var: Var, ranges: &[(i64, i64)]) {
        for &(low, high) in ranges {
            self.outside(var, low, high);
        }
    }

    /// All that `var` had lost.
    pub fn domain(&mut self, var: Var) {
        let past = self.past;
        self.bounds(var);
        let mut end = None;
        for (low, high) in past.ranges(var) {
            if let Some(end) = end.replace(high) {
                self.outside(var, end + 1, low - 1);
            }
        }
    }

    /// `x + offset > y`, by their bounds. Any room between those goes first to making a citation needless.
    pub fn exceeds(&mut self, x: Var, offset: i64, y: Var) {
        let past = self.past;
        // The facts are `y <= cut` and `x + offset > cut`.
        let (least, most) = (past.max(y), past.min(x).saturating_add(offset) - 1);
        let frees_x = past
            .given_bounds(x)
            .0
            .saturating_add(offset)
            .saturating_sub(1);
        let favours_x =
            past.suspect() == Some(x) || (past.suspect() != Some(y) && frees_x >= least);
        let cut = if favours_x {
            frees_x
        } else {
            past.given_bounds(y).1
        }
        .clamp(least, most);
        self.at_most(y, cut);
        self.at_least(x, (cut + 1).saturating_sub(offset));
    }

    /// `x` and `y + offset` had no value in common.
    pub fn apart(&mut self, x: Var, y: Var, offset: i64) {
        let past = self.past;
        let ((x_min, x_max), (y_min, y_max)) = (past.bounds(x), past.bounds(y));
        let (x_span, y_span) = (x_max.abs_diff(x_min), y_max.abs_diff(y_min));
        // A value that one has and the other lacks is cited as just that, which is weaker than any bound.
        let is_single =
            x_span.min(y_span) == 0 && past.suspect().is_none_or(|var| past.value(var).is_some());
        if x_min > y_max.saturating_add(offset) && !is_single {
            self.exceeds(x, -offset, y);
        } else if y_min.saturating_add(offset) > x_max && !is_single {
            self.exceeds(y, offset, x);
        } else if past.suspect() == Some(y) || (past.suspect() != Some(x) && y_span < x_span) {
            self.lacks_values_of(x, y, -offset);
        } else {
            self.lacks_values_of(y, x, offset);
        }
    }

    /// `y + offset` had none of the values of `x`.
    fn lacks_values_of(&mut self, y: Var, x: Var, offset: i64) {
        let past = self.past;
        let mut from = i64::MIN;
        for (low, high) in past.ranges(x) {
            self.outside(y, low.saturating_sub(offset), high.saturating_sub(offset));
            self.outside_where_needed(x, from, low - 1, y, offset);
            from = high + 1;
        }
        self.outside_where_needed(x, from, i64::MAX, y, offset);
    }

    /// As [`Reason::outside`] for `x`, but only as far as `y + offset` could ever reach.
    fn outside_where_needed(&mut self, x: Var, low: i64, high: i64, y: Var, offset: i64) {
        let (least, most) = self.past.given_bounds(y);
        let (low, high) = (
            low.max(least.saturating_add(offset)),
            high.min(most.saturating_add(offset)),
        );
        if low <= high {
            self.outside(x, low, high);
        }
    }
}

impl Reason<'_> {
    /// Accounts for work beyond a pass over the constraint's variables, as [`Context::spend`](crate::engine::Context::spend) does.
    pub fn spend(&mut self, work: usize) {
        self.premises.work += work;
    }
}

/// Dating. These speak of whole domains, whatever is supposed.
impl Reason<'_> {
    #[inline]
    fn push(&mut self, position: Position, literal: Literal) {
        self.premises.literals.push(Premise { position, literal });
    }

    #[inline]
    fn lower_bound(&mut self, var: Var, bound: i64) {
        let position = self.past.journal.date(var, |entry| entry.min >= bound);
        let is_needed = match self.past.given {
            Given::Declared => bound > self.past.network.declared.bounds(var).0,
            Given::Root => position != ROOT,
        };
        if is_needed {
            self.push(position, Literal::AtLeast(var, bound));
        }
    }

    #[inline]
    fn upper_bound(&mut self, var: Var, bound: i64) {
        let position = self.past.journal.date(var, |entry| entry.max <= bound);
        let is_needed = match self.past.given {
            Given::Declared => bound < self.past.network.declared.bounds(var).1,
            Given::Root => position != ROOT,
        };
        if is_needed {
            self.push(position, Literal::AtMost(var, bound));
        }
    }

    /// The entry that removed a value which the variable had at the root.
    fn date_removal(&self, var: Var, value: i64) -> Position {
        let (journal, domain) = (self.past.journal, &self.past.domains.domains[var.index()]);
        if domain.layout == Layout::Word {
            return journal.date(var, |entry| entry.bits >> (value - domain.base) & 1 == 0);
        }
        let hole = if domain.layout == Layout::Bitset {
            let (word, bit) = domain.locate(value);
            journal
                .holes
                .since(Chain::Word(word), ROOT)
                .find(|hole| hole.bits >> bit & 1 != 0)
        } else {
            let mut holes = journal.holes.since(Chain::Intervals(domain.store), ROOT);
            holes.find(|hole| hole.low <= value && value <= hole.high)
        };
        match hole {
            Some(hole) => hole.position,
            None => journal.date(var, |entry| value < entry.min || value > entry.max),
        }
    }

    /// Cites values that a domain of one word had lost since the root, in one pass over its entries.
    fn lost_from_word(&mut self, var: Var, from: i64, mut values: u64) {
        let past = self.past;
        let shift = past.domains.domains[var.index()].base.wrapping_sub(from);
        let mut bounds_after = past.whole_bounds(var);
        for (position, entry) in past.journal.before(var, past.position) {
            let together = values & bits::shift(entry.bits, shift);
            if together != 0 {
                self.removed_together(var, from, together, position, bounds_after);
                values &= !together;
                if values == 0 {
                    return;
                }
            }
            bounds_after = (entry.min, entry.max);
        }
    }

    /// Cites those of the values that a bitset had lost as holes, and returns those that a bound had passed.
    fn lost_as_holes(&mut self, var: Var, from: i64, mut values: u64) -> u64 {
        let past = self.past;
        let domain = &past.domains.domains[var.index()];
        let low = from + i64::from(values.trailing_zeros());
        let high = from + 63 - i64::from(values.leading_zeros());
        for word in domain.locate(low).0..=domain.locate(high).0 {
            let shift = domain.first_value(word) - from;
            for hole in past.journal.holes.since(Chain::Word(word), ROOT) {
                let together = values & bits::shift(hole.bits, shift);
                if together.count_ones() > 1 {
                    let bounds_after = past.at(hole.position + 1).whole_bounds(var);
                    self.removed_together(var, from, together, hole.position, bounds_after);
                } else {
                    self.one_by_one(var, from, together, hole.position);
                }
                values &= !together;
            }
        }
        values
    }

    /// Cites values that one entry removed, leaving these bounds. One bound says it for several beyond it.
    fn removed_together(
        &mut self,
        var: Var,
        from: i64,
        mut values: u64,
        position: Position,
        (min, max): (i64, i64),
    ) {
        if values.is_power_of_two() {
            return self.one_by_one(var, from, values, position);
        }
        let below = values & mask(from, i64::MIN, min - 1);
        if below.count_ones() > 1 {
            self.push(
                position,
                Literal::AtLeast(var, from + 64 - i64::from(below.leading_zeros())),
            );
            values &= !below;
        }
        let above = values & mask(from, max + 1, i64::MAX);
        if above.count_ones() > 1 {
            self.push(
                position,
                Literal::AtMost(var, from + i64::from(above.trailing_zeros()) - 1),
            );
            values &= !above;
        }
        self.one_by_one(var, from, values, position);
    }

    /// A long range between the bounds of a wide domain.
    fn inner_gap(&mut self, var: Var, low: i64, high: i64) {
        let past = self.past;
        if past.given == Given::Declared {
            for (low, high) in past.network.declared.ranges_between(var, low, high) {
                self.run(
                    Gap {
                        position: ROOT,
                        var,
                        low,
                        high,
                    },
                    LONGEST_RUN_SHOWN,
                );
            }
            return;
        }
        let (holes, domain) = (&past.journal.holes, &past.domains.domains[var.index()]);
        if domain.layout == Layout::Bitset {
            for word in domain.locate(low).0..=domain.locate(high).0 {
                let from = domain.first_value(word);
                for hole in holes.since(Chain::Word(word), ROOT) {
                    self.word_of_gap(var, from, hole.bits & mask(from, low, high), hole.position);
                }
            }
            return;
        }
        let all = holes.since(Chain::Intervals(domain.store), ROOT);
        for hole in all.filter(|hole| hole.low <= high && low <= hole.high) {
            let (low, high) = (hole.low.max(low), hole.high.min(high));
            self.run(
                Gap {
                    position: hole.position,
                    var,
                    low,
                    high,
                },
                LONGEST_RUN_IN_CLAUSE,
            );
        }
    }

    /// Whole words make a gap, which neighbours from the same entry lengthen.
    fn word_of_gap(&mut self, var: Var, from: i64, values: u64, position: Position) {
        if values != u64::MAX {
            return self.one_by_one(var, from, values, position);
        }
        match self.premises.gaps.last_mut() {
            Some(gap) if (gap.position, gap.high + 1) == (position, from) => gap.high += 64,
            _ => self.premises.gaps.push(Gap {
                position,
                var,
                low: from,
                high: from + 63,
            }),
        }
    }

    /// The absence of a value at either end of the root domain is a bound, and is always written as one.
    fn one_by_one(&mut self, var: Var, from: i64, values: u64, position: Position) {
        if values == 0 {
            return;
        }
        let root =
            (self.past.given == Given::Root).then(|| self.past.at(ROOT + 1).whole_bounds(var));
        for value in bits::ones(values).map(|bit| from + bit as i64) {
            let literal = match root {
                Some((min, _)) if value == min => Literal::AtLeast(var, value + 1),
                Some((_, max)) if value == max => Literal::AtMost(var, value - 1),
                _ => Literal::NotEqual(var, value),
            };
            self.push(position, literal);
        }
    }

    fn run(&mut self, gap: Gap, longest: u64) {
        if gap.high.abs_diff(gap.low) >= longest {
            return self.premises.gaps.push(gap);
        }
        for value in gap.low..=gap.high {
            self.push(gap.position, Literal::NotEqual(gap.var, value));
        }
    }
}
