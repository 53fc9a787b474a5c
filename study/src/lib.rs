//! Comparing configurations: the result line, the competition's scores, and the paper's tables and figures.
//!
//! `Job -> Run -> Record -> Study -> Report`. The command and the page both go this way, so they show the same.
//! Only `run` and `race::parting` reach the reader and the solver.

mod details;
mod figures;
mod markup;
mod naming;
pub mod race;
mod ranking;
mod record;
mod report;
mod run;
mod score;
mod study;
pub mod svg;
mod table;
#[cfg(test)]
mod tests;

pub use figures::{
    Figure, TreeScale, bounds_figure, branching_figure, overlap_figure, spread_figure, tree_figure,
};
pub use markup::{inert, printable};
pub use naming::{Configuration, counted, grouped, is_instance_name, labels, stem};
pub use record::{Bound, Job, JobKey, Outcome, Record, digest, read_results};
pub use report::{Report, Section, default_focus};
pub use run::{Run, has_objective};
pub use score::{Unit, contradiction, points};
pub use study::{Series, Study};
pub use table::Table;
