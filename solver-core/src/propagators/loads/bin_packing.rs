//! binPacking: each item goes to a bin, and the load of each bin meets its target (Shaw 2004).
//!
//! The loads add up to the total size, each is a subset sum of its candidate items, and the items that are left
//! must fit by the lower bound L2 of Martello and Toth (1990). This is weaker than domain consistency, which is
//! NP-hard. For n items and m bins, each changed bin costs O(n), and the bound a sort of n + m sizes.

use super::Tally;
use crate::engine::{
    Conflict, Context, Domains, Filtered, Past, Propagator, Reason, TrailedArray, Traits, Wake,
    bits,
};
use crate::model::Var;
use crate::propagators::target::Target;

/// Subset sums are worked out where the room in a bin fits this many words.
const SUM_WORDS: usize = 16;

/// Every item goes to one of the bins. The total size times the number of bins is below `VALUE_LIMIT`.
#[derive(Clone)]
pub struct BinPacking {
    tally: Tally,
    total: i64,
    /// The bounds of each load.
    lows: TrailedArray<i64>,
    highs: TrailedArray<i64>,
    sizes: Vec<i64>,
}

impl BinPacking {
    pub fn new(tally: Tally, domains: &mut Domains) -> Self {
        let total = tally.items.iter().map(|&(_, size)| size).sum();
        let lows = domains.trailed_array(tally.bins.iter().map(|_| 0));
        let highs = domains.trailed_array(tally.bins.iter().map(|_| total));
        Self {
            tally,
            total,
            lows,
            highs,
            sizes: Vec::new(),
        }
    }

    fn range(&self, domains: &Domains, bin: usize) -> (i64, i64) {
        (
            domains.get(self.lows.at(bin)),
            domains.get(self.highs.at(bin)),
        )
    }

    /// The least and the greatest sum of the bin's candidates from `low` to `high`.
    fn subset_sums(
        &self,
        context: &mut Context,
        bin: usize,
        low: usize,
        high: usize,
    ) -> Option<(usize, usize)> {
        debug_assert!(low <= high && high < 64 * SUM_WORDS);
        let mut words = [0u64; SUM_WORDS];
        let sums = &mut words[..=high / 64];
        sums[0] = 1;
        let items = &self.tally.items;
        for item in items.partition_point(|&(_, size)| size > high as i64)..items.len() {
            if !self.tally.is_candidate(context, item, bin) {
                continue;
            }
            context.spend(1);
            let (distance, bit) = (items[item].1 as usize / 64, items[item].1 % 64);
            for word in (distance..sums.len()).rev() {
                let carry = if word > distance {
                    bits::shift(sums[word - distance - 1], bit - 64)
                } else {
                    0
                };
                sums[word] |= sums[word - distance] << bit | carry;
            }
            if sums[low / 64] >> (low % 64) & sums[high / 64] >> (high % 64) & 1 != 0 {
                break;
            }
        }
        let mut reached = (low..=high).filter(|&sum| sums[sum / 64] >> (sum % 64) & 1 != 0);
        let least = reached.next()?;
        Some((least, reached.next_back().unwrap_or(least)))
    }

    fn filter_bin(&mut self, context: &mut Context, bin: usize) -> Filtered {
        let target = self.tally.bins[bin].target;
        let (least, most) = self.tally.load(context, bin);
        let known = self.range(context, bin);
        let wanted = target.bounds(context);
        let mut low = least.max(known.0).max(wanted.0);
        let mut high = most.min(known.1).min(wanted.1);
        if low > high {
            return Err(Conflict);
        }
        if (low, high) != (least, most) && high - least < 64 * SUM_WORDS as i64 {
            let sums = self
                .subset_sums(
                    context,
                    bin,
                    (low - least) as usize,
                    (high - least) as usize,
                )
                .ok_or(Conflict)?;
            (low, high) = (least + sums.0 as i64, least + sums.1 as i64);
        }
        if (low, high) != known {
            context.set(self.lows.at(bin), low);
            context.set(self.highs.at(bin), high);
        }
        target.narrow(context, low, high)?;
        self.tally.pack(context, bin, low, high)
    }

