//! The number of distinct values that some variables take.
//!
//! It is at least the number of values in use, plus a set of disjoint intervals among the variables that can take
//! none of those (after Beldiceanu 2001). It is at most the number in use, plus the variables that can bring another.

use std::rc::Rc;

use super::cover::{first_run, keep_covered, overlap, remove_all};
use super::target::Target;
use crate::engine::{Cell, Cells, Domains, Filtered, Propagator, Traits, Wake, bits};
use crate::model::{ValueSet, Var};

#[derive(Clone)]
pub struct NValues {
    /// The first `open` can still take a value that is neither in use nor excepted.
    vars: Vec<Var>,
    open: Cell<usize>,
    except: Rc<ValueSet>,
    target: Target,
    /// The values in use are the bits of `masks`, counted from `starts`, which are multiples of 64.
    starts: Vec<i64>,
    masks: Cells<u64>,
    words: Cell<usize>,
    /// The upper and lower bound of each variable that must bring a new value.
    newcomers: Vec<(i64, i64)>,
}

impl NValues {
    pub fn new(vars: Vec<Var>, except: ValueSet, target: Target, domains: &mut Domains) -> Self {
        Self {
            open: domains.cell(vars.len()),
            except: Rc::new(except),
            target,
            starts: vec![0; vars.len()],
            masks: domains.cells(vars.iter().map(|_| 0)),
            words: domains.cell(0),
            newcomers: Vec::new(),
            vars,
        }
    }

    fn used<'a>(&'a self, domains: &'a Domains) -> impl Iterator<Item = (i64, u64)> + 'a {
        (0..domains.get(self.words))
            .map(move |word| (self.starts[word], domains.get(self.masks.at(word))))
    }

    fn add_used(&mut self, domains: &mut Domains, value: i64) {
        let (start, words) = (value & !63, domains.get(self.words));
        let word = self.starts[..words]
            .iter()
            .position(|&known| known == start)
            .unwrap_or(words);
        if word == words {
            self.starts[word] = start;
            domains.set(self.words, words + 1);
        }
        domains.set(
            self.masks.at(word),
            domains.get(self.masks.at(word)) | 1 << (value & 63),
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

    fn keep_free_values(&self, domains: &mut Domains, var: Var) -> Filtered {
        keep_covered(domains, var, |domains, from| {
            let used = self.used(domains).filter_map(|(start, mask)| {
                let rest = mask & bits::between(from - start, 63);
                let bit = rest.trailing_zeros();
                (rest != 0).then(|| {
                    (
                        start + i64::from(bit),
                        start + i64::from(bit + (rest >> bit).trailing_ones()) - 1,
                    )
                })
            });
            let except = self.except.ranges().iter().find(|range| range.1 >= from);
            first_run(
                used.chain(except.map(|&(low, high)| (low.max(from), high))),
                from,
            )
        })
    }

    fn disjoint_newcomers(&mut self) -> i64 {
        self.newcomers.sort_unstable();
        let (mut count, mut end) = (0, i64::MIN);
        for &(high, low) in &self.newcomers {
            if low > end {
                (count, end) = (count + 1, high);
            }
        }
        count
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

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        let mut open = domains.get(self.open);
        for at in 0..open {
            if let Some(value) = domains
                .value(self.vars[at])
                .filter(|&value| !self.except.contains(value))
            {
                self.add_used(domains, value);
            }
        }
        self.newcomers.clear();
        let (mut lowest, mut highest) = (i64::MAX, i64::MIN);
        for at in (0..open).rev() {
            let var = self.vars[at];
            let (free, (min, max)) = (self.free_values(domains, var), domains.bounds(var));
            if free == domains.size(var) {
                open -= 1;
                self.vars.swap(at, open);
                continue;
            }
            (lowest, highest) = (lowest.min(min), highest.max(max));
            if free == 0 {
                self.newcomers.push((max, min));
            }
        }
        domains.set(self.open, open);
        let (mut used, mut unused) = (0, if open == 0 { 0 } else { highest - lowest + 1 });
        for (start, mask) in self.used(domains) {
            used += i64::from(mask.count_ones());
            if open > 0 {
                unused -=
                    i64::from((mask & bits::between(lowest - start, highest - start)).count_ones());
            }
        }
        let (least, most) = (
            used + self.disjoint_newcomers(),
            used + unused.min(open as i64),
        );
        self.target.narrow(domains, least, most)?;
        if self.target.always_passes(domains, least, most) {
            return domains.retire();
        }
        let (low, high) = self.target.bounds(domains);
        if high == used {
            self.vars[..open]
                .iter()
                .try_for_each(|&var| self.keep_free_values(domains, var))?;
        } else if low == used + open as i64 {
            for &var in &self.vars[..open] {
                remove_all(domains, var, &self.except)?;
                for word in 0..domains.get(self.words) {
                    domains.remove_window(
                        var,
                        self.starts[word],
                        domains.get(self.masks.at(word)),
                    )?;
                }
            }
        }
        Ok(())
    }

    fn traits(&self) -> Traits {
        Traits {
            costly: self.vars.len() > 12,
            ..Traits::default()
        }
    }
}
