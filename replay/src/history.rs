//! Looking back from the cursor, which stays where it is. Each answer is computed in one go, by replay.

use solver_core::{Error, Solver, Var};

use super::scene::{Script, StepCounter};
use super::{Cursor, Removal, Replay, Runner, removals};

impl Replay {
    /// The nodes, in order, in one of which a value that is missing at the cursor went. They are the cursor's branch,
    /// or those of an earlier run in which no decision was open. There are none if it went before the search.
    pub fn branch_that_removed(&self, var: Var, value: i64) -> Result<Vec<u32>, Error> {
        let (tree, node) = (self.recording().tree(), self.moment().cursor.node);
        if tree.is_empty() {
            return Ok(Vec::new());
        }
        let starts_with_value = |run: usize| -> Result<bool, Error> {
            let solver = self.solver_at(Cursor::start_of(tree.roots()[run]))?;
            Ok(solver.domain(var).contains(value))
        };
        let run = tree.run_of(node);
        if starts_with_value(run)? {
            let mut branch: Vec<u32> = tree.ancestry(node).collect();
            branch.reverse();
            return Ok(branch);
        }
        // The domains that runs start with only shrink, so bisection finds the first run to start without the value.
        let (mut low, mut high) = (0, run);
        while low < high {
            let middle = low.midpoint(high);
            if starts_with_value(middle)? {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        let root = low.checked_sub(1).map(|run| tree.roots()[run]);
        Ok(std::iter::successors(root, |&above| tree.children(above)[1]).collect())
    }

    /// What filter calls removed in some nodes, up to the cursor. Both are in order.
    pub fn removals_in(&self, nodes: &[u32]) -> Result<Vec<Removal>, Error> {
        let moment = self.moment();
        let mut runner = self.recording().checkpoint_before(0).clone();
        let mut found = Vec::new();
        for &node in nodes {
            if node == moment.cursor.node {
                found.extend(removals(node, moment.steps));
                break;
            }
            self.bring_before(&mut runner, node)?;
            let (mut script, next) = (Script::whole(), u64::from(node) + 1);
            while !runner.is_just_before(next) && !runner.is_finished() {
                runner.run(u64::MAX >> 1, next, &mut script)?;
            }
            found.extend(removals(node, &script.steps));
        }
        Ok(found)
    }

    /// The solver at any recorded step. A decision that the user forced next is not yet known to it.
    pub fn solver_at(&self, cursor: Cursor) -> Result<Solver, Error> {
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
        Ok(runner.solver().clone())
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
