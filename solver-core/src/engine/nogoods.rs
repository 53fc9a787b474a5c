//! Nogoods from restarts: sets of assignments that lead to no wanted solution.
//!
//! The nogoods of one branch share its assignments: each is a prefix of them and one refuted assignment. Two
//! assignments of each are watched, and it is looked at only when one of those comes true.

use super::{Conflict, Context, Filtered, Literal};
use crate::model::Var;

pub type Assignment = (Var, i64);

const MAX_NOGOODS: usize = 1_000_000;
const MAX_ASSIGNMENTS: usize = 4_000_000;
/// The watches are too costly if they take a period's work divided by this.
const REVIEW_PERIOD: u64 = 2_000_000;
const UPKEEP_DIVISOR: u64 = 40;
/// So many nogoods are never too costly. A search that resumes a branch needs those along it.
const LEAST_KEPT: usize = 100;

#[derive(Clone)]
struct Nogood {
    /// Its prefix in `Nogoods::assignments`; position `length` stands for `last`.
    start: u32,
    length: u32,
    last: Assignment,
    watched: [u32; 2],
    /// How often it has been enforced.
    uses: u32,
    /// The logarithm of the work that it took to prove, roughly.
    worth: u8,
    is_forgotten: bool,
}

#[derive(Clone, Default)]
pub struct Nogoods {
    assignments: Vec<Assignment>,
    nogoods: Vec<Nogood>,
    /// For each variable, the nogoods that watch one of its values. Empty until the first nogood.
    watchers: Vec<Vec<(i64, u32)>>,
    /// The engine's work at the last review, and how much has gone to the watches since.
    reviewed_at: u64,
    upkeep: u64,
}

impl Nogoods {
    pub fn len(&self) -> usize {
        self.nogoods.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.nogoods.is_empty()
    }

    #[inline]
    fn assignment(&self, nogood: &Nogood, position: u32) -> Assignment {
        if position == nogood.length {
            nogood.last
        } else {
            self.assignments[(nogood.start + position) as usize]
        }
    }

    pub fn assignments_of(&self, number: u32) -> Vec<Assignment> {
        let nogood = &self.nogoods[number as usize];
        (0..=nogood.length)
            .map(|position| self.assignment(nogood, position))
            .collect()
    }

    /// `None` if it is forgotten.
    pub fn uses(&self, number: u32) -> Option<u32> {
        let nogood = &self.nogoods[number as usize];
        (!nogood.is_forgotten).then_some(nogood.uses)
    }

    /// Records each refutation on a branch of assignments and refutations. Returns the nogoods of one
    /// assignment, which nothing watches: they are to be enforced at the root.
    pub fn record(
        &mut self,
        branch: impl Iterator<Item = Literal>,
        work: u64,
        variable_count: usize,
    ) -> Vec<u32> {
        let mut units = Vec::new();
        let mut worth = work.max(1).ilog2() as u8;
        if self.nogoods.len() > MAX_NOGOODS || self.assignments.len() > MAX_ASSIGNMENTS {
            return units;
        }
        self.watchers.resize(variable_count, Vec::new());
        let start = self.assignments.len() as u32;
        for literal in branch {
            let assignment = match literal {
                Literal::NotEqual(var, value) => (var, value),
                Literal::Equal(var, value) => {
                    self.assignments.push((var, value));
                    continue;
                }
                _ => unreachable!("the classical search takes no decision on a bound"),
            };
            let (number, length) = (
                self.nogoods.len() as u32,
                self.assignments.len() as u32 - start,
            );
            let nogood = Nogood {
                start,
                length,
                last: assignment,
                watched: [length, length.saturating_sub(1)],
                uses: 0,
                worth,
                is_forgotten: false,
            };
            // The subtrees along a branch shrink by about half each.
            worth = worth.saturating_sub(1);
            if length == 0 {
                units.push(number);
            } else {
                for position in nogood.watched {
                    let (var, value) = self.assignment(&nogood, position);
                    self.watchers[var.index()].push((value, number));
                }
            }
            self.nogoods.push(nogood);
        }
        units
    }

