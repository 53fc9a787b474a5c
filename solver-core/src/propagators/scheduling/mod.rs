//! Tasks in time and boxes in space.
//!
//! A task has an earliest and a latest start time (est, lst), and an earliest and a latest completion time (ect,
//! lct). From lst to ect it runs wherever it starts: that is its *compulsory part*.
//!
//! The compiler keeps origins, and the totals of lengths and of heights, within [`TIME_LIMIT`].

mod boxes;
mod disjunctive;
mod overload;
mod partial_order;
mod profile;
mod reasons;
mod task;
mod timetable;

pub use boxes::Boxes;
pub use disjunctive::Disjunctive;
pub use overload::Overload;
pub use partial_order::{PartialOrder, Precedence};
pub use profile::{CompulsoryPart, Profile};
pub use task::{Capacity, Operand, Span, Task};
pub use timetable::Timetable;

/// A few numbers of this magnitude add up without overflow.
pub const TIME_LIMIT: i64 = 1 << 59;
