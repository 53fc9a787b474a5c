//! One filter call made again, this time with its reasons.

use solver_core::{Cause, Error, Event, Fact, Observer, Solver, Var};

use super::step::{is_step, opens_node};
use super::{Cursor, Removed, Replay};

pub struct FilterCall {
    pub before: Solver,
    pub cause: Cause,
    /// What the node's earlier filter calls removed, in order.
    pub earlier: Vec<Removed>,
    /// In order, each with its reason.
    pub removals: Vec<(Removed, Vec<Fact>)>,
    pub failure: Option<Failure>,
}

pub struct Failure {
    /// The variable that would have lost its last value, if the failure was of that kind.
    pub wiped: Option<Var>,
    pub because: Vec<Fact>,
}

/// Notes the removals of a node's first steps.
struct Earlier {
    has_opened: bool,
    steps_left: u32,
    removals: Vec<Removed>,
}

impl Observer for Earlier {
    fn observe(&mut self, event: Event<'_>) {
        self.has_opened |= opens_node(event);
        self.steps_left = self
            .steps_left
            .saturating_sub((self.has_opened && is_step(event)).into());
        if let Event::Remove {
            var,
            low,
            high,
            count,
            ..
        } = event
        {
            self.removals.push(Removed {
                var,
                low,
                high,
                count,
            });
        }
    }

    fn wants_pause(&self) -> bool {
        self.steps_left == 0
    }
}

/// Listens to one step, and to the next, which is the conflict if there is one.
#[derive(Default)]
struct Listener {
    steps: usize,
    cause: Option<Cause>,
    removals: Vec<(Removed, Vec<Fact>)>,
    failure: Option<Failure>,
}

impl Observer for Listener {
    fn observe(&mut self, event: Event<'_>) {
        self.steps += usize::from(is_step(event));
        match (self.steps, event) {
            (1, Event::Filter { cause, .. }) => self.cause = Some(cause),
            (
                1,
                Event::Remove {
                    var,
                    low,
                    high,
                    count,
                    because,
                    ..
                },
            ) => {
                let removed = Removed {
                    var,
                    low,
                    high,
                    count,
                };
                self.removals.push((removed, because.to_vec()));
            }
            (2, Event::Conflict { wiped, because, .. }) => {
                let because = because.to_vec();
                self.failure = Some(Failure { wiped, because });
            }
            _ => {}
        }
    }

    fn wants_reasons(&self) -> bool {
        true
    }

    fn wants_pause(&self) -> bool {
        self.steps >= 2
    }
}

impl Replay {
    /// `None` if the step is not a filter call.
    pub fn filter_call(&self, at: Cursor) -> Result<Option<FilterCall>, Error> {
        if at.step == 0 || at.node >= self.recording().tree().len() {
            return Ok(None);
        }
        let mut runner = self.recording().checkpoint_before(at.node.into()).clone();
        self.bring_before(&mut runner, at.node)?;
        let mut earlier = Earlier {
            has_opened: false,
            steps_left: at.step,
            removals: Vec::new(),
        };
        let next = u64::from(at.node) + 1;
        while !earlier.wants_pause() && !runner.is_just_before(next) && !runner.is_finished() {
            runner.run(u64::MAX >> 1, next, &mut earlier)?;
        }
        let (before, mut listener) = (runner.solver().clone(), Listener::default());
        while !listener.wants_pause() && !runner.is_just_before(next) && !runner.is_finished() {
            runner.run(u64::MAX >> 1, next, &mut listener)?;
        }
        Ok(listener.cause.map(|cause| FilterCall {
            before,
            cause,
            earlier: earlier.removals,
            removals: listener.removals,
            failure: listener.failure,
        }))
    }
}
