//! What is known of one variable, in the plainest form that its declared domain allows.

use solver_core::Var;
use solver_core::unstable::Literal;
use solver_core::unstable::model::ValueSet;

use super::{Notation, lists};

/// The values of a wider domain are amounts, whose bounds are best left as bounds.
const NARROW_SPAN: u64 = 32;

pub fn is_narrow(domain: &ValueSet) -> bool {
    domain
        .bounds()
        .is_some_and(|(low, high)| high.abs_diff(low) < NARROW_SPAN)
}

/// All that it takes to write a fact about a variable. The page has that without a model.
pub struct Subject<'a> {
    pub name: &'a str,
    /// For the auxiliary of a test, what its 0 says.
    pub negation: Option<&'a str>,
    /// May be left empty if the domain is neither narrow nor symbolic.
    pub declared: &'a ValueSet,
    pub is_symbolic: bool,
    pub value_name: &'a dyn Fn(i64) -> String,
}

impl Subject<'_> {
    /// On a narrow domain, a bound that leaves or excludes a single value is written with that value.
    pub fn literal(&self, literal: Literal) -> String {
        if let Some(negation) = self.negation {
            return if literal.allows(1) {
                self.name
            } else {
                negation
            }
            .into();
        }
        let is_bound = matches!(literal, Literal::AtMost(..) | Literal::AtLeast(..));
        if is_bound && (self.is_symbolic || is_narrow(self.declared)) {
            let allowed = self.declared.without(&literal.excluded());
            if let Some(value) = allowed.only() {
                return self.compared('=', value);
            }
            if let Some(value) = self.declared.without(&allowed).only() {
                return self.compared('≠', value);
            }
            if self.is_symbolic {
                return self.restriction(&allowed);
            }
        }
        self.compared(literal.symbol(), literal.operand())
    }

    /// That the variable takes one of these of its declared values.
    pub fn restriction(&self, allowed: &ValueSet) -> String {
        match (allowed.only(), self.negation) {
            (Some(0), Some(negation)) => return negation.into(),
            (Some(_), Some(_)) => return self.name.into(),
            (Some(value), None) => return self.compared('=', value),
            (None, Some(_)) => return format!("({}) ∈ {{0, 1}}", self.name),
            (None, None) => {}
        }
        let gone = self.declared.without(allowed);
        // Symbols have no order that the user knows of.
        if let (Some((low, high)), Some((first, last))) = (allowed.bounds(), gone.bounds())
            && !self.is_symbolic
            && gone.intersection(&ValueSet::range(low, high)).is_empty()
        {
            return match (first < low, last > high) {
                (true, true) => {
                    format!("{} ≤ {}", (self.value_name)(low), self.compared('≤', high))
                }
                (true, false) => self.compared('≥', low),
                (false, _) => self.compared('≤', high),
            };
        }
        match gone.only() {
            Some(value) => self.compared('≠', value),
            None if !gone.is_empty() && gone.len() < allowed.len() => self.among('∉', &gone),
            None => self.among('∈', allowed),
        }
    }

    fn compared(&self, symbol: char, value: i64) -> String {
        format!("{} {symbol} {}", self.name, (self.value_name)(value))
    }

    fn among(&self, symbol: char, values: &ValueSet) -> String {
        let mut members = Vec::new();
        for &(low, high) in values.ranges() {
            if high.abs_diff(low) >= 3 && !self.is_symbolic {
                members.push(format!(
                    "{}..{}",
                    (self.value_name)(low),
                    (self.value_name)(high)
                ));
            } else {
                members.extend((low..=high).map(self.value_name));
            }
        }
        format!("{} {symbol} {}", self.name, lists::members(&members))
    }
}

impl Notation<'_> {
    fn about(&self, var: Var, write: impl FnOnce(&Subject) -> String) -> String {
        write(&Subject {
            name: &self.label(var),
            negation: self.negation(var).as_deref(),
            declared: &self.solver.declared_domain(var),
            is_symbolic: self.is_symbolic(var),
            value_name: &|value| self.value(var, value),
        })
    }

    pub fn literal(&self, literal: Literal) -> String {
        self.about(literal.var(), |subject| subject.literal(literal))
    }

    /// That the variable takes one of these of its declared values.
    pub fn restriction(&self, var: Var, allowed: &ValueSet) -> String {
        self.about(var, |subject| subject.restriction(allowed))
    }

    /// Some literals on one variable, as one fact.
    pub fn conjunction(&self, literals: &[Literal]) -> String {
        let is_strongest =
            |literal: &&Literal| literals.iter().all(|&other| literal.implies(other));
        if let Some(&strongest) = literals.iter().take(4).find(is_strongest) {
            return self.literal(strongest);
        }
        let var = literals[0].var();
        let mut allowed = self.solver.declared_domain(var);
        for literal in literals {
            allowed = allowed.without(&literal.excluded());
        }
        self.restriction(var, &allowed)
    }
}
