//! The serial schedule generation scheme: of the activities whose predecessors are placed, the one with the least key
//! starts as early as the resources allow.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::project::{Activity, Direction, Project, Successor};
use super::resource::Resource;

/// The work of placing an activity, and of each look at a resource.
const ACTIVITY_WORK: u64 = 3;
const LOOK_WORK: u64 = 1;
const VISITS_PER_WORK: u64 = 12;

#[derive(Clone)]
pub struct Pass {
    keys: Vec<i64>,
    /// Each with its key.
    ready: BinaryHeap<Reverse<(i64, usize)>>,
    /// For each activity, how many of its predecessors are still to be placed.
    waiting: Vec<u32>,
    resources: Vec<Resource>,
    /// Until an activity is placed, the earliest that its placed predecessors allow.
    pub starts: Vec<i64>,
}

impl Pass {
    pub fn new(project: &Project, direction: &Direction, keys: Vec<i64>) -> Self {
        let waiting = direction.predecessor_counts.clone();
        let firsts = (0..keys.len()).filter(|&at| waiting[at] == 0);
        Self {
            ready: firsts.map(|at| Reverse((keys[at], at))).collect(),
            resources: Vec::from_iter(project.capacities.iter().copied().map(Resource::new)),
            starts: direction.releases.clone(),
            waiting,
            keys,
        }
    }

    /// Places one activity, and returns the work. `None` once all are placed.
    pub fn step(&mut self, project: &Project, direction: &Direction) -> Option<u64> {
        let Reverse((_, at)) = self.ready.pop()?;
        let own = &project.activities[at];
        let (start, looks) = self.earliest_fit(own, self.starts[at]);
        self.starts[at] = start;
        let mut visits = 0;
        for demand in &own.demands {
            let resource = &mut self.resources[demand.resource];
            resource.add(start, own.length, demand.height);
            visits += std::mem::take(&mut resource.visits);
        }
        for &Successor { activity, lag } in &direction.successors[at] {
            self.starts[activity] = self.starts[activity].max(start + lag);
            self.waiting[activity] -= 1;
            if self.waiting[activity] == 0 {
                self.ready.push(Reverse((self.keys[activity], activity)));
            }
            visits += 1;
        }
        Some(ACTIVITY_WORK + LOOK_WORK * looks + visits / VISITS_PER_WORK)
    }

    /// Asks the resources in turn until all agree. Returns the start, and how often one was asked.
    fn earliest_fit(&mut self, activity: &Activity, mut start: i64) -> (i64, u64) {
        let (mut agreed, mut looks) = (0, 0);
        for demand in activity.demands.iter().cycle() {
            let resource = &mut self.resources[demand.resource];
            let fit = resource.earliest_fit(start, activity.length, demand.height);
            agreed = if fit == start { agreed + 1 } else { 1 };
            start = fit;
            looks += 1;
            if agreed == activity.demands.len() {
                break;
            }
        }
        (start, looks)
    }
}
