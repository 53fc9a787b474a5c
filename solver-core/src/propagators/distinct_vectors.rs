//! Any two of m vectors differ at some position: one propagator in place of a `DifferentVectors` for each pair.
//!
//! It prunes as they do, when no variable repeats. A pair says nothing while either vector has two open positions, so
//! each vector watches two (Gent, Jefferson and Miguel 2006). Only one that has no two left is compared with the
//! others, in O(mn).

use std::rc::Rc;

use super::agenda::Agenda;
use super::different_vectors::{explain_equal, open_pairs};
use crate::engine::{Conflict, Context, Filtered, Past, Propagator, Reason, Traits, Wake};
use crate::model::Var;

#[derive(Clone)]
pub struct DistinctVectors {
    /// All of one length, which is not 0.
    vectors: Rc<[Vec<Var>]>,
    /// For each vector, two of its variables that were open when it was last looked at.
    watched: Box<[[Var; 2]]>,
    agenda: Agenda,
}

impl DistinctVectors {
    pub fn new(vectors: Vec<Vec<Var>>) -> Self {
        let ends = |vector: &Vec<Var>| [vector[0], vector[vector.len() - 1]];
        Self {
            watched: vectors.iter().map(ends).collect(),
            agenda: Agenda::full(vectors.len()),
            vectors: vectors.into(),
        }
    }
}

fn keep_different(first: &[Var], second: &[Var], context: &mut Context) -> Filtered {
    let mut last_chance = None;
    for (x, y) in open_pairs(first, second) {
        match (context.value(x), context.value(y), last_chance) {
            (Some(a), Some(b), _) if a == b => {}
            (Some(value), None, None) => last_chance = Some((y, value)),
            (None, Some(value), None) => last_chance = Some((x, value)),
            _ => return Ok(()),
        }
    }
    let (var, value) = last_chance.ok_or(Conflict)?;
    context.remove(var, value)
}

impl Propagator for DistinctVectors {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::FIXED.each(self.vectors.iter().flatten())
    }

    fn notice(&mut self, context: &mut Context, position: usize) -> bool {
        let at = position / self.vectors[0].len();
        let is_open = |var: &Var| !context.is_fixed(*var);
        if self.watched[at].iter().all(is_open) {
            return false;
        }
        let mut open = self.vectors[at].iter().copied().filter(is_open);
        if let (Some(first), Some(last)) = (open.next(), open.next_back()) {
            self.watched[at] = [first, last];
            return false;
        }
        self.agenda.push(at);
        true
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        while let Some(at) = self.agenda.pop() {
            context.spend(self.vectors.len());
            for (other_at, other) in self.vectors.iter().enumerate() {
                if other_at != at {
                    keep_different(&self.vectors[at], other, context)?;
                }
            }
        }
        Ok(())
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        for (at, vector) in self.vectors.iter().enumerate() {
            reason.spend(1 + vector.len() / 8);
            if past.suspect().is_some_and(|var| !vector.contains(&var)) {
                continue;
            }
            reason.spend(self.vectors.len());
            for (other_at, other) in self.vectors.iter().enumerate() {
                if other_at != at && explain_equal(open_pairs(vector, other), past, reason) {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn the_last_open_position_avoids_every_vector_that_agrees_elsewhere() {
        let after = propagate(["1", "2", "1", "3", "1", "1..4"], |vars, _| {
            DistinctVectors::new(vars.chunks(2).map(Vec::from).collect())
        });
        assert_eq!(after.unwrap(), ["1", "2", "1", "3", "1", "1 4"]);
    }
}
