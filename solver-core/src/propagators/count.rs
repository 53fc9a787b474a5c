//! How many variables take a value from a set. Domain consistent.

use std::rc::Rc;

use super::cover::{overlap, remove_all};
use super::target::Target;
use crate::engine::{Cell, Cells, Domains, Filtered, Propagator, Traits, Wake};
use crate::model::{ValueSet, Var};

#[derive(Clone)]
pub struct Count {
    vars: Rc<[Var]>,
    values: Rc<ValueSet>,
    /// The one value of the set, in the usual case.
    single: Option<i64>,
    target: Target,
    /// 1 for each variable that is counted in `most` but not in `least`.
    open: Cells<u64>,
    least: Cell<i64>,
    most: Cell<i64>,
}

impl Count {
    pub fn new(vars: Vec<Var>, values: ValueSet, target: Target, domains: &mut Domains) -> Self {
        let mut count = Self {
            single: values
                .bounds()
                .filter(|(low, high)| low == high)
                .map(|(value, _)| value),
            values: Rc::new(values),
            target,
            open: domains.cells(vars.iter().map(|_| 1)),
            least: domains.cell(0),
            most: domains.cell(vars.len() as i64),
            vars: vars.into(),
        };
        for position in 0..count.vars.len() {
            count.settle(domains, position);
        }
        count
    }

    /// Counts a variable in or out, if it has just been decided.
    #[inline]
    fn settle(&mut self, domains: &mut Domains, position: usize) -> bool {
        if domains.get(self.open.at(position)) == 0 {
            return false;
        }
        let var = self.vars[position];
        let inside = match self.single {
            Some(value) => domains.contains(var, value).into(),
            None => overlap(domains, var, &self.values),
        };
        if inside == 0 {
            domains.set(self.most, domains.get(self.most) - 1);
        } else if inside == domains.size(var) {
            domains.set(self.least, domains.get(self.least) + 1);
        } else {
            return false;
        }
        domains.set(self.open.at(position), 0);
        true
    }
}

impl Propagator for Count {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.vars
            .iter()
            .map(|&var| (var, Wake::ANY))
            .chain(self.target.watch())
            .collect()
    }

    fn notice(&mut self, domains: &mut Domains, position: usize) -> bool {
        if position == self.vars.len() {
            return true;
        }
        if !self.settle(domains, position) {
            return false;
        }
        let (least, most) = (domains.get(self.least), domains.get(self.most));
        match self.target {
            Target::Between(low, high) => {
                least >= high || most <= low || (low <= least && most <= high)
            }
            _ => true,
        }
    }

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        let (least, most) = (domains.get(self.least), domains.get(self.most));
        debug_assert!(0 <= least && least <= most && most <= self.vars.len() as i64);
        self.target.narrow(domains, least, most)?;
        if self.target.always_passes(domains, least, most) {
            return domains.retire();
        }
        let (low, high) = self.target.bounds(domains);
        if high > least && low < most {
            return Ok(());
        }
        domains.spend(self.vars.len() / 4);
        for (position, &var) in self.vars.iter().enumerate() {
            match domains.get(self.open.at(position)) {
                0 => {}
                _ if high == least => remove_all(domains, var, &self.values)?,
                _ => domains.keep_set(var, &self.values)?,
            }
        }
        domains.retire()
    }

    fn traits(&self) -> Traits {
        Traits::INCREMENTAL
    }
}
