//! List scheduling, for a model that only asks for the shortest schedule of some tasks.
//!
//! It places the tasks one by one without propagation, and so makes whole schedules far faster than tree search.
//! The checker has the last word on its schedules. All that it proves is a bound from the tasks' energy.

mod bound;
mod evolution;
mod pass;
mod project;
mod read;
mod resource;
#[cfg(test)]
mod tests;

pub use evolution::Evolution;
pub use project::Project;
