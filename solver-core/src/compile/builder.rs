//! The state of a compilation, and its elementary steps.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use tiny_sort::stable::sort_by_key;

use super::Purpose;
use super::StandIn;
use super::allowance::Allowance;
use super::caches::{ElementCache, TableCache, Tabulator};
use super::dense_lists::DenseLists;
use super::presolver::Presolver;
use crate::engine::{
    Auxiliary, Domains, Engine, NetworkBuilder, Origin, Propagator, Sense, VALUE_LIMIT,
};
use crate::error::Error;
use crate::model::{Comparison, Condition, Expr, Model, Operator, ValueSet, Var};
use crate::propagators::binary::{Equal, Within};
use crate::propagators::logic::Never;

/// Keeps the network of the largest model within about 2 GB.
const MAX_WATCHES: usize = 24_000_000;

/// A set of up to this many ranges costs no more than the propagator that holds it.
const FEW_RANGES: usize = 16;

pub struct Builder {
    /// The initial domains. Compiling never narrows them: every removal has a propagator as its cause.
    pub domains: Domains,
    pub(super) origin: Origin,
    pub(super) purpose: Purpose,
    pub(super) allowance: Allowance,
    network: NetworkBuilder,
    auxiliaries: Vec<Auxiliary>,
    pub(super) stand_ins: Vec<StandIn>,
    pub(super) dense_lists: DenseLists,
    /// The variable that stands for each normalised expression met so far.
    pub(super) definitions: FxHashMap<Expr, Var>,
    /// For each variable, a number that it shares with exactly those of the same domain; 0 until asked for.
    domain_classes: Vec<u32>,
    class_numbers: FxHashMap<ValueSet, u32>,
    pub(super) tabulator: Tabulator,
    pub(super) tables: TableCache,
    pub(super) elements: ElementCache,
    pub(super) presolver: Presolver,
}

pub(super) fn too_large(what: &str) -> Error {
    Error::unsupported(format!(
        "{what} can exceed 2^62 in magnitude, which is beyond the solver's integers"
    ))
}

/// The number, if it is small enough to be the value of a variable.
pub(super) fn narrow(number: i128) -> Option<i64> {
    i64::try_from(number)
        .ok()
        .filter(|number| number.unsigned_abs() < VALUE_LIMIT as u64)
}

impl Condition {
    /// The test as a predicate on `left`.
    pub(crate) fn applied_to(&self, left: Expr) -> Expr {
        let within = |values: &ValueSet| {
            if values.len() <= 2 * values.ranges().len() as u64 {
                return Expr::call(
                    Operator::In,
                    [left.clone()]
                        .into_iter()
                        .chain(values.values().map(Expr::Const)),
                );
            }
            let between = |&(low, high)| {
                // An infinite end is no limit, even to a term beyond 64 bits.
                let chain = match (low, high) {
                    (i64::MIN, i64::MAX) => vec![left.clone(), left.clone()],
                    (i64::MIN, _) => vec![left.clone(), Expr::Const(high)],
                    (_, i64::MAX) => vec![Expr::Const(low), left.clone()],
                    _ => vec![Expr::Const(low), left.clone(), Expr::Const(high)],
                };
                Expr::call(Operator::Le, chain)
            };
            Expr::call(Operator::Or, values.ranges().iter().map(between))
        };
        match self {
            Self::In(values) => within(values),
            Self::NotIn(values) => Expr::call(Operator::Not, [within(values)]),
            Self::Compare(comparison, right) => {
                let operator = match comparison {
                    Comparison::Lt => Operator::Lt,
                    Comparison::Le => Operator::Le,
                    Comparison::Ge => Operator::Ge,
                    Comparison::Gt => Operator::Gt,
                    Comparison::Eq => Operator::Eq,
                    Comparison::Ne => Operator::Ne,
                };
                Expr::call(operator, [left, right.clone()])
            }
        }
    }

