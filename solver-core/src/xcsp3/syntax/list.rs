//! Lists and tuples, with their compact forms and a template's parameters expanded.

use super::Scanner;
use crate::error::Error;
use crate::model::{Declaration, Expr, ValueSet, Var};
use crate::xcsp3::input::quoted;
use crate::xcsp3::limits::{self, Budget, LIST_LENGTH};

/// Any token of a list.
#[derive(Clone)]
pub enum Item {
    Term(Expr),
    Set(Box<ValueSet>),
}

/// What a list can hold. A range or a set that an entry cannot hold whole stands for its values.
pub trait Entry: Sized {
    const EXPECTED: &str;
    const BYTES: u64 = Budget::TERM;

    fn from_term(term: Expr) -> Option<Self>;

    fn from_set(_: &ValueSet) -> Option<Self> {
        None
    }
}

impl Entry for Item {
    const EXPECTED: &str = "a term, a range or a set";

    fn from_term(term: Expr) -> Option<Self> {
        Some(Self::Term(term))
    }

    fn from_set(set: &ValueSet) -> Option<Self> {
        Some(Self::Set(Box::new(set.clone())))
    }
}

impl Entry for Expr {
    const EXPECTED: &str = "a variable, an integer or an expression";

    fn from_term(term: Expr) -> Option<Self> {
        Some(term)
    }
}

impl Entry for i64 {
    const EXPECTED: &str = "an integer";
    const BYTES: u64 = 8;

    fn from_term(term: Expr) -> Option<Self> {
        if let Expr::Const(value) = term {
            Some(value)
        } else {
            None
        }
    }
}

impl Entry for Var {
    const EXPECTED: &str = "a variable";

    fn from_term(term: Expr) -> Option<Self> {
        if let Expr::Var(var) = term {
            Some(var)
        } else {
            None
        }
    }
}

