//! What a run said in the competition's `s`, `o` and `d` lines, and what it cost.

use super::instance::Goal;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Status {
    #[default]
    Unknown,
    Satisfiable,
    Unsatisfiable,
    Optimum,
}

#[derive(Clone, Debug, Default)]
pub struct Outcome {
    pub status: Status,
    /// The cost of its best solution.
    pub bound: Option<i64>,
    pub solutions: i64,
    /// Whether it exhausted the search space.
    pub is_complete: bool,
    pub seconds: f64,
    pub megabytes: f64,
    pub was_stopped: bool,
    /// Whether it ended early with an error.
    pub has_failed: bool,
}

/// ACE groups digits with commas, and writes more after the number.
fn leading_number(text: &str) -> Option<i64> {
    text.split_whitespace()
        .next()?
        .replace(',', "")
        .parse()
        .ok()
}

impl Outcome {
    pub fn parse(output: &str) -> Self {
        let mut outcome = Self::default();
        for line in output.lines() {
            if let Some(status) = line.strip_prefix("s ") {
                outcome.status = match status.trim() {
                    "SATISFIABLE" => Status::Satisfiable,
                    "UNSATISFIABLE" => Status::Unsatisfiable,
                    "OPTIMUM FOUND" => Status::Optimum,
                    _ => Status::Unknown,
                };
            } else if let Some(cost) = line.strip_prefix("o ") {
                outcome.bound = leading_number(cost).or(outcome.bound);
            } else if let Some(count) = line.strip_prefix("d FOUND SOLUTIONS") {
                outcome.solutions = leading_number(count).unwrap_or(0);
            } else if line.starts_with("d COMPLETE EXPLORATION") {
                outcome.is_complete = true;
            }
        }
        outcome
    }

    /// Whether it claims to have settled the instance.
    pub fn closes(&self, goal: Goal) -> bool {
        match self.status {
            Status::Unknown => false,
            Status::Satisfiable => goal == Goal::Satisfy,
            Status::Unsatisfiable | Status::Optimum => true,
        }
    }

    /// Whether this run's solution shows the other's proof to be false.
    pub fn refutes(&self, other: &Self, goal: Goal) -> bool {
        match (other.status, self.bound, other.bound) {
            (Status::Unsatisfiable, Some(_), _) => true,
            (Status::Unsatisfiable, None, _) => {
                matches!(self.status, Status::Satisfiable | Status::Optimum)
            }
            (Status::Optimum, Some(cost), Some(claimed)) => goal.prefers(cost, claimed),
            _ => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_bound_counts() {
        let outcome = Outcome::parse(
            "o 2,000  0.5\no -1,234  0.7\ns OPTIMUM FOUND\nd FOUND SOLUTIONS 2\nd COMPLETE EXPLORATION\n",
        );
        assert_eq!(outcome.status, Status::Optimum);
        assert_eq!(outcome.bound, Some(-1234));
        assert_eq!(outcome.solutions, 2);
        assert!(outcome.is_complete);
    }
}
