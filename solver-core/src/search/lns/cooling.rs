//! The temperature of annealing. It falls to 0 in each cooling, and starts higher or lower by how the last one ended.
//!
//! So it needs no scale for the cost. A cooling that falls back to where it began was too cool to leave that
//! solution, and one that ends worse was too hot.

use crate::random::Random;

/// The steps of the first cooling, and how it grows each time that it improves nothing.
const FIRST_LENGTH: f64 = 200.0;
const GROWTH: f64 = 1.1;
/// The temperature reaches 0 after this share of a cooling. The rest is for descending.
const WARM_SHARE: f64 = 0.7;
const FIRST_TEMPERATURE: f64 = 0.5;
const LEAST_TEMPERATURE: f64 = 0.2;
const GREATEST_TEMPERATURE: f64 = 1e15;
const HEATING: f64 = 2.0;
const CHILLING: f64 = 1.5;

/// What a cooling has come to.
#[derive(Clone, Copy)]
pub enum Ending {
    Improved,
    Level,
    Worse,
}

#[derive(Clone)]
pub struct Cooling {
    first_temperature: f64,
    length: f64,
    steps: u32,
}

impl Cooling {
    pub fn new() -> Self {
        Self {
            first_temperature: FIRST_TEMPERATURE,
            length: FIRST_LENGTH,
            steps: 0,
        }
    }

    /// By how much the next step may raise the cost. Drawing that first is the same as Metropolis's test after the
    /// step, and lets propagation use the limit.
    pub fn tolerance(&self, random: &mut Random) -> i64 {
        let warmth = (1.0 - f64::from(self.steps) / (WARM_SHARE * self.length)).max(0.0);
        (-self.first_temperature * warmth * libm::log(1.0 - random.fraction())) as i64
    }

    /// Returns whether that was the last step of the cooling.
    pub fn step(&mut self) -> bool {
        self.steps += 1;
        f64::from(self.steps) >= self.length
    }

    pub fn begin_again(&mut self, last: Ending) {
        self.steps = 0;
        let factor = match last {
            Ending::Improved => return,
            Ending::Level => HEATING,
            Ending::Worse => 1.0 / CHILLING,
        };
        self.length *= GROWTH;
        self.first_temperature =
            (self.first_temperature * factor).clamp(LEAST_TEMPERATURE, GREATEST_TEMPERATURE);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The total tolerance in each half of the next cooling, and in its last quarter.
    fn tolerances(cooling: &mut Cooling) -> [i64; 3] {
        let (mut random, mut all) = (Random::new(1), Vec::new());
        loop {
            all.push(cooling.tolerance(&mut random));
            if cooling.step() {
                let (early, late) = all.split_at(all.len() / 2);
                return [early, late, &late[late.len() / 2..]].map(|part| part.iter().sum());
            }
        }
    }

    #[test]
    fn it_heats_until_the_search_leaves_its_solution_and_always_ends_cold() {
        let mut cooling = Cooling::new();
        let [cool, ..] = tolerances(&mut cooling);
        for _ in 0..10 {
            cooling.begin_again(Ending::Level);
        }
        let [hot, later, last] = tolerances(&mut cooling);
        assert!(hot > 1000 * cool && later < hot / 4 && last == 0);
        for _ in 0..10 {
            cooling.begin_again(Ending::Worse);
        }
        assert!(tolerances(&mut cooling)[0] < hot / 10);
    }
}
