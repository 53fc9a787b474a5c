//! The project's chores, run as `cargo xtask <task>`. Each sets up what it needs.

mod serve;
mod shell;
mod site;
mod toolchain;
mod wasm;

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
    },
    /// Build the page into target/site, where the browser tests look for it
    Site {
        /// Rebuild quickly, at the cost of a slower solver
        #[arg(long)]
        dev: bool,
    },
}

fn main() -> Result<()> {
    let task = Task::parse();
    shell::enter_workspace()?;
    let quality = |dev| if dev { Quality::Development } else { Quality::Release };
    match task {
        Task::Serve { dev, port } => serve::run(&site::build(quality(dev))?, port),
        Task::Site { dev } => site::build(quality(dev)).map(drop),
    }
}
