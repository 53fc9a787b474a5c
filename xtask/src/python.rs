//! Python packages at fixed versions: in an environment of the project's own, or in the one that `PICKDOM_PYTHON` names.

use std::path::{self, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::install;
use crate::shell::{self, command, output};

/// Compiles models, and ships ACE and Choco.
pub const PYCSP3: &[&str] = &["pycsp3==2.6.1"];

/// Shows the Python package in a notebook.
pub const JUPYTER: &[&str] = &["ipykernel==7.4.0", "jupyterlab==4.7.0"];

pub const LINTERS: &[&str] = &["mypy==2.5.0", "ruff==0.17.8"];

/// Fails unless every argument, `name` or `name==version`, is installed.
const CHECK: &str = "
import importlib.metadata, sys
for requirement in sys.argv[1:]:
    name, _, version = requirement.partition('==')
    installed = importlib.metadata.version(name)
    if version and version != installed:
        sys.exit(1)
";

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
                .args(["-m", "pip", "install", "--quiet", "--no-compile"])
                .args(packages),
        )?;
    }
    Ok(python)
}

/// Fetches the one wheel that `requirements` pins by its hash, from the index that pip is set up for. It installs
/// nothing on the system.
pub fn download(requirements: &str) -> Result<PathBuf> {
    let folder = shell::target_dir().join("wheels");
    let pin = shell::read(requirements)?;
    let stamp = folder.with_extension("done");
    if shell::read(&stamp).ok().as_ref() != Some(&pin) {
        shell::replace_folder(&folder, &shell::Files::new())?;
        let flags =
            "download --quiet --no-deps --only-binary=:all: --ignore-requires-python --retries=1";
        shell::run(
            pip()?
                .args(flags.split(' '))
                .args(["--require-hashes", "--requirement", requirements, "--dest"])
                .arg(&folder),
        )
        .context("pip could not fetch PyCSP3")?;
        shell::write(&stamp, pin)?;
    }
    let wheel = fs::read_dir(&folder)?.next();
    Ok(wheel.context("pip fetched no wheel")??.path())
}

/// The system's pip, or else that of the project's environment.
fn pip() -> Result<Command> {
    let has =
        |module: &str| output(command("python3 -c").arg(format!("import {module}"))).is_some();
    if has("pip") {
        return Ok(command("python3 -m pip"));
    }
    ensure!(has("ensurepip"), "it needs python3, with pip or venv");
    let mut pip = Command::new(with(&["pip"])?);
    pip.args(["-m", "pip"]);
    Ok(pip)
}

/// Runs ruff and mypy, as `ruff.toml` and `mypy.ini` set them up.
pub fn lint() -> Result<()> {
    let python = with(LINTERS)?;
    for line in ["ruff format --check", "ruff check", "mypy"] {
        shell::run(Command::new(&python).arg("-m").args(line.split(' ')))?;
    }
    Ok(())
}

/// Where a module of one of `packages` is installed. It is not imported, since PyCSP3 acts on import.
pub fn folder_of(module: &str, packages: &[&str]) -> Result<PathBuf> {
    let find = "import importlib.util as u, sys; print(u.find_spec(sys.argv[1]).submodule_search_locations[0])";
    let folder = output(Command::new(with(packages)?).args(["-c", find, module]));
    Ok(folder
        .with_context(|| format!("{module} is missing"))?
        .into())
}
