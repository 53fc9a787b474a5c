//! What search asks of a heuristic, and what it tells it.

use dyn_clone::DynClone;

use super::Ranking;
use crate::beliefs::Beliefs;
use crate::engine::{Credit, Domains, Engine, Failure, Literal, Store};
use crate::model::Var;

/// A variable's score, explained. The highest `numerator / denominator` is chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Score {
    pub numerator: f64,
    /// The domain size, or 1.
    pub denominator: f64,
    /// What the last conflict added to the numerator.
    pub last_gain: f64,
}

/// The three places where a conflict can be blamed.
pub struct Blame<'a> {
    /// Early: the variable just assigned, unless the decision was a refutation.
    pub assigned: Option<Var>,
    /// Midway: the list L.
    pub credits: &'a [Credit],
    /// Late: the filter call that failed.
    pub failure: Failure,
}

/// A decision whose propagation has ended.
#[derive(Clone, Copy)]
pub struct Node {
    pub assigned: Option<Var>,
    pub failed: bool,
    /// Whether it is part of the initial random dives.
    pub probing: bool,
}

/// A scorer calls [`Store::mark_dirty`] for each variable whose numerator it changes.
pub trait Scorer: DynClone {
    fn numerator(&self, var: Var) -> f64;

    fn divides_by_size(&self) -> bool {
        true
    }

    fn last_gain(&self, _var: Var) -> f64 {
        0.0
    }

    /// The value to try, if the heuristic chooses that too.
    fn value(&self, _var: Var) -> Option<i64> {
        None
    }

    /// Under learning, an undecided literal on `var` to branch on: `x = v` or `x ≤ v`.
    fn literal(&self, _var: Var, _domains: &Domains) -> Option<Literal> {
        None
    }

    /// How many random dives initialise it.
    fn probes(&self) -> u32 {
        0
    }

    /// At a fixpoint, before any score is read.
    fn refresh(&mut self, _engine: &mut Engine) {}

    /// At a fixpoint, if the search propagates beliefs.
    fn believe(&mut self, _beliefs: &Beliefs, _store: &mut Store) {}

    /// Before a decision; `assigned` is its variable unless it is a refutation.
    fn deciding(&mut self, _assigned: Option<Var>, _domains: &mut Store) {}

    fn propagated(&mut self, _node: Node, _domains: &mut Store) {}

    fn conflict(&mut self, _blame: &Blame<'_>, _domains: &mut Store) {}

    /// Under learning, after `conflict`: the premises that its analysis met.
    fn analysed(&mut self, _involved: &[Literal], _store: &mut Store) {}

    /// The latest open assignment has been undone.
    fn unassigned(&mut self, _var: Var, _domains: &mut Store) {}

    /// The unfixed variable with the highest score; `first_open` is the first unfixed one.
    fn select(&self, _first_open: Var, ranking: &mut Ranking, domains: &mut Store) -> Option<Var> {
        if self.divides_by_size() {
            ranking.best(domains, |var, domains| {
                self.numerator(var) / domains.size(var) as i64 as f64
            })
        } else {
            ranking.best(domains, |var, _| self.numerator(var))
        }
    }

    fn score(&self, var: Var, domains: &Domains) -> Score {
        let denominator = if self.divides_by_size() {
            domains.size(var) as f64
        } else {
            1.0
        };
        Score {
            numerator: self.numerator(var),
            denominator,
            last_gain: self.last_gain(var),
        }
    }
}

dyn_clone::clone_trait_object!(Scorer);
