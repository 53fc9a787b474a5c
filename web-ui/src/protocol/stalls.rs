//! Keeps the time for which a tab or a machine was suspended out of a run's result.
//!
//! The clock may run on during a suspension, which then looks like one very slow step of the search. But some steps are
//! truly slow. Search is deterministic, so running it again tells the two apart: a slow step is slow both times.

use serde::{Deserialize, Serialize};

/// A step usually takes about a millisecond.
const FIRST_TOLERANCE_IN_MILLISECONDS: f64 = 1000.0;
/// Once a step has proved slow, others may take this many times as long.
const MARGIN: f64 = 4.0;
/// So that a run ends even on a machine that stalls all the time.
const MOST_REPEATS: u32 = 8;

/// What the attempts at one run have shown about its slow steps.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Stalls {
    /// The step that ended the last attempt.
    suspect: Option<Step>,
    /// In milliseconds, the slowest step that has been timed twice, at the quicker of its times.
    slowest_confirmed: f64,
    repeats: u32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Step {
    /// Reading the file is step 0, and each slice of search is one more.
    pub number: u64,
    pub milliseconds: f64,
}

impl Stalls {
    /// Whether the step's time can be charged to the run. If not, the run must start again.
    pub fn accept(&mut self, step: Step) -> bool {
        if let Some(suspect) = self.suspect.take_if(|it| it.number == step.number) {
            let confirmed = suspect.milliseconds.min(step.milliseconds);
            self.slowest_confirmed = self.slowest_confirmed.max(confirmed);
        }
        let tolerance = FIRST_TOLERANCE_IN_MILLISECONDS.max(MARGIN * self.slowest_confirmed);
        if step.milliseconds <= tolerance || self.repeats == MOST_REPEATS {
            return true;
        }
        self.suspect = Some(step);
        self.repeats += 1;
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: f64 = 3.6e6;

    /// For each attempt, given as the times of its steps, the step that ends it early.
    fn endings(attempts: &[&[f64]]) -> Vec<Option<u64>> {
        let mut stalls = Stalls::default();
        let mut ending = |times: &[f64]| {
            (0..)
                .zip(times)
                .map(|(number, &milliseconds)| Step {
                    number,
                    milliseconds,
                })
                .find(|&step| !stalls.accept(step))
                .map(|step| step.number)
        };
        attempts.iter().map(|times| ending(times)).collect()
    }

    #[test]
    fn no_suspension_is_charged_even_after_a_longer_one() {
        let attempts: [&[f64]; 3] = [&[5.0, HOUR], &[5.0, 1.0, 2000.0], &[5.0, 1.0, 1.0]];
        assert_eq!(endings(&attempts), [Some(1), Some(2), None]);
    }

    #[test]
    fn slow_steps_are_charged_after_one_repeat() {
        let attempts: [&[f64]; 2] = [&[3000.0], &[3200.0, 1.0, 5000.0]];
        assert_eq!(endings(&attempts), [Some(0), None]);
    }

    #[test]
    fn a_suspension_in_a_slow_step_is_not_charged() {
        let attempts: [&[f64]; 3] = [&[3000.0], &[HOUR], &[3000.0]];
        assert_eq!(endings(&attempts), [Some(0), Some(0), None]);
    }

    #[test]
    fn a_run_ends_on_a_machine_that_always_stalls() {
        let attempts = [&[HOUR, 1.0][..], &[1.0, HOUR]].repeat(5);
        let first_whole = endings(&attempts).iter().position(Option::is_none);
        assert!(first_whole.is_some_and(|attempt| attempt <= MOST_REPEATS as usize));
    }
}
