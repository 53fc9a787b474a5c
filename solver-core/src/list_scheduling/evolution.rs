//! A genetic algorithm over the keys of list scheduling.
//!
//! Each schedule is *justified*: its activities are moved as late as they can go, the last one first, and then as
//! early again. That closes gaps, and often shortens it.

use std::rc::Rc;

use super::pass::Pass;
use super::project::{Direction, Project};
use crate::random::Random;

/// The population doubles, up to the second size, when each member has had so many children and none has set a record.
const FIRST_SIZE: usize = 8;
const GREATEST_SIZE: usize = 128;
const PATIENCE: usize = 60;
/// How many of a child's activities are moved at most.
const MOST_MUTATIONS: usize = 3;
/// A share of a resource's capacity is counted in such parts.
const PARTS: i64 = 1024;

#[derive(Clone, Copy)]
enum Stage {
    Drafting,
    MovingLate,
    MovingEarly,
}

impl Stage {
    fn direction(self, project: &Project) -> &Direction {
        match self {
            Self::MovingLate => &project.backward,
            _ => &project.forward,
        }
    }
}

#[derive(Clone)]
struct Schedule {
    makespan: i64,
    starts: Rc<[i64]>,
}

#[derive(Clone)]
pub struct Evolution {
    project: Rc<Project>,
    random: Random,
    stage: Stage,
    pass: Pass,
    population: Vec<Schedule>,
    size: usize,
    /// The children since the population's last record.
    idle: usize,
    /// The least makespan of a schedule that is on time, and that schedule until it is taken.
    shortest: i64,
    found: Option<Rc<[i64]>>,
}

/// The keys of the population's first members: the most urgent first, the tallest, the longest and the largest.
fn priority_rule(project: &Project, number: usize) -> Option<Vec<i64>> {
    let mut keys = Vec::new();
    for (activity, tail) in project.activities.iter().zip(&project.backward.releases) {
        let demands = activity.demands.iter();
        let height: i64 = demands
            .map(|it| PARTS * it.height / project.capacities[it.resource])
            .sum();
        let length = activity.length;
        let priority = match number {
            0 => tail + length,
            1 => height,
            2 => length,
            3 => height.saturating_mul(length),
            _ => return None,
        };
        keys.push(-priority);
    }
    Some(keys)
}

impl Evolution {
    pub fn new(project: &Rc<Project>, seed: u64) -> Self {
        let keys = priority_rule(project, 0).expect("there is a first rule");
        Self {
            project: project.clone(),
            random: Random::new(seed),
            stage: Stage::Drafting,
            pass: Pass::new(project, &project.forward, keys),
            population: Vec::new(),
            size: FIRST_SIZE,
            idle: 0,
            shortest: i64::MAX,
            found: None,
        }
    }

    /// The starts of the shortest schedule so far, unless they have been taken before.
    pub fn take_schedule(&mut self) -> Option<Rc<[i64]>> {
        self.found.take()
    }

    /// Returns the work done.
    pub fn step(&mut self) -> u64 {
        let project = &*self.project;
        if let Some(work) = self.pass.step(project, self.stage.direction(project)) {
            return work;
        }
        let starts = std::mem::take(&mut self.pass.starts);
        let keys = match self.stage {
            Stage::Drafting => {
                self.note(&starts);
                self.stage = Stage::MovingLate;
                self.mirrored(&starts)
            }
            Stage::MovingLate => {
                self.stage = Stage::MovingEarly;
                self.mirrored(&starts)
            }
            Stage::MovingEarly => {
                let makespan = self.note(&starts);
                let starts = starts.into();
                self.admit(Schedule { makespan, starts });
                self.stage = Stage::Drafting;
                self.next_keys()
            }
        };
        let work = (keys.len() + self.project.capacities.len()) as u64;
        self.pass = Pass::new(&self.project, self.stage.direction(&self.project), keys);
        work
    }

