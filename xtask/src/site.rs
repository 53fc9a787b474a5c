//! The page as a folder: `www/` as it is, and the wasm programs in `pkg/`.

use std::path::PathBuf;

use anyhow::Result;

use crate::shell::{self, Files};
use crate::wasm::{self, Quality};

pub fn files(quality: Quality) -> Result<Files> {
    let mut files = shell::read_folder("www")?;
    for program in [wasm::WORKER, wasm::PAGE] {
        files.extend(program.build(quality)?.into_iter().map(|(name, content)| (format!("pkg/{name}"), content)));
    }
    Ok(files)
}

pub fn build(quality: Quality) -> Result<PathBuf> {
    let folder = shell::target_dir().join("site");
    shell::replace_folder(&folder, &files(quality)?)?;
    Ok(folder)
}
