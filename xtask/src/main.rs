//! The project's chores, run as `cargo xtask <task>`. Each sets up what it needs.

mod bench;
mod dist;
mod extras;
mod function_order;
mod index_faults;
mod install;
mod node;
mod npm;
mod python;
mod serve;
mod shell;
mod site;
mod small_copies;
mod test;
mod toolchain;
mod wasm;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use crate::wasm::Quality;

/// Builds, serves, tests and benchmarks pickdom
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Build the page and serve it on loopback
    Serve {
        /// Rebuild quickly, at the cost of a slower solver
        #[arg(long)]
        dev: bool,
        /// The port to listen on; 0 takes any free one [default: 8080, or any free one if that is taken]
        #[arg(long)]
        port: Option<u16>,
        /// Build nothing, and serve this folder, such as dist/site
        #[arg(long, conflicts_with = "dev")]
        folder: Option<PathBuf>,
    },
    /// Build the page into target/site, where the browser tests look for it
    Site {
        /// Rebuild quickly, at the cost of a slower solver
        #[arg(long)]
        dev: bool,
    },
    /// Run every check: formatting, linters, types, the Rust tests, the browser tests and the packages' tests
    Test,
    /// Write dist/site, dist/pickdom.html and dist/npm
    Dist,
    /// Run pickdom beside ACE, Choco, cosoco, CP-SAT or itself on folders of instances
    Bench(bench::Settings),
    /// Take the manual's screenshots again
    Screenshots,
}

fn main() -> ExitCode {
    carry_out(Task::parse())
        .inspect_err(|error| eprintln!("xtask: {error:#}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn carry_out(task: Task) -> Result<()> {
    let origin = std::env::current_dir()?;
    shell::enter_workspace()?;
    let quality = |dev| {
        if dev {
            Quality::Development
        } else {
            Quality::Release
        }
    };
    match task {
        Task::Serve { dev, port, folder } => match folder {
            Some(folder) => serve::run(&origin.join(folder), None, port),
            None => serve::run(&site::build(quality(dev))?, Some(Path::new("www")), port),
        },
        Task::Site { dev } => site::build(quality(dev)).map(drop),
        Task::Test => test::all(),
        Task::Dist => dist::build(),
        Task::Bench(settings) => bench::run(&settings, &origin),
        Task::Screenshots => {
            test::require_browsers()?;
            dist::build()?;
            shell::run(&mut shell::command("node tests/screenshots.js"))
        }
    }
}
