//! solver-core through its interface.

mod forms;
mod reader;
