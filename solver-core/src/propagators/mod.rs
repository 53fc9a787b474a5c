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
mod agenda;
mod cover;
pub mod channel;
pub mod circuit;
pub mod count;
pub mod different_vectors;
pub mod extremum;
pub mod hybrid;
pub mod lex;
pub mod loads;
pub mod member;
pub mod n_values;
pub mod precedence;
pub mod regular;
pub mod scheduling;
pub mod target;