    /// The values that pass, unless that depends on a variable.
    pub(crate) fn passing_values(&self) -> Option<ValueSet> {
        Some(match *self {
            Self::In(ref values) => values.clone(),
            Self::NotIn(ref values) => values.complement(),
            Self::Compare(comparison, Expr::Const(value)) => {
                let passes_when_not = |low, high| ValueSet::range(low, high).complement();
                match comparison {
                    Comparison::Lt => passes_when_not(value, i64::MAX),
                    Comparison::Le => ValueSet::range(i64::MIN, value),
                    Comparison::Ge => ValueSet::range(value, i64::MAX),
                    Comparison::Gt => passes_when_not(i64::MIN, value),
                    Comparison::Eq => ValueSet::range(value, value),
                    Comparison::Ne => passes_when_not(value, value),
                }
            }
            Self::Compare(..) => return None,
        })
    }
}

impl Builder {
    pub(super) fn new(model: &Model, purpose: Purpose) -> Self {
        let mut domains = Domains::default();
        for (variable, occurs) in model.variables.iter().zip(model.used_variables()) {
            // A variable that occurs nowhere must not multiply the count of solutions.
            match variable.domain.bounds() {
                Some((min, _)) if !occurs => domains.add(&ValueSet::range(min, min)),
                _ => domains.add(&variable.domain),
            };
        }
        Self {
            domains,
            origin: Origin::Objective,
            purpose,
            allowance: Allowance::default(),
            network: NetworkBuilder::default(),
            auxiliaries: Vec::new(),
            stand_ins: Vec::new(),
            dense_lists: DenseLists::default(),
            definitions: FxHashMap::default(),
            domain_classes: Vec::new(),
            class_numbers: FxHashMap::default(),
            tabulator: Tabulator::default(),
            tables: TableCache::default(),
            elements: ElementCache::default(),
            presolver: Presolver::default(),
        }
    }

    pub(super) fn finish(self) -> (Engine, Vec<Auxiliary>) {
        (self.network.finish(self.domains), self.auxiliaries)
    }

    pub(super) fn check_size(&self) -> Result<(), Error> {
        if self.network.watch_count() + self.presolver.held_watches() > MAX_WATCHES {
            return Err(Error::unsupported(format!(
                "the constraints up to here involve variables more than {MAX_WATCHES} times, which is the limit"
            )));
        }
        self.allowance.check()
    }

    pub fn post(&mut self, propagator: impl Propagator + 'static) {
        self.post_numbered(propagator);
    }

    pub(super) fn post_boxed(&mut self, propagator: Box<dyn Propagator>) {
        self.network.add(propagator, self.origin);
    }

    pub(super) fn post_numbered(&mut self, propagator: impl Propagator + 'static) -> u32 {
        self.network.add(Box::new(propagator), self.origin)
    }

    /// The constraint can never hold.
    pub fn fail(&mut self) {
        let var = if self.domains.variable_count() > 0 {
            Var::new(0)
        } else {
            self.constant(0)
        };
        self.post(Never(var));
    }

    /// A new variable. With no values, the constraint fails.
    pub fn auxiliary(&mut self, mut values: ValueSet, meaning: Option<Expr>) -> Result<Var, Error> {
        self.check_size()?;
        match values.bounds() {
            Some((low, high)) if narrow(low.into()).and(narrow(high.into())).is_some() => {}
            Some(_) => return Err(too_large("a term")),
            None => {
                self.fail();
                values = ValueSet::range(0, 0);
            }
        }
        self.auxiliaries.push(Auxiliary {
            origin: self.origin,
            meaning,
            sense: Sense::Unstated,
        });
        Ok(self.domains.add(&values))
    }

    /// Says what `var` stands for, if it is an auxiliary that nothing describes yet.
    pub fn describe(&mut self, var: Var, sense: Sense) {
        let first = self.domains.variable_count() - self.auxiliaries.len();
        if let Some(number) = var.index().checked_sub(first)
            && self.auxiliaries[number].sense == Sense::Unstated
        {
            self.auxiliaries[number].sense = sense;
        }
    }

    /// A fixed variable; `value` is within the limit of values.
    pub fn constant(&mut self, value: i64) -> Var {
        *self
            .definitions
            .entry(Expr::Const(value))
            .or_insert_with(|| {
                self.auxiliaries.push(Auxiliary {
                    origin: self.origin,
                    meaning: Some(Expr::Const(value)),
                    sense: Sense::Unstated,
                });
                self.domains.add(&ValueSet::range(value, value))
            })
    }

