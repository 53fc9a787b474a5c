//! Connectives over literals: clauses, equivalence, reified disjunction and parity.
//!
//! Each does unit propagation, which is domain consistent when its literals are on different variables. A call
//! costs O(n) at most.

use crate::engine::{Conflict, Context, Filtered, Literal, Past, Propagator, Reason, Wake};
use crate::model::Var;

/// A constraint that can never hold. It watches a variable only so as to run.
#[derive(Clone)]
pub struct Never(pub Var);

impl Propagator for Never {
    fn watches(&self) -> Vec<(Var, Wake)> {
        vec![(self.0, Wake::FIXED)]
    }

    fn propagate(&mut self, _: &mut Context) -> Filtered {
        Err(Conflict)
    }

    fn explain(&self, _: &Past, _: &mut Reason) -> bool {
        true
    }
}

/// One of two literals is true.
#[derive(Clone)]
pub struct Either(pub Literal, pub Literal);

impl Propagator for Either {
    fn watches(&self) -> Vec<(Var, Wake)> {
        vec![self.0.watch_false(), self.1.watch_false()]
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        if self.0.is_false(context) {
            self.1.enforce(context)?;
        } else if self.1.is_false(context) {
            self.0.enforce(context)?;
        } else {
            return Ok(());
        }
        context.entailed()
    }

    fn explain(&self, _: &Past, reason: &mut Reason) -> bool {
        reason.all_true([!self.0, !self.1])
    }
}

/// One of two or more literals is true. While the first two are not false there is nothing to do.
#[derive(Clone)]
pub struct Clause(pub Box<[Literal]>);

impl Propagator for Clause {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.0.iter().map(|literal| literal.watch_false()).collect()
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let mut open = 0;
        for at in 0..self.0.len() {
            let literal = self.0[at];
            if literal.is_false(context) {
                continue;
            }
            if literal.is_true(context) {
                return context.entailed();
            }
            self.0.swap(open, at);
            open += 1;
            if open == 2 {
                return Ok(());
            }
        }
        self.0[0].enforce(context)?;
        context.entailed()
    }

    fn explain(&self, _: &Past, reason: &mut Reason) -> bool {
        reason.all_true(self.0.iter().map(|&literal| !literal))
    }
}

/// Two literals have the same truth value.
#[derive(Clone)]
pub struct Equivalent(pub Literal, pub Literal);

impl Propagator for Equivalent {
    fn watches(&self) -> Vec<(Var, Wake)> {
        vec![self.0.watch(), self.1.watch()]
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        for (known, other) in [(self.0, self.1), (self.1, self.0)] {
            if known.is_false(context) {
                (!other).enforce(context)?;
                return context.entailed();
            }
            if known.is_true(context) {
                other.enforce(context)?;
                return context.entailed();
            }
        }
        Ok(())
    }

    fn explain(&self, _: &Past, reason: &mut Reason) -> bool {
        reason.all_true([self.0, !self.1]) || reason.all_true([!self.0, self.1])
    }
}

/// `head ⇔` one of the literals is true.
#[derive(Clone)]
pub struct Disjunction {
    pub head: Literal,
    pub literals: Box<[Literal]>,
}

impl Propagator for Disjunction {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.literals
            .iter()
            .chain([&self.head])
            .map(|literal| literal.watch())
            .collect()
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        if self.head.is_false(context) {
            for &literal in self.literals.iter() {
                (!literal).enforce(context)?;
            }
            return context.entailed();
        }
        let (mut open, mut last_open) = (0, self.head);
        for &literal in &self.literals {
            if literal.is_false(context) {
                continue;
            }
            if literal.is_true(context) {
                self.head.enforce(context)?;
                return context.entailed();
            }
            open += 1;
            last_open = literal;
        }
        match open {
            0 => (!self.head).enforce(context)?,
            1 if self.head.is_true(context) => last_open.enforce(context)?,
            _ => return Ok(()),
        }
        context.entailed()
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        if !past.is_false(self.head) {
            return reason.all_true(
                self.literals
                    .iter()
                    .map(|&literal| !literal)
                    .chain([self.head]),
            );
        }
        let true_ones = self
            .literals
            .iter()
            .filter(|&&literal| past.is_true(literal));
        let earliest = true_ones.min_by_key(|literal| past.changed_at(literal.var()));
        earliest.is_some_and(|&literal| reason.all_true([!self.head, literal]))
    }
}

/// An odd number of the literals is true.
#[derive(Clone)]
pub struct Odd(pub Box<[Literal]>);

impl Propagator for Odd {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.0.iter().map(|literal| literal.watch()).collect()
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let (mut odd, mut open) = (false, None);
        for &literal in &self.0 {
            if literal.is_true(context) {
                odd = !odd;
            } else if !literal.is_false(context) {
                if open.is_some() {
                    return Ok(());
                }
                open = Some(literal);
            }
        }
        match open {
            Some(literal) => (if odd { !literal } else { literal }).enforce(context)?,
            None if odd => {}
            None => return Err(Conflict),
        }
        context.entailed()
    }

    fn explain(&self, past: &Past, reason: &mut Reason) -> bool {
        let true_count = self
            .0
            .iter()
            .filter(|&&literal| past.is_true(literal))
            .count();
        let as_it_was = |&literal: &Literal| {
            if past.is_true(literal) {
                literal
            } else {
                !literal
            }
        };
        true_count % 2 == 0 && reason.all_true(self.0.iter().map(as_it_was))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::propagators::example::propagate;

    #[test]
    fn the_last_literal_of_a_clause_is_enforced() {
        let after = propagate(["0", "0", "0..1"], |vars, _| {
            Clause(vars.map(|var| Literal::Equal(var, 1)).into())
        });
        assert_eq!(after.unwrap(), ["0", "0", "1"]);
    }

    #[test]
    fn a_true_literal_makes_the_head_true() {
        let after = propagate(["0..1", "0..9", "7..9"], |[head, x, y], _| Disjunction {
            head: Literal::Equal(head, 1),
            literals: [Literal::AtMost(x, 2), Literal::AtLeast(y, 5)].into(),
        });
        assert_eq!(after.unwrap(), ["1", "0..9", "7..9"]);
    }

    #[test]
    fn the_last_literal_makes_the_parity_odd() {
        let after = propagate(["1", "1", "0..1"], |vars, _| {
            Odd(vars.map(|var| Literal::Equal(var, 1)).into())
        });
        assert_eq!(after.unwrap(), ["1", "1", "1"]);
    }
}
