//! precedence: some values make their first appearances in order. Domain consistent when no variable repeats.
//!
//! Having introduced more values never hurts, so one pass finds the most that can be introduced before each
//! position and another the fewest that must be (after Gange and Stuckey 2018). For k values a call costs O(nk), or
//! O(n log k) if they increase and no domain has another value between them.

use std::rc::Rc;

use crate::engine::{
    Conflict, Context, Domains, Filtered, Past, Propagator, Reason, Trailed, Traits, Wake,
};
use crate::model::{ValueSet, Var};

#[derive(Clone)]
pub struct Precedence {
    vars: Rc<[Var]>,
    /// Distinct, and not empty.
    values: Rc<[i64]>,
    covered: bool,
    /// The values increase, and no variable has another value between the first and the last.
    is_interval: bool,
    /// The variables before `start` are fixed, and introduce `introduced` values.
    start: Trailed<usize>,
    introduced: Trailed<usize>,
    /// For each position, the most values that can be introduced before it.
    most: Vec<usize>,
}

impl Precedence {
    pub fn new(vars: Vec<Var>, values: Vec<i64>, covered: bool, domains: &mut Domains) -> Self {
        let (first, last) = (values[0], values[values.len() - 1]);
        let listed = |var| {
            values
                .iter()
                .filter(|&&value| domains.contains(var, value))
                .count() as u64
        };
        let is_interval = values.is_sorted()
            && vars
                .iter()
                .all(|&var| domains.count_between(var, first, last) == listed(var));
        Self {
            most: vec![0; vars.len()],
            vars: vars.into(),
            values: values.into(),
            covered,
            is_interval,
            start: domains.trailed(0),
            introduced: domains.trailed(0),
        }
    }

    fn remove_from_rank(&self, context: &mut Context, var: Var, rank: usize) -> Filtered {
        match &self.values[rank..] {
            [first, .., last] if self.is_interval => context.remove_range(var, *first, *last),
            later => {
                for &value in later.iter() {
                    context.remove(var, value)?;
                }
                Ok(())
            }
        }
    }

    /// The fewest values that must have been introduced before the variable.
    fn least_rank(&self, domains: &Domains, var: Var) -> usize {
        if self.is_interval {
            let (min, max) = domains.bounds(var);
            let is_free = max > self.values[self.values.len() - 1];
            return if is_free {
                0
            } else {
                self.values.partition_point(|&value| value < min)
            };
        }
        let mut ranks =
            (0..self.values.len()).filter(|&rank| domains.contains(var, self.values[rank]));
        ranks
            .next()
            .filter(|&least| least > 0 && 1 + ranks.count() as u64 == domains.size(var))
            .unwrap_or(0)
    }
}

impl Propagator for Precedence {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(self.vars.iter())
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let (mut start, mut most) = (context.get(self.start), context.get(self.introduced));
        let enough = self.values.len() - usize::from(!self.covered);
        for (at, &var) in self.vars.iter().enumerate().skip(start) {
            self.most[at] = most;
            if most < self.values.len() {
                self.remove_from_rank(context, var, most + 1)?;
                most += usize::from(context.contains(var, self.values[most]));
            }
            if at == start && context.is_fixed(var) {
                if most >= enough {
                    return context.entailed();
                }
                start += 1;
                context.set(self.start, start);
                context.set(self.introduced, most);
            }
        }
        let mut needed = if self.covered { self.values.len() } else { 0 };
        if needed > most {
            return Err(Conflict);
        }
        for at in (start..self.vars.len()).rev() {
            let var = self.vars[at];
            if needed > self.most[at] {
                context.fix(var, self.values[needed - 1])?;
            }
            if needed > 0 && context.contains(var, self.values[needed - 1]) {
                needed -= 1;
            } else {
                needed = needed.max(self.least_rank(context, var));
            }
        }
        Ok(())
    }

    /// Even with each value introduced as early as it could be, one came too early, or one never came.
    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        let mut most = 0;
        for &var in self.vars.iter() {
            let Some(&next) = self.values.get(most) else {
                return false;
            };
            if past.contains(var, next) {
                most += 1;
                continue;
            }
            let too_early = &self.values[most + 1..];
            let (min, max) = past.bounds(var);
            if too_early.contains(&min) && too_early.contains(&max) {
                let too_early: ValueSet = too_early.iter().copied().collect();
                if past.is_within(var, too_early.ranges()) {
                    reason.within(var, too_early.ranges());
                    return true;
                }
            }
            reason.outside(var, next, next);
        }
        self.covered && most < self.values.len()
    }

    fn traits(&self) -> Traits {
        Traits {
            costly: self.vars.len() > 30,
            ..Traits::IDEMPOTENT
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn each_position_can_introduce_one_more_value() {
        let after = propagate(["1..3", "1..3", "1..3"], |vars, domains| {
            Precedence::new(vars.into(), vec![1, 2, 3], false, domains)
        });
        assert_eq!(after.unwrap(), ["1", "1..2", "1..3"]);
    }
}
