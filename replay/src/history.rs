//! Looking back from the cursor, which stays where it is. Each answer is computed in one go, by replay.

use solver_core::{Cause, Error, Event, Observer, Solver};

use super::scene::StepCounter;
use super::{Cursor, Replay, Runner};

/// Has the solver keep the journal of its next filter call, without building the reasons of all its removals.
#[derive(Default)]
struct JournalKeeper {
    filtered: Option<Cause>,
}

impl Observer for JournalKeeper {
    fn observe(&mut self, event: Event<'_>) {
        if let Event::Filter { cause, .. } = event {
            self.filtered = Some(cause);
        }
    }

    fn wants_reasons(&self) -> bool {
        self.filtered.is_none()
    }

    fn wants_pause(&self) -> bool {
        self.filtered.is_some()
    }
}

impl Replay {
    /// The solver at a filter call, able to give the reasons of that call's removals, and what it filtered.
    pub fn solver_with_reasons(&self, call: Cursor) -> Result<(Solver, Option<Cause>), Error> {
        let step = call.step.saturating_sub(1);
        let mut runner = self.runner_at(Cursor { step, ..call })?;
        let mut keeper = JournalKeeper::default();
        while keeper.filtered.is_none() && !runner.is_finished() {
            runner.run(u64::MAX >> 1, u64::MAX, &mut keeper)?;
        }
        Ok((runner.solver().clone(), keeper.filtered))
    }

    /// The solver at any recorded step. A decision that the user forced next is not yet known to it.
    pub fn solver_at(&self, cursor: Cursor) -> Result<Solver, Error> {
        Ok(self.runner_at(cursor)?.solver().clone())
    }

    pub(super) fn runner_at(&self, cursor: Cursor) -> Result<Runner, Error> {
        let mut runner = self
            .recording()
            .checkpoint_before(cursor.node.into())
            .clone();
        self.bring_before(&mut runner, cursor.node)?;
        let mut counter = StepCounter {
            seen: 0,
            wanted: (cursor.step as usize).saturating_add(1),
        };
        let next = u64::from(cursor.node) + 1;
        while counter.seen < counter.wanted && !runner.is_just_before(next) && !runner.is_finished()
        {
            runner.run(u64::MAX >> 1, next, &mut counter)?;
        }
        Ok(runner)
    }

    pub(super) fn bring_before(&self, runner: &mut Runner, node: u32) -> Result<(), Error> {
        let checkpoint = self.recording().checkpoint_before(node.into());
        if checkpoint.opened() > runner.opened() {
            runner.clone_from(checkpoint);
        }
        while !runner.is_just_before(node.into()) && !runner.is_finished() {
            runner.run(u64::MAX >> 1, node.into(), &mut ())?;
        }
        Ok(())
    }
}
