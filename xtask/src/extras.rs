//! The parts of the page that are built from npm's and PyPI's packages, and loaded only when needed: the editor and
//! Python. A page without them still solves.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::{Value, json};
use xxhash_rust::xxh64::Xxh64;

use crate::shell::{self, Files, command};
use crate::{node, python};

/// For each extra, its `bytes`, or why it is `missing`. The loader reads it.
const MANIFEST: &str = "extras.json";
pub const LICENCES: &str = "licences/";

pub struct Extra {
    /// Of its folder in `web-ui/` and in the site.
    pub name: &'static str,
    title: &'static str,
    build: fn(&Path) -> Result<()>,
}

const EDITOR: Extra = Extra {
    name: "editor",
    title: "CodeMirror",
    build: |folder| bundle("editor", folder),
};
const PYTHON: Extra = Extra {
    name: "python",
    title: "Python",
    build: build_python,
};
pub const ALL: [Extra; 2] = [EDITOR, PYTHON];

/// Unless they are `required`, one that cannot be built is left out, and both the terminal and the page say why.
pub fn files(required: bool) -> Result<Files> {
    let mut files = Files::new();
    let mut manifest = json!({});
    for extra in ALL {
        manifest[extra.name] = match extra.files() {
            Ok(built) => {
                let own = built.iter().filter(|(path, _)| extra.holds(path));
                let bytes: usize = own.map(|(_, content)| content.len()).sum();
                files.extend(built);
                json!({ "bytes": bytes })
            }
            Err(error) if required => return Err(error),
            Err(error) => {
                let excuse = format!("The page was built without {}: {error}.", extra.title);
                eprintln!("warning: {excuse}");
                json!({ "missing": excuse })
            }
        };
    }
    files.insert(MANIFEST.into(), manifest.to_string().into());
    Ok(files)
}

/// The files for the single file, to which Python would add 8 MB.
pub fn without_python(files: &Files) -> Result<Files> {
    let mut files = files.clone();
    files.retain(|path, _| !PYTHON.holds(path) && !path.starts_with(LICENCES));
    let mut manifest: Value = serde_json::from_slice(&files[MANIFEST])?;
    manifest[PYTHON.name] = json!({
        "missing": "This single file leaves Python out. Open the model on the site, or run it with Python and open \
                    the .xml file that it writes."
    });
    files.insert(MANIFEST.into(), manifest.to_string().into());
    Ok(files)
}

impl Extra {
    pub fn holds(&self, path: &str) -> bool {
        path.split_once('/')
            .is_some_and(|(folder, _)| folder == self.name)
    }

    /// Built anew only when its sources or the pinned versions have changed.
    fn files(&self) -> Result<Files> {
        let folder = shell::target_dir().join("extras").join(self.name);
        let stamp = folder.with_extension("done");
        let digest = self.digest()?;
        if !fs::read_to_string(&stamp).is_ok_and(|built| built == digest) {
            shell::write(&stamp, "")?;
            shell::replace_folder(&folder, &Files::new())?;
            fs::create_dir_all(folder.join(LICENCES))?;
            (self.build)(&folder)?;
            shell::write(&stamp, digest)?;
        }
        shell::read_folder(folder)
    }

    fn digest(&self) -> Result<String> {
        let mut hasher = Xxh64::new(0);
        for (path, content) in shell::read_folder(Path::new("web-ui").join(self.name))? {
            hasher.update(path.as_bytes());
            hasher.update(&content);
        }
        for path in ["web-ui/bundle.js", "package-lock.json"] {
            hasher.update(&shell::read(path)?);
        }
        Ok(hasher.digest().to_string())
    }
}

fn bundle(name: &str, folder: &Path) -> Result<()> {
    node::install_pinned()?;
    shell::run(command("node web-ui/bundle.js").arg(name).arg(folder))
        .context("its scripts could not be bundled")
}

fn build_python(folder: &Path) -> Result<()> {
    bundle("python", folder)?;
    for (name, licence) in shell::read_folder("web-ui/python/licences")? {
        shell::write(&folder.join(LICENCES).join(name), licence)?;
    }
    let wheel = python::download("web-ui/python/requirements.txt")?;
    shell::run(
        command("python3 web-ui/python/pack.py")
            .arg(wheel)
            .arg(folder),
    )
    .context("PyCSP3 could not be packed")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_single_file_keeps_the_editor_and_says_that_it_has_no_python() {
        let manifest = json!({ "editor": { "bytes": 1 }, "python": { "bytes": 1 } });
        let files = without_python(&Files::from([
            (MANIFEST.into(), manifest.to_string().into()),
            ("editor/main.js".into(), Vec::new()),
            ("python/main.js".into(), Vec::new()),
            ("licences/python.txt".into(), Vec::new()),
        ]))
        .unwrap();
        assert_eq!(Vec::from_iter(files.keys()), ["editor/main.js", MANIFEST]);
        let manifest: Value = serde_json::from_slice(&files[MANIFEST]).unwrap();
        assert_eq!(manifest["editor"]["bytes"], 1);
        let excuse = manifest["python"]["missing"].as_str().unwrap();
        assert!(excuse.contains("leaves Python out"));
    }
}
