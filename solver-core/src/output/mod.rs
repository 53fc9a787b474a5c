//! What the command, the npm package and the page print. `docs/formats.md` describes it.

mod json;
mod literals;
mod trace_lines;
mod transcript;

pub use json::{ErrorReport, Values};
pub use trace_lines::TraceLines;
pub use transcript::{Format, Transcript};
