//! A set of values cut into words, so that it can be compared with a domain 64 values at a time.

use crate::engine::{VALUE_LIMIT, bits};
use crate::model::ValueSet;

#[derive(Clone, Copy, Debug)]
pub struct Window {
    /// The value of bit 0.
    pub from: i64,
    /// The members.
    pub mask: u64,
    /// How many members lie in earlier windows.
    pub before: u32,
}

impl Window {
    /// The position, among all members, of the one at `bit`.
    #[inline]
    pub fn rank(&self, bit: usize) -> usize {
        debug_assert!(self.mask >> bit & 1 != 0, "only a member has a rank");
        (self.before + (self.mask & !(u64::MAX << bit)).count_ones()) as usize
    }
}

#[derive(Clone, Debug)]
pub struct Windows {
    pub values: ValueSet,
    pub windows: Box<[Window]>,
}

impl Windows {
    pub fn new(values: ValueSet) -> Self {
        debug_assert!(
            values
                .bounds()
                .is_none_or(|(low, high)| -VALUE_LIMIT < low && high < VALUE_LIMIT)
        );
        let mut windows: Vec<Window> = Vec::new();
        for &(mut low, high) in values.ranges() {
            while low <= high {
                match windows.last_mut() {
                    Some(last) if low - last.from < 64 => {
                        last.mask |= bits::between(low - last.from, high - last.from);
                        low = last.from + 64;
                    }
                    last => {
                        let before = last.map_or(0, |last| last.before + last.mask.count_ones());
                        windows.push(Window {
                            from: low,
                            mask: 0,
                            before,
                        });
                    }
                }
            }
        }
        Self {
            values,
            windows: windows.into(),
        }
    }

    pub fn member_count(&self) -> usize {
        self.windows
            .last()
            .map_or(0, |last| (last.before + last.mask.count_ones()) as usize)
    }

    /// For each window, the members that are in a set.
    pub fn masks_of(&self, set: &ValueSet) -> Vec<u64> {
        let mut ranges = set.ranges();
        let mut masks = Vec::with_capacity(self.windows.len());
        for &Window { from, mask, .. } in &self.windows {
            ranges = &ranges[ranges.partition_point(|range| range.1 < from)..];
            let mut inside = 0;
            for &(low, high) in ranges.iter().take_while(|range| range.0 < from + 64) {
                inside |= bits::between(low.saturating_sub(from), high.saturating_sub(from));
            }
            masks.push(inside & mask);
        }
        masks
    }

    /// The window and the bit of a member.
    #[inline]
    pub fn locate(&self, value: i64) -> Option<(usize, usize)> {
        let window = self
            .windows
            .partition_point(|window| window.from <= value)
            .checked_sub(1)?;
        let bit = value - self.windows[window].from;
        (bit < 64 && self.windows[window].mask >> bit & 1 != 0).then_some((window, bit as usize))
    }

    /// The position of a value among the members.
    #[inline]
    pub fn rank(&self, value: i64) -> Option<usize> {
        self.locate(value)
            .map(|(window, bit)| self.windows[window].rank(bit))
    }
}
