//! The rows of each kind of constraint.

use std::collections::BTreeMap;

use tiny_sort::stable::sort_by_key;

use super::Writer;
use super::cases::weighted;
use super::tables::by_value;
use crate::model::{
    BinLoads, Comparison, Condition, Connective, Expr, Extremum, Flow, Index, Kind, Operator,
    Reification, ValueSet, as_constants,
};
use crate::relaxation::{Circuit, Form, Minimum};

/// That a minimum is at most each term seldom binds, so only short rows say so.
const LONGEST_UPPER_ROW: usize = 16;
/// A minimum keeps this many of its least cases, or an eighth of all if that is more.
const FEW_CASES: usize = 1000;

impl Writer<'_> {
    pub(super) fn constraint(&mut self, kind: &Kind) -> Option<()> {
        let always = &Form::default();
        match kind {
            // The domains already say all that these do.
            Kind::UnaryTable { .. } | Kind::Instantiation { .. } => Some(()),
            Kind::Intension(predicate) if self.only_variable(predicate).is_some() => Some(()),
            // These mostly break symmetry, which does not move the bound.
            Kind::Lex { .. } | Kind::Precedence { .. } => Some(()),
            Kind::Intension(_) | Kind::Clause(_) | Kind::Sum { .. } => self.unless(kind, always),
            Kind::Reified { kind, how, var } => self.reified(kind, *how, &Expr::Var(*var)),
            Kind::Logic {
                connective: Connective::And,
                operands,
            } => self.deeper(|writer| {
                let results = operands.iter().map(|operand| writer.constraint(operand));
                results.fold(Some(()), Option::and)
            }),
            Kind::Knapsack(sack) => {
                let first = self.sum(
                    &sack.list,
                    Some(&sack.weights),
                    &sack.weight_condition,
                    always,
                );
                self.sum(
                    &sack.list,
                    Some(&sack.profits),
                    &sack.profit_condition,
                    always,
                )
                .and(first)
            }
            Kind::Flow(flow) => self.flow(flow),
            Kind::Ordered {
                list,
                lengths,
                comparison,
            } => self.ordered(list, lengths.as_deref(), *comparison),
            Kind::AllDifferent { list, except } => self.all_different(list, except),
            Kind::AllDifferentMatrix { rows, except } => {
                for at in 0..rows.first()?.len() {
                    let column: Vec<Expr> = rows.iter().map(|row| row[at].clone()).collect();
                    self.all_different(&column, except)?;
                }
                rows.iter()
                    .try_for_each(|row| self.all_different(row, except))
            }
            Kind::Count {
                list,
                values,
                condition,
            } => self.count(list, values, condition),
            Kind::Cardinality {
                list,
                values,
                occurs,
                ..
            } => {
                let values = as_constants(values)?;
                self.limit_loads(list, |_| 1, values.into_iter().zip(occurs))
            }
            Kind::NValues {
                list,
                except,
                condition,
            } => self.n_values(list, except, condition),
            Kind::BinPacking { list, sizes, loads } => self.bin_packing(list, sizes, loads),
            Kind::Extremum {
                which,
                list,
                condition: Some(condition),
                ..
            } => self.extremum(*which, list, condition),
            Kind::Element {
                list,
                index,
                condition,
                ..
            } => self.element(list, index, condition),
            Kind::MatrixElement {
                rows,
                indices,
                condition,
            } => self.matrix_element(rows, indices, condition),
            Kind::Table {
                list,
                table,
                supports,
            } => self.table(list, table, *supports),
            Kind::Regular { list, automaton } => self.automaton(list, automaton),
            Kind::Mdd { list, diagram } => self.automaton(list, diagram),
            Kind::SelfChannel { list, start } => self.channel((list, *start), (list, *start)),
            Kind::Channel {
                first,
                first_start,
                second,
                second_start,
            } => self.channel((first, *first_start), (second, *second_start)),
            Kind::ValueChannel { list, index } => self.value_channel(list, index),
            Kind::Circuit { list, start, size } => self.circuit(list, *start, size.as_ref()),
            _ => None,
        }
    }

    /// For the kinds that can have an escape.
    fn unless(&mut self, kind: &Kind, escape: &Form) -> Option<()> {
        match kind {
            Kind::Intension(predicate) => self.enforce(predicate, true, escape),
            Kind::Clause(literals) => {
                let clause = Expr::call(Operator::Or, literals.iter().cloned());
                self.enforce(&clause, true, escape)
            }
            Kind::Sum {
                list,
                coeffs,
                condition,
            } => self.sum(list, coeffs.as_deref(), condition, escape),
            _ => None,
        }
    }

    /// Only the direction from the flag to the constraint.
    fn reified(&mut self, kind: &Kind, how: Reification, flag: &Expr) -> Option<()> {
        let flag = self.truth(flag).filter(|_| how != Reification::ImpliedBy)?;
        self.unless(kind, &flag.complement())
    }

    fn sum(
        &mut self,
        list: &[Expr],
        coeffs: Option<&[Expr]>,
        condition: &Condition,
        escape: &Form,
    ) -> Option<()> {
        let mut total = Form::default();
        for (at, term) in list.iter().enumerate() {
            let mut form = self.term(term)?;
            if let Some(coeffs) = coeffs {
                let coeff = self.term(&coeffs[at])?;
                form = self.times(coeff, form, None)?;
            }
            total = total.plus(&form);
        }
        self.satisfy(total, condition, escape)
    }

    fn flow(&mut self, flow: &Flow) -> Option<()> {
        let mut nets = vec![Form::default(); flow.balance.len()];
        for (amount, &(from, to)) in self.terms(&flow.list)?.iter().zip(&flow.arcs) {
            nets[from] = std::mem::take(&mut nets[from]).plus(amount);
            nets[to] = std::mem::take(&mut nets[to]).minus(amount);
        }
        for (net, &balance) in nets.iter().zip(&flow.balance) {
            self.between(net, balance, balance)?;
        }
        match &flow.cost {
            Some((weights, condition)) => {
                self.sum(&flow.list, Some(weights), condition, &Form::default())
            }
            None => Some(()),
        }
    }

    fn ordered(
        &mut self,
        list: &[Expr],
        lengths: Option<&[Expr]>,
        comparison: Comparison,
    ) -> Option<()> {
        for (at, pair) in self.terms(list)?.windows(2).enumerate() {
            let mut difference = pair[0].clone().minus(&pair[1]);
            if let Some(lengths) = lengths {
                difference = difference.plus(&self.term(&lengths[at])?);
            }
            self.compare(difference, comparison, &Form::default())?;
        }
        Some(())
    }

    /// For each value, the total size of the terms that take it.
    fn loads(&mut self, list: &[Expr], size: impl Fn(usize) -> i64) -> Option<BTreeMap<i64, Form>> {
        let mut loads = BTreeMap::<i64, Form>::new();
        for (at, term) in list.iter().enumerate() {
            let cases = self.cases(term)?;
            self.spend(cases.len())?;
            for (value, indicator) in cases {
                loads
                    .entry(value)
                    .or_default()
                    .add_indicator(size(at), indicator);
            }
        }
        Some(loads)
    }

    fn limit_loads<'c>(
        &mut self,
        list: &[Expr],
        size: impl Fn(usize) -> i64,
        conditions: impl Iterator<Item = (i64, &'c Condition)>,
    ) -> Option<()> {
        let loads = self.loads(list, size)?;
        for (value, condition) in conditions {
            let load = loads.get(&value).cloned().unwrap_or_default();
            self.satisfy(load, condition, &Form::default())?;
        }
        Some(())
    }

    /// With no value to spare, each is taken exactly once.
    fn all_different(&mut self, list: &[Expr], except: &ValueSet) -> Option<()> {
        let loads = self.loads(list, |_| 1)?;
        let least = i64::from(except.is_empty() && loads.len() == list.len());
        for (_, load) in loads.iter().filter(|load| !except.contains(*load.0)) {
            self.between(load, least, 1)?;
        }
        Some(())
    }

    fn count(&mut self, list: &[Expr], values: &[Expr], condition: &Condition) -> Option<()> {
        let values: ValueSet = as_constants(values)?.into_iter().collect();
        let mut total = Form::default();
        for term in list {
            total = total.plus(&weighted(&self.cases(term)?, |it| {
                values.contains(it).into()
            }));
        }
        self.satisfy(total, condition, &Form::default())
    }

    /// A column for each value says whether it is used.
    pub(super) fn n_values(
        &mut self,
        list: &[Expr],
        except: &ValueSet,
        condition: &Condition,
    ) -> Option<()> {
        let mut takers = BTreeMap::<i64, Vec<Form>>::new();
        for term in list {
            for (value, takes) in by_value(&self.cases(term)?) {
                self.spend(6)?;
                takers.entry(value).or_default().push(takes);
            }
        }
        let mut total = Form::default();
        for (_, parts) in takers.iter().filter(|it| !except.contains(*it.0)) {
            total = total.plus(&self.greatest(parts, None)?);
        }
        self.satisfy(total, condition, &Form::default())
    }

    fn bin_packing(&mut self, list: &[Expr], sizes: &[i64], loads: &BinLoads) -> Option<()> {
        match loads {
            BinLoads::Each { start, conditions } => {
                start.checked_add(conditions.len() as i64 + 1)?;
                self.limit_loads(list, |at| sizes[at], (*start..).zip(conditions))
            }
            // An empty bin passes such a test whenever a bin in use does.
            BinLoads::Used(condition @ Condition::Compare(Comparison::Le | Comparison::Lt, _))
                if sizes.iter().all(|&size| size >= 0) =>
            {
                for load in self.loads(list, |at| sizes[at])?.into_values() {
                    self.satisfy(load, condition, &Form::default())?;
                }
                Some(())
            }
            BinLoads::Used(_) => None,
        }
    }

    fn extremum(&mut self, which: Extremum, list: &[Expr], condition: &Condition) -> Option<()> {
        let sign = if which == Extremum::Maximum { 1 } else { -1 };
        let is_function =
            |term: &Expr| matches!(term, Expr::Var(var) if self.draft.functions.contains_key(var));
        let are_functions = list.iter().any(is_function)
            && list
                .iter()
                .all(|it| matches!(it, Expr::Var(var) if self.has_cases(*var)));
        if let Condition::Compare(Comparison::Eq, right @ Expr::Var(var)) = condition {
            self.draft.results.insert(*var);
            let result = self.term(right)?.times(sign)?;
            if are_functions {
                return self.least_of_cases(result.negated(), list, -sign);
            }
            let parts = self.signed_terms(list, sign)?;
            return self.equate_to_greatest(&result, &parts);
        }
        let parts = self.signed_terms(list, sign)?;
        let result = self.greatest(&parts, None)?.times(sign)?;
        self.satisfy(result, condition, &Form::default())
    }

    fn signed_terms(&mut self, list: &[Expr], sign: i64) -> Option<Vec<Form>> {
        list.iter().map(|it| self.term(it)?.times(sign)).collect()
    }

    /// `result` is the least of the terms, each times `sign`.
    fn least_of_cases(&mut self, result: Form, list: &[Expr], sign: i64) -> Option<()> {
        let mut cases = Vec::new();
        for term in list {
            let own = self.cases(term)?;
            if own.len() <= LONGEST_UPPER_ROW {
                let value = weighted(&own, |value| value).times(sign)?;
                self.not_positive(&result.clone().minus(&value))?;
            }
            for (value, indicator) in own {
                cases.push((value.checked_mul(sign)?, indicator));
            }
        }
        self.spend(cases.len())?;
        sort_by_key(&mut cases, |case| case.0);
        cases.truncate(FEW_CASES.max(cases.len() / 8));
        cases.shrink_to_fit();
        self.draft.entries += cases.len();
        self.draft.program.minima.push(Minimum { result, cases });
        Some(())
    }

    /// `first[i] = j` implies `second[j] = i`. For lists of one length the converse follows.
    fn channel(&mut self, first: (&[Expr], i64), second: (&[Expr], i64)) -> Option<()> {
        let mut backwards = Vec::new();
        for term in second.0 {
            backwards.push(by_value(&self.positions(term, first.1, first.0.len())?));
        }
        let is_square = first.0.len() == second.0.len();
        let low = if is_square { 0 } else { i64::MIN };
        for (term, i) in first.0.iter().zip(0..) {
            for (j, forwards) in by_value(&self.positions(term, second.1, second.0.len())?) {
                let back = backwards[j as usize].get(&i).cloned().unwrap_or_default();
                self.between(&forwards.minus(&back), low, 0)?;
            }
        }
        Some(())
    }

    fn value_channel(&mut self, list: &[Expr], index: &Index) -> Option<()> {
        let mut points = by_value(&self.positions(&index.term, index.start, list.len())?);
        for (term, at) in list.iter().zip(0..) {
            let is_one = weighted(&self.cases(term)?, |value| (value == 1).into());
            self.between(&is_one.minus(&points.remove(&at).unwrap_or_default()), 0, 0)?;
        }
        Some(())
    }

    fn circuit(&mut self, list: &[Expr], start: i64, size: Option<&Expr>) -> Option<()> {
        self.all_different(list, &ValueSet::default())?;
        let (mut arcs, mut visited) = (Vec::new(), Form::constant(list.len() as i64));
        for (term, node) in list.iter().zip(0..) {
            let successors = self.positions(term, start, list.len())?;
            visited = visited.minus(&weighted(&successors, |to| (to == node).into()));
            let successors = successors.into_iter();
            arcs.push(successors.map(|(to, it)| (to as usize, it)).collect());
        }
        self.draft.program.circuits.push(Circuit { arcs });
        match size {
            Some(size) => {
                let difference = visited.minus(&self.term(size)?);
                self.between(&difference, 0, 0)
            }
            None => Some(()),
        }
    }
}
