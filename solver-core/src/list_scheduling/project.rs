//! A project: activities with precedences and resources, and a makespan to minimise.

#[derive(Clone, Copy)]
pub struct Demand {
    pub resource: usize,
    pub height: i64,
}

/// There is one for each variable, which is its start. One that is no task, such as the makespan, has no length.
#[derive(Clone, Default)]
pub struct Activity {
    pub length: i64,
    pub demands: Vec<Demand>,
    pub latest_start: i64,
    /// What the objective adds to its start, if that is one of its terms.
    pub cost_offset: Option<i64>,
}

/// The activity starts at least `lag` after the one that it follows.
#[derive(Clone, Copy)]
pub struct Successor {
    pub activity: usize,
    pub lag: i64,
}

/// The constraints on time, as one direction sees them. Backwards, an activity starts at minus its end.
pub struct Direction {
    pub releases: Vec<i64>,
    pub successors: Vec<Vec<Successor>>,
    pub predecessor_counts: Vec<u32>,
}

impl Direction {
    pub fn new(releases: Vec<i64>) -> Self {
        Self {
            successors: vec![Vec::new(); releases.len()],
            predecessor_counts: vec![0; releases.len()],
            releases,
        }
    }

    pub fn link(&mut self, before: usize, activity: usize, lag: i64) {
        self.successors[before].push(Successor { activity, lag });
        self.predecessor_counts[activity] += 1;
    }

    /// Puts off each start until its predecessors allow it. `None` if the precedences have a cycle.
    fn settle(&self, mut starts: Vec<i64>) -> Option<Vec<i64>> {
        let mut waiting = self.predecessor_counts.clone();
        let mut ready = Vec::from_iter((0..waiting.len()).filter(|&at| waiting[at] == 0));
        while let Some(before) = ready.pop() {
            for &Successor { activity, lag } in &self.successors[before] {
                starts[activity] = starts[activity].max(starts[before] + lag);
                waiting[activity] -= 1;
                if waiting[activity] == 0 {
                    ready.push(activity);
                }
            }
        }
        waiting.iter().all(|&count| count == 0).then_some(starts)
    }
}

pub struct Project {
    pub(super) activities: Vec<Activity>,
    pub(super) capacities: Vec<i64>,
    pub(super) forward: Direction,
    /// With the makespan at 0. So a release here is the activity's tail.
    pub(super) backward: Direction,
}

impl Project {
    /// The least time from each activity's end to the makespan, where one that is no term of the objective counts as
    /// having at least `otherwise`. `None` if the precedences have a cycle.
    pub(super) fn tails(&self, otherwise: i64) -> Option<Vec<i64>> {
        let own_tail = |activity: &Activity| match activity.cost_offset {
            Some(offset) => offset - activity.length,
            None => otherwise,
        };
        let own_tails = self.activities.iter().map(own_tail);
        self.backward.settle(own_tails.collect())
    }

    pub(super) fn makespan(&self, starts: &[i64]) -> i64 {
        let pairs = self.activities.iter().zip(starts);
        let terms = pairs.filter_map(|(activity, start)| Some(start + activity.cost_offset?));
        terms.max().expect("an objective has a term")
    }

    pub(super) fn is_on_time(&self, starts: &[i64]) -> bool {
        let mut pairs = self.activities.iter().zip(starts);
        pairs.all(|(activity, &start)| start <= activity.latest_start)
    }
}
