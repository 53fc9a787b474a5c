//! The cells of hybrid tables: `≠5`, `∁{1,4}`, `≥c1-2`.

use super::{Item, Scanner};
use crate::error::Error;
use crate::model::{Comparison, Expr, HybridCell, ValueSet};
use crate::xcsp3::limits::Budget;

const SIGNS: [(&str, Comparison); 11] = [
    ("=", Comparison::Eq),
    ("≠", Comparison::Ne),
    ("≤", Comparison::Le),
    ("≥", Comparison::Ge),
    ("﹤", Comparison::Lt),
    ("﹥", Comparison::Gt),
    ("!=", Comparison::Ne),
    ("<=", Comparison::Le),
    (">=", Comparison::Ge),
    ("<", Comparison::Lt),
    (">", Comparison::Gt),
];

impl Scanner<'_> {
    pub fn hybrid_rows(&mut self, arity: usize) -> Result<Vec<Vec<HybridCell>>, Error> {
        let mut rows = Vec::new();
        while !self.is_done() {
            let (start, mut row) = (self.at, Vec::with_capacity(arity));
            // The one column of a unary table may go without parentheses.
            let bare = arity == 1 && self.peek() != Some(b'(');
            if !bare {
                self.expect(b'(')?;
            }
            while row.is_empty() || !bare && self.more_before(b')')? {
                self.context.budget.store(4 * Budget::ALLOCATION)?;
                row.push(self.hybrid_cell(arity)?);
            }
            self.check_tuple(start, row.len(), arity)?;
            rows.push(row);
        }
        Ok(rows)
    }

    /// The values that label a transition.
    pub fn label(&mut self) -> Result<ValueSet, Error> {
        Ok(match self.hybrid_cell(0)? {
            HybridCell::Among(values) => values,
            _ => ValueSet::range(i64::MIN, i64::MAX),
        })
    }

    fn hybrid_cell(&mut self, arity: usize) -> Result<HybridCell, Error> {
        if self.eat(b'*') {
            return Ok(HybridCell::Any);
        }
        if self.eat_adjacent("∁") {
            return Ok(HybridCell::Among(self.values()?.complement()));
        }
        let sign = if self.at_number() {
            None
        } else {
            SIGNS.iter().find(|(sign, _)| self.eat_adjacent(sign))
        };
        let comparison = sign.map_or(Comparison::Eq, |&(_, comparison)| comparison);
        if arity > 0 && self.at_column() {
            return self.column_sum(comparison, arity);
        }
        let (start, values) = (self.mark(), self.values()?);
        Ok(HybridCell::Among(match (comparison, values.ranges()) {
            (Comparison::Eq, _) => values,
            (Comparison::Ne, _) => values.complement(),
            (Comparison::Le, &[(low, high)]) if low == high => ValueSet::range(i64::MIN, low),
            (Comparison::Ge, &[(low, high)]) if low == high => ValueSet::range(low, i64::MAX),
            (Comparison::Lt, &[(low, high)]) if low == high => {
                ValueSet::range(low, i64::MAX).complement()
            }
            (Comparison::Gt, &[(low, high)]) if low == high => {
                ValueSet::range(i64::MIN, low).complement()
            }
            _ => return Err(self.expected_at(start, "an integer")),
        }))
    }

    fn values(&mut self) -> Result<ValueSet, Error> {
        let start = self.mark();
        let item = match self.adjacent() {
            Some(b'%') => self.one()?,
            Some(b'0'..=b'9' | b'-' | b'+' | b'{') => self.constant()?,
            _ => return Ok(self.symbol()?.into_iter().collect()),
        };
        match item {
            Item::Term(Expr::Const(value)) => Ok(ValueSet::range(value, value)),
            Item::Set(set) => Ok(*set),
            Item::Term(_) => Err(self.expected_at(start, "an integer")),
        }
    }

    fn at_column(&mut self) -> bool {
        self.peek() == Some(b'c')
            && self
                .rest()
                .as_bytes()
                .get(1)
                .is_some_and(u8::is_ascii_digit)
    }

    /// `c0`, `c0+c1`, `c1-2`.
    fn column_sum(&mut self, comparison: Comparison, arity: usize) -> Result<HybridCell, Error> {
        let (mut columns, mut offset) = (Vec::new(), 0);
        while self.at_column() {
            let start = self.at;
            self.at += 1;
            let column = usize::try_from(self.integer()?)
                .ok()
                .filter(|&column| column < arity);
            columns.push(column.ok_or_else(|| {
                self.expected_at(start, &format!("a column from c0 to c{}", arity - 1))
            })?);
            self.context.budget.store(Budget::RANGE)?;
            if self.eat_adjacent("-") {
                offset = -self.integer()?;
            } else if self.eat_adjacent("+") {
                if self.at_column() {
                    continue;
                }
                offset = self.integer()?;
            }
            break;
        }
        Ok(HybridCell::Compare {
            comparison,
            columns,
            offset,
        })
    }
}
