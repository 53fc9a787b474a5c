//! Which constraint, if any, each variable is worked out from.

use std::rc::Rc;
use std::sync::Arc;

use super::{Builder, Dependence};
use crate::local_search::measures::Function;
use crate::model::{BinLoads, Comparison, Condition, Expr, Kind, Operator, Table, Var};

/// A column of a table that is worked out from some others.
pub struct Lookup {
    pub column: usize,
    pub inputs: Vec<usize>,
    pub function: Rc<Function>,
}

fn equated(condition: &Condition) -> Option<Var> {
    match condition {
        Condition::Compare(Comparison::Eq, right) => right.as_variable(),
        _ => None,
    }
}

/// The two sides of an equation or an equivalence, the one that it may define first. Of two variables that is the
/// later one, since modellers tend to declare their decisions first.
pub fn sides(predicate: &Expr) -> Option<(&Expr, &Expr)> {
    let Expr::Call(Operator::Eq | Operator::Iff, operands) = predicate else {
        return None;
    };
    match &operands[..] {
        [a, b] if a.as_variable() > b.as_variable() => Some((a, b)),
        [a, b] => Some((b, a)),
        _ => None,
    }
}

impl Builder<'_> {
    pub(super) fn find_definitions(&mut self) {
        for (constraint, number) in self.model.constraints.iter().zip(0..) {
            for var in self.definable(&constraint.kind) {
                if self.domains[var.index()].len() > 1 {
                    self.definers[var.index()].get_or_insert(number);
                }
            }
        }
    }

    fn definable(&mut self, kind: &Kind) -> Vec<Var> {
        let single = match kind {
            Kind::Intension(predicate) => sides(predicate).and_then(|(side, _)| side.as_variable()),
            Kind::Sum {
                list,
                coeffs,
                condition,
            } => equated(condition).or_else(|| {
                let total = self.total_among(list, coeffs.as_deref(), condition)?;
                list[total].as_variable()
            }),
            Kind::Count { condition, .. }
            | Kind::NValues { condition, .. }
            | Kind::Element { condition, .. }
            | Kind::MatrixElement { condition, .. }
            | Kind::Extremum {
                condition: Some(condition),
                ..
            } => equated(condition),
            Kind::Table {
                list,
                table,
                supports: true,
            } => {
                let table = self.without_stars(list, table);
                let lookups = self.lookups(list, &table).into_iter();
                return lookups
                    .filter_map(|it| list[it.column].as_variable())
                    .collect();
            }
            Kind::Cardinality {
                occurs: conditions, ..
            }
            | Kind::BinPacking {
                loads: BinLoads::Each { conditions, .. },
                ..
            } => {
                return conditions.iter().filter_map(equated).collect();
            }
            Kind::Channel { second: list, .. } | Kind::ValueChannel { list, .. } => {
                return list.iter().filter_map(Expr::as_variable).collect();
            }
            _ => None,
        };
        single.into_iter().collect()
    }

    /// In an equation, the place of a variable with the coefficient ±1 and far more values than any other.
    pub(super) fn total_among(
        &self,
        list: &[Expr],
        coeffs: Option<&[Expr]>,
        condition: &Condition,
    ) -> Option<usize> {
        let Condition::Compare(Comparison::Eq, Expr::Const(_)) = condition else {
            return None;
        };
        let size = |at: usize| {
            list[at]
                .as_variable()
                .map_or(2, |var| self.domains[var.index()].len())
        };
        let widest = (0..list.len()).max_by_key(|&at| size(at))?;
        let stands_out = (0..list.len()).all(|at| at == widest || size(at) <= size(widest) / 2);
        let is_unit = coeffs.is_none_or(|coeffs| matches!(coeffs[widest], Expr::Const(1 | -1)));
        (stands_out && is_unit).then_some(widest)
    }

    /// The columns that a table defines: all others if that of the variable declared first determines them, or else
    /// that of the variable declared last.
    pub(super) fn lookups(&mut self, list: &[Expr], table: &Arc<Table>) -> Vec<Lookup> {
        let variables = (0..list.len()).filter(|&at| list[at].as_variable().is_some());
        let declared = |&at: &usize| list[at].as_variable();
        let (Some(first), Some(last)) = (
            variables.clone().min_by_key(declared),
            variables.clone().max_by_key(declared),
        ) else {
            return Vec::new();
        };
        let mut lookups = Vec::new();
        for column in variables.filter(|&at| at != first) {
            match self.lookup(list, table, column, Some(first)) {
                Some(lookup) => lookups.push(lookup),
                None => return Vec::from_iter(self.lookup(list, table, last, None)),
            }
        }
        lookups
    }

    fn lookup(
        &mut self,
        list: &[Expr],
        table: &Arc<Table>,
        column: usize,
        key: Option<usize>,
    ) -> Option<Lookup> {
        let known = self.functions.entry(Dependence {
            table: Arc::as_ptr(table),
            column,
            key,
        });
        let function = known
            .or_insert_with(|| Function::new(table, column, key).map(Rc::new))
            .clone()?;
        let is_input = |&at: &usize| key.map_or(at != column, |key| at == key);
        let inputs = Vec::from_iter((0..list.len()).filter(is_input));
        let mut tuples = 1u64;
        for var in inputs.iter().filter_map(|&at| list[at].as_variable()) {
            tuples = tuples.saturating_mul(self.domains[var.index()].len());
        }
        // Unless most tuples of the inputs have a row, it is better to move this column too.
        (tuples <= 4 * function.row_count() as u64).then_some(Lookup {
            column,
            inputs,
            function,
        })
    }
}
