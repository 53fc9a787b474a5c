//! nValues: the number of distinct values that some variables take meets a target.
//!
//! It is at least the number of values in use, plus a set of disjoint intervals among the variables that can take
//! none of those (after Beldiceanu 2001). It is at most the number in use, plus the variables that can bring
//! another. When the intervals use up the count, each new value lies in a known range, its *kernel*, and wide
//! domains are cut to those.
//!
//! This is weaker than domain consistency, which is NP-hard. A call sorts the open variables, and compares each
//! with every word of values in use.

use std::rc::Rc;

use super::WIDE_DOMAIN;
use super::cover::{first_run, keep_covered, overlap, remove_all};
use super::target::Target;
use crate::engine::{
    Context, Domains, Filtered, Past, Propagator, Reason, Trailed, TrailedArray, Traits, Wake, bits,
};
use crate::model::{ValueSet, Var};

#[derive(Clone)]
pub struct NValues {
    /// The first `open` can still take a value that is neither in use nor excepted.
    vars: Vec<Var>,
    open: Trailed<usize>,
    except: Rc<ValueSet>,
    target: Target,
    /// The values in use are the bits of `masks`, counted from `starts`, which are multiples of 64.
    starts: Vec<i64>,
    masks: TrailedArray<u64>,
    words: Trailed<usize>,
    /// The upper and lower bound of each variable that must bring a new value.
    newcomers: Vec<(i64, i64)>,
}

impl NValues {
    pub fn new(vars: Vec<Var>, except: ValueSet, target: Target, domains: &mut Domains) -> Self {
        Self {
            open: domains.trailed(vars.len()),
            except: Rc::new(except),
            target,
            starts: vec![0; vars.len()],
            masks: domains.trailed_array(vars.iter().map(|_| 0)),
            words: domains.trailed(0),
            newcomers: Vec::new(),
            vars,
        }
    }

    fn used<'a>(&'a self, domains: &'a Domains) -> impl Iterator<Item = (i64, u64)> + 'a {
        (0..domains.get(self.words))
            .map(move |word| (self.starts[word], domains.get(self.masks.at(word))))
    }

    fn add_used(&mut self, context: &mut Context, value: i64) {
        let (start, words) = (value & !63, context.get(self.words));
        let word = self.starts[..words]
            .iter()
            .position(|&known| known == start)
            .unwrap_or(words);
        if word == words {
            self.starts[word] = start;
            context.set(self.words, words + 1);
        }
        context.set(
            self.masks.at(word),
            context.get(self.masks.at(word)) | 1 << (value & 63),
        );
    }

    /// How many values of the variable would add nothing to the count.
    fn free_values(&self, domains: &Domains, var: Var) -> u64 {
        let used: u32 = self
            .used(domains)
            .map(|(start, mask)| (domains.window(var, start) & mask).count_ones())
            .sum();
        u64::from(used) + overlap(domains, var, &self.except)
    }

    /// Keeps the values that add nothing to the count, and those in `kernels`, which are sorted ranges.
    fn keep_free_values(
        &self,
        context: &mut Context,
        var: Var,
        kernels: &[(i64, i64)],
    ) -> Filtered {
        keep_covered(context, var, |context, from| {
            let used = self.used(context).filter_map(|(start, mask)| {
                let rest = mask & bits::between(from - start, 63);
                let bit = rest.trailing_zeros();
                (rest != 0).then(|| {
                    (
                        start + i64::from(bit),
                        start + i64::from(bit + (rest >> bit).trailing_ones()) - 1,
                    )
                })
            });
            let next_of = |ranges: &[(i64, i64)]| {
                let &(low, high) = ranges.get(ranges.partition_point(|range| range.1 < from))?;
                Some((low.max(from), high))
            };
            first_run(
                used.chain(next_of(self.except.ranges()))
                    .chain(next_of(kernels)),
                from,
            )
        })
    }

    /// The greatest number of newcomers whose intervals are disjoint: each of those needs a value of its own.
    fn disjoint_newcomers(&mut self) -> i64 {
        self.newcomers.sort_unstable();
        let (mut count, mut end) = (0, i64::MIN);
        for &(high, low) in &self.newcomers {
            if low > end {
                count += 1;
                end = high;
            }
        }
        count
    }

