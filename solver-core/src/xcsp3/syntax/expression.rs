//! Expressions in prefix notation.

use super::{Item, Scanner};
use crate::error::Error;
use crate::model::{Expr, Operator, ValueSet};
use crate::xcsp3::input::quoted;
use crate::xcsp3::limits::{self, Budget, NESTING};
use crate::xcsp3::slips;

impl Scanner<'_> {
    /// The parentheses after an operator's name. The outermost call has depth 1.
    pub(super) fn call(&mut self, start: usize, name: &str, depth: u64) -> Result<Expr, Error> {
        let operator = self.open_call(start, name, depth)?;
        let mut operands = Vec::with_capacity(2);
        if matches!(operator, Operator::In | Operator::NotIn) {
            self.token(depth, &mut operands)?;
            return self.membership(start, operator, depth, operands);
        }
        self.tokens_before(b')', depth, &mut operands)?;
        self.close_call(start, operator, operands)
    }

    // The steps around the recursion are functions of their own, to keep its stack frames small.
    #[inline(never)]
    fn open_call(&mut self, start: usize, name: &str, depth: u64) -> Result<Operator, Error> {
        within_nesting(depth)?;
        self.context.budget.store(Budget::ALLOCATION / 2)?;
        let operator = Operator::from_name(name).ok_or_else(|| match name {
            "" => self.undeclared(start, name),
            "set" => self.invalid(
                start,
                "set(...) can stand only as the second operand of in or notin",
            ),
            _ => {
                let message = format!("the operator {} is not supported", quoted(name));
                let meant = slips::operator_meant(name).map(Operator::name);
                slips::suggest(self.unsupported(start, message), meant)
            }
        })?;
        self.expect(b'(')?;
        Ok(operator)
    }

    #[inline(never)]
    fn close_call(
        &self,
        start: usize,
        operator: Operator,
        mut operands: Vec<Expr>,
    ) -> Result<Expr, Error> {
        use Operator::*;
        let count = operands.len();
        let (fits, wanted) = match operator {
            // A `%...` or a slice can leave one operand.
            Add | Mul | Min | Max | And | Or | Xor if count == 1 => {
                return Ok(operands.swap_remove(0));
            }
            Neg | Abs | Sqr | Not => (count == 1, "1 operand"),
            Sub | Div | Mod | Pow | Dist | Imp => (count == 2, "2 operands"),
            If => (count == 3, "3 operands"),
            _ => (count >= 2, "2 operands or more"),
        };
        if !fits {
            return Err(self.invalid(
                start,
                format!("{} takes {wanted}, not {count}", operator.name()),
            ));
        }
        Ok(Expr::Call(operator, operands.into()))
    }

    /// The rest of `in` or `notin`, after the first operand.
    #[inline(never)]
    fn membership(
        &mut self,
        start: usize,
        operator: Operator,
        depth: u64,
        mut operands: Vec<Expr>,
    ) -> Result<Expr, Error> {
        if operands.len() != 1 || !self.eat(b',') {
            return Err(self.invalid(
                start,
                format!("{} takes an operand and a set", operator.name()),
            ));
        }
        let second = self.mark();
        if self.name() == "set" && self.eat(b'(') {
            self.tokens_before(b')', depth, &mut operands)?;
        } else {
            self.at = second;
            let mut items = Vec::new();
            self.token(depth, &mut items)?;
            if let [Item::Set(set)] = &items[..]
                && let &[(low, high)] = set.ranges()
                && set.len() > 1000
            {
                self.expect(b')')?;
                self.count_copy(&operands[0], depth + 1)?;
                return Ok(within_range(operator, operands.swap_remove(0), low, high));
            }
            self.flatten(second, items, &mut operands)?;
        }
        self.expect(b')')?;
        Ok(Expr::Call(operator, operands.into()))
    }

    #[inline(never)]
    fn flatten(
        &self,
        start: usize,
        items: Vec<Item>,
        operands: &mut Vec<Expr>,
    ) -> Result<(), Error> {
        let set: &ValueSet = match &items[..] {
            [Item::Set(set)] => set,
            _ => return Err(self.expected_at(start, "a set")),
        };
        limits::within(set.len(), limits::LIST_LENGTH, "terms in one list")?;
        self.context.budget.store(set.len() * Budget::TERM)?;
        operands.extend(set.values().map(Expr::Const));
        Ok(())
    }

    /// Counts what lies below the root of a term that is copied into `depth` calls.
    pub(super) fn count_copy(&self, term: &Expr, depth: u64) -> Result<(), Error> {
        let Expr::Call(_, operands) = term else {
            return Ok(());
        };
        within_nesting(depth + 1)?;
        self.context
            .budget
            .store(Budget::ALLOCATION / 2 + operands.len() as u64 * Budget::TERM)?;
        for operand in operands.iter() {
            self.count_copy(operand, depth + 1)?;
        }
        Ok(())
    }
}

fn within_nesting(depth: u64) -> Result<(), Error> {
    limits::within(depth, NESTING, "levels of nesting in an expression")
}

/// Membership of a range too wide to spell out.
fn within_range(operator: Operator, term: Expr, low: i64, high: i64) -> Expr {
    let (join, from_low, from_high) = match operator {
        Operator::In => (Operator::And, Operator::Ge, Operator::Le),
        _ => (Operator::Or, Operator::Lt, Operator::Gt),
    };
    let side = |test, bound: i64| Expr::call(test, [term.clone(), Expr::Const(bound)]);
    // An infinite end is no limit, even to a term beyond 64 bits.
    match (low, high) {
        (i64::MIN, i64::MAX) => Expr::call(from_low, [term.clone(), term]),
        (i64::MIN, _) => side(from_high, high),
        (_, i64::MAX) => side(from_low, low),
        _ => Expr::call(join, [side(from_low, low), side(from_high, high)]),
    }
}
