//! The tools that come from npm.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::install;
use crate::shell::{self, command};

/// Installs them, unless that has been done since the lock file last changed.
pub fn install() -> Result<()> {
    install::NODE.require(&["npm"], "Packaging and testing")?;
    if shell::is_newer(
        Path::new("node_modules/.package-lock.json"),
        Path::new("package-lock.json"),
    ) {
        return Ok(());
    }
    shell::run(&mut command("npm ci --no-audit --no-fund"))
}

pub fn tool(line: &str) -> Command {
    command(&format!("npm exec --no -- {line}"))
}
