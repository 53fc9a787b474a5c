//! Who did better on one instance: the scoring of the 2022 XCSP3 competition, and the paper's pairwise order.

use std::cmp::Ordering;

use solver_core::Goal;

use super::naming::grouped;
use super::record::{Outcome, Record};

/// What effort is counted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Seconds,
    Nodes,
}

impl Unit {
    /// For axes and columns.
    pub fn title(self) -> &'static str {
        match self {
            Self::Seconds => "time (s)",
            Self::Nodes => "nodes",
        }
    }

    pub fn number(self, effort: f64) -> String {
        match self {
            Self::Seconds if effort < 1.0 => format!("{effort:.3}"),
            Self::Seconds => format!("{effort:.2}"),
            Self::Nodes => format!("{effort:.0}"),
        }
    }

    /// With the unit.
    pub fn amount(self, effort: f64) -> String {
        match self {
            Self::Seconds => format!("{} s", self.number(effort)),
            Self::Nodes => format!("{} nodes", grouped(effort as u64)),
        }
    }

    pub(super) fn of(self, seconds: f64, nodes: u64) -> f64 {
        match self {
            Self::Seconds => seconds,
            Self::Nodes => nodes as f64,
        }
    }

    /// What it took to reach the run's result: the proof if there is one, or else its last bound.
    pub fn effort(self, record: &Record) -> f64 {
        match record.bounds.last() {
            Some(bound) if !record.is_solved() => self.of(bound.seconds, bound.nodes),
            _ => self.of(record.seconds, record.nodes),
        }
    }
}

/// How a study measures effort.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure {
    pub unit: Unit,
    /// The largest budget.
    pub limit: f64,
}

impl Measure {
    /// Efforts this close are equal: the paper's second, or a tenth of a limit under ten seconds. Nodes are exact.
    pub fn tolerance(self) -> f64 {
        match self.unit {
            Unit::Seconds => (self.limit / 10.0).min(1.0),
            Unit::Nodes => 0.0,
        }
    }

    /// Which of the runs have the best result, and reached it as fast as any, within the tolerance.
    pub fn leaders(self, runs: &[&Record]) -> Vec<bool> {
        let best = runs.iter().map(|run| quality(run)).max().flatten();
        let has_best = |run: &Record| best.is_some() && quality(run) == best;
        let least = runs
            .iter()
            .filter(|run| has_best(run))
            .map(|run| self.unit.effort(run))
            .fold(f64::MAX, f64::min);
        runs.iter()
            .map(|run| has_best(run) && self.unit.effort(run) <= least + self.tolerance())
            .collect()
    }

    /// Whether `a` is better than `b`, and by how much effort. A worse result is charged the whole budget.
    /// None if neither has a result.
    pub fn advantage(self, a: &Record, b: &Record) -> Option<(Ordering, f64)> {
        quality(a).or(quality(b))?;
        let (effort_a, effort_b) = (self.unit.effort(a), self.unit.effort(b));
        Some(match quality(a).cmp(&quality(b)) {
            Ordering::Greater => (Ordering::Greater, (self.limit - effort_a).max(0.0)),
            Ordering::Less => (Ordering::Less, (self.limit - effort_b).max(0.0)),
            Ordering::Equal if (effort_a - effort_b).abs() <= self.tolerance() => {
                (Ordering::Equal, 0.0)
            }
            Ordering::Equal => (effort_b.total_cmp(&effort_a), (effort_a - effort_b).abs()),
        })
    }
}

/// The run's bound, signed so that larger is better.
pub(super) fn merit(record: &Record) -> Option<i128> {
    let cost = i128::from(record.cost()?);
    Some(if record.goal == Some(Goal::Maximize) {
        cost
    } else {
        -cost
    })
}

/// Orders results: a better bound first, then a proof. None is no result at all.
fn quality(record: &Record) -> Option<(Option<i128>, bool)> {
    (record.has_solution() || record.is_solved()).then(|| (merit(record), record.is_solved()))
}

/// Whether no rival has a better bound than this run's.
pub fn has_best_bound(run: &Record, rivals: &[&Record]) -> bool {
    merit(run).is_some() && rivals.iter().all(|rival| merit(rival) <= merit(run))
}

/// The competition's points for one run among the runs on the same instance.
pub fn points(run: &Record, rivals: &[&Record]) -> f64 {
    if run.goal.is_none() || run.status == Outcome::Unsatisfiable {
        return f64::from(run.is_solved());
    }
    if !has_best_bound(run, rivals) {
        0.0
    } else if run.status != Outcome::Optimum
        && rivals.iter().any(|rival| rival.status == Outcome::Optimum)
    {
        0.5
    } else {
        1.0
    }
}

/// The run of the virtual best solver: the best result, reached with the least effort.
pub fn virtual_best<'a>(runs: &[&'a Record], unit: Unit) -> Option<&'a Record> {
    runs.iter().copied().max_by(|a, b| {
        quality(a)
            .cmp(&quality(b))
            .then(unit.effort(b).total_cmp(&unit.effort(a)))
    })
}

/// Two of the runs on one instance that cannot both be right: a proof, and a solution that it rules out.
pub fn contradiction<'a>(runs: &[&'a Record]) -> Option<(&'a Record, &'a Record)> {
    let witness = runs
        .iter()
        .filter(|run| run.has_solution())
        .max_by_key(|run| merit(run))?;
    let proof = runs.iter().find(|run| {
        run.status == Outcome::Unsatisfiable
            || (run.status == Outcome::Optimum && merit(run) < merit(witness))
    })?;
    Some((proof, witness))
}
