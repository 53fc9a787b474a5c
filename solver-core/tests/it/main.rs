//! solver-core through its interface.

mod decompositions;
mod forms;
mod nesting;
mod reader;
mod traps;
mod wide_values;
