//! A heuristic from outside the library.

use super::{Blame, Ranking, Scorer};
use crate::engine::{Credit, Store};
use crate::model::Var;

/// A variable heuristic of your own, for [`Solver::with_heuristic`](crate::Solver::with_heuristic).
pub trait CustomHeuristic: Clone + 'static {
    /// The unfixed variable with the highest score is branched on.
    fn score(&self, var: Var, domain_size: u64) -> f64;

    /// Called at each conflict with the list L.
    fn conflict(&mut self, _credits: &[Credit]) {}
}

#[derive(Clone)]
pub struct Custom<H>(pub H);

impl<H: CustomHeuristic> Scorer for Custom<H> {
    fn numerator(&self, var: Var) -> f64 {
        self.0.score(var, 1)
    }

    fn conflict(&mut self, blame: &Blame<'_>, _: &mut Store) {
        self.0.conflict(blame.credits);
    }

    fn select(&self, _: Var, ranking: &mut Ranking, domains: &mut Store) -> Option<Var> {
        domains.mark_all_dirty();
        // `max` also turns NaN into a number.
        ranking.best(domains, |var, domains| {
            self.0.score(var, domains.size(var)).max(f64::MIN)
        })
    }
}