impl Scanner<'_> {
    /// Entries separated by blanks, up to the end.
    pub fn list<T: Entry>(&mut self) -> Result<Vec<T>, Error> {
        let mut entries = Vec::new();
        self.extend(&mut entries)?;
        entries.shrink_to_fit();
        Ok(entries)
    }

    pub fn extend<T: Entry>(&mut self, entries: &mut Vec<T>) -> Result<(), Error> {
        self.each_token(|scanner| scanner.token(0, entries))
    }

    /// A token that stands for exactly one entry.
    pub fn one<T: Entry>(&mut self) -> Result<T, Error> {
        let (start, mut entries) = (self.mark(), Vec::new());
        self.token(0, &mut entries)?;
        entries
            .pop()
            .filter(|_| entries.is_empty())
            .ok_or_else(|| self.expected_at(start, T::EXPECTED))
    }

    /// `(a,b)(c,d)` up to the end. Each has the given length, or else that of the first.
    pub fn tuples<T: Entry>(&mut self, mut length: Option<usize>) -> Result<Vec<Vec<T>>, Error> {
        let mut tuples = Vec::new();
        while !self.is_done() {
            let (start, mut tuple) = (self.mark(), Vec::new());
            self.expect(b'(')?;
            self.tokens_before(b')', 0, &mut tuple)?;
            self.check_tuple(start, tuple.len(), *length.get_or_insert(tuple.len()))?;
            self.context.budget.store(2 * Budget::ALLOCATION)?;
            tuple.shrink_to_fit();
            tuples.push(tuple);
        }
        Ok(tuples)
    }

    pub(super) fn check_tuple(
        &self,
        start: usize,
        found: usize,
        wanted: usize,
    ) -> Result<(), Error> {
        if found == wanted {
            return Ok(());
        }
        let tuple = quoted(&self.source[start..self.at]);
        Err(self.invalid(
            start,
            format!("the tuple {tuple} has length {found}, but length {wanted} is expected"),
        ))
    }

    /// Tokens separated by commas, perhaps none, and the closing bracket.
    pub(super) fn tokens_before<T: Entry>(
        &mut self,
        close: u8,
        depth: u64,
        entries: &mut Vec<T>,
    ) -> Result<(), Error> {
        let mut more = !self.eat(close);
        while more {
            self.token(depth, entries)?;
            more = self.more_before(close)?;
        }
        Ok(())
    }

    /// Appends what one token stands for, inside `depth` calls.
    pub(super) fn token<T: Entry>(
        &mut self,
        depth: u64,
        entries: &mut Vec<T>,
    ) -> Result<(), Error> {
        let start = self.mark();
        match self.adjacent() {
            Some(b'%') => self.parameter(start, depth, entries),
            Some(b'0'..=b'9' | b'-' | b'+' | b'{') => self.constants(start, depth, entries),
            _ => {
                let name = self.name();
                match self.adjacent() {
                    Some(b'(') => {}
                    _ if self.named(start, name, entries)? => return Ok(()),
                    _ if self.peek() == Some(b'(') => {}
                    _ => return Err(self.undeclared(start, name)),
                }
                if name == "set" && depth == 0 {
                    self.at = start;
                    return self.constants(start, depth, entries);
                }
                let call = self.call(start, name, depth + 1)?;
                self.push(start, call, entries)
            }
        }
    }

    /// Appends the variables or the symbol of this name, if there are such.
    #[inline(never)]
    fn named<T: Entry>(
        &mut self,
        start: usize,
        name: &str,
        entries: &mut Vec<T>,
    ) -> Result<bool, Error> {
        let symbols = &self.context.names.symbols;
        // An array is always followed by brackets, so its bare name is free for a symbol.
        let is_symbol = |array: &Declaration| {
            !array.shape.is_empty() && self.adjacent() != Some(b'[') && symbols.contains_key(name)
        };
        if let Some(declaration) = self.declaration(name).filter(|it| !is_symbol(it)) {
            let slice = self.slice(start, declaration)?;
            for cell in slice.cells().map(|cell| declaration.cells[cell]) {
                if cell.is_some() || slice.is_single() {
                    self.push(start, self.defined(start, cell)?, entries)?;
                }
            }
        } else if let Some(&symbol) = symbols.get(name) {
            self.push(start, Expr::Const(symbol), entries)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// An integer, a range or a set, perhaps repeated as in `3x5`.
    #[inline(never)]
    fn constants<T: Entry>(
        &mut self,
        start: usize,
        depth: u64,
        entries: &mut Vec<T>,
    ) -> Result<(), Error> {
        let item = self.constant()?;
        for _ in 0..self.repetitions()? {
            self.push_item(start, depth, &item, entries)?;
        }
        Ok(())
    }

    /// The 5 of `3x5`, or 1.
    pub fn repetitions(&mut self) -> Result<u64, Error> {
        if !self.eat_adjacent("x") {
            return Ok(1);
        }
        let start = self.at;
        let count = u64::try_from(self.integer()?)
            .map_err(|_| self.expected_at(start, "a number of repetitions"))?;
        limits::within(count, LIST_LENGTH, "terms in one list")?;
        self.context.budget.expand(count)?;
        Ok(count)
    }

    #[inline(never)]
    fn parameter<T: Entry>(
        &mut self,
        start: usize,
        depth: u64,
        entries: &mut Vec<T>,
    ) -> Result<(), Error> {
        let arguments = self.context.arguments;
        self.at += 1;
        let chosen = if self.eat_adjacent("...") {
            arguments.get(self.context.rest..)
        } else {
            usize::try_from(self.integer()?)
                .ok()
                .and_then(|at| arguments.get(at..=at))
        };
        let chosen = chosen.ok_or_else(|| {
            self.invalid(start, "a parameter can stand only in a <group> or <slide>")
        })?;
        for item in chosen.iter() {
            self.push_item(start, depth, item, entries)?;
        }
        Ok(())
    }

    fn push_item<T: Entry>(
        &self,
        start: usize,
        depth: u64,
        item: &Item,
        entries: &mut Vec<T>,
    ) -> Result<(), Error> {
        match item {
            Item::Term(term) => {
                self.count_copy(term, depth)?;
                self.push(start, term.clone(), entries)
            }
            Item::Set(set) => {
                self.context
                    .budget
                    .store(2 * Budget::ALLOCATION + set.ranges().len() as u64 * Budget::RANGE)?;
                if let Some(entry) = T::from_set(set) {
                    entries.push(entry);
                    return Ok(());
                }
                // Spelt out among operands, `eq(x,0..1)` would silently mean something else.
                if depth > 0 {
                    return Err(self.expected_at(start, T::EXPECTED));
                }
                limits::within(set.len(), LIST_LENGTH, "terms in one list")?;
                for value in set.values() {
                    self.push(start, Expr::Const(value), entries)?;
                }
                Ok(())
            }
        }
    }

    #[inline]
    fn push<T: Entry>(&self, start: usize, term: Expr, entries: &mut Vec<T>) -> Result<(), Error> {
        self.context.budget.store(T::BYTES)?;
        limits::within(entries.len() as u64 + 1, LIST_LENGTH, "terms in one list")?;
        limits::make_room(entries, 1);
        entries.push(T::from_term(term).ok_or_else(|| self.expected_at(start, T::EXPECTED))?);
        Ok(())
    }
}
