//! A lower bound on a project's makespan, from the energy (length times height) of its tasks.
//!
//! Some tasks on one resource take at least their energy over its capacity. They cannot begin before the earliest of
//! their releases, and the makespan comes at least the shortest of their tails after them (after Carlier 1982).

use super::project::{Demand, Project};

/// The tail of an activity that may end after the makespan. A bound that is built on it is too low to count.
const NO_TAIL: i64 = i64::MIN / 2;

impl Project {
    /// No solution of the model has a shorter one: the constraints that a project leaves out can only add to it.
    pub fn least_makespan(&self) -> i64 {
        let tails = self.tails(NO_TAIL).expect("a project has no cycle");
        let releases = &self.forward.releases;
        let from_the_end = self.energy_bound(&tails, releases);
        self.energy_bound(releases, &tails).max(from_the_end)
    }

    /// The best bound from the tasks whose heads are at least some number. In reversed time, the heads are the tails.
    fn energy_bound(&self, heads: &[i64], tails: &[i64]) -> i64 {
        let mut by_head: Vec<(i64, usize)> = heads.iter().copied().zip(0..).collect();
        by_head.sort_unstable();
        let mut energies = vec![0; self.capacities.len()];
        let mut least_tails = vec![i64::MAX; self.capacities.len()];
        let mut bound = i64::MIN;
        for &(head, at) in by_head.iter().rev() {
            let activity = &self.activities[at];
            for &Demand { resource, height } in &activity.demands {
                energies[resource] += activity.length as u128 * height as u128;
                least_tails[resource] = least_tails[resource].min(tails[at]);
                // Each task fits its resource, so this is at most the sum of their lengths.
                let time = energies[resource].div_ceil(self.capacities[resource] as u128) as i64;
                bound = bound.max(head + time + least_tails[resource]);
            }
        }
        bound
    }
}
