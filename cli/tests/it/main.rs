//! The command, as a user runs it.

mod compare;
mod solve;
mod support;
mod trace;
