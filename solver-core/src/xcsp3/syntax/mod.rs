//! The small languages inside elements: lists, compact forms, expressions, conditions and tuples.

mod expression;
mod hybrid;
mod list;
mod names;
mod reference;
mod scanner;
mod sets;
mod table;

pub use list::{Entry, Item};
pub use names::{NameMap, Names, canonical};
pub use scanner::{Context, Scanner};
pub use table::Rows;
