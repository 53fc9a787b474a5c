//! Compiles the wasm programs and generates their JavaScript bindings.

use std::path::Path;

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::shell::{self, Files};
use crate::toolchain::{TARGET, Toolchain};
use crate::{function_order, index_faults, node, small_copies};

/// A 16 MB stack for deeply nested expressions, and all the memory that 32 bits can address.
const RUST_FLAGS: &str =
    "-Ctarget-feature=+simd128 -Clink-arg=-zstack-size=16777216 -Clink-arg=--max-memory=4294967296";

const WASM_FEATURES: &str = "--enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext \
    --enable-reference-types --enable-multivalue --enable-mutable-globals";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quality {
    Development,
    Release,
    /// A release that has also been through wasm-opt, which needs Node.
    Optimised,
}

pub struct Program {
    /// The name of the compiled file, and of its bindings.
    name: &'static str,
    /// The page's programs are classic scripts: a `file://` page may start no module worker from a blob.
    is_module: bool,
}

pub const PAGE: Program = Program {
    name: "page",
    is_module: false,
};
pub const WORKER: Program = Program {
    name: "worker",
    is_module: false,
};
pub const LIBRARY: Program = Program {
    name: "solver",
    is_module: true,
};

/// Gives `pkg/NAME.js`, `pkg/NAME_bg.wasm` and, for a module, their types.
pub fn build(programs: &[Program], quality: Quality) -> Result<Files> {
    let profile = if quality == Quality::Development {
        "wasm-dev"
    } else {
        "wasm"
    };
    // A directory of its own, or two compilers would rebuild each other's work.
    let target_dir = shell::target_dir().join("wasm");
    let mut cargo = Toolchain::find()?.cargo_build()?;
    // Always the same packages, so that their dependencies get the same features and are built once.
    cargo.args([
        "--package",
        "web-ui",
        "--package",
        "worker",
        "--package",
        "pickdom-npm",
    ]);
    cargo.args((quality != Quality::Optimised).then_some("--bins"));
    cargo
        .args(["--profile", profile, "--target-dir"])
        .arg(&target_dir);
    shell::run(
        cargo
            .env_remove("CARGO_ENCODED_RUSTFLAGS")
            .env("RUSTFLAGS", RUST_FLAGS),
    )?;

    let mut files = Files::new();
    for program in programs {
        let compiled = target_dir
            .join(TARGET)
            .join(profile)
            .join(format!("{}.wasm", program.name));
        let bindings = target_dir
            .join("bindings")
            .join(format!("{quality:?}"))
            .join(program.name);
        let stamp = bindings.with_extension("done");
        if !shell::is_newer(&stamp, &compiled) {
            program
                .bind(&compiled, &bindings, quality)
                .with_context(|| format!("cannot bind {}", compiled.display()))?;
            if quality == Quality::Optimised {
                Program::optimise(&bindings.join(format!("{}_bg.wasm", program.name)))?;
            }
            shell::write(&stamp, "")?;
        }
        files.extend(
            shell::read_folder(bindings)?
                .into_iter()
                .map(|(name, content)| (format!("pkg/{name}"), content)),
        );
    }
    Ok(files)
}

impl Program {
    fn optimise(module: &Path) -> Result<()> {
        Self::wasm_opt(module, &["--reorder-functions-by-name", "--strip-debug"])?;
        // What the first pass inlined and merged gives a second one more to remove.
        Self::wasm_opt(module, &[])
    }

    fn wasm_opt(module: &Path, last_passes: &[&str]) -> Result<()> {
        let mut wasm_opt = node::tool(&format!("wasm-opt -Oz {WASM_FEATURES}"));
        wasm_opt.args(last_passes);
        // The lowest addresses are the far end of the stack, and memory starts as zeros.
        wasm_opt.args(["--low-memory-unused", "--zero-filled-memory"]);
        // V8 optimises a hot function whole, and takes long over a large one.
        wasm_opt.arg("--one-caller-inline-max-function-size=300");
        shell::run(wasm_opt.arg(module).arg("-o").arg(module))
    }

    fn bind(&self, compiled: &Path, folder: &Path, quality: Quality) -> Result<()> {
        let is_release = quality != Quality::Development;
        let mut bindgen = Bindgen::new();
        if self.is_module {
            bindgen.web(true)?;
        } else {
            bindgen
                .no_modules(true)?
                .no_modules_global(&format!("{}_bindings", self.name))?;
        }
        bindgen
            .input_path(compiled)
            .typescript(self.is_module)
            .omit_default_module_path(true);
        let mut output = bindgen
            .demangle(!is_release)
            .remove_name_section(quality == Quality::Release)
            .remove_producers_section(true)
            .generate_output()?;
        if quality == Quality::Optimised {
            index_faults::shorten(output.wasm_mut());
            function_order::rename(output.wasm_mut());
        }
        if is_release {
            small_copies::expand(output.wasm_mut())?;
        }
        output.emit(folder)
    }
}
