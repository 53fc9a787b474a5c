//! Expressions with few assignments, evaluated once and for all.

use std::rc::Rc;
use std::sync::Arc;

use super::columns::Formula;
use super::evaluate::evaluate;
use super::node_count;
use crate::compile::Builder;
use crate::compile::caches::{Function, Signature};
use crate::compile::table::for_each_tuple;
use crate::model::{Expr, Table, ValueSet, Var};
use crate::propagators::table::Matrix;

/// How many operators may be evaluated for one instance, which is about half a second's worth.
const BUDGET: u64 = 100_000_000;
/// Tables this small are made even when the budget is spent.
const FREE_TUPLES: u64 = 64;
/// From this many values of its second variable on, a test on two is evaluated by columns. Under presolve that counts
/// as this many times less work.
const LEAST_COLUMN: u64 = 16;
const COLUMN_SPEEDUP: u64 = 4;

fn renumbered(expr: &Expr, scope: &[Var]) -> Expr {
    match expr {
        Expr::Var(var) => Expr::Var(Var::new(
            scope.iter().take_while(|other| *other != var).count(),
        )),
        Expr::Const(_) => expr.clone(),
        Expr::Call(operator, operands) => Expr::call(
            *operator,
            operands.iter().map(|operand| renumbered(operand, scope)),
        ),
    }
}

/// Looks a signature up in one of the tabulator's maps, or else makes its entry.
macro_rules! remembered {
    ($builder:ident.$map:ident[$key:expr], $make:expr) => {{
        let key = $key;
        match $builder.tabulator.$map.get(&key) {
            Some(known) => known.clone(),
            None => {
                let made = $make(&key);
                $builder.tabulator.$map.insert(key, made.clone());
                made
            }
        }
    }};
}

impl Builder {
    fn signature(&mut self, expr: &Expr, scope: &[Var], most_tuples: u64) -> Option<Signature> {
        let is_small = self.tuple_count(scope) <= most_tuples;
        is_small.then(|| Signature {
            expr: renumbered(expr, scope),
            domain_classes: scope.iter().map(|&var| self.domain_class(var)).collect(),
        })
    }

    /// Counts the evaluation of each assignment, unless that would pass the budget.
    fn pay(&mut self, expr: &Expr, scope: &[Var], speedup: u64) -> Option<()> {
        let tuples = self.tuple_count(scope);
        let spent = self.tabulator.spent + tuples * node_count(expr) / speedup;
        if tuples > FREE_TUPLES {
            if spent > BUDGET {
                return None;
            }
            self.tabulator.spent = spent;
        }
        Some(())
    }

    /// `None` if the budget is spent, or the test must be evaluated pair by pair.
    fn matrix_by_columns(&mut self, test: &Expr, scope: [Var; 2], truth: bool) -> Option<Matrix> {
        let (spent, [first, second]) = (self.tabulator.spent, scope);
        if self.domains.size(second) < LEAST_COLUMN {
            return None;
        }
        let speedup = if self.presolver.is_on() {
            COLUMN_SPEEDUP
        } else {
            1
        };
        self.pay(test, &scope, speedup)?;
        let seconds: Vec<i64> = self.domains.values(second).collect();
        let matrix = Formula::new(test, &seconds).and_then(|formula| {
            let rows = self
                .domains
                .values(first)
                .map(|value| formula.column(value, seconds.len()));
            Matrix::from_rows(
                scope.map(|var| self.domains.value_set(var)),
                rows,
                truth.into(),
            )
        });
        if matrix.is_none() {
            self.tabulator.spent = spent;
        }
        matrix
    }

    /// Visits each assignment with the value of a renumbered expression. `None` past the budget or 64 bits.
    fn evaluate_all(
        &mut self,
        expr: &Expr,
        scope: &[Var],
        mut visit: impl FnMut(&[i64], i64) -> Option<()>,
    ) -> Option<()> {
        self.pay(expr, scope, 1)?;
        for_each_tuple(&self.domains, scope, |tuple| {
            visit(tuple, evaluate(expr, tuple)?)
        })
    }

    /// The values of its one variable for which a test has this truth value.
    pub(super) fn tabulate_unary(
        &mut self,
        test: &Expr,
        var: Var,
        truth: bool,
    ) -> Option<Rc<ValueSet>> {
        remembered!(
            self.values[(self.signature(test, &[var], 1 << 16)?, truth)],
            |(signature, _): &(Signature, bool)| {
                let mut values = Vec::new();
                self.evaluate_all(&signature.expr, &[var], |tuple, value| {
                    if value == i64::from(truth) {
                        values.push(tuple[0]);
                    }
                    Some(())
                })?;
                Some(Rc::new(values.into_iter().collect()))
            }
        )
    }

    /// The pairs of values for which a test on two variables has this truth value.
    pub(super) fn tabulate_binary(
        &mut self,
        test: &Expr,
        scope: [Var; 2],
        truth: bool,
        most_tuples: u64,
    ) -> Option<Rc<Matrix>> {
        remembered!(
            self.matrices[(self.signature(test, &scope, most_tuples)?, truth)],
            |(signature, _): &(Signature, bool)| {
                if let Some(matrix) = self.matrix_by_columns(&signature.expr, scope, truth) {
                    return Some(Rc::new(matrix));
                }
                let mut pairs = Vec::new();
                self.evaluate_all(&signature.expr, &scope, |tuple, value| {
                    if value == i64::from(truth) {
                        pairs.push([tuple[0], tuple[1]]);
                    }
                    Some(())
                })?;
                Some(Rc::new(Matrix::new(
                    scope.map(|var| self.domains.value_set(var)),
                    pairs.into_iter(),
                    true,
                )))
            }
        )
    }

    /// The assignments for which a test has this truth value.
    pub(super) fn tabulate_relation(
        &mut self,
        test: &Expr,
        scope: &[Var],
        truth: bool,
        most_tuples: u64,
    ) -> Option<Arc<Table>> {
        remembered!(
            self.relations[(self.signature(test, scope, most_tuples)?, truth)],
            |(signature, _): &(Signature, bool)| {
                let mut table = Table {
                    arity: scope.len(),
                    cells: Vec::new(),
                };
                self.evaluate_all(&signature.expr, scope, |tuple, value| {
                    if value == i64::from(truth) {
                        push_cells(&mut table, tuple)
                    } else {
                        Some(())
                    }
                })?;
                Some(Arc::new(table))
            }
        )
    }

    pub(super) fn tabulate_function(
        &mut self,
        term: &Expr,
        scope: &[Var],
        most_tuples: u64,
    ) -> Option<Function> {
        remembered!(
            self.functions[self.signature(term, scope, most_tuples)?],
            |signature: &Signature| {
                let mut table = Table {
                    arity: scope.len() + 1,
                    cells: Vec::new(),
                };
                self.evaluate_all(&signature.expr, scope, |tuple, value| {
                    push_cells(&mut table, tuple).and(push_cells(&mut table, &[value]))
                })?;
                let values = table
                    .rows()
                    .map(|row| i64::from(row[scope.len()]))
                    .collect();
                Some((Arc::new(table), Rc::new(values)))
            }
        )
    }
}

fn push_cells(table: &mut Table, values: &[i64]) -> Option<()> {
    for &value in values {
        table.cells.push(
            i32::try_from(value)
                .ok()
                .filter(|&cell| cell != Table::ANY)?,
        );
    }
    Some(())
}