    /// If the newcomers bring as few values as they can, the range in which each of those lies. Choosing disjoint
    /// intervals from the left bounds them above, and from the right, below.
    fn kernels(&mut self) -> Vec<(i64, i64)> {
        let mut kernels: Vec<(i64, i64)> = Vec::new();
        debug_assert!(self.newcomers.is_sorted());
        for &(high, low) in &self.newcomers {
            if kernels.last().is_none_or(|last| low > last.1) {
                kernels.push((low, high));
            }
        }
        self.newcomers.sort_unstable_by_key(|&(_, low)| -low);
        let (mut at, mut start) = (kernels.len(), i64::MAX);
        for &(high, low) in &self.newcomers {
            if high < start {
                at -= 1;
                kernels[at].0 = low;
                start = low;
            }
        }
        debug_assert_eq!(at, 0, "both ways find as many intervals");
        kernels
    }

    fn cut_wide_domains(&mut self, context: &mut Context, open: usize) -> Filtered {
        if self.vars[..open]
            .iter()
            .all(|&var| context.size(var) <= WIDE_DOMAIN)
        {
            return Ok(());
        }
        let kernels = self.kernels();
        for &var in &self.vars[..open] {
            if context.size(var) > WIDE_DOMAIN {
                self.keep_free_values(context, var, &kernels)?;
            }
        }
        Ok(())
    }
}

impl Propagator for NValues {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.vars
            .iter()
            .map(|&var| (var, Wake::ANY))
            .chain(self.target.watch())
            .collect()
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let mut open = context.get(self.open);
        for at in 0..open {
            if let Some(value) = context
                .value(self.vars[at])
                .filter(|&value| !self.except.contains(value))
            {
                self.add_used(context, value);
            }
        }
        self.newcomers.clear();
        let (mut lowest, mut highest) = (i64::MAX, i64::MIN);
        for at in (0..open).rev() {
            let var = self.vars[at];
            let free = self.free_values(context, var);
            let (min, max) = context.bounds(var);
            if free == context.size(var) {
                open -= 1;
                self.vars.swap(at, open);
                continue;
            }
            (lowest, highest) = (lowest.min(min), highest.max(max));
            if free == 0 {
                self.newcomers.push((max, min));
            }
        }
        context.set(self.open, open);
        let (mut used, mut unused) = (0, if open == 0 { 0 } else { highest - lowest + 1 });
        for (start, mask) in self.used(context) {
            used += i64::from(mask.count_ones());
            if open > 0 {
                unused -=
                    i64::from((mask & bits::between(lowest - start, highest - start)).count_ones());
            }
        }
        let least = used + self.disjoint_newcomers();
        let most = used + unused.min(open as i64);
        self.target.narrow(context, least, most)?;
        if self.target.always_passes(context, least, most) {
            return context.entailed();
        }
        let (low, high) = self.target.bounds(context);
        if high == used {
            for &var in self.vars[..open].iter() {
                self.keep_free_values(context, var, &[])?;
            }
        } else if low == used + open as i64 {
            for &var in &self.vars[..open] {
                remove_all(context, var, &self.except)?;
                for word in 0..context.get(self.words) {
                    context.remove_window(
                        var,
                        self.starts[word],
                        context.get(self.masks.at(word)),
                    )?;
                }
            }
        }
        if high > used && high == least {
            self.cut_wide_domains(context, open)?;
        }
        Ok(())
    }

    /// Only too many values in use have a reason of their own.
    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        let fixed = self
            .vars
            .iter()
            .filter_map(|&var| Some((past.value(var)?, var)));
        let mut used: Vec<(i64, Var)> = fixed
            .filter(|&(value, _)| !self.except.contains(value))
            .collect();
        used.sort_by_cached_key(|&(value, var)| (value, past.changed_at(var)));
        used.dedup_by_key(|&mut (value, _)| value);
        let free = self
            .except
            .union(&used.iter().map(|&(value, _)| value).collect());
        let newcomer = self
            .vars
            .iter()
            .find(|&&var| !past.meets_any(var, free.ranges()));
        let least = used.len() as i64 + i64::from(newcomer.is_some());
        if least <= self.target.past_bounds(past).1 {
            return false;
        }
        for &(_, var) in &used {
            reason.bounds(var);
        }
        if let Some(&var) = newcomer {
            reason.avoids(var, free.ranges());
        }
        self.target.cite_at_most(least - 1, reason);
        true
    }

    fn traits(&self) -> Traits {
        Traits {
            costly: self.vars.len() > 12,
            ..Traits::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn a_count_that_is_reached_allows_no_new_value() {
        let after = propagate(["1", "3", "1..4"], |vars, domains| {
            NValues::new(
                vars.into(),
                ValueSet::default(),
                Target::Between(0, 2),
                domains,
            )
        });
        assert_eq!(after.unwrap(), ["1", "3", "1 3"]);
    }
}
