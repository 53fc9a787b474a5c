//! A problem, read and ready to be solved any number of times.

use std::sync::Arc;

use crate::check::Solution;
use crate::error::Error;
use crate::model::{Goal, Model, Var};
use crate::{check, xcsp3};

/// An XCSP3 instance. Clones share their data.
#[derive(Clone, Debug)]
pub struct Instance {
    model: Arc<Model>,
}

impl Instance {
    /// Reads XCSP3, plain or packed with lzma, xz or gzip.
    pub fn read(bytes: &[u8]) -> Result<Self, Error> {
        xcsp3::read_model(bytes).map(Self::from_model)
    }

    /// The direction of optimisation, if there is an objective.
    pub fn goal(&self) -> Option<Goal> {
        self.model
            .objective
            .as_ref()
            .map(|objective| objective.goal)
    }

    /// The number of declared variables.
    pub fn variable_count(&self) -> usize {
        self.model.variables.len()
    }

    /// The number of constraints, counting each copy that a group or a slide makes.
    pub fn constraint_count(&self) -> usize {
        self.model.constraints.len()
    }

    /// The name as in the file, such as `x[2][0]`. Panics if `var` is not one of the instance's own.
    pub fn name(&self, var: Var) -> String {
        self.model.name(var)
    }

    /// Checks the last `<instantiation>` of a text, bare or in a solver's `v` lines, and gives its cost.
    pub fn check(&self, text: &[u8]) -> Result<Option<i64>, Error> {
        Ok(self.read_solution(text)?.cost())
    }

    /// As [`Instance::check`], but gives the whole solution.
    pub fn read_solution(&self, text: &[u8]) -> Result<Solution, Error> {
        let claim = xcsp3::read_instantiation(&self.model, text)?;
        let solution = check::accept(&self.model, claim.values)?;
        match (claim.cost, solution.cost()) {
            (Some(claimed), Some(cost)) if claimed != cost => Err(Error::invalid(format!(
                "the solution claims the cost {claimed}, but its cost is {cost}"
            ))),
            _ => Ok(solution),
        }
    }

    /// A solution of this instance as an XCSP3 `<instantiation>`, on four lines, without a final newline.
    pub fn instantiation(&self, solution: &Solution, optimum: bool) -> String {
        xcsp3::write_instantiation(&self.model, solution, optimum)
    }

    #[doc(hidden)]
    pub fn from_model(model: Model) -> Self {
        Self {
            model: Arc::new(model),
        }
    }

    #[doc(hidden)]
    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }
}
