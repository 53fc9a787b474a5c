//! Finds the instances, and unpacks them for solvers that read only plain XML.

use std::io::Read;
use std::num::NonZero;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::shell;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Satisfy,
    Minimize,
    Maximize,
}

impl Goal {
    pub fn prefers(self, cost: i64, other: i64) -> bool {
        match self {
            Self::Satisfy => false,
            Self::Minimize => cost < other,
            Self::Maximize => cost > other,
        }
    }
}

pub struct Instance {
    /// Its row in the table, from 1. Two folders may hold the same name.
    pub number: usize,
    pub name: String,
    pub path: PathBuf,
}

impl Instance {
    /// Writes the plain XML to `destination`.
    pub fn unpack(&self, destination: &Path) -> Result<Goal> {
        let mut bytes = shell::read(&self.path)?;
        if self.path.extension().is_some_and(|ending| ending == "lzma") {
            let packed = std::mem::take(&mut bytes);
            lzma_rust2::LzmaReader::new_mem_limit(&packed[..], u32::MAX, None)
                .and_then(|mut reader| reader.read_to_end(&mut bytes))
                .with_context(|| format!("cannot unpack {}", self.path.display()))?;
        }
        shell::write(destination, &bytes)?;
        let text = String::from_utf8_lossy(&bytes);
        Ok(if text.contains("<minimize") {
            Goal::Minimize
        } else if text.contains("<maximize") {
            Goal::Maximize
        } else {
            Goal::Satisfy
        })
    }
}

pub fn find(folder: &Path) -> Result<Vec<Instance>> {
    let mut found = Vec::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        if let Some(name) = file.trim_end_matches(".lzma").strip_suffix(".xml") {
            found.push(Instance {
                number: 0,
                name: name.to_owned(),
                path,
            });
        }
    }
    ensure!(!found.is_empty(), "no instance in {}", folder.display());
    Ok(found)
}

pub fn select(
    mut all: Vec<Instance>,
    only: &[String],
    every: NonZero<usize>,
) -> Result<Vec<Instance>> {
    if !only.is_empty() {
        all.retain(|instance| only.iter().any(|part| instance.name.contains(part)));
    }
    ensure!(!all.is_empty(), "no name holds {}", only.join(" or "));
    let mut kept = Vec::new();
    for instance in all.into_iter().step_by(every.get()) {
        let number = kept.len() + 1;
        kept.push(Instance { number, ..instance });
    }
    Ok(kept)
}