    /// If the watches have lately taken too much of the work, forgets about half of the nogoods: those that were easiest
    /// to prove. They keep their numbers.
    pub fn forget_if_costly(&mut self, now: u64, is_hasty: bool) {
        let (period, least_kept) = if is_hasty {
            (0, 2)
        } else {
            (REVIEW_PERIOD, LEAST_KEPT)
        };
        let work = now - self.reviewed_at;
        if work < period {
            return;
        }
        self.reviewed_at = now;
        if std::mem::take(&mut self.upkeep) * UPKEEP_DIVISOR < work {
            return;
        }
        let mut watches_by_worth = [0; 64];
        for &(_, number) in self.watchers.iter().flatten() {
            watches_by_worth[usize::from(self.nogoods[number as usize].worth)] += 1;
        }
        let all: usize = watches_by_worth.iter().sum();
        let (mut least_worth, mut left) = (0, all);
        for count in watches_by_worth {
            if 2 * left <= all || left - count < 2 * least_kept {
                break;
            }
            (least_worth, left) = (least_worth + 1, left - count);
        }
        for watches in &mut self.watchers {
            watches.retain(|&(_, number)| {
                let nogood = &mut self.nogoods[number as usize];
                nogood.is_forgotten = nogood.worth < least_worth;
                !nogood.is_forgotten
            });
        }
    }

    /// For a variable that has just been fixed: moves its watches from `*cursor` on to other assignments, and
    /// stops at a nogood where none is left, which must then be enforced.
    #[inline(never)]
    pub fn next_unit(
        &mut self,
        var: Var,
        cursor: &mut usize,
        context: &mut Context,
    ) -> Option<u32> {
        let fixed = context.min(var);
        while let Some(&(value, number)) = self.watchers.get(var.index())?.get(*cursor) {
            *cursor += 1;
            if value != fixed {
                continue;
            }
            context.spend(1);
            self.upkeep += 1;
            let nogood = &self.nogoods[number as usize];
            let side = usize::from(self.assignment(nogood, nogood.watched[0]).0 != var);
            let (own, other) = (nogood.watched[side], nogood.watched[1 - side]);
            let (other_var, other_value) = self.assignment(nogood, other);
            if !context.contains(other_var, other_value) {
                continue;
            }
            let is_open = |&position: &u32| {
                let (var, value) = self.assignment(nogood, position);
                position != other && context.value(var) != Some(value)
            };
            let Some(position) = (0..own)
                .rev()
                .chain((own + 1..=nogood.length).rev())
                .find(is_open)
            else {
                return Some(number);
            };
            let (new_var, new_value) = self.assignment(nogood, position);
            self.nogoods[number as usize].watched[side] = position;
            *cursor -= 1;
            self.watchers[var.index()].swap_remove(*cursor);
            self.watchers[new_var.index()].push((new_value, number));
        }
        None
    }

    /// Enforces a nogood whose unwatched assignments all hold.
    pub fn enforce(&mut self, number: u32, context: &mut Context) -> Filtered {
        let uses = &mut self.nogoods[number as usize].uses;
        *uses = uses.saturating_add(1);
        let nogood = &self.nogoods[number as usize];
        let mut watched = nogood
            .watched
            .into_iter()
            .map(|position| self.assignment(nogood, position));
        let (var, value) = watched
            .find(|&(var, value)| context.value(var) != Some(value))
            .ok_or(Conflict)?;
        context.remove(var, value)
    }

    pub fn memory_estimate(&self) -> usize {
        size_of_val(&self.assignments[..])
            + self.nogoods.len() * (size_of::<Nogood>() + 32)
            + size_of_val(&self.watchers[..])
    }
}
