//! The value of a fixed term is removed from the others.

use std::rc::Rc;

use crate::engine::{Cell, Domains, Filtered, Propagator, Traits, Wake};
use crate::model::{ValueSet, Var};

#[derive(Clone)]
pub struct Elimination {
    /// The first `open` have not had their value removed from the others.
    terms: Box<[(Var, i64)]>,
    open: Cell<usize>,
    except: Rc<ValueSet>,
}

impl Elimination {
    pub fn new(terms: &[(Var, i64)], except: Rc<ValueSet>, domains: &mut Domains) -> Self {
        Self {
            terms: terms.into(),
            open: domains.cell(terms.len()),
            except,
        }
    }
}

impl Propagator for Elimination {
    fn watches(&self) -> Vec<(Var, Wake)> {
        Wake::FIXED.each(self.terms.iter().map(|(var, _)| var))
    }

    fn propagate(&mut self, domains: &mut Domains) -> Filtered {
        let (mut open, mut at) = (domains.get(self.open), 0);
        while at < open {
            let (var, offset) = self.terms[at];
            let Some(value) = domains.value(var).map(|value| value + offset) else {
                at += 1;
                continue;
            };
            open -= 1;
            self.terms.swap(at, open);
            if !self.except.is_empty() && self.except.contains(value) {
                continue;
            }
            domains.spend(open / 4);
            for (position, &(other, offset)) in self.terms[..open].iter().enumerate() {
                domains.remove(other, value - offset)?;
                if position < at && domains.is_fixed(other) {
                    at = position;
                }
            }
        }
        domains.set(self.open, open);
        Ok(())
    }

    fn traits(&self) -> Traits {
        Traits::IDEMPOTENT
    }
}
