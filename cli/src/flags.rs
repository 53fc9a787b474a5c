//! The flags that `solve` and `compare` share.

use clap::Args;
use clap::error::ErrorKind;
use solver_core::{Heuristic, Options, Propagation, Restarts, ValueOrder};

#[derive(Debug, Args)]
#[command(next_help_heading = "Search")]
pub struct SearchFlags {
    /// Which value to try first: min, max, random or bivs
    #[arg(long, value_name = "ORDER", default_value_t)]
    value: ValueOrder,
    /// When to restart: geometric, luby or none
    #[arg(long, value_name = "POLICY", default_value_t)]
    restarts: Restarts,
    /// How many variables of recent conflicts come before the heuristic's choice
    #[arg(long, value_name = "K", default_value_t = Options::default().last_conflict)]
    last_conflict: u32,
    /// Record no nogoods at restarts
    #[arg(long)]
    no_nogoods: bool,
    /// Do not try the values of the best solution first
    #[arg(long)]
    no_solution_saving: bool,
    /// What the propagation queue holds: variable or constraint
    #[arg(long, value_name = "KIND", default_value_t)]
    propagation: Propagation,
    /// Stop after this many decisions. Unlike a time limit, it gives the same result on any machine
    #[arg(long, value_name = "N")]
    pub node_limit: Option<u64>,
}

impl SearchFlags {
    /// Ends the program if the options contradict each other.
    pub fn options(&self, heuristic: Heuristic, seed: Option<u64>) -> Options {
        let mut options = Options::default();
        (options.heuristic, options.seed, options.node_limit) = (heuristic, seed, self.node_limit);
        (options.value, options.restarts, options.propagation) =
            (self.value, self.restarts, self.propagation);
        (options.nogoods, options.solution_saving) = (!self.no_nogoods, !self.no_solution_saving);
        options.last_conflict = self.last_conflict;
        options.validate().unwrap_or_else(|error| refuse(error));
        options
    }
}

pub fn seconds(text: &str) -> Result<f64, String> {
    let seconds = text
        .parse()
        .ok()
        .filter(|seconds| (0.0..=1e9).contains(seconds));
    seconds.ok_or_else(|| "expected a number of seconds, such as 60 or 0.5".to_owned())
}

/// Ends the program as for any other bad usage.
pub fn refuse(message: impl std::fmt::Display) -> ! {
    clap::Error::raw(ErrorKind::InvalidValue, format!("{message}\n")).exit()
}
