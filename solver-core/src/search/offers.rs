//! Solutions from elsewhere. A run assumes their values, so they are checked and reported like any other.

use super::plan::{Assumptions, Run};
use super::solver::Solver;
use crate::check::Solution;
use crate::engine::{Literal, RunKind};
use crate::model::Var;

/// Only auxiliaries are left to decide, and few of them fail.
const CUTOFF: u64 = 1000;

impl Solver {
    /// Has the search go on from a solution of the same instance, at its start or else its next restart. The solution
    /// is then reported as if it had been found. It is passed over if it is no better than the best, or if solutions
    /// are being enumerated.
    pub fn offer(&mut self, solution: &Solution) {
        let is_better = self
            .offered
            .as_ref()
            .is_none_or(|earlier| self.cost_of_solution(solution) < self.cost_of_solution(earlier));
        if is_better && self.is_wanted(solution) && !self.is_enumerating() {
            self.offered = Some(solution.clone());
        }
    }

    fn cost_of_solution(&self, solution: &Solution) -> Option<i64> {
        self.cost_of(solution.cost()?)
    }

    pub(super) fn is_wanted(&self, solution: &Solution) -> bool {
        let costs = self.cost_of_solution(solution).zip(self.improving_limit);
        costs.is_none_or(|(cost, limit)| cost <= limit)
    }

    pub(super) fn offered_run(&mut self) -> Option<Run> {
        let solution = self.offered.take().filter(|it| self.is_wanted(it))?;
        let own = solution
            .values()
            .iter()
            .take(self.instance.variable_count());
        let literals = own
            .enumerate()
            .map(|(index, &value)| Literal::Equal(Var::new(index), value));
        Some(Run {
            kind: RunKind::Given,
            assumptions: Some(Assumptions {
                limit: self.improving_limit,
                literals: literals.collect(),
                ..Assumptions::default()
            }),
            ..Run::complete(self.options.value, CUTOFF)
        })
    }
}
