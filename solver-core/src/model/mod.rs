//! Variables, constraints and objective as the user wrote them, with their names.

mod constraint;
mod expr;
mod interval;
mod names;
mod objective;
mod scope;
mod sort_cache;
mod table;
mod value_set;
mod variables;

pub use constraint::*;
pub use expr::{Expr, Operator};
pub(crate) use expr::{as_constants, as_variables, columns};
pub use interval::Interval;
pub use objective::{Aggregate, Goal, Objective};
pub use sort_cache::SortCache;
pub use table::{HybridCell, Table, Transition};
pub use value_set::{VALUE_LIMIT, ValueSet};
pub use variables::{Declaration, Var, Variable};

/// One XCSP3 instance, with groups, slides and blocks flattened.
#[derive(Clone, Debug, Default)]
pub struct Model {
    /// The `<var>` and `<array>` elements, in order.
    pub declarations: Vec<Declaration>,
    /// Every defined variable, in order of declaration; a [`Var`] is a position here.
    pub variables: Vec<Variable>,
    /// The names of symbolic values; a symbolic value is a position here.
    pub symbols: Vec<String>,
    pub constraints: Vec<Constraint>,
    /// Which of the constraints come from a `<group>` or a `<slide>`, in order.
    pub groups: Vec<Group>,
    pub objective: Option<Objective>,
    /// The variables of the `<decision>` annotation.
    pub decision_variables: Vec<Var>,
    pub note: Option<String>,
    /// Lets the checker search large tables.
    pub sort_cache: SortCache,
}
