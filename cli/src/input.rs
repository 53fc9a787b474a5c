//! Files named on the command line, where `-` is standard input.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result};
use solver_core::unstable::doubt;
use solver_core::{Instance, Solution};

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn are_one_file(first: &Path, second: &Path) -> bool {
    matches!((first.canonicalize(), second.canonicalize()), (Ok(first), Ok(second)) if first == second)
}

pub fn name(path: &Path) -> String {
    if is_standard_input(path) {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

pub fn bytes(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = if is_standard_input(path) {
        std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    read.with_context(|| format!("cannot read {}", name(path)))
}

pub fn instance(path: &Path) -> Result<Instance> {
    let instance = Instance::read(&bytes(path)?).with_context(|| name(path))?;
    if let Some(doubt) = doubt(instance.model()) {
        eprintln!("warning: {}: {doubt}", name(path));
    }
    Ok(instance)
}

pub fn solution(instance: &Instance, path: &Path) -> Result<Solution> {
    instance
        .read_solution(&bytes(path)?)
        .with_context(|| name(path))
}
