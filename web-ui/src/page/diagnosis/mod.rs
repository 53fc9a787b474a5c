//! The Answer tab's two inquiries: why there is no solution, and why the search is slow.

mod conflict;
mod controls;
mod profile;
mod workers;

pub use conflict::{ConflictSection, SetAsideNotice};
pub use profile::ProfileSection;
pub use workers::use_inquiry_workers;
