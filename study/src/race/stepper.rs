//! Taking a search forward one decision at a time, so that two can be run in step.

use serde::{Deserialize, Serialize};
use solver_core::unstable::Literal;
use solver_core::{Chooser, Error, Event, Instance, Observer, Options, Progress, Solver, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reason {
    Score,
    LastConflict,
    Neighbourhood,
    Probing,
    Relaxation,
    Resumption,
    ScarceValue,
    /// All below the opposite decision has been searched.
    Refutation,
    /// A clause has been learned, which forces it once only so many decisions are left.
    Backjump {
        depth: usize,
    },
}

impl Reason {
    fn of(chooser: Chooser) -> Self {
        match chooser {
            Chooser::LastConflict => Self::LastConflict,
            Chooser::Neighbourhood => Self::Neighbourhood,
            Chooser::Relaxation => Self::Relaxation,
            Chooser::Resumption => Self::Resumption,
            Chooser::ScarceValue => Self::ScarceValue,
            Chooser::Probing => Self::Probing,
            Chooser::Refutation => Self::Refutation,
            _ => Self::Score,
        }
    }

    /// Whether the search chose the decision, rather than being left with it.
    pub fn is_choice(self) -> bool {
        !matches!(self, Self::Refutation | Self::Backjump { .. })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Decision {
    pub literal: Literal,
    pub reason: Reason,
}

impl Decision {
    /// Whether both lead to the same node, whoever chose them.
    pub fn has_same_effect(self, other: Self) -> bool {
        let are_choices = self.reason.is_choice() && other.reason.is_choice();
        self.literal == other.literal && (are_choices || self.reason == other.reason)
    }
}

/// Pauses the solver at each decision and at the end of each propagation.
#[derive(Default)]
pub(super) struct Stops {
    pub count: u64,
    pub nodes: u64,
    decision: Option<Decision>,
    has_stopped: bool,
}

impl Stops {
    fn open(&mut self, literal: Literal, reason: Reason) {
        self.nodes += 1;
        self.decision = Some(Decision { literal, reason });
    }
}

impl Observer for Stops {
    const DETAILED: bool = false;

    fn observe(&mut self, event: Event<'_>) {
        match event {
            Event::Run { .. } => {
                self.nodes += 1;
                return;
            }
            Event::Decision {
                var,
                value,
                positive,
                chooser,
                ..
            } => {
                let literal = if positive {
                    Literal::Equal(var, value)
                } else {
                    Literal::NotEqual(var, value)
                };
                self.open(literal, Reason::of(chooser));
            }
            Event::Split { fact, chooser, .. } => {
                self.open(Literal::from_decided(fact), Reason::of(chooser))
            }
            Event::Backjump {
                depth,
                fact,
                clause,
                ..
            } => {
                let reason = clause.map_or(Reason::Refutation, |_| Reason::Backjump { depth });
                self.open(Literal::from_decided(fact), reason);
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

/// A search that is taken forward one stop at a time.
pub(super) struct Stepper {
    pub solver: Solver,
    pub stops: Stops,
}

impl Stepper {
    pub fn new(instance: &Instance, options: &Options) -> Result<Self, Error> {
        Ok(Self {
            solver: Solver::new(instance, options)?,
            stops: Stops::default(),
        })
    }

    /// Goes on until `arrived`, or the end of the search.
    pub fn until(&mut self, arrived: impl Fn(&Stops) -> bool) -> Result<(), Error> {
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

    pub fn next_decision(&mut self) -> Result<Option<Decision>, Error> {
        self.until(|stops| stops.decision.is_some())?;
        Ok(self.stops.decision.take())
    }
}

/// Compiling for learning makes other auxiliaries, so one number may stand for two things.
pub(super) fn is_same_variable(solvers: [&Solver; 2], var: Var) -> bool {
    let [a, b] = solvers.map(|solver| solver.auxiliary(var).map(|it| (it.origin, &it.meaning)));
    a == b
}
