//! Finds, or installs, a compiler that can build for wasm.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::install::{DEBIAN_RUST, WASM_COMPILER};
use crate::shell::{self, command, output};

pub const TARGET: &str = "wasm32-unknown-unknown";

pub enum Toolchain {
    /// The usual compiler has the target.
    Installed,
    /// Debian's compiler, which builds the standard library for wasm from source.
    Debian { cargo: PathBuf, rustc: PathBuf },
}

impl Toolchain {
    pub fn find() -> Result<Self> {
        if let Some(toolchain) = Self::installed().or_else(Self::debian) {
            return Ok(toolchain);
        }
        eprintln!("Adding the {TARGET} target with rustup");
        if shell::run(command("rustup target add").arg(TARGET)).is_ok() {
            return Ok(Self::Installed);
        }
        WASM_COMPILER.install("Building the page")?;
        Self::debian().context("Debian's Rust packages hold no compiler")
    }

    fn installed() -> Option<Self> {
        let libraries = output(command("rustc --print target-libdir --target").arg(TARGET))?;
        Path::new(&libraries).is_dir().then_some(Self::Installed)
    }

    fn debian() -> Option<Self> {
        let files = output(command("dpkg -L").args(DEBIAN_RUST.split(' ')))?;
        let program = |ending| {
            files
                .lines()
                .find(|file| file.ends_with(ending))
                .map(PathBuf::from)
        };
        Some(Self::Debian {
            cargo: program("bin/cargo")?,
            rustc: program("bin/rustc")?,
        })
    }

    /// `cargo build` for wasm.
    pub fn cargo_build(&self) -> Result<Command> {
        let mut build = match self {
            Self::Installed => command("cargo build"),
            Self::Debian { cargo, rustc } => {
                // Debian's compiler comes without rust-lld, so it borrows the usual compiler's.
                let libraries = output(&mut command("rustc --print target-libdir"))
                    .context("cannot run rustc")?;
                let path = env::var_os("PATH").unwrap_or_default();
                let path =
                    env::split_paths(&path).chain([Path::new(&libraries).with_file_name("bin")]);
                let mut build = Command::new(cargo);
                build.args(["build", "-Zbuild-std=std,panic_abort"]);
                build
                    .env("RUSTC", rustc)
                    .env("RUSTC_BOOTSTRAP", "1")
                    .env("PATH", env::join_paths(path)?);
                build
            }
        };
        build.args(["--target", TARGET]);
        Ok(build)
    }
}
