//! The npm package: `npm/package/` as it is, the licence, and the wasm in `pkg/`.

use std::io::Write;

use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::shell::{self, Files};
use crate::wasm::{self, Quality};

pub fn package() -> Result<Files> {
    let mut files = shell::read_folder("npm/package")?;
    files.insert("LICENSE".into(), shell::read("LICENSE")?);
    files.extend(wasm::build(&[wasm::LIBRARY], Quality::Optimised)?);
    files.remove("pkg/solver_bg.wasm.d.ts");
    let wasm = files
        .remove("pkg/solver_bg.wasm")
        .context("the library has no wasm")?;
    files.insert("pkg/packed.js".into(), as_module(&wasm)?.into());
    Ok(files)
}

/// Bundlers move a package's JavaScript away from its other files, so the wasm travels inside it.
/// It is gzipped first, since base64 hides its patterns from a server's compression.
fn as_module(wasm: &[u8]) -> Result<String> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(wasm)?;
    let packed = BASE64_STANDARD.encode(encoder.finish()?);
    Ok(format!("export default \"{packed}\";\n"))
}
