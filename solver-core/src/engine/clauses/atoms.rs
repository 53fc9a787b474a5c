//! The literals that learned clauses mention, numbered, each with its truth value.
//!
//! An atom is `x <= v` or `x = v`. Truth values follow the journal, so that watching a clause reads one byte for a
//! literal, as in a SAT solver, and no domain is encoded before a clause needs it.

use std::collections::BinaryHeap;
use std::ops::Not;

use crate::engine::domains::Layout;
use crate::engine::journal::{Entry, Journal};
use crate::engine::position::Position;
use crate::engine::{Domains, Literal};

/// An atom, times two, plus one if it is negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lit(pub u32);

impl Lit {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn atom(self) -> usize {
        self.index() / 2
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The atoms of one variable, each list in order of value.
#[derive(Clone, Default)]
struct OfVariable {
    at_most: Vec<(i64, Lit)>,
    equal: Vec<(i64, Lit)>,
}

#[derive(Clone, Default)]
pub struct Atoms {
    /// For each atom.
    meanings: Vec<Literal>,
    /// Numbers that no atom has.
    free: Vec<Lit>,
    /// Empty until the first atom.
    by_variable: Vec<OfVariable>,
    /// For each `Lit`.
    truths: Vec<Option<bool>>,
    /// The true literals, in the order in which they were noticed.
    pub trail: Vec<Lit>,
    /// For each open level, the length of the trail at its start.
    level_starts: Vec<u32>,
    /// Literals that were true before they had a number, each after the level in which it came true.
    latecomers: BinaryHeap<(u32, Lit)>,
}

fn between(list: &[(i64, Lit)], low: i64, high: i64) -> impl Iterator<Item = &(i64, Lit)> {
    list[list.partition_point(|atom| atom.0 < low)..]
        .iter()
        .take_while(move |atom| atom.0 <= high)
}

impl Atoms {
    pub fn count(&self) -> usize {
        self.meanings.len() - self.free.len()
    }

    /// One more than the greatest `Lit`.
    pub fn literal_count(&self) -> usize {
        self.truths.len()
    }

    #[inline]
    pub fn truth(&self, lit: Lit) -> Option<bool> {
        self.truths[lit.index()]
    }

    #[inline]
    pub fn meaning(&self, lit: Lit) -> Literal {
        let atom = self.meanings[lit.atom()];
        if lit.0 & 1 == 0 { atom } else { !atom }
    }

    /// The number of a literal. If it is new and false, `false_since` says in which level it became so.
    pub fn intern(
        &mut self,
        literal: Literal,
        false_since: Option<u32>,
        variable_count: usize,
    ) -> Lit {
        self.by_variable
            .resize_with(variable_count, OfVariable::default);
        let own = &mut self.by_variable[literal.var().index()];
        let (list, value, is_negated) = match literal {
            Literal::AtMost(_, value) => (&mut own.at_most, value, false),
            Literal::AtLeast(_, value) => (&mut own.at_most, value - 1, true),
            Literal::Equal(_, value) => (&mut own.equal, value, false),
            Literal::NotEqual(_, value) => (&mut own.equal, value, true),
        };
        let signed = |atom: Lit| if is_negated { !atom } else { atom };
        let at = match list.binary_search_by_key(&value, |atom| atom.0) {
            Ok(at) => return signed(list[at].1),
            Err(at) => at,
        };
        let atom = self.free.pop().unwrap_or_else(|| {
            self.meanings.push(literal);
            self.truths.extend([None, None]);
            Lit(self.truths.len() as u32 - 2)
        });
        self.meanings[atom.atom()] = if is_negated { !literal } else { literal };
        list.insert(at, (value, atom));
        if let Some(level) = false_since {
            set_true(&mut self.truths, !signed(atom));
            self.latecomers.push((level, !signed(atom)));
        }
        signed(atom)
    }

