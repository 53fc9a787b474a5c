//! A file or folder for each family of constraints. Propagators know the engine, and nothing of the compiler.

pub mod all_different;
pub mod arithmetic;
pub mod binary;
pub mod element;
pub mod linear;
pub mod logic;
pub mod reified;
pub mod table;
pub mod windows;
