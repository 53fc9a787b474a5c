//! Constraints that hold, or not, according to a literal.

use crate::engine::{Context, Domains, Filtered, Literal, Propagator, Traits, Wake};
use crate::model::Var;

/// A propagator that is not incremental and can tell, without removing anything, that it would fail.
pub trait Refutable: Propagator + Clone + 'static {
    /// Must be true at the latest when the variables are all fixed to values that violate the constraint.
    fn is_refuted(&mut self, domains: &Domains) -> bool;
}

/// The watches of constraints on the same variables, joined, and then that of the literal.
fn joined(mut watches: Vec<(Var, Wake)>, literal: (Var, Wake)) -> Vec<(Var, Wake)> {
    watches.sort_by_key(|watch| watch.0);
    watches.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        if same {
            kept.1 = kept.1 | next.1;
        }
        same
    });
    watches.push(literal);
    watches
}

/// `literal ⇒ consequence`.
#[derive(Clone)]
pub struct Implies<P> {
    pub literal: Literal,
    pub consequence: P,
}

impl<P: Refutable> Propagator for Implies<P> {
    fn watches(&self) -> Vec<(Var, Wake)> {
        joined(self.consequence.watches(), (!self.literal).watch_false())
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let truth = self.literal.truth(context);
        if truth == Some(true) {
            return self.consequence.propagate(context);
        }
        if truth == Some(false) || self.consequence.is_refuted(context) {
            (!self.literal).enforce(context)?;
            return context.entailed();
        }
        Ok(())
    }

    fn traits(&self) -> Traits {
        self.consequence.traits()
    }
}

/// `literal ⇒ when_true` and `¬literal ⇒ when_false`. With a constraint and its negation, this is reification.
#[derive(Clone)]
pub struct Switch<P, Q> {
    pub literal: Literal,
    pub when_true: P,
    pub when_false: Q,
}

impl<P: Refutable, Q: Refutable> Propagator for Switch<P, Q> {
    fn watches(&self) -> Vec<(Var, Wake)> {
        joined(
            [self.when_true.watches(), self.when_false.watches()].concat(),
            self.literal.watch(),
        )
    }

    fn propagate(&mut self, context: &mut Context) -> Filtered {
        let truth = if let Some(truth) = self.literal.truth(context) {
            truth
        } else if self.when_true.is_refuted(context) {
            (!self.literal).enforce(context)?;
            false
        } else if self.when_false.is_refuted(context) {
            self.literal.enforce(context)?;
            true
        } else {
            return Ok(());
        };
        if truth {
            self.when_true.propagate(context)
        } else {
            self.when_false.propagate(context)
        }
    }

    fn traits(&self) -> Traits {
        Traits {
            idempotent: self.when_true.traits().idempotent && self.when_false.traits().idempotent,
            ..Traits::default()
        }
    }
}
