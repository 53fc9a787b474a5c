//! Variables and their names.

use std::sync::Arc;

use super::{Model, ValueSet};

/// A variable of the solver. The instance's own come first, in order of declaration; auxiliaries follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

impl Var {
    /// The variable at this position.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The variable's position, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A `<var>` or an `<array>`.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: String,
    /// The size of each dimension; empty for a single variable.
    pub shape: Vec<usize>,
    /// Row-major; `None` is an undefined cell.
    pub cells: Vec<Option<Var>>,
    pub symbolic: bool,
    pub note: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Variable {
    /// Never empty.
    pub domain: Arc<ValueSet>,
    pub declaration: u32,
    /// The position in the declaration's `cells`.
    pub cell: u32,
}

impl Model {
    pub fn domain(&self, var: Var) -> &ValueSet {
        &self.variables[var.index()].domain
    }

    /// The name as in the file, such as `x[2][0]`.
    pub fn name(&self, var: Var) -> String {
        let variable = &self.variables[var.index()];
        let declaration = &self.declarations[variable.declaration as usize];
        let mut stride = declaration.cells.len();
        let mut name = declaration.name.clone();
        for size in &declaration.shape {
            stride /= size;
            name += &format!("[{}]", variable.cell as usize / stride % size);
        }
        name
    }

    /// A value as in the file: a number, or the name of a symbol.
    pub fn value_name(&self, var: Var, value: i64) -> String {
        let symbolic = self.declarations[self.variables[var.index()].declaration as usize].symbolic;
        let symbol = usize::try_from(value)
            .ok()
            .filter(|_| symbolic)
            .and_then(|at| self.symbols.get(at));
        symbol.cloned().unwrap_or_else(|| value.to_string())
    }
}