    pub fn vars(&mut self, terms: &[Expr]) -> Result<Vec<Var>, Error> {
        terms.iter().map(|term| self.var(term)).collect()
    }

    /// Replaces each repeat of an unfixed variable by an equal copy.
    pub fn distinct(&mut self, mut vars: Vec<Var>) -> Result<Vec<Var>, Error> {
        let mut order: Vec<usize> = (0..vars.len()).collect();
        sort_by_key(&mut order, |&at| vars[at]);
        let repeats: Vec<usize> = order
            .windows(2)
            .filter(|pair| vars[pair[0]] == vars[pair[1]])
            .map(|pair| pair[1])
            .collect();
        for at in repeats {
            let original = vars[at];
            if !self.domains.is_fixed(original) {
                vars[at] =
                    self.auxiliary(self.domains.value_set(original), Some(Expr::Var(original)))?;
                self.post(Equal {
                    x: vars[at],
                    y: original,
                    offset: 0,
                });
            }
        }
        Ok(vars)
    }

    /// Requires `var` to take one of `values`.
    pub fn restrict(&mut self, var: Var, values: ValueSet) {
        let (min, max) = self.domains.bounds(var);
        let values = values.intersection(&ValueSet::range(min, max));
        let kept: u64 = values
            .ranges()
            .iter()
            .map(|&(low, high)| self.domains.count_between(var, low, high))
            .sum();
        if kept < self.domains.size(var) {
            if kept == 1
                && let Some(value) = self.first_value(var, &values)
            {
                self.note_value(var, value);
            }
            let ranges = values.ranges().len().saturating_sub(FEW_RANGES);
            self.allowance.note(ranges as u64, Allowance::RANGE);
            self.post(Within {
                x: var,
                values: Rc::new(values),
            });
        }
    }

    /// The first value of a variable that is in a set.
    fn first_value(&self, var: Var, values: &ValueSet) -> Option<i64> {
        let mut ranges = values.ranges().iter();
        ranges.find_map(|&(low, high)| self.domains.at_least(var, low).filter(|&it| it <= high))
    }

    pub(super) fn restrict_each(&mut self, vars: &[Var], values: &ValueSet) -> Result<(), Error> {
        for &var in vars {
            self.restrict(var, values.clone());
            self.check_size()?;
        }
        Ok(())
    }

    /// A variable for a quantity from `low` to `high`, subject to the condition. The caller makes it equal the
    /// quantity.
    pub fn quantity(&mut self, low: i64, high: i64, condition: &Condition) -> Result<Var, Error> {
        self.quantity_among(ValueSet::range(low, high), condition)
    }

    pub(super) fn quantity_among(
        &mut self,
        values: ValueSet,
        condition: &Condition,
    ) -> Result<Var, Error> {
        if let Condition::Compare(Comparison::Eq, right) = condition {
            let var = self.var(right)?;
            self.restrict(var, values);
            return Ok(var);
        }
        if let Some(passing) = condition.passing_values() {
            return self.auxiliary(values.intersection(&passing), None);
        }
        let var = self.auxiliary(values, None)?;
        self.require(&condition.applied_to(Expr::Var(var)))?;
        Ok(var)
    }

    /// A number that two variables share exactly when their domains are equal.
    pub(super) fn domain_class(&mut self, var: Var) -> u32 {
        self.domain_classes.resize(self.domains.variable_count(), 0);
        if self.domain_classes[var.index()] == 0 {
            let next = self.class_numbers.len() as u32 + 1;
            self.domain_classes[var.index()] = *self
                .class_numbers
                .entry(self.domains.value_set(var))
                .or_insert(next);
        }
        self.domain_classes[var.index()]
    }

    /// How many assignments the variables have, at most `u64::MAX`.
    pub(super) fn tuple_count(&self, vars: &[Var]) -> u64 {
        vars.iter().fold(1, |count, &var| {
            count.saturating_mul(self.domains.size(var))
        })
    }
}
