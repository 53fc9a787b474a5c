//! No window of time holds more energy than the capacity allows, checked with a tree of envelopes (Vilím 2009).

use std::rc::Rc;

use super::{Capacity, Task};
use crate::engine::{Conflict, Context, Filtered, Propagator, Traits, Wake};
use crate::model::Var;

/// The energy of some tasks, and the most that the capacity times a start plus the energy after it comes to.
#[derive(Clone, Copy)]
struct Node {
    energy: i64,
    envelope: i64,
}

const EMPTY: Node = Node {
    energy: 0,
    envelope: i64::MIN,
};

/// The capacity times any time, and the total energy, are within the limit of times.
#[derive(Clone)]
pub struct Overload {
    tasks: Rc<[Task]>,
    capacity: Capacity,
    /// The earliest start, latest end and energy of each task that has any.
    by_start: Vec<(i64, i64, i64)>,
    /// Latest ends, each with a position in `by_start`.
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
            let (length, (earliest, latest)) =
                (span.length.min(context), context.bounds(span.origin));
            if length > 0 && height.min(context) > 0 {
                self.by_start
                    .push((earliest, latest + length, length * height.min(context)));
            }
        }
        self.by_start.sort_unstable();
        self.by_end.clear();
        self.by_end.extend(
            self.by_start
                .iter()
                .zip(0..)
                .map(|(&(_, end, _), at)| (end, at)),
        );
        self.by_end.sort_unstable();
        let (leaves, capacity) = (
            self.by_start.len().next_power_of_two(),
            self.capacity.max(context).max(0),
        );
        self.tree.clear();
        self.tree.resize(2 * leaves, EMPTY);
        for &(end, at) in &self.by_end {
            let ((start, _, energy), mut node) = (self.by_start[at], leaves + at);
            self.tree[node] = Node {
                energy,
                envelope: capacity * start + energy,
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
            if self.tree[1].envelope > capacity * end {
                return Err(Conflict);
            }
        }
        Ok(())
    }

    fn traits(&self) -> Traits {
        Traits::COSTLY
    }
}
