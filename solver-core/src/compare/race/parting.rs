//! The first decision at which two searches of one instance differ in variable, value or sign.
//!
//! Both searches are run again in step, so nothing need be kept during the race.

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::model::Var;
use crate::options::Options;
use crate::trace::{Chooser, Event, Observer};
use crate::{Instance, Progress, Solver};

const ROWS_SHOWN: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parting {
    /// How many decisions the two have in common.
    pub shared: u64,
    /// None if they agree for as long as both ran.
    pub sides: Option<[Side; 2]>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Side {
    pub choice: Choice,
    /// The node that the decision opens, counted from 0 with the roots.
    pub node: u64,
    /// The heuristic in charge.
    pub heuristic: String,
    /// The best variables just before the decision, best first, and the two that were chosen.
    pub scores: Vec<ScoreRow>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choice {
    pub variable: String,
    pub value: i64,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reason {
    Score,
    LastConflict,
    Neighbourhood,
    Probing,
    /// The decision is negative.
    Refutation,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ScoreRow {
    /// From 1.
    pub rank: usize,
    pub variable: String,
    pub numerator: f64,
    pub denominator: f64,
}

/// Pauses the solver at each decision and at the end of each propagation.
#[derive(Default)]
struct Stops {
    count: u64,
    nodes: u64,
    decision: Option<(Var, i64, Chooser)>,
    has_stopped: bool,
}

impl Observer for Stops {
    const DETAILED: bool = false;

    fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Run { .. } => return self.nodes += 1,
            Event::Decision {
                var,
                value,
                chooser,
                ..
            } => {
                self.nodes += 1;
                self.decision = Some((var, value, chooser));
            }
            Event::Fixpoint | Event::Conflict { .. } => {}
            _ => return,
        }
        self.count += 1;
        self.has_stopped = true;
    }

    fn wants_pause(&self) -> bool {
        self.has_stopped
    }
}

struct Walk {
    solver: Solver,
    stops: Stops,
}

impl Walk {
    fn new(instance: &Instance, options: &Options) -> Result<Self, Error> {
        Ok(Self {
            solver: Solver::new(instance, options)?,
            stops: Stops::default(),
        })
    }

    /// Goes on until `arrived`, or the end of the search.
    fn until(&mut self, arrived: impl Fn(&Stops) -> bool) -> Result<(), Error> {
        while !arrived(&self.stops) {
            self.stops.has_stopped = false;
            if matches!(
                self.solver.run_observed(1 << 30, &mut self.stops)?,
                Progress::Finished
            ) {
                break;
            }
        }
        Ok(())
    }

    fn next_choice(&mut self) -> Result<Option<(Var, i64, Reason)>, Error> {
        self.until(|stops| stops.decision.is_some())?;
        Ok(self.stops.decision.take().map(|(var, value, chooser)| {
            let reason = match chooser {
                Chooser::Heuristic | Chooser::User => Reason::Score,
                Chooser::LastConflict => Reason::LastConflict,
                Chooser::Neighbourhood => Reason::Neighbourhood,
                Chooser::Probing => Reason::Probing,
                Chooser::Refutation => Reason::Refutation,
            };
            (var, value, reason)
        }))
    }
}

/// Looks at no more than `decisions` decisions.
pub fn find_parting(
    instance: &Instance,
    options: [&Options; 2],
    decisions: u64,
) -> Result<Parting, Error> {
    let mut walks = [
        Walk::new(instance, options[0])?,
        Walk::new(instance, options[1])?,
    ];
    for shared in 0..decisions {
        let (Some(a), Some(b)) = (walks[0].next_choice()?, walks[1].next_choice()?) else {
            return Ok(Parting {
                shared,
                sides: None,
            });
        };
        if (a.0, a.1, a.2 == Reason::Refutation) == (b.0, b.1, b.2 == Reason::Refutation) {
            continue;
        }
        let stops = walks.map(|walk| walk.stops);
        let side = |at: usize, (var, value, reason)| -> Result<Side, Error> {
            let mut again = Walk::new(instance, options[at])?;
            again.until(|now| now.count + 1 >= stops[at].count)?;
            let solver = &again.solver;
            Ok(Side {
                choice: Choice {
                    variable: solver.name(var).to_string(),
                    value,
                    reason,
                },
                node: stops[at].nodes - 1,
                heuristic: solver.heuristic_in_charge().to_string(),
                scores: score_rows(solver, [a.0, b.0]),
            })
        };
        return Ok(Parting {
            shared,
            sides: Some([side(0, a)?, side(1, b)?]),
        });
    }
    Ok(Parting {
        shared: decisions,
        sides: None,
    })
}

fn score_rows(solver: &Solver, chosen: [Var; 2]) -> Vec<ScoreRow> {
    let free = (0..solver.variable_count())
        .map(Var::new)
        .filter(|&var| solver.domain_size(var) > 1);
    let mut scores: Vec<_> = free.map(|var| (var, solver.score(var))).collect();
    scores.sort_by(|(_, a), (_, b)| {
        (b.numerator / b.denominator).total_cmp(&(a.numerator / a.denominator))
    });
    let shown = scores
        .into_iter()
        .enumerate()
        .filter(|(at, (var, _))| *at < ROWS_SHOWN || chosen.contains(var));
    shown
        .map(|(at, (var, score))| ScoreRow {
            rank: at + 1,
            variable: solver.name(var).to_string(),
            numerator: score.numerator,
            denominator: score.denominator,
        })
        .collect()
}
