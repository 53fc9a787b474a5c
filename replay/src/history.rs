//! Looking back from the cursor, which stays where it is. Each answer is computed in one go, by replay.

use solver_core::{Error, RunKind, Solver};

use super::scene::{Script, StepCounter};
use super::{Cursor, Opening, Removal, Replay, Runner, Tree, removals};

/// The nodes of a run whose removals outlast it: the root and, in a complete run, its chain of refutations.
fn lasting_nodes(tree: &Tree, root: u32) -> impl Iterator<Item = u32> + '_ {
    let is_complete = matches!(
        tree.opening(root),
        Opening::Run {
            kind: RunKind::Complete,
            ..
        }
    );
    std::iter::successors(Some(root), move |&node| {
        tree.children(node)[1].filter(|_| is_complete)
    })
}

impl Replay {
    /// The nodes that made the domains at the cursor, in order: what lasts of earlier runs, then the cursor's branch.
    pub fn branch(&self) -> Vec<u32> {
        let (tree, node) = (self.recording().tree(), self.moment().cursor.node);
        if tree.is_empty() {
            return Vec::new();
        }
        let earlier_roots = &tree.roots()[..tree.run_of(node)];
        // Removals that rest on a run's assumptions are undone when it ends. Only the first root is propagated without any.
        let mut nodes = Vec::new();
        if self.moment().solver.uses_assumptions() {
            nodes.extend(earlier_roots.first());
        } else {
            for &root in earlier_roots {
                nodes.extend(lasting_nodes(tree, root));
            }
        }
        nodes.extend(tree.ancestry(node));
        nodes.sort();
        nodes
    }

    /// What filter calls removed in the nodes of [`Replay::branch`] up to the cursor, in order.
    pub fn branch_removals(&self) -> Result<Vec<Removal>, Error> {
        let moment = self.moment();
        let mut runner = self.recording().checkpoint_before(0).clone();
        let mut found = Vec::new();
        for node in self
            .branch()
            .into_iter()
            .filter(|&node| node != moment.cursor.node)
        {
            self.bring_before(&mut runner, node)?;
            let (mut script, next) = (Script::whole(), u64::from(node) + 1);
            while !runner.is_just_before(next) && !runner.is_finished() {
                runner.run(u64::MAX >> 1, next, &mut script)?;
            }
            found.extend(removals(node, &script.steps));
        }
        found.extend(removals(moment.cursor.node, moment.steps));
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

    fn bring_before(&self, runner: &mut Runner, node: u32) -> Result<(), Error> {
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
