//! channel: `first[i] = j` implies `second[j] = i`, or a list of flags marks the value of an index.
//!
//! [`PointsBack`] prunes as much as its implications would one by one. A changed variable costs O(n / 64), plus a
//! step for each value that it lost. [`OneHot`] is domain consistent, in O(n) a call.

use std::rc::Rc;

use super::agenda::Agenda;
use crate::engine::{
    Context, Domains, Filtered, Literal, Past, Propagator, Reason, TrailedArray, Traits, Wake, bits,
};
use crate::model::Var;

/// Variables whose positions are numbered from `start`.
#[derive(Clone)]
pub struct Numbered {
    pub vars: Rc<[Var]>,
    pub start: i64,
}

impl Numbered {
    /// Each variable after its position.
    pub fn positions(&self) -> impl Iterator<Item = (i64, Var)> {
        (self.start..).zip(self.vars.iter().copied())
    }
}

/// `first[i] = j` implies `second[j] = i`, and each of `first` is a position of `second`. Prunes as much as those
/// implications do, in time proportional to the values lost.
#[derive(Clone)]
pub struct PointsBack {
    first: Numbered,
    second: Numbered,
    /// For each of `second`, `words` words: the positions of `first` that it is not yet known to have lost.
    known: TrailedArray<u64>,
    words: usize,
    /// The positions of `first`, then those of `second`.
    agenda: Agenda,
}

impl PointsBack {
    pub fn new(first: Numbered, second: Numbered, domains: &mut Domains) -> Self {
        let (count, words) = (first.vars.len() as i64, first.vars.len().div_ceil(64));
        let all = (0..words as i64).map(|word| bits::between(0, count - 1 - 64 * word));
        let known = domains.trailed_array(second.vars.iter().flat_map(|_| all.clone()));
        Self {
            agenda: Agenda::full(first.vars.len() + second.vars.len()),
            first,
            second,
            known,
            words,
        }
    }

    fn follow_pointer(&self, context: &mut Context, i: usize) -> Filtered {
        let (var, start) = (self.first.vars[i], self.second.start);
        context.keep_between(var, start, start + self.second.vars.len() as i64 - 1)?;
        let Some(value) = context.value(var) else {
            return Ok(());
        };
        context.fix(
            self.second.vars[(value - start) as usize],
            self.first.start + i as i64,
        )
    }

    fn follow_losses(&self, context: &mut Context, j: usize) -> Filtered {
        for word in 0..self.words {
            let trailed = self.known.at(j * self.words + word);
            let known = context.get(trailed);
            let lost =
                known & !context.window(self.second.vars[j], self.first.start + 64 * word as i64);
            if lost != 0 {
                context.set(trailed, known & !lost);
                let value = self.second.start + j as i64;
                for bit in bits::ones(lost) {
                    context.remove(self.first.vars[64 * word + bit], value)?;
                }
            }
        }
        Ok(())
    }
}

impl Propagator for PointsBack {
    fn watches(&self) -> Vec<(Var, Wake)> {
        [
            Wake::FIXED.each(self.first.vars.iter()),
            Wake::ANY.each(self.second.vars.iter()),
        ]
        .concat()
    }

    fn notice(&mut self, _: &mut Context, position: usize) -> bool {
        self.agenda.push(position);
        true
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        while let Some(position) = self.agenda.pop() {
            match position.checked_sub(self.first.vars.len()) {
                None => self.follow_pointer(context, position)?,
                Some(j) => self.follow_losses(context, j)?,
            }
        }
        Ok(())
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        let Some(suspect) = past.suspect() else {
            return false;
        };
        // Either no position that the suspect could point at pointed back, or another pointed at it in vain.
        for (i, _) in self.first.positions().filter(|&(_, var)| var == suspect) {
            let (min, max) = past.bounds(suspect);
            let targets = || {
                self.second
                    .positions()
                    .filter(|&(j, _)| min <= j && j <= max && past.contains(suspect, j))
            };
            if targets().all(|(_, target)| !past.contains(target, i)) {
                for (_, target) in targets() {
                    reason.outside(target, i, i);
                }
                reason.domain(suspect);
                return true;
            }
        }
        for (j, _) in self.second.positions().filter(|&(_, var)| var == suspect) {
            for (i, pointer) in self.first.positions() {
                if reason.all_true([Literal::Equal(pointer, j), Literal::NotEqual(suspect, i)]) {
                    return true;
                }
            }
        }
        false
    }

    fn traits(&self) -> Traits {
        Traits::INCREMENTAL
    }
}

/// Exactly one flag is 1, and `index` is its position. Domain consistent.
#[derive(Clone)]
pub struct OneHot {
    pub flags: Numbered,
    pub index: Var,
}

impl Propagator for OneHot {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::ANY.each(self.flags.vars.iter().chain([&self.index]))
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let Numbered { vars, start } = &self.flags;
        context.keep_between(self.index, *start, start + vars.len() as i64 - 1)?;
        for (&flag, position) in vars.iter().zip(*start..) {
            if !context.contains(flag, 1) {
                context.remove(self.index, position)?;
            } else if context.is_fixed(flag) {
                context.fix(self.index, position)?;
            }
        }
        for (&flag, position) in vars.iter().zip(*start..) {
            if !context.contains(self.index, position) {
                context.remove(flag, 1)?;
            }
        }
        let Some(position) = context.value(self.index) else {
            return Ok(());
        };
        context.fix(vars[(position - start) as usize], 1)?;
        context.entailed()
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        for (position, flag) in self.flags.positions() {
            if reason.all_true([
                Literal::Equal(flag, 1),
                Literal::NotEqual(self.index, position),
            ]) {
                return true;
            }
        }
        for (position, flag) in self.flags.positions() {
            if past.contains(self.index, position) && !reason.all_true([Literal::NotEqual(flag, 1)])
            {
                return false;
            }
        }
        reason.domain(self.index);
        true
    }

    fn traits(&self) -> Traits {
        Traits::IDEMPOTENT
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn a_pointer_is_returned_or_removed() {
        let after = propagate(
            ["1", "0..2", "0..2", "0..2", "0..2", "0 2"],
            |[a, b, c, x, y, z], domains| {
                let first = Numbered {
                    vars: [a, b, c].into(),
                    start: 0,
                };
                let second = Numbered {
                    vars: [x, y, z].into(),
                    start: 0,
                };
                PointsBack::new(first, second, domains)
            },
        );
        assert_eq!(after.unwrap(), ["1", "0", "2", "1", "0", "2"]);
    }

    #[test]
    fn the_index_and_the_flags_rule_each_other_out() {
        let after = propagate(["0", "0..1", "0..1", "0..1"], |[a, b, c, index], _| {
            OneHot {
                flags: Numbered {
                    vars: [a, b, c].into(),
                    start: 0,
                },
                index,
            }
        });
        assert_eq!(after.unwrap(), ["0", "1", "0", "1"]);
    }
}
