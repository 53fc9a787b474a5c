//! Compiles the wasm programs and generates their JavaScript bindings.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::shell::{self, Files};
use crate::toolchain::{TARGET, Toolchain};

/// A 16 MB stack for deeply nested expressions, and all the memory that 32 bits can address.
const RUST_FLAGS: &str =
    "-Ctarget-feature=+simd128 -Clink-arg=-zstack-size=16777216 -Clink-arg=--max-memory=4294967296";

#[derive(Clone, Copy, PartialEq)]
pub enum Quality {
    Development,
    Release,
}

pub struct Program {
    /// The name of the compiled file, and of its bindings.
    pub name: &'static str,
    selection: &'static str,
    release_profile: &'static str,
    /// The page's programs are classic scripts: a `file://` page may start no module worker from a blob.
    is_module: bool,
}

pub const PAGE: Program =
    Program { name: "page", selection: "--package web-ui --bin page", release_profile: "wasm-small", is_module: false };
pub const WORKER: Program = Program {
    name: "worker",
    selection: "--package web-ui --bin worker",
    release_profile: "wasm-fast",
    is_module: false,
};

impl Program {
    /// Gives `NAME.js`, `NAME_bg.wasm` and, for a module, their types.
    pub fn build(&self, quality: Quality) -> Result<Files> {
        let profile = if quality == Quality::Development { "wasm-dev" } else { self.release_profile };
        // A directory of its own, or two compilers would rebuild each other's work.
        let target_dir = shell::target_dir().join("wasm");
        let mut cargo = Toolchain::find()?.cargo_build()?;
        cargo.args(self.selection.split(' ')).args(["--profile", profile, "--target-dir"]).arg(&target_dir);
        shell::run(cargo.env_remove("CARGO_ENCODED_RUSTFLAGS").env("RUSTFLAGS", RUST_FLAGS))?;

        let compiled = target_dir.join(TARGET).join(profile).join(format!("{}.wasm", self.name));
        let bindings = target_dir.join("bindings").join(profile).join(self.name);
        if !is_newer(&bindings.join(format!("{}.js", self.name)), &compiled) {
            self.bind(&compiled, &bindings, quality).with_context(|| format!("cannot bind {}", compiled.display()))?;
        }
        shell::read_folder(bindings)
    }

    fn bind(&self, compiled: &Path, folder: &Path, quality: Quality) -> Result<()> {
        let is_release = quality == Quality::Release;
        let mut bindgen = Bindgen::new();
        if self.is_module { bindgen.web(true) } else { bindgen.no_modules(true) }?;
        bindgen.input_path(compiled).typescript(self.is_module).omit_default_module_path(true);
        bindgen.demangle(!is_release).remove_name_section(is_release).remove_producers_section(true).generate(folder)
    }
}

fn is_newer(product: &Path, source: &Path) -> bool {
    let modified = |path| fs::metadata(path).and_then(|file| file.modified()).ok();
    modified(product) > modified(source)
}
