//! Variables, cells and slices: `v`, `x[2][0]`, `x[1..3][]`.

use std::ops::Range;

use super::Scanner;
use crate::error::Error;
use crate::model::{Declaration, Expr, Var};
use crate::xcsp3::input::quoted;
use crate::xcsp3::limits::{self, Budget, DIMENSIONS, LIST_LENGTH};

/// Some cells of a declaration.
pub struct Slice {
    /// The position of the first.
    first: usize,
    /// For each dimension given as a range, the number of indices and the distance between their cells.
    free: Vec<(usize, usize)>,
}

impl Slice {
    pub fn is_single(&self) -> bool {
        self.free.is_empty()
    }

    pub fn count(&self) -> usize {
        self.free.iter().map(|&(count, _)| count).product()
    }

    /// The positions of the cells, the last index moving fastest.
    pub fn cells(&self) -> impl Iterator<Item = usize> {
        (0..self.count()).map(|mut number| {
            let Some((&(_, outermost), inner)) = self.free.split_first() else {
                return self.first;
            };
            let mut cell = self.first;
            for &(count, stride) in inner.iter().rev() {
                cell += number % count * stride;
                number /= count;
            }
            cell + number * outermost
        })
    }
}

impl<'a> Scanner<'a> {
    pub(super) fn declaration(&self, name: &str) -> Option<&'a Declaration> {
        self.context
            .names
            .declarations
            .get(name)
            .map(|&at| &self.context.model.declarations[at])
    }

    #[cold]
    pub(super) fn undeclared(&self, start: usize, name: &str) -> Error {
        match name {
            "" => self.expected_at(start, "a variable, an integer or an expression"),
            _ => self.invalid(
                start,
                format!("the variable {} is not declared", quoted(name)),
            ),
        }
    }

    /// A name with its brackets.
    pub fn reference(&mut self) -> Result<(&'a Declaration, Slice), Error> {
        let (start, name) = (self.mark(), self.name());
        let declaration = self
            .declaration(name)
            .ok_or_else(|| self.undeclared(start, name))?;
        Ok((declaration, self.slice(start, declaration)?))
    }

    /// The brackets after a name that began at `start`.
    pub fn slice(&mut self, start: usize, declaration: &Declaration) -> Result<Slice, Error> {
        let mut slice = Slice {
            first: 0,
            free: Vec::new(),
        };
        let mut stride = declaration.cells.len();
        for &size in &declaration.shape {
            if !self.eat_adjacent("[") {
                return Err(self.wrong_index(start, declaration, "has too few indices"));
            }
            stride /= size.max(1);
            let (indices, free) = self.indices(size)?;
            let indices =
                indices.ok_or_else(|| self.wrong_index(start, declaration, "is out of range"))?;
            slice.first += indices.start * stride;
            if free {
                slice.free.push((indices.len(), stride));
            }
        }
        if self.adjacent() == Some(b'[') {
            return Err(self.wrong_index(start, declaration, "has too many indices"));
        }
        if !slice.is_single() {
            self.context.budget.expand(slice.count() as u64)?;
        }
        Ok(slice)
    }

    /// What follows `[`: the indices if they are in range, and whether they were given as a range.
    fn indices(&mut self, size: usize) -> Result<(Option<Range<usize>>, bool), Error> {
        if self.eat(b']') {
            return Ok((Some(0..size), true));
        }
        let low = self.integer()?;
        let free = self.eat_adjacent("..");
        let high = if free { self.integer()? } else { low };
        self.expect(b']')?;
        Ok((
            (0 <= low && low <= high && high < size as i64)
                .then(|| low as usize..high as usize + 1),
            free,
        ))
    }

    #[cold]
    fn wrong_index(&self, start: usize, declaration: &Declaration, fault: &str) -> Error {
        let size: String = declaration
            .shape
            .iter()
            .map(|size| format!("[{size}]"))
            .collect();
        let declared = if size.is_empty() {
            "is not an array".into()
        } else {
            format!("has the size {size}")
        };
        let written = quoted(&self.source[start..self.at]);
        self.invalid(
            start,
            format!("{written} {fault}: {} {declared}", declaration.name),
        )
    }

    pub(super) fn defined(&self, start: usize, cell: Option<Var>) -> Result<Expr, Error> {
        cell.map(Expr::Var).ok_or_else(|| {
            let written = quoted(&self.source[start..self.at]);
            self.invalid(
                start,
                format!("{written} names an undefined cell: no <domain> of the array covers it"),
            )
        })
    }

    /// The `size` of an array: `[3][4]`.
    pub fn shape(&mut self) -> Result<Vec<usize>, Error> {
        let mut shape = Vec::new();
        while shape.is_empty() || !self.is_done() {
            self.expect(b'[')?;
            let start = self.mark();
            let size = u64::try_from(self.integer()?)
                .map_err(|_| self.expected_at(start, "a size of 0 or more"))?;
            limits::within(size, limits::VARIABLES, "variables")?;
            shape.push(size as usize);
            limits::within(shape.len() as u64, DIMENSIONS, "dimensions of an array")?;
            self.expect(b']')?;
        }
        Ok(shape)
    }

    /// Rows of one length: tuples, or a slice with two free dimensions.
    pub fn matrix(&mut self) -> Result<Vec<Vec<Expr>>, Error> {
        if self.peek() == Some(b'(') {
            return self.tuples(None);
        }
        let start = self.mark();
        let wrong = |scanner: &Self| {
            scanner.expected_at(
                start,
                "rows in parentheses, or a slice with two free dimensions",
            )
        };
        if !self
            .peek()
            .is_some_and(|byte| byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii())
        {
            return Err(wrong(self));
        }
        let (declaration, slice) = self.reference()?;
        let [(height, _), (width, _)] = slice.free[..] else {
            return Err(wrong(self));
        };
        limits::within(slice.count() as u64, LIST_LENGTH, "terms in one list")?;
        self.context
            .budget
            .store(slice.count() as u64 * Budget::TERM + height as u64 * Budget::ALLOCATION)?;
        let mut cells = slice
            .cells()
            .map(|cell| self.defined(start, declaration.cells[cell]));
        (0..height)
            .map(|_| cells.by_ref().take(width).collect())
            .collect()
    }
}
