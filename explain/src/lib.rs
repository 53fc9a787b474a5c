//! Answers a modeller's questions in terms of the file's own constraints: why is there no solution ([`explain`], or
//! step by step [`Explainer`]), and why is it slow ([`Profile`])?
//!
//! ```
//! let file = r#"<instance format="XCSP3" type="CSP">
//!   <variables> <var id="x"> 0..9 </var> <var id="y"> 0..9 </var> </variables>
//!   <constraints>
//!     <intension> lt(x,y) </intension> <intension> ne(x,4) </intension> <intension> lt(y,x) </intension>
//!   </constraints></instance>"#;
//! let instance = solver_core::Instance::read(file.as_bytes())?;
//! let report = explain::explain(&instance, &explain::Question::default(), || true)?.report();
//! let texts: Vec<_> = report.constraints.iter().map(|it| it.text.as_str()).collect();
//! assert!(report.minimal && texts == ["x < y", "y < x"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod conflict;
mod error;
mod finding;
mod profile;
mod question;
#[cfg(test)]
mod tests;
mod wording;

pub use conflict::Explainer;
pub use error::Error;
pub use finding::{Finding, Member, Report};
pub use profile::{Branching, Counts, Effort, Overhead, Profile, Row};
pub use question::{Better, Question};
pub use wording::Citation;

use solver_core::Instance;

/// A few milliseconds of work.
const SLICE: u64 = 100_000;

/// Looks for a minimal conflicting set for as long as `goes_on` says so, which it is asked every few milliseconds.
pub fn explain(
    instance: &Instance,
    question: &Question,
    mut goes_on: impl FnMut() -> bool,
) -> Result<Finding, Error> {
    let mut explainer = Explainer::new(instance, question)?;
    while !explainer.is_finished() && goes_on() {
        explainer.run(SLICE)?;
    }
    Ok(explainer.finding())
}
