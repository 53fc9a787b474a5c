//! Branching on a value of a permutation that has few places left: the dual heuristic of Hnich, Smith and Walsh.
//!
//! Every value of a permutation must go to some term, so it is as good a question as a variable, and its *places* are
//! its domain. It scores as a variable does: the mean weight of its places, over their number. The decision is an
//! ordinary assignment, of the value to one of its places.

use std::rc::Rc;

use crate::compile::DenseList;
use crate::engine::{Domains, Literal, Store};
use crate::heuristics::Scorer;
use crate::model::Var;

/// A list counts as a permutation if it has at most this many more values than terms. With more, a value that has
/// few places can simply go unused.
const MOST_SPARE_VALUES: u32 = 1;
/// Counting places gets at most one part in this many of all the work.
const WORK_PARTS: u64 = 4;
/// How many steps of counting make a unit of work.
const STEPS_PER_WORK: usize = 12;
/// Added to each weight, so that sizes decide before the first conflict.
const LEAST_WEIGHT: f64 = 1e-9;
/// A value must win by more than the rounding of a mean can explain.
const MARGIN: f64 = 1.000_001;

/// The value that a run would rather give to a variable.
pub type Wish<'a> = &'a dyn Fn(Var, &Domains) -> Option<i64>;

/// An assignment that places a value.
pub struct Placement {
    pub literal: Literal,
    /// In how many ways the value could have been settled.
    pub choices: u32,
}

/// The unfixed terms that can take one value.
#[derive(Clone, Copy, Default)]
struct Places {
    count: u32,
    weight: f64,
}

/// The places of the values of one list.
#[derive(Clone, Default)]
struct Tally {
    /// For each number in the list's span.
    places: Vec<Places>,
    /// How many more values than unfixed terms there are.
    spare: u32,
    /// What all the counting so far has taken.
    steps: u64,
}

impl Tally {
    fn count(&mut self, list: &DenseList, scorer: &dyn Scorer, store: &mut Store) {
        self.places.clear();
        self.places.resize(list.span, Places::default());
        let (mut open_terms, mut values) = (0, 0u32);
        let mut steps = list.span + list.terms.len();
        for &(var, offset) in &list.terms {
            if store.is_fixed(var) {
                continue;
            }
            let weight = weight(var, scorer);
            for value in store.values(var) {
                let places = &mut self.places[(value + offset - list.least) as usize];
                values += u32::from(places.count == 0);
                places.count += 1;
                places.weight += weight;
            }
            open_terms += 1;
            steps += store.size(var) as usize;
        }
        self.spare = values.saturating_sub(open_terms);
        self.steps += steps as u64;
        store.spend(steps / STEPS_PER_WORK);
    }
}

fn weight(var: Var, scorer: &dyn Scorer) -> f64 {
    scorer.numerator(var) + LEAST_WEIGHT
}

#[derive(Clone, Default)]
pub struct ScarceValues {
    lists: Rc<[DenseList]>,
    /// Which of the lists were permutations at the last root.
    permutations: Vec<usize>,
    tally: Tally,
}

impl ScarceValues {
    pub fn new(lists: Vec<DenseList>) -> Self {
        Self {
            lists: lists.into(),
            ..Self::default()
        }
    }

    /// Whether to look for a value at this node, after so much work in all.
    #[inline]
    pub fn is_due(&self, is_root: bool, work: u64) -> bool {
        let has_lists = !self.permutations.is_empty() || (is_root && !self.lists.is_empty());
        has_lists && self.tally.steps / STEPS_PER_WORK as u64 * WORK_PARTS <= work
    }

    /// At a root, whose removals may have made a permutation of any list.
    pub fn consider_all_lists(&mut self) {
        self.permutations = (0..self.lists.len()).collect();
    }

    /// Places the value with the best score, if that beats `rival`'s.
    pub fn choose(
        &mut self,
        rival: Var,
        scorer: &dyn Scorer,
        wish: Wish,
        store: &mut Store,
    ) -> Option<Placement> {
        let mut best = None;
        let mut best_score = weight(rival, scorer) / store.size(rival) as f64;
        let (lists, tally) = (&self.lists, &mut self.tally);
        self.permutations.retain(|&index| {
            let list = &lists[index];
            tally.count(list, scorer, store);
            if tally.spare > MOST_SPARE_VALUES {
                return false;
            }
            for (places, value) in tally.places.iter().zip(list.least..) {
                if places.count == 0 {
                    continue;
                }
                // Going unused is one more choice.
                let choices = places.count + tally.spare;
                let score = places.weight / f64::from(places.count) / f64::from(choices);
                if score > best_score * MARGIN {
                    (best, best_score) = (Some((list, value, choices)), score);
                }
            }
            true
        });
        let (list, value, choices) = best?;
        Some(Placement {
            literal: assignment(list, value, wish, store)?,
            // A value with one place, which propagation has not fixed, still leaves a refutation to search.
            choices: choices.max(2),
        })
    }
}

/// Gives the value to the term that wishes for it, or else to the first of those with the fewest values.
fn assignment(list: &DenseList, value: i64, wish: Wish, domains: &Domains) -> Option<Literal> {
    let (mut best, mut least_size) = (None, u64::MAX);
    for &(var, offset) in &list.terms {
        let own_value = value - offset;
        if domains.is_fixed(var) || !domains.contains(var, own_value) {
            continue;
        }
        let literal = Some(Literal::Equal(var, own_value));
        if wish(var, domains) == Some(own_value) {
            return literal;
        }
        if domains.size(var) < least_size {
            (best, least_size) = (literal, domains.size(var));
        }
    }
    best
}