    /// Gives their truth values to the atoms that an entry has decided.
    #[inline]
    pub fn notice(&mut self, position: Position, journal: &Journal, domains: &Domains) {
        let entry = journal.entry(position);
        let Some(own) = self.by_variable.get(entry.var.index()) else {
            return;
        };
        let (min, max) = domains.bounds(entry.var);
        let mut assign = |lit: Lit| {
            if self.truths[lit.index()].is_none() {
                set_true(&mut self.truths, lit);
                self.trail.push(lit);
            }
        };
        if min > entry.min {
            for &(_, atom) in between(&own.at_most, entry.min, min - 1) {
                assign(!atom);
            }
        }
        if max < entry.max {
            for &(_, atom) in between(&own.at_most, max, entry.max - 1) {
                assign(atom);
            }
        }
        if own.equal.is_empty() {
            return;
        }
        let (low, high) = if min == max {
            (entry.min, entry.max)
        } else {
            span_removed(entry, position, journal, domains)
        };
        for &(value, atom) in between(&own.equal, low, high) {
            if !domains.contains(entry.var, value) {
                assign(!atom);
            } else if min == max {
                assign(atom);
            }
        }
    }

    /// At the root, catches up with changes that were made while the journal was not kept.
    pub fn notice_all(&mut self, domains: &Domains) {
        for own in &self.by_variable {
            for &(_, atom) in own.at_most.iter().chain(&own.equal) {
                if self.truths[atom.index()].is_none()
                    && let Some(truth) = self.meanings[atom.atom()].truth(domains)
                {
                    let lit = if truth { atom } else { !atom };
                    set_true(&mut self.truths, lit);
                    self.trail.push(lit);
                }
            }
        }
    }

    pub fn push_level(&mut self) {
        self.level_starts.push(self.trail.len() as u32);
    }

    pub fn pop_level(&mut self) {
        let start = self.level_starts.pop().expect("a level is open");
        for lit in self.trail.drain(start as usize..) {
            unset(&mut self.truths, lit);
        }
        while let Some(&(level, lit)) = self.latecomers.peek()
            && level as usize > self.level_starts.len()
        {
            self.latecomers.pop();
            unset(&mut self.truths, lit);
        }
    }

    /// For each `Lit`, whether it is true for good.
    pub fn true_at_root(&self) -> Vec<bool> {
        let end = self
            .level_starts
            .first()
            .map_or(self.trail.len(), |&start| start as usize);
        let mut is_true = vec![false; self.truths.len()];
        for lit in &self.trail[..end] {
            is_true[lit.index()] = true;
        }
        is_true
    }

    /// Frees the numbers of the atoms that are not used. A wide domain has new bounds to offer without end.
    pub fn retain(&mut self, is_used: &[bool]) {
        for own in &mut self.by_variable {
            for list in [&mut own.at_most, &mut own.equal] {
                for (_, atom) in list.extract_if(.., |(_, atom)| !is_used[atom.atom()]) {
                    unset(&mut self.truths, atom);
                    self.free.push(atom);
                }
            }
        }
        self.latecomers.retain(|(_, lit)| is_used[lit.atom()]);
        let (mut kept, mut from) = (0, 0);
        for start in &mut self.level_starts {
            let level = &self.trail[from..*start as usize];
            kept += level.iter().filter(|lit| is_used[lit.atom()]).count();
            from = *start as usize;
            *start = kept as u32;
        }
        self.trail.retain(|lit| is_used[lit.atom()]);
    }

    pub fn memory_estimate(&self) -> usize {
        40 * self.meanings.len() + size_of_val(&self.by_variable[..])
    }
}

#[inline]
fn set_true(truths: &mut [Option<bool>], lit: Lit) {
    truths[lit.index()] = Some(true);
    truths[(!lit).index()] = Some(false);
}

#[inline]
fn unset(truths: &mut [Option<bool>], lit: Lit) {
    truths[lit.index()] = None;
    truths[(!lit).index()] = None;
}

/// A range that holds every value which the entry removed.
fn span_removed(
    entry: &Entry,
    position: Position,
    journal: &Journal,
    domains: &Domains,
) -> (i64, i64) {
    let var = entry.var;
    let domain = &domains.domains[var.index()];
    if domain.layout == Layout::Word {
        let gone = entry.bits & !domain.bits;
        return (
            domain.base + i64::from(gone.trailing_zeros()),
            domain.base + 63 - i64::from(gone.leading_zeros()),
        );
    }
    let (mut low, mut high) = (i64::MAX, i64::MIN);
    if domain.min > entry.min {
        (low, high) = (entry.min, domain.min - 1);
    }
    if domain.max < entry.max {
        (low, high) = (low.min(domain.max + 1), entry.max);
    }
    for hole in journal.holes.of_entry(position) {
        (low, high) = (low.min(hole.low), high.max(hole.high));
    }
    (low, high)
}
