//! The queue of variables, first in, first out.
//!
//! A variable stands in it once at most, so a ring with room for all of them never has to grow. That makes it quicker
//! than a `VecDeque`.

use crate::model::Var;

#[derive(Clone)]
pub struct Queue {
    /// Its length is a power of two.
    ring: Box<[Var]>,
    /// How many variables have ever left, and entered. Both wrap round.
    head: usize,
    tail: usize,
}

impl Queue {
    pub fn new(variable_count: usize) -> Self {
        Self {
            ring: vec![Var::new(0); variable_count.next_power_of_two()].into(),
            head: 0,
            tail: 0,
        }
    }

    #[inline(always)]
    fn place(&self, count: usize) -> usize {
        count & (self.ring.len() - 1)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.head == self.tail
    }

    #[inline(always)]
    pub fn push(&mut self, var: Var) {
        debug_assert!(self.tail.wrapping_sub(self.head) < self.ring.len());
        self.ring[self.place(self.tail)] = var;
        self.tail = self.tail.wrapping_add(1);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Var> {
        if self.is_empty() {
            return None;
        }
        let var = self.ring[self.place(self.head)];
        self.head = self.head.wrapping_add(1);
        Some(var)
    }

    pub fn memory(&self) -> usize {
        size_of_val(&*self.ring)
    }

    pub fn iter(&self) -> impl Iterator<Item = Var> {
        let length = self.tail.wrapping_sub(self.head);
        (0..length).map(|at| self.ring[self.place(self.head.wrapping_add(at))])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_ring_keeps_its_order_when_the_counts_wrap_round() {
        let mut queue = Queue::new(4);
        (queue.head, queue.tail) = (usize::MAX - 1, usize::MAX - 1);
        let vars = [2, 0, 3, 1].map(Var::new);
        for var in vars {
            queue.push(var);
        }
        assert!(queue.iter().eq(vars));
        assert!(std::iter::from_fn(|| queue.pop()).eq(vars));
    }
}
