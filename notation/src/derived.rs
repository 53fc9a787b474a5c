//! The constraints that presolve derives from those of the file.

use solver_core::unstable::{Origin, Rule};

use super::{Notation, abridge};

impl Notation<'_> {
    pub(super) fn derived(&self, number: u32) -> String {
        let derivation = self.solver.derivation(number);
        match (&derivation.statement, derivation.rule) {
            (Some(statement), _) => format!("{} (from presolve)", self.constraint(statement)),
            (None, Rule::CycleCheck) => "the sum of a cycle of inequalities".into(),
            (None, _) => self.sources(Origin::Derived(number)),
        }
    }

    /// The file's constraints that something rests on, taken together.
    pub(super) fn sources(&self, origin: Origin) -> String {
        abridge(&self.solver.constraints_behind(origin), " & ", |&at| {
            self.constraint(&self.model.constraints[at as usize].kind)
        })
    }
}
