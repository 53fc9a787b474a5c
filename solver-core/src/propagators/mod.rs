//! A file or folder for each family of constraints. Propagators know the engine, and nothing of the compiler.

mod agenda;
pub mod all_different;
pub mod arithmetic;
pub mod binary;
pub mod capped;
pub mod channel;
pub mod circuit;
pub mod classes;
pub mod count;
pub mod cover;
pub mod different_vectors;
pub mod element;
pub mod extremum;
pub mod hybrid;
pub mod lex;
pub mod linear;
pub mod loads;
pub mod logic;
pub mod member;
pub mod n_values;
pub mod precedence;
pub mod regular;
pub mod reified;
pub mod scheduling;
pub mod table;
pub mod target;
pub mod windows;

/// Search cannot afford to refute more values than this one by one, so counting constraints reason harder there.
pub const WIDE_DOMAIN: u64 = 512;
