//! The tuples of an ordinary table, which can be read in parts as the file streams by.

use super::{Context, Scanner};
use crate::error::{Error, Place};
use crate::model::Table;
use crate::xcsp3::input::Text;
use crate::xcsp3::limits;

/// Text is left alone until there is this much, so a small table is read whole, with its arity known.
const PART_BYTES: usize = 1 << 15;

#[derive(Clone, Default)]
pub struct Rows {
    pub cells: Vec<i32>,
    /// The length of the first tuple, and where that stands.
    pub first: Option<(usize, Place)>,
    /// The rows with a value that does not fit a cell, one after the other. `None` is a star.
    pub wide: Vec<Option<i64>>,
}

impl Rows {
    /// Moves the complete tuples at the front of a long text into the rows.
    pub fn drain(&mut self, context: Context, text: &mut Text) -> Result<(), Error> {
        let bytes = text.as_str().as_bytes();
        if bytes.len() < PART_BYTES || bytes[..PART_BYTES].trim_ascii_start().first() != Some(&b'(')
        {
            return Ok(());
        }
        let window = &bytes[..memchr::memchr(b'%', bytes).unwrap_or(bytes.len())];
        let Some(last) = memchr::memrchr(b')', window) else {
            return Ok(());
        };
        let mut scanner = Scanner::new(context, text);
        scanner.source = &scanner.source[..=last];
        if self.first.is_none() {
            let first = scanner.source.split(')').next().unwrap_or_default();
            self.first = Some((first.split(',').count(), text.place_at(scanner.mark())));
        }
        // The tuples of a unary table are read as a set of values, once the text is complete.
        let Some((arity @ 2.., _)) = self.first else {
            return Ok(());
        };
        scanner
            .rows(arity, self)
            .map_err(|error| error.at(text.place_at(scanner.at)))?;
        text.drop_front(last + 1);
        Ok(())
    }
}

impl Scanner<'_> {
    /// Appends the tuples up to the end.
    pub fn rows(&mut self, arity: usize, rows: &mut Rows) -> Result<(), Error> {
        while !self.is_done() {
            let (start, before) = (self.at, rows.cells.len());
            self.context.budget.store(4 * arity as u64)?;
            limits::make_room(&mut rows.cells, arity);
            self.expect(b'(')?;
            let (mut length, mut more) = (0, true);
            while more {
                if let Some(cell) = self.cell()?.narrow().filter(|_| length < arity) {
                    rows.cells.push(cell);
                }
                length += 1;
                more = self.more_before(b')')?;
            }
            self.check_tuple(start, length, arity)?;
            if rows.cells.len() < before + arity {
                rows.cells.truncate(before);
                self.at = start;
                self.wide_row(arity, &mut rows.wide)?;
            }
        }
        Ok(())
    }

    /// Reads again a tuple that the cells cannot hold. One with an unknown symbol matches nothing, and is left out.
    #[cold]
    fn wide_row(&mut self, arity: usize, wide: &mut Vec<Option<i64>>) -> Result<(), Error> {
        let before = wide.len();
        limits::make_room(wide, arity);
        self.expect(b'(')?;
        for _ in 0..arity {
            match self.cell()? {
                Cell::Value(value) => wide.push(Some(value)),
                Cell::Star => wide.push(None),
                Cell::UnknownSymbol => {}
            }
            self.more_before(b')')?;
        }
        if wide.len() < before + arity {
            wide.truncate(before);
            return Ok(());
        }
        self.context.budget.store(12 * arity as u64)
    }

    #[inline]
    fn cell(&mut self) -> Result<Cell, Error> {
        Ok(match self.peek() {
            Some(b'0'..=b'9' | b'-' | b'+') => Cell::Value(self.integer()?),
            Some(b'*') if self.eat(b'*') => Cell::Star,
            Some(b'%') => Cell::Value(self.one()?),
            _ => self.symbol()?.map_or(Cell::UnknownSymbol, Cell::Value),
        })
    }
}

enum Cell {
    Value(i64),
    Star,
    UnknownSymbol,
}

impl Cell {
    /// As a cell of a [`Table`], if one can hold it.
    #[inline]
    fn narrow(self) -> Option<i32> {
        match self {
            Self::Value(value) => i32::try_from(value).ok().filter(|&cell| cell != Table::ANY),
            Self::Star => Some(Table::ANY),
            Self::UnknownSymbol => None,
        }
    }
}
