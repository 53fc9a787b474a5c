//! Rows that make a predicate true or false, unless an *escape* is positive. An escape is a form that is never
//! negative, such as the number of a clause's other literals that hold.

use super::Writer;
use super::tables::by_value;
use crate::model::{Comparison, Condition, Expr, Operator, Var};
use crate::relaxation::Form;

/// Two variables are compared value by value only if neither has more values than this.
const FEW_VALUES: u64 = 16;
/// Nor once the program has this many entries, so that such rows crowd out no others.
const CROWDED: usize = 100_000;

fn comparison(operator: Operator, truth: bool) -> Option<Comparison> {
    use Comparison::*;
    let (when_true, when_false) = match operator {
        Operator::Lt => (Lt, Ge),
        Operator::Le => (Le, Gt),
        Operator::Ge => (Ge, Lt),
        Operator::Gt => (Gt, Le),
        Operator::Eq | Operator::Iff => (Eq, Ne),
        Operator::Ne | Operator::Xor => (Ne, Eq),
        _ => return None,
    };
    Some(if truth { when_true } else { when_false })
}

impl Writer<'_> {
    /// A column for the truth of a test. It need have no rows: it is then only known to be 0 or 1.
    pub(super) fn reify(&mut self, test: &Expr) -> Option<Form> {
        let truth = self.stand_in(Some(test), 0, 1)?;
        self.enforce(test, true, &truth.clone().complement());
        self.enforce(test, false, &truth);
        Some(truth)
    }

    /// The term is 0 exactly if `truth` is false.
    pub(super) fn enforce(&mut self, term: &Expr, truth: bool, escape: &Form) -> Option<()> {
        use Operator::*;
        let Expr::Call(operator, operands) = term else {
            return self.any_of(&[(term, truth)], escape);
        };
        // A test is also false where it divides by zero, but an operand that might has no form.
        self.deeper(|writer| match (*operator, &operands[..], truth) {
            (Not | And | Or | Imp, all, _) if all.iter().any(may_be_undefined) => None,
            (Not, [a], _) => writer.enforce(a, !truth, escape),
            (And, all, true) | (Or, all, false) => {
                let results = all.iter().map(|part| writer.enforce(part, truth, escape));
                results.fold(Some(()), Option::and)
            }
            (And, all, false) | (Or, all, true) => {
                let parts: Vec<_> = all.iter().map(|part| (part, truth)).collect();
                writer.any_of(&parts, escape)
            }
            (Imp, [a, b], true) => writer.any_of(&[(a, false), (b, true)], escape),
            (Imp, [a, b], false) => {
                let first = writer.enforce(a, true, escape);
                writer.enforce(b, false, escape).and(first)
            }
            (Iff | Xor, [a, b], _) => {
                let difference = writer.truth(a)?.minus(&writer.truth(b)?);
                writer.compare_sides(difference, [a, b], comparison(*operator, truth)?, escape)
            }
            (Eq | Ne | Lt | Le | Ge | Gt, [a, b], _) => {
                let difference = writer.term(a)?.minus(&writer.term(b)?);
                writer.compare_sides(difference, [a, b], comparison(*operator, truth)?, escape)
            }
            _ => {
                let form = writer.tabulated(term).filter(|_| operator.is_test())?;
                let failure = if truth { form.complement() } else { form };
                writer.not_positive(&failure.minus(escape))
            }
        })
    }

    /// As [`Writer::compare`], but two sides with few values are also compared value by value.
    fn compare_sides(
        &mut self,
        difference: Form,
        [a, b]: [&Expr; 2],
        comparison: Comparison,
        escape: &Form,
    ) -> Option<()> {
        if comparison == Comparison::Ne {
            return self.differ(a, b, escape);
        }
        // An equality is not worth new columns.
        let has_cases = |side: &Expr| {
            self.few_valued(side)
                .is_some_and(|var| self.has_cases(var) && self.domains.size(var) > 2)
        };
        if comparison == Comparison::Eq && has_cases(a) && has_cases(b) {
            let others = by_value(&self.cases(b)?);
            for (value, takes) in by_value(&self.cases(a)?) {
                let other = others.get(&value).cloned().unwrap_or_default();
                self.between_unless(takes.minus(&other), 0, 0, escape)?;
            }
        }
        self.compare(difference, comparison, escape)
    }

    fn differ(&mut self, a: &Expr, b: &Expr, escape: &Form) -> Option<()> {
        if let Some((a, b)) = self.truth(a).zip(self.truth(b)) {
            return self.compare(a.plus(&b).shifted(-1), Comparison::Eq, escape);
        }
        self.few_valued(a).and(self.few_valued(b))?;
        let others = by_value(&self.cases(b)?);
        for (value, takes) in by_value(&self.cases(a)?) {
            if let Some(other) = others.get(&value) {
                self.between_unless(takes.plus(other), 0, 1, escape)?;
            }
        }
        Some(())
    }

    /// The term as a variable, if it is one with few values and there is room for rows on those.
    fn few_valued(&self, term: &Expr) -> Option<Var> {
        let has_room = self.draft.entries < CROWDED;
        match *term {
            Expr::Var(var) if has_room && self.domains.size(var) <= FEW_VALUES => Some(var),
            _ => None,
        }
    }

    /// Some part has its truth value. The last one that is no literal needs no column: the others are its escape.
    fn any_of(&mut self, parts: &[(&Expr, bool)], escape: &Form) -> Option<()> {
        let is_compound = |part: &(&Expr, bool)| {
            matches!(part.0, Expr::Call(operator, _) if operator.is_test())
                && self.only_variable(part.0).is_none()
        };
        let last = parts.iter().rposition(is_compound);
        let mut escape = escape.clone();
        for (at, &(part, truth)) in parts.iter().enumerate() {
            if Some(at) != last {
                let form = self.truth(part)?;
                escape = escape.plus(&if truth { form } else { form.complement() });
            }
        }
        match last {
            Some(at) => self.enforce(parts[at].0, parts[at].1, &escape),
            None => self.not_positive(&escape.complement()),
        }
    }

    /// Compares a form with 0.
    pub(super) fn compare(
        &mut self,
        form: Form,
        comparison: Comparison,
        escape: &Form,
    ) -> Option<()> {
        let (low, high) = match comparison {
            Comparison::Lt => (i64::MIN, -1),
            Comparison::Le => (i64::MIN, 0),
            Comparison::Ge => (0, i64::MAX),
            Comparison::Gt => (1, i64::MAX),
            Comparison::Eq => (0, 0),
            Comparison::Ne => return None,
        };
        self.between_unless(form, low, high, escape)
    }

    /// An escape lifts each side just far enough to let any value through.
    fn between_unless(&mut self, form: Form, low: i64, high: i64, escape: &Form) -> Option<()> {
        if escape.terms.is_empty() && escape.constant == 0 {
            return self.between(&form, low, high);
        }
        let (least, most) = self.range(&form)?;
        if high < most {
            let lift = escape.clone().times(most.checked_sub(high)?)?;
            self.between(&form.clone().minus(&lift), i64::MIN, high)?;
        }
        if low > least {
            let lift = escape.clone().times(low.checked_sub(least)?)?;
            self.between(&form.plus(&lift), low, i64::MAX)?;
        }
        Some(())
    }

    pub(super) fn satisfy(
        &mut self,
        form: Form,
        condition: &Condition,
        escape: &Form,
    ) -> Option<()> {
        match condition {
            Condition::Compare(comparison, right) => {
                if let Expr::Var(var) = right {
                    self.draft.results.insert(*var);
                }
                let difference = form.minus(&self.term(right)?);
                self.compare(difference, *comparison, escape)
            }
            Condition::In(values) => {
                let (low, high) = values.bounds()?;
                self.between_unless(form, low, high, escape)
            }
            Condition::NotIn(_) => None,
        }
    }
}

/// A test is always defined. Anything else but a leaf may divide by zero.
fn may_be_undefined(term: &Expr) -> bool {
    matches!(term, Expr::Call(operator, _) if !operator.is_test())
}
