//! Finds the best variable without scanning them all: a tournament over groups of variables, in which only the
//! dirty groups play again.

use std::rc::Rc;

use crate::engine::{Domains, Store, bits};
use crate::model::Var;
use crate::propagators::WIDE_DOMAIN;
use crate::random::Random;

/// An auxiliary with more values than this is not branched on: search would try them one by one, where the
/// instance's own variables settle it at once.
const WIDEST_AUXILIARY: u64 = 1 << 12;
const WIDEST_DEFERRED: u64 = 16;

#[derive(Clone, Copy, PartialEq)]
struct Entry {
    score: f64,
    /// The lower wins a tie.
    rank: u32,
    var: Var,
}

impl Entry {
    fn nobody() -> Self {
        Self {
            score: f64::NEG_INFINITY,
            rank: u32::MAX,
            var: Var::new(0),
        }
    }

    #[inline]
    fn better(self, other: Self) -> Self {
        if other.score > self.score || (other.score == self.score && other.rank < self.rank) {
            other
        } else {
            self
        }
    }
}

#[derive(Clone)]
pub struct Ranking {
    /// A binary heap's layout: the groups' winners are the second half, and position 1 is the best of all.
    winners: Vec<Entry>,
    ranks: Vec<u32>,
    own_count: usize,
    /// Whether wide variables are split, so that any may be chosen.
    pub splits: bool,
    /// The variable that is the objective, if it is to wait while it has many values.
    pub deferred: Option<Var>,
    /// The variables that have stand-ins, sorted.
    pub wide: Rc<[Var]>,
    holds_back: bool,
}

impl Ranking {
    /// Ranks the first `count` variables, of which the first `own_count` are the instance's own. Ties go to the
    /// first variable.
    pub fn new(count: usize, own_count: usize, domains: &mut Store) -> Self {
        domains.mark_all_dirty();
        Self {
            winners: vec![Entry::nobody(); 2 * domains.variable_count().div_ceil(Store::GROUP)],
            ranks: (0..count as u32).collect(),
            own_count,
            splits: false,
            deferred: None,
            wide: Rc::default(),
            holds_back: false,
        }
    }

    /// Draws a new order for ties.
    pub fn shuffle_ties(&mut self, random: &mut Random, domains: &mut Store) {
        random.shuffle(&mut self.ranks);
        domains.mark_all_dirty();
    }

    #[inline]
    pub fn is_candidate(&self, var: Var, size: u64) -> bool {
        size > 1
            && (size <= WIDEST_DEFERRED
                || (self.deferred != Some(var) && !self.is_too_wide(var, size)))
    }

    /// Whether search would do better to settle other variables first than to go through the values of this one.
    #[inline]
    pub fn is_too_wide(&self, var: Var, size: u64) -> bool {
        let is_wide_auxiliary = size > WIDEST_AUXILIARY && var.index() >= self.own_count;
        (is_wide_auxiliary && !self.splits) || self.is_held_back(var, size)
    }

    /// Says whether some stand-in is still open.
    pub fn hold_back_wide(&mut self, holds_back: bool, domains: &mut Store) {
        if std::mem::replace(&mut self.holds_back, holds_back) != holds_back {
            domains.mark_all_dirty();
        }
    }

    #[inline]
    fn is_held_back(&self, var: Var, size: u64) -> bool {
        self.holds_back && size > WIDE_DOMAIN && self.wide.binary_search(&var).is_ok()
    }

    /// The best candidate.
    #[inline]
    pub fn best(
        &mut self,
        domains: &mut Store,
        score: impl Fn(Var, &Domains) -> f64,
    ) -> Option<Var> {
        let groups = self.winners.len() / 2;
        for word in 0..domains.dirty_groups().len() {
            let dirty = std::mem::take(&mut domains.dirty_groups()[word]);
            domains.spend(2 * dirty.count_ones() as usize);
            for group in bits::ones(dirty).map(|bit| word * 64 + bit) {
                let first = group * Store::GROUP;
                if first >= self.ranks.len() {
                    // These variables are never branched on.
                    break;
                }
                let mut winner = Entry::nobody();
                for (index, &rank) in (first..).zip(self.ranks[first..].iter().take(Store::GROUP)) {
                    let (var, size) = (Var::new(index), domains.size(Var::new(index)));
                    if self.is_candidate(var, size) {
                        winner = winner.better(Entry {
                            score: score(var, domains),
                            rank,
                            var,
                        });
                    }
                }
                let mut at = groups + group;
                while std::mem::replace(&mut self.winners[at], winner) != winner && at > 1 {
                    winner = winner.better(self.winners[at ^ 1]);
                    at /= 2;
                }
            }
        }
        Some(self.winners[1])
            .filter(|&winner| winner != Entry::nobody())
            .map(|winner| winner.var)
    }
}
