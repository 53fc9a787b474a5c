//! Connectives over literals. Each is domain consistent when its literals are on different variables.

use crate::engine::{Conflict, Domains, Filtered, Literal, Propagator, Wake};
use crate::model::Var;

/// A constraint that can never hold. It watches a variable only so as to run.
#[derive(Clone)]
pub struct Never(pub Var);

impl Propagator for Never {
    fn watches(&self) -> Vec<(Var, Wake)> {
        vec![(self.0, Wake::FIXED)]
    }

    fn propagate(&mut self, _: &mut Domains) -> Filtered {
        Err(Conflict)
    }
}

/// One of two literals is true.
#[derive(Clone)]
pub struct Either(pub Literal, pub Literal);

impl Propagator for Either {
    fn watches(&self) -> Vec<(Var, Wake)> {
        vec![self.0.watch_false(), self.1.watch_false()]
    }

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        if self.0.is_false(domains) {
            self.1.enforce(domains)?;
        } else if self.1.is_false(domains) {
            self.0.enforce(domains)?;
        } else {
            return Ok(());
        }
        domains.retire()
    }
}

/// One of two or more literals is true. While the first two are not false there is nothing to do.
#[derive(Clone)]
pub struct Clause(pub Box<[Literal]>);

impl Propagator for Clause {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.0.iter().map(|literal| literal.watch_false()).collect()
    }

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        let mut open = 0;
        for at in 0..self.0.len() {
            let literal = self.0[at];
            if literal.is_false(domains) {
                continue;
            }
            if literal.is_true(domains) {
                return domains.retire();
            }
            self.0.swap(open, at);
            open += 1;
            if open == 2 {
                return Ok(());
            }
        }
        self.0[0].enforce(domains)?;
        domains.retire()
    }
}

/// Two literals have the same truth value.
#[derive(Clone)]
pub struct Equivalent(pub Literal, pub Literal);

impl Propagator for Equivalent {
    fn watches(&self) -> Vec<(Var, Wake)> {
        vec![self.0.watch(), self.1.watch()]
    }

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        for (known, other) in [(self.0, self.1), (self.1, self.0)] {
            if known.is_false(domains) {
                (!other).enforce(domains)?;
                return domains.retire();
            }
            if known.is_true(domains) {
                other.enforce(domains)?;
                return domains.retire();
            }
        }
        Ok(())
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

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        if self.head.is_false(domains) {
            self.literals
                .iter()
                .try_for_each(|&literal| (!literal).enforce(domains))?;
            return domains.retire();
        }
        let (mut open, mut last_open) = (0, self.head);
        for &literal in &self.literals {
            if literal.is_false(domains) {
                continue;
            }
            if literal.is_true(domains) {
                self.head.enforce(domains)?;
                return domains.retire();
            }
            (open, last_open) = (open + 1, literal);
        }
        match open {
            0 => (!self.head).enforce(domains)?,
            1 if self.head.is_true(domains) => last_open.enforce(domains)?,
            _ => return Ok(()),
        }
        domains.retire()
    }
}

/// An odd number of the literals is true.
#[derive(Clone)]
pub struct Odd(pub Box<[Literal]>);

impl Propagator for Odd {
    fn watches(&self) -> Vec<(Var, Wake)> {
        self.0.iter().map(|literal| literal.watch()).collect()
    }

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        let (mut odd, mut open) = (false, None);
        for &literal in &self.0 {
            if literal.is_true(domains) {
                odd = !odd;
            } else if !literal.is_false(domains) && open.replace(literal).is_some() {
                return Ok(());
            }
        }
        match open {
            Some(literal) => (if odd { !literal } else { literal }).enforce(domains)?,
            None if odd => {}
            None => return Err(Conflict),
        }
        domains.retire()
    }
}
