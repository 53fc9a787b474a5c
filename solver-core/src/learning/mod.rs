//! Conflict analysis, for lazy clause generation (Ohrimenko, Stuckey and Codish 2009).
//!
//! A conflict's reason is a *nogood*: premises that cannot all hold. Analysis replaces the latest premise by its own
//! reason until only one is left from the last level, the first unique implication point (UIP). The negation of that
//! nogood is the learned clause. It lets search jump back to the latest other level, where it rules the UIP out.

mod analysis;
mod minimisation;
mod nogood;
mod record;

pub use analysis::{Analysis, Verdict};
pub use record::{AnalysisRecord, Resolution};
