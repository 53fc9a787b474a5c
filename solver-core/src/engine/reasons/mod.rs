//! Why a value went, and why a propagation failed. Reasons are built only when asked for (Gent, Miguel and Moore 2010).
//!
//! Both are one question. To explain a removal, the variable is supposed to take a removed value after all. The
//! constraint then fails in the domains of that moment, a [`Past`], and the propagator cites the facts that make it
//! fail, to a [`Reason`]. So filtering records nothing, and a propagator needs one method for all its removals.

mod declared;
mod facts;
mod past;
mod reason;

pub use declared::Declared;
pub use past::{Given, Past};
pub use reason::{Gap, Premise, Premises, Reason};

use super::journal::Source;
use super::position::{Position, ROOT};
use super::{Cause, Engine, Fact, Failure, Literal};
use crate::model::{ValueSet, Var};

/// Values that went in one change may have gone for different reasons. A range that the propagator cannot refute
/// as a whole is halved, this many times at most, before the generic reason is given.
const MOST_HALVINGS: u32 = 256;

impl Engine {
    /// Adds why the entry at `position` left its variable no value from `low` to `high`. For a decision, that is
    /// only what is needed beside the decision itself.
    pub fn explain_removal(
        &self,
        position: Position,
        (low, high): (i64, i64),
        given: Given,
        premises: &mut Premises,
    ) {
        let entry = self.journal().entry(position);
        let past = self.past(position, given);
        let mut halvings = MOST_HALVINGS;
        self.refute_range(
            entry.source,
            &past,
            entry.var,
            (low, high),
            &mut halvings,
            premises,
        );
    }

    /// Adds why a premise came true.
    #[inline]
    pub fn explain_premise(&self, premise: Premise, premises: &mut Premises) {
        let excluded = match premise.literal {
            Literal::AtLeast(_, bound) => (i64::MIN, bound - 1),
            Literal::AtMost(_, bound) => (bound + 1, i64::MAX),
            Literal::NotEqual(_, value) => (value, value),
            Literal::Equal(..) => unreachable!("an equality is cited as two bounds"),
        };
        self.explain_removal(premise.position, excluded, Given::Root, premises);
    }

    /// Adds why the last filter call failed.
    pub fn explain_failure(&self, failure: Failure, given: Given, premises: &mut Premises) {
        let past = self.past(self.journal().end(), given);
        let source = Source::Filter(failure.cause);
        match failure.wiped {
            Some(var) => {
                let mut halvings = MOST_HALVINGS;
                self.refute_range(
                    source,
                    &past,
                    var,
                    (i64::MIN, i64::MAX),
                    &mut halvings,
                    premises,
                );
            }
            None if self.refute(source, &past, premises) => {}
            None => self.cite_scope(source, &past, premises),
        }
    }

    /// The reason for [`Engine::explain_removal`], as an observer gets it.
    pub fn removal_facts(&self, position: Position, low: i64, high: i64) -> Vec<Fact> {
        let mut premises = Premises::default();
        self.explain_removal(position, (low, high), Given::Declared, &mut premises);
        facts::facts(premises, &self.network.declared)
    }

    /// For the latest entry that took any of `values` from `var`: those that it took, and why none is left after it.
    pub fn last_removal(&self, var: Var, values: &ValueSet) -> Option<(ValueSet, Vec<Fact>)> {
        let past = |position| self.past(position, Given::Declared);
        let position = (ROOT + 1..self.journal().end()).rfind(|&position| {
            self.journal().entry(position).var == var
                && past(position).meets_any(var, values.ranges())
        })?;
        let mut premises = Premises::default();
        for &range in values.ranges() {
            self.explain_removal(position, range, Given::Declared, &mut premises);
        }
        let taken = ValueSet::from_ranges(past(position).ranges(var)).intersection(values);
        Some((taken, facts::facts(premises, &self.network.declared)))
    }

    /// The reason for [`Engine::explain_failure`], as an observer gets it.
    pub fn failure_facts(&self, failure: Failure) -> Vec<Fact> {
        let mut premises = Premises::default();
        self.explain_failure(failure, Given::Declared, &mut premises);
        facts::facts(premises, &self.network.declared)
    }

    /// The domains just before an entry of the journal.
    #[inline]
    pub fn past(&self, position: Position, given: Given) -> Past<'_> {
        Past {
            domains: self.domains(),
            journal: self.journal(),
            network: &self.network,
            position,
            suspect: None,
            given,
        }
    }

    fn refute_range(
        &self,
        source: Source,
        whole: &Past,
        var: Var,
        (low, high): (i64, i64),
        halvings: &mut u32,
        premises: &mut Premises,
    ) {
        let Some(past) = whole.supposing(var, low, high) else {
            return Reason {
                past: whole,
                premises,
            }
            .outside(var, low, high);
        };
        if self.refute(source, &past, premises) {
            return;
        }
        let (min, max) = past.bounds(var);
        if min == max || *halvings == 0 {
            return self.cite_scope(source, &past, premises);
        }
        *halvings -= 1;
        let middle = min + (max.abs_diff(min) / 2) as i64;
        self.refute_range(source, whole, var, (low, middle), halvings, premises);
        self.refute_range(source, whole, var, (middle + 1, high), halvings, premises);
    }

    /// Returns whether the source could say why it fails in this past. If not, nothing is added.
    fn refute(&self, source: Source, past: &Past, premises: &mut Premises) -> bool {
        let (literals, gaps) = (premises.literals.len(), premises.gaps.len());
        let mut reason = Reason { past, premises };
        match source {
            Source::Filter(Cause::Propagator(number)) => {
                reason.premises.work += 4 + self.network.scope(number).len() / 4;
                if !self.propagator(number).explain(past, &mut reason) {
                    premises.literals.truncate(literals);
                    premises.gaps.truncate(gaps);
                    return false;
                }
            }
            Source::Filter(Cause::Nogood(number)) => {
                for (var, value) in self.nogood(number) {
                    reason.literal(Literal::Equal(var, value));
                }
            }
            Source::Filter(Cause::Clause(clause)) => {
                for literal in self.clauses.literals(clause) {
                    reason.literal(!literal);
                }
            }
            Source::Imposed(number) => reason.literal(!self.journal().imposed()[number as usize].1),
            Source::Summary => {
                let whole = past.at(past.position);
                let mut reason = Reason {
                    past: &whole,
                    premises,
                };
                for &(position, literal) in self.journal().imposed() {
                    if position < past.position {
                        reason.literal(literal);
                    }
                }
            }
        }
        true
    }

    /// The generic reason: all that the constraint's variables had lost.
    fn cite_scope(&self, source: Source, past: &Past, premises: &mut Premises) {
        let Source::Filter(Cause::Propagator(number)) = source else {
            unreachable!("only a propagator can be without a reason of its own");
        };
        premises.generic += 1;
        let mut reason = Reason { past, premises };
        // A propagator may remove values from a variable that it does not watch.
        for &var in self.network.scope(number).iter().chain(&past.suspect()) {
            reason.domain(var);
        }
    }
}
