//! Shares out work among options by what each has lately gained for the work that it took.

use crate::random::Random;

/// What is left of the record after each play.
const MEMORY: f64 = 0.995;
/// The share of all gains that is credited to the arms evenly, so that none is forgotten.
const OPTIMISM: f64 = 0.25;

#[derive(Clone, Copy, Default)]
struct Arm {
    gain: f64,
    work: f64,
}

#[derive(Clone)]
pub struct Bandit {
    arms: Vec<Arm>,
    played: usize,
}

impl Bandit {
    pub fn new(arms: usize) -> Self {
        Self {
            arms: vec![Arm::default(); arms],
            played: 0,
        }
    }

    /// Untried arms come first, in order. While nothing gains, all get equal work.
    pub fn choose(&mut self, random: &mut Random) -> usize {
        let total: f64 = self.arms.iter().map(|arm| arm.gain).sum();
        let bonus = (OPTIMISM * total + 1.0) / self.arms.len() as f64;
        let mut best = (f64::NEG_INFINITY, 0);
        for (at, arm) in self.arms.iter().enumerate() {
            // The noise keeps bandits that are played together out of step.
            let promise = (arm.gain + bonus) / arm.work * (1.0 + 0.3 * random.fraction());
            if promise > best.0 {
                best = (promise, at);
            }
        }
        self.played = best.1;
        self.played
    }

    pub fn last_choice(&self) -> usize {
        self.played
    }

    /// For the arm chosen last. An ordinary success gains 1.
    pub fn reward(&mut self, gain: f64, work: u64) {
        for arm in &mut self.arms {
            arm.gain *= MEMORY;
            arm.work *= MEMORY;
        }
        let arm = &mut self.arms[self.played];
        arm.gain += gain;
        arm.work = arm.work + work as f64 + 1.0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plays(outcomes: [(f64, u64); 2]) -> [u32; 2] {
        let (mut bandit, mut random, mut plays) = (Bandit::new(2), Random::new(1), [0; 2]);
        for _ in 0..2000 {
            let arm = bandit.choose(&mut random);
            bandit.reward(outcomes[arm].0, outcomes[arm].1);
            plays[arm] += 1;
        }
        plays
    }

    #[test]
    fn the_arm_that_gains_gets_most_plays_but_not_all() {
        let [idle, gainful] = plays([(0.0, 100), (1.0, 100)]);
        assert!(gainful > 5 * idle && idle > 100, "{idle} and {gainful}");
    }

    #[test]
    fn without_gains_arms_get_equal_work() {
        let [cheap, costly] = plays([(0.0, 100), (0.0, 400)]);
        assert!(
            (3 * costly..5 * costly).contains(&cheap),
            "{cheap} and {costly}"
        );
    }
}
