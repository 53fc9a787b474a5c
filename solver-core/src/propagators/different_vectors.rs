//! Two vectors differ at some position.
//!
//! Domain consistent when no variable repeats. Undecided pairs are moved to the front, like the watched literals of a
//! clause (Gent, Jefferson and Miguel 2006), so a call takes constant time while two stay there, and O(n) otherwise.

use crate::engine::{Conflict, Context, Filtered, Past, Propagator, Reason, Wake};
use crate::model::Var;

/// While the first two pairs are not fixed and equal there is nothing to do.
#[derive(Clone)]
pub struct DifferentVectors(pub Box<[(Var, Var)]>);

/// The positions at which two vectors can differ.
pub fn open_pairs<'a>(
    first: &'a [Var],
    second: &'a [Var],
) -> impl Iterator<Item = (Var, Var)> + Clone + 'a {
    let all = first.iter().copied().zip(second.iter().copied());
    all.filter(|(x, y)| x != y)
}

/// If each pair was fixed to one value, cites that.
pub(super) fn explain_equal(
    pairs: impl Iterator<Item = (Var, Var)> + Clone,
    past: &Past,
    reason: &mut Reason,
) -> bool {
    let are_equal = |(x, y)| past.value(x).is_some() && past.value(x) == past.value(y);
    if !pairs.clone().all(are_equal) {
        return false;
    }
    for (x, y) in pairs {
        reason.bounds(x);
        reason.bounds(y);
    }
    true
}

impl Propagator for DifferentVectors {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.0
            .iter()
            .flat_map(|&(x, y)| [(x, Wake::FIXED), (y, Wake::FIXED)])
            .collect()
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let mut open = 0;
        for at in 0..self.0.len() {
            match (context.value(self.0[at].0), context.value(self.0[at].1)) {
                (Some(a), Some(b)) if a == b => continue,
                (Some(_), Some(_)) => return context.entailed(),
                _ => self.0.swap(open, at),
            }
            open += 1;
            if open == 2 {
                return Ok(());
            }
        }
        if open == 0 {
            return Err(Conflict);
        }
        let (x, y) = self.0[0];
        match (context.value(x), context.value(y)) {
            (Some(value), _) => context.remove(y, value)?,
            (_, Some(value)) => context.remove(x, value)?,
            _ => return Ok(()),
        }
        context.entailed()
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        explain_equal(self.0.iter().copied(), past, reason)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn the_last_open_position_must_differ() {
        let after = propagate(["1", "2", "1", "1..3"], |[a, b, x, y], _| {
            DifferentVectors([(a, x), (b, y)].into())
        });
        assert_eq!(after.unwrap(), ["1", "2", "1", "1 3"]);
    }
}
