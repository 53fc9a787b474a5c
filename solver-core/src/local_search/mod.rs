//! Violation-based local search (Luteberget and Sartor 2023; Davies, Didier and Perron 2024).
//!
//! Every variable always has a value. A step takes a violated constraint and makes the best of some moves that might
//! mend it. Where none helps, the constraint's weight grows. It reads the model, not the network, and proves nothing:
//! what it finds goes to the checker.

mod build;
mod formula;
mod graph;
mod measures;
mod moves;
mod order;
mod state;
mod symmetry;
#[cfg(test)]
mod tests;
mod walk;

pub use walk::LocalSearch;
