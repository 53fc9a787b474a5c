//! PyCSP3, which compiles models and ships ACE and Choco, in an environment of the project's own.

use std::path::{self, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::install;
use crate::shell::{self, command, output};

const PACKAGE: &str = "pycsp3==2.6.1";

/// The environment's interpreter.
pub fn with_pycsp3() -> Result<PathBuf> {
    let folder = path::absolute(shell::target_dir().join("python"))?;
    let python = folder.join(if cfg!(windows) {
        "Scripts/python.exe"
    } else {
        "bin/python"
    });
    if output(Command::new(&python).args(["-m", "pip", "show", "pycsp3"])).is_none() {
        if output(command("python3 -c").arg("import ensurepip")).is_none() {
            install::PYTHON.install("PyCSP3")?;
        }
        shell::run(command("python3 -m venv").arg(&folder))?;
        shell::run(Command::new(&python).args(["-m", "pip", "install", "--quiet", PACKAGE]))?;
    }
    Ok(python)
}
