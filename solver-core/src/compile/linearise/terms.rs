//! Terms as linear forms. A part that is not linear gets a column, which rows hold in as well as they can.

use super::Writer;
use super::cases::{TALLEST, weighted};
use crate::model::{Expr, Operator, Var};
use crate::relaxation::Form;

/// A function of one variable is spelled out by cases up to this many values, and a test for values up to the second.
const MOST_TABULATED: u64 = 32;
const MOST_TESTED: u64 = 256;
/// A square with a wider range than this gets only some of its secants.
const MOST_SECANTS: i64 = 256;

impl Writer<'_> {
    pub(super) fn variable(&mut self, var: Var) -> Option<Form> {
        if let Some(value) = self.domains.value(var) {
            return Form::constant(value).times(1);
        }
        if self.draft.functions.contains_key(&var) {
            return weighted(&self.variable_cases(var)?, |value| value).times(1);
        }
        let auxiliary = var.index().checked_sub(self.sources.model.variables.len());
        let auxiliary = auxiliary.and_then(|at| self.sources.auxiliaries.get(at));
        if let Some(meaning) = auxiliary.and_then(|it| it.meaning.as_ref()) {
            self.draft.named.insert(meaning.clone(), var);
            if let Some(form) = self.term(meaning) {
                return Some(form);
            }
        }
        self.value_column(var).map(Form::column)
    }

    /// A form that equals the term in every solution. A term that may be undefined has none.
    pub(super) fn term(&mut self, term: &Expr) -> Option<Form> {
        self.spend(3)?;
        match term {
            Expr::Const(value) => Form::constant(*value).times(1),
            Expr::Var(var) => self.deeper(|writer| writer.variable(*var)),
            Expr::Call(operator, operands) => {
                self.deeper(|writer| writer.call(term, *operator, operands))
            }
        }
    }

    pub(super) fn terms(&mut self, terms: &[Expr]) -> Option<Vec<Form>> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    pub(super) fn deeper<T>(&mut self, write: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth == TALLEST {
            return None;
        }
        self.depth += 1;
        let result = write(self);
        self.depth -= 1;
        result
    }

    /// For a term that is 0 or 1.
    pub(super) fn truth(&mut self, term: &Expr) -> Option<Form> {
        let form = self.term(term)?;
        let (low, high) = self.range(&form)?;
        let is_test = matches!(term, Expr::Call(operator, _) if operator.is_test());
        (is_test || (low >= 0 && high <= 1)).then_some(form)
    }

    /// The value of a call, by the cases of its one variable, if that is the better way.
    pub(super) fn tabulated(&mut self, call: &Expr) -> Option<Form> {
        use Operator::*;
        let most = match call {
            Expr::Call(Eq | Ne | In | NotIn, _) => MOST_TESTED,
            _ => MOST_TABULATED,
        };
        let (only, _) = self.only_variable(call)?;
        if only.is_some_and(|var| !self.has_cases(var) && self.domains.size(var) > most) {
            return None;
        }
        let cases = self.cases(call)?;
        // Counting from the commoner of 0 and 1 keeps the form of `x ≠ v` short.
        let ones = cases.iter().filter(|case| case.0 == 1).count();
        let base = i64::from(2 * ones > cases.len());
        let form = weighted(&cases, |value| value.saturating_sub(base));
        form.shifted(base).times(1)
    }

    fn call(&mut self, call: &Expr, operator: Operator, operands: &[Expr]) -> Option<Form> {
        use Operator::*;
        let is_open = |operand: &&Expr| !matches!(operand, Expr::Const(_));
        match (operator, operands) {
            (Add, _) => {
                return Some(
                    self.terms(operands)?
                        .iter()
                        .fold(Form::default(), Form::plus),
                );
            }
            (Sub, [a, b]) => return Some(self.term(a)?.minus(&self.term(b)?)),
            (Neg, [a]) => return Some(self.term(a)?.negated()),
            (Mul, _) if operands.iter().filter(is_open).count() < 2 => {
                return self.product(operands, None);
            }
            _ => {}
        }
        if let Some(form) = self.tabulated(call) {
            return Some(form);
        }
        if let Some(&column) = self.draft.subexpressions.get(call) {
            return Some(Form::column(column));
        }
        match (operator, operands) {
            (Not, [a]) => Some(self.truth(a)?.complement()),
            _ if operator.is_test() => self.reify(call),
            (Mul, _) => self.product(operands, Some(call)),
            (Sqr, [a]) | (Pow, [a, Expr::Const(2)]) => {
                let base = self.term(a)?;
                self.times(base.clone(), base, Some(call))
            }
            (If, [test, then, otherwise]) => {
                let (test, otherwise) = (self.truth(test)?, self.term(otherwise)?);
                let difference = self.term(then)?.minus(&otherwise);
                Some(self.times(test, difference, None)?.plus(&otherwise))
            }
            (Max, _) => {
                let parts = self.terms(operands)?;
                self.greatest(&parts, Some(call))
            }
            (Min, _) => {
                let parts = self.terms(operands)?;
                let negated: Vec<Form> = parts.into_iter().map(Form::negated).collect();
                Some(self.greatest(&negated, None)?.negated())
            }
            (Abs, [a]) => {
                let form = self.term(a)?;
                self.magnitude(form, call)
            }
            (Dist, [a, b]) => {
                let form = self.term(a)?.minus(&self.term(b)?);
                self.magnitude(form, call)
            }
            _ => None,
        }
    }

    /// A new column for a subexpression, or that of its auxiliary, whose bounds search moves.
    pub(super) fn stand_in(&mut self, call: Option<&Expr>, low: i64, high: i64) -> Option<Form> {
        let Some(call) = call else {
            return self.private(low, high);
        };
        let column = match self.draft.named.get(call) {
            Some(&var) => {
                self.draft.results.insert(var);
                self.value_column(var)?
            }
            None => self.private(low, high)?.terms[0].0,
        };
        self.spend(20)?;
        self.draft.subexpressions.insert(call.clone(), column);
        Some(Form::column(column))
    }

    fn magnitude(&mut self, form: Form, call: &Expr) -> Option<Form> {
        let parts = [form.clone().negated(), form, Form::default()];
        self.greatest(&parts, Some(call))
    }

    pub(super) fn greatest(&mut self, parts: &[Form], call: Option<&Expr>) -> Option<Form> {
        let (mut low, mut high) = (i64::MIN, i64::MIN);
        for part in parts {
            let (least, most) = self.range(part)?;
            (low, high) = (low.max(least), high.max(most));
        }
        let result = self.stand_in(call, low, high)?;
        self.equate_to_greatest(&result, parts)?;
        Some(result)
    }

    /// It is at least each part. If the parts have two values between them, it is also at most their sum.
    pub(super) fn equate_to_greatest(&mut self, result: &Form, parts: &[Form]) -> Option<()> {
        let (mut low, mut high) = (i64::MAX, i64::MIN);
        for part in parts {
            self.not_positive(&part.clone().minus(result))?;
            let (least, most) = self.range(part)?;
            (low, high) = (low.min(least), high.max(most));
        }
        if low.checked_add(1) == Some(high) {
            let mut excess = result.clone().shifted(-low);
            for part in parts {
                excess = excess.minus(part).shifted(low);
            }
            self.not_positive(&excess)?;
        }
        Some(())
    }

    fn product(&mut self, factors: &[Expr], call: Option<&Expr>) -> Option<Form> {
        let mut product = Form::constant(1);
        for (at, factor) in factors.iter().enumerate() {
            let factor = self.term(factor)?;
            product = self.times(product, factor, call.filter(|_| at + 1 == factors.len()))?;
        }
        Some(product)
    }

    /// McCormick's four rows, which are exact if one factor has two values.
    pub(super) fn times(&mut self, a: Form, b: Form, call: Option<&Expr>) -> Option<Form> {
        if a.terms.is_empty() {
            return b.times(a.constant);
        }
        if b.terms.is_empty() {
            return a.times(b.constant);
        }
        let ((a_low, a_high), (b_low, b_high)) = (self.range(&a)?, self.range(&b)?);
        // At each corner, `(a - x) * (b - y)` has this sign.
        let corners = [
            (a_low, b_low, 1),
            (a_high, b_high, 1),
            (a_low, b_high, -1),
            (a_high, b_low, -1),
        ];
        let (mut low, mut high) = (i64::MAX, i64::MIN);
        for (x, y, _) in corners {
            (low, high) = (low.min(x.checked_mul(y)?), high.max(x * y));
        }
        let result = self.stand_in(call, low, high)?;
        for (x, y, sign) in corners {
            let tangent = a.clone().times(y)?.plus(&b.clone().times(x)?);
            self.not_positive(&tangent.shifted(-x * y).minus(&result).times(sign)?)?;
        }
        if (&a.terms, a.constant) == (&b.terms, b.constant) {
            self.bound_square(&a, (a_low, a_high), &result)?;
        }
        Some(result)
    }

    /// The square of an integer is never below the line through the squares of `k` and `k + 1`.
    fn bound_square(&mut self, base: &Form, (low, high): (i64, i64), square: &Form) -> Option<()> {
        let step = (high - low) / MOST_SECANTS + 1;
        for k in (low..high).step_by(step as usize) {
            let secant = base.clone().times(2 * k + 1)?.shifted(-k * (k + 1));
            self.not_positive(&secant.minus(square))?;
        }
        Some(())
    }
}
