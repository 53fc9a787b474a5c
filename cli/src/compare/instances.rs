//! Finds the instances among the files and folders given.

use std::collections::HashMap;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use anyhow::{Result, bail};
use study::{digest, has_objective, is_instance_name, printable};

use super::arguments::Kind;
use super::folder::{files_under, shown};

pub struct InstanceFile {
    pub path: PathBuf,
    /// The path as results hold it.
    pub name: String,
    pub digest: String,
}

/// A file that cannot be read is kept, whatever its kind, so that its runs record it as bad.
pub fn gather(given: &[PathBuf], only: Option<Kind>) -> Result<Vec<InstanceFile>> {
    let mut paths = Vec::new();
    for path in given {
        if path.is_dir() {
            paths.extend(files_under(path, is_instance_name));
        } else if path.symlink_metadata().is_ok() {
            paths.push(path.clone());
        } else {
            bail!("{}: no such file or folder", shown(path));
        }
    }
    let (mut instances, mut seen) = (Vec::new(), HashMap::<_, &Path>::new());
    for path in &paths {
        let bytes = std::fs::read(path).unwrap_or_default();
        if only.is_some_and(|kind| has_objective(&bytes) == Some(kind == Kind::Satisfaction)) {
            continue;
        }
        let (name, digest) = (
            path.to_string_lossy().replace(MAIN_SEPARATOR, "/"),
            digest(&bytes),
        );
        match seen.insert((path.file_name(), digest.clone()), path) {
            Some(twin) => eprintln!(
                "{} is the same instance as {}, and runs once",
                printable(&name),
                shown(twin)
            ),
            None => instances.push(InstanceFile {
                path: path.clone(),
                name,
                digest,
            }),
        }
    }
    match (instances.is_empty(), paths.is_empty()) {
        (true, true) => {
            bail!("found no instance: a folder is searched for .xml, .lzma, .xz and .gz files")
        }
        (true, false) => bail!("none of the instances is of the kind that --only asks for"),
        _ => Ok(instances),
    }
}
