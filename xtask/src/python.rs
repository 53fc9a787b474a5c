//! Python packages at fixed versions: in an environment of the project's own, or in the one that `PICKDOM_PYTHON` names.

use std::env;
use std::path::{self, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::install;
use crate::shell::{self, command, output};

/// Compiles models, and ships ACE and Choco.
pub const PYCSP3: &[&str] = &["pycsp3==2.6.1"];

/// Fails unless every argument, `name` or `name==version`, is installed.
const CHECK: &str = "
import importlib.metadata, sys
for requirement in sys.argv[1:]:
    name, _, version = requirement.partition('==')
    installed = importlib.metadata.version(name)
    if version and version != installed:
        sys.exit(1)
";

pub fn with_pycsp3() -> Result<PathBuf> {
    with(PYCSP3)
}

/// An interpreter that has `packages`. Nothing is ever installed into the user's own.
pub fn with(packages: &[&str]) -> Result<PathBuf> {
    let has_packages = |python: &PathBuf| {
        output(Command::new(python).args(["-c", CHECK]).args(packages)).is_some()
    };
    if let Some(name) = env::var_os("PICKDOM_PYTHON") {
        let python = which::which(&name)
            .with_context(|| format!("PICKDOM_PYTHON names no program: {}", name.display()))?;
        ensure!(
            has_packages(&python),
            "PICKDOM_PYTHON lacks a package or has another version: unset it, or run `{} -m pip install {}`",
            python.display(),
            packages.join(" ")
        );
        return Ok(python);
    }
    let folder = path::absolute(shell::target_dir().join("python"))?;
    let python = folder.join(if cfg!(windows) {
        "Scripts/python.exe"
    } else {
        "bin/python"
    });
    if !has_packages(&python) {
        if output(command("python3 -c").arg("import ensurepip")).is_none() {
            install::PYTHON.install("PyCSP3")?;
        }
        shell::run(command("python3 -m venv").arg(&folder))?;
        shell::run(
            Command::new(&python)
                .args(["-m", "pip", "install", "--quiet"])
                .args(packages),
        )?;
    }
    Ok(python)
}

/// Where a module of one of `packages` is installed. It is not imported, since PyCSP3 acts on import.
pub fn folder_of(module: &str, packages: &[&str]) -> Result<PathBuf> {
    let find = "import importlib.util as u, sys; print(u.find_spec(sys.argv[1]).submodule_search_locations[0])";
    let folder = output(Command::new(with(packages)?).args(["-c", find, module]));
    Ok(folder
        .with_context(|| format!("{module} is missing"))?
        .into())
}
