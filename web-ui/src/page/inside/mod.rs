//! The Constraint view: what one constraint sees, and why a value went.
//!
//! Violet is the cause, and red is what goes. Shape says the same: a cause is framed or heavy, what goes is dashed or
//! crossed, and what has gone is struck.

mod boxes;
mod circuit;
mod element;
mod figure;
mod layers;
mod matching;
mod matrix;
mod pen;
mod plain;
mod rows;
mod schedule;
mod sum;
mod view;

pub use view::ConstraintView;
