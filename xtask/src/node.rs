//! The tools that come from npm.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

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

/// Makes sure of the packages that go into the page, which `package.json` pins to exact versions. Unlike
/// [`install`], it installs nothing on the system, and gives up soon if there is no network.
pub fn install_pinned() -> Result<()> {
    let has = |program| which::which(program).is_ok();
    ensure!(
        has("node") && has("npm"),
        "it needs Node 20 or later, with npm"
    );
    let wanted = read_json("package.json").context("package.json is damaged")?;
    let packages = wanted["devDependencies"].as_object().into_iter().flatten();
    let mut pinned = packages.filter(|(_, version)| !version.to_string().contains('^'));
    let is_installed = |(name, version): (&String, &Value)| {
        read_json(&format!("node_modules/{name}/package.json"))
            .is_some_and(|package| package["version"] == *version)
    };
    if pinned.all(is_installed) {
        return Ok(());
    }
    shell::run(&mut command(
        "npm ci --no-audit --no-fund --fetch-retries=1",
    ))
    .context("npm could not fetch its packages")
}

fn read_json(path: &str) -> Option<Value> {
    serde_json::from_slice(&shell::read(path).ok()?).ok()
}

pub fn tool(line: &str) -> Command {
    command(&format!("npm exec --no -- {line}"))
}
