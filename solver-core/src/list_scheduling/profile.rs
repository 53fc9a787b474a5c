//! How much of a resource is left at each time.

/// From `start` until the next step.
#[derive(Clone, Copy)]
struct Step {
    start: i64,
    room: i64,
}

#[derive(Clone)]
pub struct Profile {
    /// The last one only marks the end of time.
    steps: Vec<Step>,
    /// How many steps have been looked at.
    pub visits: u64,
}

impl Profile {
    pub fn new(capacity: i64) -> Self {
        let step = |start| Step {
            start,
            room: capacity,
        };
        Self {
            steps: vec![step(i64::MIN), step(i64::MAX)],
            visits: 0,
        }
    }

    fn step_at(&self, time: i64) -> usize {
        self.steps.partition_point(|step| step.start <= time) - 1
    }

    /// The first time from `start` on at which the task fits. It is no taller than the capacity.
    pub fn earliest_fit(&mut self, mut start: i64, length: i64, height: i64) -> i64 {
        let first = self.step_at(start);
        let mut at = first;
        while self.steps[at].start < start + length {
            if self.steps[at].room < height {
                start = self.steps[at + 1].start;
            }
            at += 1;
        }
        self.visits += (at - first) as u64;
        start
    }

    pub fn add(&mut self, start: i64, length: i64, height: i64) {
        let (first, end) = (self.split_at(start), self.split_at(start + length));
        for step in &mut self.steps[first..end] {
            step.room -= height;
        }
        self.visits += (end - first) as u64;
    }

    /// Makes a step begin at this time, and returns its place.
    fn split_at(&mut self, start: i64) -> usize {
        let at = self.step_at(start);
        let step = self.steps[at];
        if step.start == start {
            return at;
        }
        self.steps.insert(at + 1, Step { start, ..step });
        at + 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn a_task_starts_at_the_first_time_that_has_room_for_all_of_it() {
        for seed in 0..200 {
            let mut random = Random::new(seed);
            let (mut profile, mut rooms) = (Profile::new(4), [4; 100]);
            for _ in 0..15 {
                let (release, length) = (random.index(10), 1 + random.index(5));
                let height = 1 + random.below(4) as i64;
                let fits = |&at: &usize| rooms[at..at + length].iter().all(|&it| it >= height);
                let start = (release..).find(fits).unwrap();
                let found = profile.earliest_fit(release as i64, length as i64, height);
                assert_eq!(found, start as i64, "seed {seed}");
                profile.add(found, length as i64, height);
                for room in &mut rooms[start..start + length] {
                    *room -= height;
                }
            }
        }
    }
}
