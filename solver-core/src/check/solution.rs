//! An assignment that the checker has accepted.

/// A value for every variable of an instance, which satisfies all its constraints.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    values: Vec<i64>,
    cost: Option<i64>,
}

impl Solution {
    /// Only the checker can call this.
    pub(super) fn accepted(values: Vec<i64>, cost: Option<i64>) -> Self {
        Self { values, cost }
    }

    /// The values of the instance's own variables, by [`Var::index`](crate::Var::index).
    pub fn values(&self) -> &[i64] {
        &self.values
    }

    /// The value of the objective, if there is one.
    pub fn cost(&self) -> Option<i64> {
        self.cost
    }
}