    /// What the other bins cannot take, a bin must; what they must take, it cannot.
    fn share_total(&mut self, context: &mut Context) -> Filtered {
        // The size that the least loads leave over, and the room that the greatest loads leave empty.
        let (mut unplaced, mut waste) = (self.total, -self.total);
        for bin in 0..self.tally.bins.len() {
            let (low, high) = self.range(context, bin);
            unplaced -= low;
            waste += high;
        }
        if unplaced < 0 || waste < 0 {
            return Err(Conflict);
        }
        for bin in 0..self.tally.bins.len() {
            let (low, high) = self.range(context, bin);
            if high - low > unplaced.min(waste) {
                context.set(self.lows.at(bin), low.max(high - waste));
                context.set(self.highs.at(bin), high.min(low + unplaced));
                self.tally.agenda.push(bin);
            }
        }
        Ok(())
    }

    /// Makes the bins equal by padding each with an item, and applies the bound L2.
    fn has_enough_bins(&mut self, domains: &Domains) -> bool {
        let bins = self.tally.bins.len();
        let capacity = (0..bins)
            .map(|bin| self.range(domains, bin).1)
            .max()
            .unwrap_or(0);
        self.sizes.clear();
        self.sizes.extend((0..bins).map(|bin| {
            self.tally.load(domains, bin).0 + capacity - domains.get(self.highs.at(bin))
        }));
        self.sizes.extend(
            self.tally
                .items
                .iter()
                .filter(|&&(var, _)| !domains.is_fixed(var))
                .map(|&(_, size)| size),
        );
        self.sizes.sort_unstable();
        let (small, large) = self
            .sizes
            .split_at(self.sizes.partition_point(|&size| size <= capacity / 2));
        let mut room = (bins as i64 - large.len() as i64) * capacity;
        let mut gaps = large.iter().map(|&size| capacity - size).peekable();
        if large.len() > bins {
            return false;
        }
        for &size in small.iter().rev() {
            while let Some(gap) = gaps.next_if(|&gap| gap >= size) {
                room += gap;
            }
            room -= size;
            if room < 0 {
                return false;
            }
        }
        true
    }
}

impl Propagator for BinPacking {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.tally.watches()
    }

    fn notice(&mut self, context: &mut Context, position: usize) -> bool {
        self.tally.notice(context, position)
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        while !self.tally.agenda.is_empty() {
            while let Some(bin) = self.tally.agenda.pop() {
                self.filter_bin(context, bin)?;
            }
            self.share_total(context)?;
        }
        context.spend((self.tally.bins.len() + self.tally.items.len()) / 2);
        if self.has_enough_bins(context) {
            Ok(())
        } else {
            Err(Conflict)
        }
    }

    /// One bin misses its target, or the bins together miss the total. Subset sums and the bound on the number of bins
    /// have the generic reason.
    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        if self.tally.explain(past, reason) {
            return true;
        }
        let loads = self.tally.past_loads(past);
        let targets = self
            .tally
            .bins
            .iter()
            .map(|bin| bin.target.past_bounds(past));
        let ranges: Vec<(i64, i64)> = loads
            .iter()
            .zip(targets)
            .map(|(load, wanted)| (load.0.max(wanted.0), load.1.min(wanted.1)))
            .collect();
        let is_over = ranges.iter().map(|range| range.0).sum::<i64>() > self.total;
        if !is_over && ranges.iter().map(|range| range.1).sum::<i64>() >= self.total {
            return false;
        }
        for (bin, (&(least, most), &(low, high))) in loads.iter().zip(&ranges).enumerate() {
            let target = self.tally.bins[bin].target;
            if is_over && low > least {
                target.cite_at_least(low, reason);
            } else if !is_over && high < most {
                target.cite_at_most(high, reason);
            } else {
                // A bound that comes from the items is cited as the reason why the load could not pass it.
                let beyond = if is_over { low - 1 } else { high + 1 };
                self.tally
                    .explain_bin(bin, Target::Between(beyond, beyond), past, reason);
            }
        }
        true
    }

    fn traits(&self) -> Traits {
        Traits {
            costly: true,
            ..Traits::INCREMENTAL
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;
    use crate::propagators::target::Target;

    #[test]
    fn three_items_over_half_a_bin_do_not_fit_two_bins() {
        let after = propagate(["0..1", "0..1", "0..1"], |vars, domains| {
            let bins = vec![(0, Target::Between(0, 10)), (1, Target::Between(0, 10))];
            let tally = Tally::new(vars.map(|var| (var, 6)).into(), bins, domains);
            BinPacking::new(tally, domains)
        });
        assert_eq!(after, Err(Conflict));
    }
}
