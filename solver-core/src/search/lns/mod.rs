//! Large neighbourhood search (Shaw 1998): each run keeps most of a solution, and searches the rest.

mod annealing;
mod cooling;
mod descent;
mod families;
mod neighbourhood;
mod operators;
mod resources;
mod stride;

pub use annealing::Annealing;
pub use descent::Descent;
