//! The `pickdom` command.

mod check;
mod compare;
mod explain;
mod flags;
mod input;
mod solve;

use std::io;
use std::process::ExitCode;
use std::time::Instant;

use clap::{Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  pickdom solve queens.xml
  pickdom solve golomb.xml.lzma --heuristic pick3 --time-limit 60
  pickdom solve queens.xml --count
  pickdom solve queens.xml | pickdom check queens.xml -
  pickdom explain timetable.xml --out core.xml
  pickdom compare instances/ --heuristics cacd,frba,pick3 --time-limit 10 --out study
  pickdom report study";

/// An XCSP3 constraint solver built around the pick/dom heuristic
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solve an instance, and print the answer as in the XCSP3 competition
    Solve(solve::SolveArguments),
    /// Check a solution against an instance
    Check(check::CheckArguments),
    /// Find a minimal set of constraints that conflict
    Explain(explain::ExplainArguments),
    /// Run heuristics on many instances, and record the results
    Compare(compare::CompareArguments),
    /// Write the tables and figures of recorded results
    Report(compare::ReportArguments),
    /// One run of `compare`, which starts it
    #[command(hide = true)]
    CompareRun { file: std::path::PathBuf },
}

fn main() -> ExitCode {
    let start = Instant::now();
    let result = match Arguments::parse().command {
        Command::Solve(arguments) => solve::solve(arguments, start),
        Command::Check(arguments) => check::check(&arguments),
        Command::Explain(arguments) => explain::explain(arguments, start),
        Command::Compare(arguments) => compare::compare(&arguments),
        Command::Report(arguments) => compare::report(&arguments),
        Command::CompareRun { file } => compare::carry_out_job(&file),
    };
    result.unwrap_or_else(|error| {
        if error
            .downcast_ref::<io::Error>()
            .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
        {
            return ExitCode::SUCCESS;
        }
        eprintln!("pickdom: {error:#}");
        ExitCode::FAILURE
    })
}
