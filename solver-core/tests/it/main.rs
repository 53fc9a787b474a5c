//! solver-core through its interface.

mod decompositions;
mod forms;
mod reader;
