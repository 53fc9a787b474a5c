//! A work list inside one propagator: which of its bins, layers or boxes must be filtered again.

/// A stack without repeats. Backtracking does not restore it: it returns to a fixpoint, where nothing is due, and
/// an entry too many does no harm.
#[derive(Clone, Debug)]
pub struct Agenda {
    stack: Vec<u32>,
    listed: Box<[bool]>,
}

impl Agenda {
    /// With every item from 0 to `count - 1` due.
    pub fn full(count: usize) -> Self {
        Self {
            stack: (0..count as u32).rev().collect(),
            listed: vec![true; count].into(),
        }
    }

    #[inline]
    pub fn push(&mut self, item: usize) {
        if !std::mem::replace(&mut self.listed[item], true) {
            self.stack.push(item as u32);
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        let item = self.stack.pop()? as usize;
        self.listed[item] = false;
        Some(item)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.stack.is_empty()
    }
}
