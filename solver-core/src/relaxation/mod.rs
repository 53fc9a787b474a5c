//! The linear relaxation: a linear program that every solution satisfies, solved at the nodes of some runs of `auto`.
//!
//! The simplex works in floating point, and is trusted with nothing. Its duals only say how to add up the rows. That
//! sum is taken in integers, so it is a valid [`Inequality`] whatever the rounding errors were, and all bounds and
//! removals come from it.

mod branching;
mod cuts;
mod inequality;
mod node;
mod program;
mod propagator;
mod rows;
mod simplex;

pub use branching::Rule;
pub use cuts::{Circuit, Minimum};
pub use inequality::Inequality;
pub use node::{Effort, Relaxation, Verdict};
pub use program::{Column, Form, Indicator, LARGEST_VALUE, Meaning, Program, Row};
pub use propagator::Inequalities;

/// About this many passes through an inner loop make a unit of work.
const OPERATIONS_PER_WORK: usize = 16;
