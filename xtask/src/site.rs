//! The page as a folder: `www/` as it is, the wasm programs in `pkg/`, and the extras.

use std::path::PathBuf;

use anyhow::Result;

use crate::extras;
use crate::shell::{self, Files};
use crate::wasm::{self, Quality};

pub fn files(quality: Quality) -> Result<Files> {
    let mut files = shell::read_folder("www")?;
    files.extend(wasm::build(&[wasm::WORKER, wasm::PAGE], quality)?);
    files.extend(extras::files(quality == Quality::Optimised)?);
    Ok(files)
}

pub fn build(quality: Quality) -> Result<PathBuf> {
    let folder = shell::target_dir().join("site");
    shell::replace_folder(&folder, &files(quality)?)?;
    Ok(folder)
}
