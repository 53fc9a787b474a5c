//! Trailed bitsets that only lose bits, for propagators.

use super::Domains;

#[derive(Clone, Copy, Debug)]
pub struct Bitset {
    start: u32,
    length: u32,
}

#[derive(Clone, Default)]
pub(super) struct Bitsets {
    words: Vec<u64>,
    /// The first `saved` are the trail: positions with their earlier words. The rest is room to write in.
    trail: Vec<(u32, u64)>,
    pub saved: usize,
}

impl Bitsets {
    #[inline]
    pub fn restore(&mut self, saved: usize) {
        for &(position, word) in self.trail[saved..self.saved].iter().rev() {
            self.words[position as usize] = word;
        }
        self.saved = saved;
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.words[..]) + size_of_val(&self.trail[..])
    }
}

impl Domains {
    pub fn bitset(&mut self, words: impl Iterator<Item = u64>) -> Bitset {
        let start = self.bitsets.words.len();
        self.bitsets.words.extend(words);
        Bitset {
            start: start as u32,
            length: (self.bitsets.words.len() - start) as u32,
        }
    }

    #[inline]
    pub fn words_of(&self, set: Bitset) -> &[u64] {
        &self.bitsets.words[set.start as usize..][..set.length as usize]
    }

    /// At each of `positions`, keeps the bits of `mask ^ flip`, and moves the positions of the words that are still not
    /// 0 to the front. Returns how many those are, and whether a bit went.
    ///
    /// Which words change cannot be predicted, so the loop has no branch on that.
    #[inline]
    pub fn intersect(
        &mut self,
        set: Bitset,
        positions: &mut [u32],
        mask: &[u64],
        flip: u64,
    ) -> (usize, bool) {
        let Bitsets {
            words,
            trail,
            saved,
        } = &mut self.bitsets;
        if trail.len() < *saved + positions.len() {
            trail.resize(*saved + positions.len(), (0, 0));
        }
        let (words, trail) = (
            &mut words[set.start as usize..][..mask.len()],
            &mut trail[*saved..][..positions.len()],
        );
        let (mut live, mut changes) = (0, 0);
        for at in 0..positions.len() {
            let position = positions[at];
            let old = words[position as usize];
            let new = old & (mask[position as usize] ^ flip);
            words[position as usize] = new;
            trail[changes] = (set.start + position, old);
            changes += usize::from(new != old);
            positions[at] = std::mem::replace(&mut positions[live], position);
            live += usize::from(new != 0);
        }
        *saved += changes;
        (live, changes > 0)
    }
}
