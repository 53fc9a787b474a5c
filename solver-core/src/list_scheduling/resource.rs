//! A resource with the tasks that are placed on it so far.

use crate::propagators::scheduling::{CompulsoryPart, Profile};

#[derive(Clone)]
pub struct Resource {
    capacity: i64,
    profile: Profile,
    /// How many steps of the profile have been looked at.
    pub visits: u64,
}

impl Resource {
    pub fn new(capacity: i64) -> Self {
        Self {
            capacity,
            profile: Profile::new(),
            visits: 0,
        }
    }

    /// The first time from `start` on at which the task fits. It is no taller than the capacity.
    pub fn earliest_fit(&mut self, mut start: i64, length: i64, height: i64) -> i64 {
        let (steps, first) = (&self.profile.steps, self.profile.find(start));
        let mut at = first;
        while at < steps.len() && steps[at].time < start + length {
            if steps[at].load + height > self.capacity {
                start = steps[at + 1].time;
            }
            at += 1;
        }
        self.visits += (at - first) as u64;
        start
    }

    pub fn add(&mut self, start: i64, length: i64, height: i64) {
        let end = start + length;
        self.visits += self.profile.add(CompulsoryPart { start, end, height }) as u64;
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
            let (mut resource, mut rooms) = (Resource::new(4), [4; 100]);
            for _ in 0..15 {
                let (release, length) = (random.index(10), 1 + random.index(5));
                let height = 1 + random.below(4) as i64;
                let fits = |&at: &usize| rooms[at..at + length].iter().all(|&it| it >= height);
                let start = (release..).find(fits).unwrap();
                let found = resource.earliest_fit(release as i64, length as i64, height);
                assert_eq!(found, start as i64, "seed {seed}");
                resource.add(found, length as i64, height);
                for room in &mut rooms[start..start + length] {
                    *room -= height;
                }
            }
        }
    }
}
