//! Small auxiliaries for the wide terms of count and cardinality.
//!
//! Search refutes one value at a time, so in a wide domain it would never get to the few values that are counted.
//! An auxiliary that says which of them a term takes, if any, lets one decision rule out all the rest.

use std::rc::Rc;

use super::Builder;
use crate::engine::{Literal, Sense};
use crate::error::Error;
use crate::model::{ValueSet, Var};
use crate::propagators::WIDE_DOMAIN;
use crate::propagators::classes::Classes;
use crate::propagators::cover::overlap;
use crate::propagators::target::Target;

/// A domain is not wide unless it also has this many values for each term. In a long permutation with a count for
/// each value, the auxiliaries would only cost memory.
const VALUES_PER_TERM: u64 = 4;

/// An auxiliary that search is to settle before it tries the values of a wide variable.
#[derive(Clone, Copy)]
pub struct StandIn {
    pub wide: Var,
    pub auxiliary: Var,
}

impl Builder {
    /// Whether one of `length` terms has so many values that search would hardly reach the counted ones.
    fn hides(&self, var: Var, counted: &ValueSet, length: usize) -> bool {
        let most_others = WIDE_DOMAIN.max(VALUES_PER_TERM * length as u64);
        let size = self.domains.size(var);
        size > most_others
            && (1..size - most_others).contains(&overlap(&self.domains, var, counted))
    }

    /// Gives each wide term of a count a 0/1 variable that says whether it is counted.
    pub(super) fn flag_wide_terms(
        &mut self,
        vars: &[Var],
        counted: &ValueSet,
        target: Target,
    ) -> Result<(), Error> {
        if !target.may_need_some(&self.domains) {
            return Ok(());
        }
        for &var in vars {
            if self.hides(var, counted, vars.len()) {
                let flag = self.auxiliary(ValueSet::range(0, 1), None)?;
                self.describe(flag, Sense::IsCounted(var));
                self.reify_membership(var, counted.clone(), Literal::positive(flag));
                self.stand_ins.push(StandIn {
                    wide: var,
                    auxiliary: flag,
                });
            }
        }
        Ok(())
    }

    /// If a term of a cardinality is wide, restates it on the terms' classes: returns those, and renumbers the bins.
    pub(super) fn classify_wide_terms(
        &mut self,
        vars: Vec<Var>,
        bins: &mut [(i64, Target)],
    ) -> Result<Vec<Var>, Error> {
        let values: Rc<ValueSet> = Rc::new(bins.iter().map(|&(value, _)| value).collect());
        let needs_values = bins
            .iter()
            .any(|(_, target)| target.may_need_some(&self.domains));
        if !needs_values || !vars.iter().any(|&var| self.hides(var, &values, vars.len())) {
            return Ok(vars);
        }
        let sorted: Vec<i64> = values.values().collect();
        for (value, _) in bins {
            *value = sorted.partition_point(|other| other < value) as i64;
        }
        let mut classes = Vec::with_capacity(vars.len());
        for x in vars {
            let class = self.auxiliary(ValueSet::range(0, sorted.len() as i64), None)?;
            self.describe(class, Sense::ClassOf(x));
            self.post(Classes {
                x,
                class,
                values: values.clone(),
            });
            self.stand_ins.push(StandIn {
                wide: x,
                auxiliary: class,
            });
            classes.push(class);
        }
        Ok(classes)
    }
}