    /// The same starts, as the other direction sees them.
    fn mirrored(&self, starts: &[i64]) -> Vec<i64> {
        let pairs = self.project.activities.iter().zip(starts);
        pairs.map(|(it, start)| -(start + it.length)).collect()
    }

    /// Keeps the schedule if it is the shortest, and returns its makespan.
    fn note(&mut self, starts: &[i64]) -> i64 {
        let makespan = self.project.makespan(starts);
        if makespan < self.shortest && self.project.is_on_time(starts) {
            (self.shortest, self.found) = (makespan, Some(starts.into()));
        }
        makespan
    }

    /// The population is kept sorted, and a newcomer goes before its equals.
    fn admit(&mut self, schedule: Schedule) {
        let population = &mut self.population;
        let place = population.partition_point(|it| it.makespan < schedule.makespan);
        let best = population.first();
        let is_record = best.is_none_or(|best| schedule.makespan < best.makespan);
        self.idle = if is_record { 0 } else { self.idle + 1 };
        let is_full = population.len() == self.size;
        if !is_full || population.iter().all(|it| it.starts != schedule.starts) {
            population.insert(place, schedule);
            population.truncate(self.size);
        }
        if self.idle > PATIENCE * self.size {
            // They have become too alike. Even the best goes, or its children would soon take over again.
            population.clear();
            self.size = GREATEST_SIZE.min(2 * self.size);
        }
    }

    fn next_keys(&mut self) -> Vec<i64> {
        if self.population.len() < self.size {
            return priority_rule(&self.project, self.population.len())
                .unwrap_or_else(|| self.random_keys());
        }
        let [mother, father] = [(); 2].map(|()| self.parent());
        let mut keys = self.crossed(&mother, &father);
        for _ in 0..self.random.index(MOST_MUTATIONS + 1) {
            let [moved, beside] = [(); 2].map(|()| self.random.index(keys.len()));
            keys[moved] = keys[beside];
        }
        keys
    }

    /// The more urgent activities tend to go first.
    fn random_keys(&mut self) -> Vec<i64> {
        let mut keys = priority_rule(&self.project, 0).expect("there is a first rule");
        for key in &mut keys {
            *key = (*key as f64 * PARTS as f64 * (0.5 + self.random.fraction())) as i64;
        }
        keys
    }

    /// The better of two.
    fn parent(&mut self) -> Rc<[i64]> {
        let [first, second] = [(); 2].map(|()| self.random.index(self.size));
        self.population[first.min(second)].starts.clone()
    }

    /// The activities of a stretch of the mother's schedule take the order that they have in the father's.
    fn crossed(&mut self, mother: &[i64], father: &[i64]) -> Vec<i64> {
        let [first, second] = [(); 2].map(|()| mother[self.random.index(mother.len())]);
        let (from, to) = (first.min(second), first.max(second));
        let (mut least, mut greatest) = (i64::MAX, i64::MIN);
        for &start in father {
            (least, greatest) = (least.min(start), greatest.max(start));
        }
        let mut keys = Vec::with_capacity(mother.len());
        for (&own, &other) in mother.iter().zip(father) {
            keys.push(match own {
                _ if own < from => least - (from - own),
                _ if own > to => greatest + (own - to),
                _ => other,
            });
        }
        keys
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::{machine, project};
    use super::*;

    #[test]
    fn a_population_that_sets_no_record_doubles_up_to_its_greatest_size() {
        let project = project(&machine("1 2 3", "")).unwrap();
        let (mut evolution, mut sizes) = (Evolution::new(&project, 0), Vec::new());
        while sizes.len() < 6 {
            let had_members = !evolution.population.is_empty();
            evolution.step();
            if had_members && evolution.population.is_empty() {
                sizes.push(evolution.size);
            }
        }
        assert_eq!(sizes, [16, 32, 64, 128, 128, 128]);
    }
}
