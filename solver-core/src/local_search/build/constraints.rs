//! The nodes that measure each kind of constraint. One without a measure of its own is simply checked.

use std::rc::Rc;
use std::sync::Arc;

use super::Builder;
use super::definitions::sides;
use crate::local_search::graph::{Node, Range, Rule};
use crate::local_search::measures::Rows;
use crate::model::{
    BinLoads, Comparison, Condition, Expr, Extremum, Index, Kind, Operator, Rank, Table, Terms,
    ValueSet, as_constants, columns,
};

/// Up to this many terms or boxes may be compared in pairs.
const MOST_PAIRED: usize = 150;
/// A tally has at most this many bins for each item, and some more.
const BINS_PER_ITEM: u64 = 16;
const SPARE_BINS: u64 = 256;

fn plus(a: &Expr, b: &Expr) -> Expr {
    Expr::call(Operator::Add, [a.clone(), b.clone()])
}

fn suits_tally(items: usize, values: Range) -> bool {
    values.high.abs_diff(values.low) <= SPARE_BINS + BINS_PER_ITEM * items as u64
}

impl Builder<'_> {
    pub(super) fn post(&mut self, constraint: u32) {
        let kind = &self.model.constraints[constraint as usize].kind;
        if self.measure(kind).is_none() {
            let scope = kind.scope();
            let inputs = scope.iter().map(|&var| self.variable(var)).collect();
            let scope = scope.into();
            self.violation(Rule::Checked { constraint, scope }, inputs, 1.0);
        }
    }

    /// Posts what sorting cannot mend: the terms of a strict order must differ.
    pub(super) fn post_without_order(&mut self, kind: &Kind) {
        if let Kind::Ordered {
            list,
            comparison: Comparison::Lt | Comparison::Gt,
            ..
        } = kind
        {
            self.all_different(list, &ValueSet::default());
        }
    }

    /// `None` if what has been posted, if anything, is less than the whole constraint.
    fn measure(&mut self, kind: &Kind) -> Option<()> {
        match kind {
            Kind::Intension(predicate) => self.intension(predicate),
            Kind::Clause(literals) => self.predicate(&Expr::call(Operator::Or, literals.clone())),
            Kind::Instantiation { list, values } => {
                for (node, &value) in self.terms(list).into_iter().zip(values) {
                    self.confine(node, value, value);
                }
            }
            Kind::Table {
                list,
                table,
                supports,
            } => self.table(list, table, *supports),
            Kind::Regular { list, automaton }
            | Kind::Mdd {
                list,
                diagram: automaton,
            } => {
                let word = self.terms(list);
                self.violation(Rule::Word(automaton.clone()), word, 1.0);
            }
            Kind::AllDifferent { list, except } => self.all_different(list, except)?,
            Kind::AllDifferentMatrix { rows, except } => {
                for line in rows.iter().chain(&columns(rows)) {
                    self.all_different(line, except)?;
                }
            }
            Kind::Ordered {
                list,
                lengths,
                comparison,
            } => {
                for (at, pair) in list.windows(2).enumerate() {
                    let length = lengths
                        .as_ref()
                        .map_or(&Expr::Const(0), |lengths| &lengths[at]);
                    let condition = Condition::Compare(*comparison, pair[1].clone());
                    self.predicate(&condition.applied_to(plus(&pair[0], length)));
                }
            }
            Kind::Sum {
                list,
                coeffs,
                condition,
            } => self.linear(list, coeffs.as_deref(), condition),
            Kind::Count {
                list,
                values,
                condition,
            } => self.count(list, values, condition),
            Kind::NValues {
                list,
                except,
                condition,
            } => {
                let count = self.distinct_count(list, except);
                self.require(count, condition);
            }
            Kind::Cardinality {
                list,
                values,
                occurs,
                closed,
            } => {
                self.cardinality(list, &as_constants(values)?, occurs, *closed)?;
            }
            Kind::Extremum {
                which,
                list,
                index: None,
                condition: Some(condition),
            } if !list.is_empty() => {
                let operator = match which {
                    Extremum::Minimum => Operator::Min,
                    Extremum::Maximum => Operator::Max,
                };
                let extremum = self.term(&Expr::call(operator, list.clone()));
                self.require(extremum, condition);
            }
            Kind::Element {
                list,
                index,
                rank: Rank::Any,
                condition,
            } if !list.is_empty() => {
                let (position, entries) = (self.position(index, list.len()), self.terms(list));
                let entry = self.entry(position, entries);
                self.require(entry, condition);
            }
            Kind::MatrixElement {
                rows,
                indices,
                condition,
            } => {
                let width = rows.first().map(Vec::len).filter(|&width| width > 0)?;
                let row = self.position(&indices[0], rows.len());
                let column = self.position(&indices[1], width);
                let position = self.sum(vec![(width as i64, row), (1, column)]);
                let entries = self.terms(rows.iter().flatten());
                let entry = self.entry(position, entries);
                self.require(entry, condition);
            }
            Kind::Channel {
                first,
                first_start,
                second,
                second_start,
            } if first.len() == second.len() => {
                self.channel(first, *first_start, second, *second_start)?;
            }
            Kind::ValueChannel { list, index } if !list.is_empty() => {
                let position = self.position(index, list.len());
                let places = Range::new(0, list.len() as i64 - 1);
                for (is_here, term) in self.loads(&[position], None, places).into_iter().zip(list) {
                    self.require(is_here, &Condition::Compare(Comparison::Eq, term.clone()));
                }
            }
            Kind::NoOverlap {
                origins,
                lengths,
                zero_ignored,
            } if origins.len() <= MOST_PAIRED => {
                self.no_overlap(origins, lengths, *zero_ignored);
            }
            Kind::BinPacking { list, sizes, loads } => self.bin_packing(list, sizes, loads)?,
            Kind::Knapsack(sack) => {
                self.linear(&sack.list, Some(&sack.weights), &sack.weight_condition);
                self.linear(&sack.list, Some(&sack.profits), &sack.profit_condition);
            }
            _ => return None,
        }
        Some(())
    }

    fn intension(&mut self, predicate: &Expr) {
        match sides(predicate) {
            Some((side, other)) if self.undefined(side).is_some() => {
                let value = self.term(other);
                self.require(value, &Condition::Compare(Comparison::Eq, side.clone()));
            }
            _ if matches!(predicate, Expr::Call(operator, _) if operator.is_test()) => {
                self.predicate(predicate)
            }
            _ => self.predicate(&Expr::call(
                Operator::Eq,
                [predicate.clone(), Expr::Const(1)],
            )),
        }
    }

    fn table(&mut self, list: &[Expr], table: &Arc<Table>, supports: bool) {
        let mut table = table.clone();
        if supports && list.iter().any(|term| self.undefined(term).is_some()) {
            table = self.without_stars(list, &table);
            for lookup in self.lookups(list, &table) {
                let inputs = self.terms(lookup.inputs.iter().map(|&at| &list[at]));
                if let Some(var) = self.undefined(&list[lookup.column])
                    && let Some((low, high)) = self.domains[var.index()].bounds()
                {
                    let step = (high.abs_diff(low) as f64 / 4.0).max(1.0);
                    let (rule, reach) = (Rule::Lookup(lookup.function), Range::new(low, high));
                    let result = self.add(rule, inputs, reach, step);
                    self.define(var, result);
                }
            }
        }
        let known = self.rows.entry(Arc::as_ptr(&table));
        let rows = known.or_insert_with(|| Rc::new(Rows::new(&table))).clone();
        let inputs = self.terms(list);
        self.violation(Rule::Table { rows, supports }, inputs, 1.0);
    }

    fn all_different(&mut self, list: &[Expr], except: &ValueSet) -> Option<()> {
        let items = self.terms(list);
        let values = self.hull(&items);
        if !suits_tally(items.len(), values) {
            if !except.is_empty() || list.len() > MOST_PAIRED {
                return None;
            }
            for (at, a) in list.iter().enumerate() {
                for b in &list[..at] {
                    self.predicate(&Expr::call(Operator::Ne, [a.clone(), b.clone()]));
                }
            }
            return Some(());
        }
        let is_permutation =
            except.is_empty() && values.high.abs_diff(values.low) + 1 == items.len() as u64;
        for (load, value) in self
            .loads(&items, None, values)
            .into_iter()
            .zip(values.low..)
        {
            if !except.contains(value) {
                self.confine(load, is_permutation.into(), 1);
            }
        }
        self.group(&items, except.is_empty(), is_permutation);
        Some(())
    }

    fn linear(&mut self, list: &[Expr], coeffs: Option<&[Expr]>, condition: &Condition) {
        let total = self.total_among(list, coeffs, condition);
        if let (Some(total), Some(right)) = (total, condition.term())
            && self.undefined(&list[total]).is_some()
        {
            let sign = if coeffs.is_some_and(|coeffs| coeffs[total] == Expr::Const(-1)) {
                -1
            } else {
                1
            };
            let mut terms = vec![(sign, self.term(right))];
            for at in (0..list.len()).filter(|&at| at != total) {
                let (coeff, node) = self.product(coeffs.map(|coeffs| &coeffs[at]), &list[at]);
                terms.push((coeff.saturating_mul(-sign), node));
            }
            let rest = self.sum(terms);
            return self.require(
                rest,
                &Condition::Compare(Comparison::Eq, list[total].clone()),
            );
        }
        let sum = self.weighted_sum(list, coeffs);
        self.require(sum, condition);
        if matches!(condition, Condition::Compare(_, Expr::Const(_))) {
            let inputs = self.graph.node(sum).inputs.clone();
            self.group(&inputs, false, false);
        }
    }

    fn count(&mut self, list: &[Expr], values: &[Expr], condition: &Condition) {
        let count = if let [Expr::Const(value)] = *values {
            let items = self.terms(list);
            self.group(&items, false, false);
            let loads = self.loads(&items, None, Range::new(value, value));
            let Some(&load) = loads.first() else { return };
            load
        } else {
            let is_counted =
                |term: &Expr| Expr::call(Operator::In, [term].into_iter().chain(values).cloned());
            self.weighted_sum(&list.iter().map(is_counted).collect::<Terms>(), None)
        };
        self.require(count, condition);
    }

    fn cardinality(
        &mut self,
        list: &[Expr],
        values: &[i64],
        occurs: &[Condition],
        closed: bool,
    ) -> Option<()> {
        let counted = Range::new(*values.iter().min()?, *values.iter().max()?);
        if !suits_tally(list.len(), counted) {
            return None;
        }
        let items = self.terms(list);
        let loads = self.loads(&items, None, counted);
        for (value, condition) in values.iter().zip(occurs) {
            self.require(*loads.get(value.abs_diff(counted.low) as usize)?, condition);
        }
        if closed {
            let allowed = Arc::new(values.iter().copied().collect());
            for &item in &items {
                self.confine_to(item, &allowed);
            }
        }
        self.group(&items, false, false);
        Some(())
    }

    /// Counted from 0.
    fn position(&mut self, index: &Index, length: usize) -> Node {
        let mut position = self.term(&index.term);
        if index.start != 0 {
            let start = self.constant(index.start);
            position = self.sum(vec![(1, position), (-1, start)]);
        }
        self.confine(position, 0, length as i64 - 1);
        position
    }

    /// In a permutation, the positions at which a value stands add up to its one position.
    fn channel(
        &mut self,
        first: &[Expr],
        first_start: i64,
        second: &[Expr],
        second_start: i64,
    ) -> Option<()> {
        self.all_different(first, &ValueSet::default())?;
        let items = self.terms(first);
        let positions: Vec<i64> = (first_start..).take(first.len()).collect();
        let values = Range::new(second_start, second_start + second.len() as i64 - 1);
        for &item in &items {
            self.confine(item, values.low, values.high);
        }
        for (position, term) in self
            .loads(&items, Some(&positions), values)
            .into_iter()
            .zip(second)
        {
            self.require(position, &Condition::Compare(Comparison::Eq, term.clone()));
        }
        Some(())
    }

    fn no_overlap(&mut self, origins: &[Terms], lengths: &[Terms], zero_ignored: bool) {
        for a in 0..origins.len() {
            for b in 0..a {
                let mut ways = Vec::new();
                for (before, after) in [(a, b), (b, a)] {
                    for (axis, length) in lengths[before].iter().enumerate() {
                        let end = plus(&origins[before][axis], length);
                        ways.push(Expr::call(
                            Operator::Le,
                            [end, origins[after][axis].clone()],
                        ));
                        if zero_ignored && !matches!(length, Expr::Const(1..)) {
                            ways.push(Expr::call(Operator::Eq, [length.clone(), Expr::Const(0)]));
                        }
                    }
                }
                self.predicate(&Expr::call(Operator::Or, ways));
            }
        }
    }

    fn bin_packing(&mut self, list: &[Expr], sizes: &[i64], loads: &BinLoads) -> Option<()> {
        let items = self.terms(list);
        let (bins, conditions) = match loads {
            // An empty bin meets an upper limit too.
            BinLoads::Used(condition @ Condition::Compare(Comparison::Le | Comparison::Lt, _)) => {
                (self.hull(&items), std::slice::from_ref(condition))
            }
            BinLoads::Used(_) => return None,
            BinLoads::Each { start, conditions } => (
                Range::new(*start, start + conditions.len() as i64 - 1),
                &conditions[..],
            ),
        };
        if !suits_tally(items.len(), bins) {
            return None;
        }
        for &item in &items {
            self.confine(item, bins.low, bins.high);
        }
        let loads = self.loads(&items, Some(sizes), bins);
        for (load, condition) in loads.into_iter().zip(conditions.iter().cycle()) {
            self.require(load, condition);
        }
        self.group(&items, false, false);
        Some(())
    }
}
