//! Ranges, sets, domains and conditions.

use super::{Item, Scanner};
use crate::error::Error;
use crate::model::{Comparison, Condition, Expr, ValueSet};
use crate::xcsp3::limits::{self, Budget};
use crate::xcsp3::slips;

impl Scanner<'_> {
    /// An integer; the infinities are the limits of `i64`.
    fn bound(&mut self) -> Result<i64, Error> {
        self.peek();
        if self.eat_adjacent("-infinity") {
            Ok(i64::MIN)
        } else if self.eat_adjacent("+infinity") || self.eat_adjacent("infinity") {
            Ok(i64::MAX)
        } else {
            self.integer()
        }
    }

    /// `3` or `2..5`, and whether it was written as a range.
    fn range(&mut self) -> Result<((i64, i64), bool), Error> {
        let (start, low) = (self.mark(), self.bound()?);
        if !self.eat_adjacent("..") {
            let is_integer =
                self.adjacent() != Some(b'.') && !self.source[..self.at].ends_with('y');
            return if is_integer {
                Ok(((low, low), false))
            } else {
                Err(self.expected_at(start, "an integer"))
            };
        }
        Ok(((low, self.bound()?), true))
    }

    /// `3`, `2..5`, `{1,9,4}` or `set(1,9,4)`.
    pub(super) fn constant(&mut self) -> Result<Item, Error> {
        let close = match self.peek() {
            Some(b'{') if self.eat(b'{') => b'}',
            Some(b's') if self.name() == "set" && self.eat(b'(') => b')',
            _ => {
                return Ok(match self.range()? {
                    ((low, high), true) => Item::Set(Box::new(ValueSet::range(low, high))),
                    ((value, _), false) => Item::Term(Expr::Const(value)),
                });
            }
        };
        let (mut ranges, mut more) = (Vec::new(), !self.eat(close));
        while more {
            if self.peek() == Some(b'{') || self.rest().starts_with("set(") {
                return Err(self.expected("an integer"));
            }
            self.ranges(&mut ranges)?;
            more = self.more_before(close)?;
        }
        Ok(Item::Set(Box::new(ValueSet::from_ranges(ranges))))
    }

    /// Appends the values of one token.
    fn ranges(&mut self, ranges: &mut Vec<(i64, i64)>) -> Result<(), Error> {
        let (start, before) = (self.mark(), ranges.len());
        limits::make_room(ranges, 1);
        if self.at_number() {
            ranges.push(self.range()?.0);
            self.repetitions()?;
        } else if matches!(self.adjacent(), Some(b'%' | b'{')) || self.rest().starts_with("set(") {
            let mut items = Vec::new();
            self.token(0, &mut items)?;
            for item in items {
                match item {
                    Item::Term(Expr::Const(value)) => ranges.push((value, value)),
                    Item::Set(set) => ranges.extend(set.ranges()),
                    Item::Term(_) => return Err(self.expected_at(start, "an integer or a range")),
                }
            }
        } else {
            ranges.extend(self.symbol()?.map(|value| (value, value)));
        }
        self.context
            .budget
            .store((ranges.len() - before) as u64 * Budget::RANGE)
    }

    /// A symbolic value. One that no domain holds is `None`.
    pub(super) fn symbol(&mut self) -> Result<Option<i64>, Error> {
        let (start, name, symbols) = (self.mark(), self.name(), &self.context.names.symbols);
        match symbols.get(name) {
            None if symbols.is_empty() || name.is_empty() || self.declaration(name).is_some() => {
                Err(self.expected_at(start, "an integer"))
            }
            value => Ok(value.copied()),
        }
    }

    /// Values and ranges up to the end, as in a domain. Each may stand in parentheses, as a tuple of one.
    pub fn value_set(&mut self) -> Result<ValueSet, Error> {
        let mut ranges = Vec::new();
        while !self.is_done() {
            let in_parentheses = self.eat(b'(');
            if self.eat(b'*') {
                ranges.clear();
                ranges.push((i64::MIN, i64::MAX));
            } else {
                self.ranges(&mut ranges)?;
            }
            match in_parentheses {
                true if self.peek() == Some(b',') => {
                    return Err(self.invalid(self.at, "a tuple of length 1 is expected"));
                }
                true => self.expect(b')')?,
                false => self.end_token()?,
            }
        }
        Ok(ValueSet::from_ranges(ranges))
    }

    /// The operator of ordered or lex.
    pub fn order(&mut self) -> Result<Comparison, Error> {
        let start = self.mark();
        let order = Comparison::from_name(self.name())
            .filter(|it| !matches!(it, Comparison::Eq | Comparison::Ne));
        order.ok_or_else(|| self.expected_at(start, "lt, le, ge or gt"))
    }

    /// `(le,x)` or `(in,2..7)`.
    pub fn condition(&mut self) -> Result<Condition, Error> {
        self.expect(b'(')?;
        let (start, name) = (self.mark(), self.name());
        let comparison = Comparison::from_name(name);
        if comparison.is_none() && name != "in" && name != "notin" {
            let error = self.expected_at(start, "lt, le, ge, gt, eq, ne, in or notin");
            let meant = slips::operator_meant(name).and_then(|it| Comparison::from_name(it.name()));
            return Err(slips::suggest(error, meant.map(Comparison::name)));
        }
        self.expect(b',')?;
        let start = self.mark();
        let condition = match (comparison, self.one()?) {
            (Some(comparison), Item::Term(term)) => Condition::Compare(comparison, term),
            (Some(_), Item::Set(_)) => {
                return Err(self.expected_at(start, "a variable or an integer"));
            }
            (None, Item::Set(set)) if name == "in" => Condition::In(*set),
            (None, Item::Set(set)) => Condition::NotIn(*set),
            (None, Item::Term(_)) => return Err(self.expected_at(start, "a range or a set")),
        };
        self.expect(b')')?;
        Ok(condition)
    }

    pub fn conditions(&mut self) -> Result<Vec<Condition>, Error> {
        std::iter::from_fn(|| (!self.is_done()).then(|| self.condition())).collect()
    }
}
