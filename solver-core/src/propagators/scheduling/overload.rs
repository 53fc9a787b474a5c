//! Overload checking for cumulative: the tasks that lie between an est and an lct have no more energy (length times
//! height) than the capacity offers in that time.
//!
//! It only detects failure, and removes nothing. A call costs O(n log n), with a tree of energy envelopes (Vilím
//! 2009).

use std::rc::Rc;

use super::reasons::explain_overload;
use super::{Capacity, Task};
use crate::engine::{Conflict, Context, Filtered, Past, Propagator, Reason, Traits, Wake};
use crate::model::Var;

/// A set of tasks. Its envelope is the greatest `capacity * est + energy` over its subsets.
#[derive(Clone, Copy)]
struct Node {
    energy: i64,
    envelope: i64,
}

const EMPTY: Node = Node {
    energy: 0,
    envelope: i64::MIN,
};

/// The capacity times any time, and the total energy, are within [`TIME_LIMIT`](super::TIME_LIMIT).
#[derive(Clone)]
pub struct Overload {
    tasks: Rc<[Task]>,
    capacity: Capacity,
    /// The est, lct and energy of each task that has any.
    by_start: Vec<(i64, i64, i64)>,
    /// Each lct, with a position in `by_start`.
    by_end: Vec<(i64, usize)>,
    tree: Vec<Node>,
}

impl Overload {
    pub fn new(tasks: Rc<[Task]>, capacity: Capacity) -> Self {
        Self {
            tasks,
            capacity,
            by_start: Vec::new(),
            by_end: Vec::new(),
            tree: Vec::new(),
        }
    }
}

impl Propagator for Overload {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.capacity.watches_with(&self.tasks)
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        context.spend(2 * self.tasks.len());
        self.by_start.clear();
        for Task { span, height } in self.tasks.iter() {
            let length = span.length.min(context);
            let (est, lst) = context.bounds(span.origin);
            if length > 0 && height.min(context) > 0 {
                self.by_start
                    .push((est, lst + length, length * height.min(context)));
            }
        }
        self.by_start.sort_unstable();
        self.by_end.clear();
        self.by_end.extend(
            self.by_start
                .iter()
                .zip(0..)
                .map(|(&(_, lct, _), at)| (lct, at)),
        );
        self.by_end.sort_unstable();
        let leaves = self.by_start.len().next_power_of_two();
        let capacity = self.capacity.max(context).max(0);
        self.tree.clear();
        self.tree.resize(2 * leaves, EMPTY);
        for &(lct, at) in &self.by_end {
            let (est, _, energy) = self.by_start[at];
            let mut node = leaves + at;
            self.tree[node] = Node {
                energy,
                envelope: capacity * est + energy,
            };
            while node > 1 {
                node /= 2;
                let (left, right) = (self.tree[2 * node], self.tree[2 * node + 1]);
                let envelope = right.envelope.max(left.envelope + right.energy);
                self.tree[node] = Node {
                    energy: left.energy + right.energy,
                    envelope,
                };
            }
            if self.tree[1].envelope > capacity * lct {
                return Err(Conflict);
            }
        }
        Ok(())
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        explain_overload(self.tasks.iter().copied(), &self.capacity, past, reason)
    }

    fn traits(&self) -> Traits {
        Traits::COSTLY
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;
    use crate::propagators::scheduling::{Operand, Span};

    #[test]
    fn three_tasks_of_two_hours_do_not_fit_in_five() {
        let after = propagate(["0..3", "0..3", "0..3"], |origins, _| {
            let task = |origin| Task {
                span: Span {
                    origin,
                    length: Operand::Constant(2),
                },
                height: Operand::Constant(1),
            };
            Overload::new(origins.map(task).into(), Capacity::Constant(1))
        });
        assert_eq!(after, Err(Conflict));
    }
}
