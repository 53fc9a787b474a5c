//! A term as a choice among values, each with a 0/1 indicator. Exactly one of those is 1.

use super::Writer;
use crate::model::{Expr, Operator, Var};
use crate::relaxation::{Form, Indicator, Meaning, Row};

/// The most values for which a variable gets a column each.
pub(super) const MOST_VALUES: u64 = 1024;
/// A taller expression is left out, so that recursion stays within a browser's stack.
pub(super) const TALLEST: u32 = 20;

/// A value may stand more than once.
pub(super) type Cases = Vec<(i64, Indicator)>;

/// The sum of the indicators, each times the weight of its value.
pub(super) fn weighted(cases: &[(i64, Indicator)], weight: impl Fn(i64) -> i64) -> Form {
    let mut form = Form::default();
    for &(value, indicator) in cases {
        if weight(value) != 0 {
            form.add_indicator(weight(value), indicator);
        }
    }
    form
}

impl Writer<'_> {
    pub(super) fn value_column(&mut self, var: Var) -> Option<u32> {
        if let Some(&column) = self.draft.value_columns.get(&var) {
            return Some(column);
        }
        let (min, max) = self.domains.bounds(var);
        let column = self.column(Meaning::Value(var), min, max)?;
        self.draft.value_columns.insert(var, column);
        Some(column)
    }

    pub(super) fn variable_cases(&mut self, var: Var) -> Option<Cases> {
        if let Some(value) = self.domains.value(var) {
            return Some(vec![(value, Indicator::Always)]);
        }
        if let Some(function) = self.draft.functions.get(&var).cloned() {
            let mut cases = self.variable_cases(function.base)?;
            self.spend(cases.len())?;
            // No solution has a value without an image.
            cases.retain_mut(|case| {
                let found = function.images.binary_search_by_key(&case.0, |pair| pair.0);
                found.map(|at| case.0 = function.images[at].1).is_ok()
            });
            return Some(cases);
        }
        let known = self.draft.encodings.get(&var).copied();
        if known.is_none() && self.domains.bounds(var) == (0, 1) {
            let column = self.value_column(var)?;
            return Some(vec![
                (0, Indicator::Not(column)),
                (1, Indicator::Column(column)),
            ]);
        }
        let encoding = known.or_else(|| self.encode(var))?;
        self.spend(2 + (encoding.1 - encoding.0) as usize / 4)?;
        Some(self.encoded_cases(encoding))
    }

    pub(super) fn encoded_cases(&self, (first, last): (u32, u32)) -> Cases {
        let case = |at: u32| match self.draft.program.columns[at as usize].meaning {
            Meaning::Takes(_, value) => (value, Indicator::Column(at)),
            _ => unreachable!("the columns of a variable's values stand together"),
        };
        (first..=last).map(case).collect()
    }

    fn encode(&mut self, var: Var) -> Option<(u32, u32)> {
        let (domains, size) = (self.domains, self.domains.size(var));
        if size > MOST_VALUES || !self.has_room_for(size as usize) {
            return None;
        }
        let mut entries = Vec::new();
        for value in domains.values(var) {
            entries.push((self.column(Meaning::Takes(var, value), 0, 1)?, 1));
        }
        let encoding = (entries[0].0, entries[entries.len() - 1].0);
        self.draft.encodings.insert(var, encoding);
        self.draft.entries += entries.len();
        self.draft.program.rows.push(Row {
            entries: entries.into(),
            low: 1,
            high: 1,
        });
        Some(encoding)
    }

    /// Whether the variable's cases take no new columns.
    pub(super) fn has_cases(&self, var: Var) -> bool {
        self.domains.is_fixed(var)
            || self.domains.bounds(var) == (0, 1)
            || self.draft.encodings.contains_key(&var)
            || self.draft.bases.contains(&var)
            || self.draft.functions.contains_key(&var)
    }

    /// The expression's unfixed variables, and its size. `None` if it has several, or is too tall.
    pub(super) fn only_variable(&self, expr: &Expr) -> Option<(Option<Var>, usize)> {
        let (mut only, mut size, mut pending) = (None, 0, vec![(expr, 0)]);
        while let Some((expr, depth)) = pending.pop() {
            size += 1;
            match expr {
                Expr::Call(..) if depth == TALLEST => return None,
                Expr::Call(_, operands) => {
                    pending.extend(operands.iter().map(|it| (it, depth + 1)))
                }
                Expr::Var(var) if !self.domains.is_fixed(*var) => {
                    if only.is_some_and(|other| other != *var) {
                        return None;
                    }
                    only = Some(*var);
                }
                _ => {}
            }
        }
        Some((only, size))
    }

    /// For a term with one unfixed variable at most.
    pub(super) fn cases(&mut self, term: &Expr) -> Option<Cases> {
        if let Expr::Var(var) = term {
            return self.variable_cases(*var);
        }
        let (only, size) = self.only_variable(term)?;
        let mut cases = match only {
            Some(var) => self.variable_cases(var)?,
            None => vec![(0, Indicator::Always)],
        };
        self.spend(4 + size * cases.len() / 3)?;
        for case in &mut cases {
            let value = |var| self.domains.value(var).unwrap_or(case.0);
            case.0 = evaluate(term, &value)?;
        }
        Some(cases)
    }
}

/// `None` where anything is undefined or passes 64 bits, and for the rarer forms.
fn evaluate(expr: &Expr, value: &impl Fn(Var) -> i64) -> Option<i64> {
    use Operator::*;
    let (operator, operands) = match expr {
        Expr::Const(constant) => return Some(*constant),
        Expr::Var(var) => return Some(value(*var)),
        Expr::Call(operator, operands) => (*operator, operands),
    };
    let values: Option<Vec<i64>> = operands.iter().map(|it| evaluate(it, value)).collect();
    let values = values?;
    let truth = |holds: bool| Some(i64::from(holds));
    match (operator, &values[..]) {
        (Neg, [a]) => a.checked_neg(),
        (Abs, [a]) => a.checked_abs(),
        (Sqr, &[a]) => a.checked_mul(a),
        (Add, all) => all.iter().try_fold(0, |sum: i64, &a| sum.checked_add(a)),
        (Mul, all) => all.iter().try_fold(1, |rest: i64, &a| rest.checked_mul(a)),
        (Sub, &[a, b]) => a.checked_sub(b),
        (Div, &[a, b]) => a.checked_div(b),
        (Mod, &[a, b]) => a.checked_rem(b),
        (Dist, &[a, b]) => a.checked_sub(b)?.checked_abs(),
        (Min, all) => all.iter().copied().min(),
        (Max, all) => all.iter().copied().max(),
        (If, &[test, then, otherwise]) => Some(if test != 0 { then } else { otherwise }),
        (Lt, [a, b]) => truth(a < b),
        (Le, [a, b]) => truth(a <= b),
        (Ge, [a, b]) => truth(a >= b),
        (Gt, [a, b]) => truth(a > b),
        (Eq, [a, b]) => truth(a == b),
        (Ne, [a, b]) => truth(a != b),
        (Not, &[a]) => truth(a == 0),
        (And, all) => truth(!all.contains(&0)),
        (Or, all) => truth(all.iter().any(|&a| a != 0)),
        (Imp, &[a, b]) => truth(a == 0 || b != 0),
        (In, [a, members @ ..]) => truth(members.contains(a)),
        (NotIn, [a, members @ ..]) => truth(!members.contains(a)),
        _ => None,
    }
}
