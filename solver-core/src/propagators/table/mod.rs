//! Tables on distinct variables. All are domain consistent, and the copies of a group share their index.

mod compact;
mod index;
mod matrix;
mod narrow;
mod reasons;
mod small;
mod tiny;
mod valid_rows;

pub use compact::CompactTable;
pub use index::TableIndex;
pub use matrix::{BinaryTable, Matrix};
pub use narrow::{NarrowIndex, NarrowTable};
pub use small::{SmallIndex, SmallTable};
pub use tiny::{TinyIndex, TinyTable};
