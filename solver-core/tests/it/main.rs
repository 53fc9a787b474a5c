//! solver-core through its interface.

mod decompositions;
mod descriptions;
mod examples;
mod forms;
mod nesting;
mod presolve;
mod reader;
mod settings;
mod traps;
mod wide_values;
mod writer;
