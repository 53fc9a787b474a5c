//! A row for each instance as it ends, then the totals.

use std::io::Read;
use std::path::Path;

use anyhow::Result;

use super::Measure;
use super::contender::Outcome;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Minimize,
    Maximize,
}

impl Goal {
    pub fn of(instance: &Path) -> Result<Option<Self>> {
        let mut bytes = crate::shell::read(instance)?;
        if instance.extension().is_some_and(|ending| ending == "lzma") {
            let packed = std::mem::take(&mut bytes);
            lzma_rust2::LzmaReader::new_mem_limit(&packed[..], u32::MAX, None)?
                .read_to_end(&mut bytes)?;
        }
        let text = String::from_utf8_lossy(&bytes);
        let goals = [("<minimize", Self::Minimize), ("<maximize", Self::Maximize)];
        Ok(goals
            .into_iter()
            .find_map(|(tag, goal)| text.contains(tag).then_some(goal)))
    }
}

pub struct Table {
    measure: Measure,
    /// For each solver: its points, or the sums of the logarithms of its time and memory over the last solver's.
    totals: Vec<[f64; 2]>,
    rows: f64,
}

fn print_row(first: &str, cells: impl Iterator<Item = String>) {
    println!("| {first} | {} |", cells.collect::<Vec<_>>().join(" | "));
}

/// The rule of the 2022 competition.
fn points(goal: Option<Goal>, outcomes: &[Outcome]) -> Vec<f64> {
    let bounds = outcomes.iter().filter_map(|outcome| outcome.bound);
    let best = if goal == Some(Goal::Minimize) {
        bounds.min()
    } else {
        bounds.max()
    };
    let is_proved = outcomes
        .iter()
        .any(|outcome| outcome.status == "OPTIMUM FOUND" && outcome.bound == best);
    let earned = |outcome: &Outcome| match (outcome.status.as_str(), goal) {
        ("UNSATISFIABLE", _) | ("SATISFIABLE", None) => 1.0,
        _ if goal.is_none() || best.is_none() || outcome.bound != best => 0.0,
        (status, _) if is_proved && status != "OPTIMUM FOUND" => 0.5,
        _ => 1.0,
    };
    outcomes.iter().map(earned).collect()
}

impl Table {
    pub fn begin(measure: Measure, solvers: &[String]) -> Self {
        print_row("Instance", solvers.iter().cloned());
        print_row("---", solvers.iter().map(|_| "---".into()));
        Self {
            measure,
            totals: vec![[0.0; 2]; solvers.len()],
            rows: 0.0,
        }
    }

    pub fn add(&mut self, name: &str, goal: Option<Goal>, outcomes: &[Outcome]) {
        let cell = |Outcome {
                        status,
                        bound,
                        seconds,
                        megabytes,
                        was_stopped,
                    }: &Outcome| match self.measure {
            Measure::Race => format!(
                "{status} {} {seconds:.1} s",
                bound.map(|it| it.to_string()).unwrap_or_default()
            ),
            _ => format!(
                "{}{seconds:.2} s, {megabytes:.0} MB",
                if *was_stopped { "unfinished at " } else { "" }
            ),
        };
        print_row(name, outcomes.iter().map(cell));
        let last = &outcomes[outcomes.len() - 1];
        for ((total, outcome), points) in self
            .totals
            .iter_mut()
            .zip(outcomes)
            .zip(points(goal, outcomes))
        {
            total[0] += if self.measure == Measure::Race {
                points
            } else {
                (outcome.seconds / last.seconds).ln()
            };
            total[1] += (outcome.megabytes / last.megabytes).ln();
        }
        self.rows += 1.0;
    }

    pub fn end(&self) {
        if self.measure == Measure::Race {
            return print_row(
                "Points",
                self.totals.iter().map(|total| total[0].to_string()),
            );
        }
        for (title, at) in [
            ("Time ratio, geometric mean", 0),
            ("Memory ratio, geometric mean", 1),
        ] {
            print_row(
                title,
                self.totals
                    .iter()
                    .map(|total| format!("{:.3}", (total[at] / self.rows).exp())),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unproved_optimum_earns_half_a_point() {
        let outcome = |(status, bound): (&str, _)| Outcome {
            status: status.into(),
            bound,
            seconds: 1.0,
            megabytes: 1.0,
            was_stopped: false,
        };
        let outcomes = [
            ("OPTIMUM FOUND", Some(3)),
            ("SATISFIABLE", Some(3)),
            ("SATISFIABLE", Some(4)),
            ("UNKNOWN", None),
        ];
        assert_eq!(
            points(Some(Goal::Minimize), &outcomes.map(outcome)),
            [1.0, 0.5, 0.0, 0.0]
        );
    }
}
