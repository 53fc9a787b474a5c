//! `pickdom check`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;

use crate::{flags, input};

#[derive(Debug, Args)]
pub struct CheckArguments {
    /// The instance, or - for standard input
    file: PathBuf,
    /// An <instantiation>, bare or in a solver's output, or - for standard input
    solution: PathBuf,
}

pub fn check(CheckArguments { file, solution }: &CheckArguments) -> Result<ExitCode> {
    if input::is_standard_input(file) && input::is_standard_input(solution) {
        flags::refuse("only one of FILE and SOLUTION can be standard input");
    }
    let cost = input::solution(&input::instance(file)?, solution)?.cost();
    writeln!(
        std::io::stdout(),
        "OK{}",
        cost.map(|cost| format!(" cost {cost}")).unwrap_or_default()
    )?;
    Ok(ExitCode::SUCCESS)
}
