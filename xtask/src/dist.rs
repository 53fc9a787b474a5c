//! The packages under `dist/`: the site, the single file and the npm package.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::{Value, json};
use xxhash_rust::xxh64::xxh64;

use crate::shell::{self, Files};
use crate::wasm::Quality;
use crate::{extras, node, npm, site};

const STYLE_LINK: &str = r#"<link rel="stylesheet" href="styles/main.css">"#;
const LOADER_TAG: &str = r#"<script src="loader.js"></script>"#;
/// A document from a cache may name a loader that the host no longer has.
const ON_MISSING_LOADER: &str = "document.querySelector('progress').outerHTML = \
    '<p role=alert>pickdom could not start, perhaps because it has been updated. Please reload the page.</p>'";
/// Course pages may link to the files in these folders, so they are published under their plain names too.
const LINKABLE_FOLDERS: [&str; 3] = ["examples/", "lessons/", "study/"];
/// The larger scripts that the first solve needs.
const MINIFIED_SCRIPTS: [&str; 3] = ["loader.js", "pkg/page.js", "pkg/worker.js"];

pub fn build() -> Result<()> {
    node::install()?;
    let mut files = site::files(Quality::Optimised)?;
    for (path, content) in &mut files {
        if MINIFIED_SCRIPTS.contains(&path.as_str()) {
            *content = minified(content, "js")?;
        }
    }
    let mut page = Page::take_from(&mut files)?;
    page.styles = String::from_utf8(minified(page.styles.as_bytes(), "css")?)?;
    let single_file = page.single_file(&files)?;
    shell::write(Path::new("dist/pickdom.html"), &single_file)?;
    // maturin packs only what lies in the Python package's own folder.
    shell::write(Path::new("python/pickdom/pickdom.html"), &single_file)?;
    shell::replace_folder(Path::new("dist/site"), &page.site(files))?;
    shell::replace_folder(Path::new("dist/npm"), &npm::package()?)?;
    shell::write(Path::new("dist/site/LICENSE"), shell::read("LICENSE")?)?;
    eprintln!("Wrote dist/site, dist/pickdom.html and dist/npm");
    Ok(())
}

/// Names at the top level stay, since the scripts share them.
fn minified(content: &[u8], extension: &str) -> Result<Vec<u8>> {
    let file = shell::target_dir().join(format!("minified.{extension}"));
    shell::write(&file, content)?;
    let mut esbuild =
        node::tool("esbuild --minify --target=es2022 --allow-overwrite --log-level=warning");
    shell::run(
        esbuild
            .arg(&file)
            .arg(format!("--outfile={}", file.display())),
    )?;
    shell::read(&file)
}

/// The parts of the page that packaging rewrites.
struct Page {
    document: String,
    styles: String,
    loader: String,
    service_worker: String,
}

impl Page {
    fn take_from(files: &mut Files) -> Result<Self> {
        let mut take = |path: &str| {
            Ok(String::from_utf8(
                files
                    .remove(path)
                    .with_context(|| format!("no www/{path}"))?,
            )?)
        };
        let imports: String = take("styles/main.css")?;
        let sheets = imports
            .lines()
            .filter_map(|line| line.strip_prefix("@import url(\"")?.strip_suffix("\");"));
        Ok(Self {
            styles: sheets
                .map(|name| take(&format!("styles/{name}")))
                .collect::<Result<_>>()?,
            document: take("index.html")?,
            loader: take("loader.js")?,
            service_worker: take("service-worker.js")?,
        })
    }

    fn document_with(&self, styles: &str, release: &Value, loader: &str) -> String {
        let scripts =
            format!(r#"<script id="release" type="application/json">{release}</script>{loader}"#);
        self.document
            .replace(STYLE_LINK, styles)
            .replace(LOADER_TAG, &scripts)
    }

    fn single_file(&self, files: &Files) -> Result<String> {
        let mut packed = BTreeMap::new();
        for (path, content) in extras::without_python(files)? {
            let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
            encoder.write_all(&content)?;
            packed.insert(path, BASE64_STANDARD.encode(encoder.finish()?));
        }
        let (styles, loader) = (
            format!("<style>{}</style>", self.styles),
            format!("<script>{}</script>", self.loader),
        );
        let document = self.document_with(&styles, &json!({ "files": packed }), &loader);
        let licence = String::from_utf8(shell::read("LICENSE")?)?;
        let of_editor = String::from_utf8_lossy(&files["licences/editor.txt"]);
        Ok(format!("{document}<!--\n{licence}\n{of_editor}-->\n"))
    }

    /// Every file that the page loads has a hash of its content in its name, so no cache or open tab mixes two releases.
    fn site(&self, mut files: Files) -> Files {
        files.insert("styles.css".into(), self.styles.clone().into());
        files.insert("loader.js".into(), self.loader.clone().into());
        let wasm_bytes = files["pkg/page_bg.wasm"].len() + files["pkg/worker_bg.wasm"].len();

        let mut site = Files::new();
        let mut names = BTreeMap::new();
        for (path, content) in files {
            if path.starts_with(extras::LICENCES) {
                site.insert(path, content);
                continue;
            }
            if LINKABLE_FOLDERS.iter().any(|it| path.starts_with(it)) {
                site.insert(path.clone(), content.clone());
            }
            let name = hashed_name(&path, &content);
            site.insert(name.clone(), content);
            names.insert(path, name);
        }

        let everything = json!([names, self.document, self.service_worker]);
        let id = hash(everything.to_string().as_bytes());
        let (styles, loader) = (&names["styles.css"], &names["loader.js"]);
        let document = self.document_with(
            &format!(r#"<link rel="stylesheet" href="{styles}">"#),
            &json!({ "id": id, "names": names, "wasmBytes": wasm_bytes }),
            &format!(r#"<script src="{loader}" onerror="{ON_MISSING_LOADER}"></script>"#),
        );
        site.insert("index.html".into(), document.into());
        let mut addresses = Vec::from_iter(names.values());
        let mut of_extras = BTreeMap::new();
        for extra in extras::ALL {
            let own = addresses.extract_if(.., |address| extra.holds(address));
            of_extras.insert(format!("{}/", extra.name), Vec::from_iter(own));
        }
        let release = json!({ "id": id, "addresses": addresses, "extras": of_extras });
        site.insert(
            "service-worker.js".into(),
            format!("const RELEASE = {release};\n{}", self.service_worker).into(),
        );
        site
    }
}

fn hash(content: &[u8]) -> String {
    format!("{:016x}", xxh64(content, 0))
}

/// The extension stays last, since hosts take the media type from it.
fn hashed_name(path: &str, content: &[u8]) -> String {
    match path.rsplit_once('.') {
        Some((stem, extension)) => format!("{stem}.{}.{extension}", hash(content)),
        None => format!("{path}.{}", hash(content)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn site_with_worker(worker: &str) -> Files {
        let page = Page {
            document: format!("{STYLE_LINK}{LOADER_TAG}"),
            styles: "styles".into(),
            loader: "loader".into(),
            service_worker: "service worker".into(),
        };
        page.site(Files::from([
            ("pkg/page_bg.wasm".into(), "page".into()),
            ("pkg/worker_bg.wasm".into(), worker.into()),
            ("lessons/index.txt".into(), "lessons".into()),
        ]))
    }

    #[test]
    fn only_the_document_and_the_service_worker_change_under_one_name() {
        let (old, new) = (site_with_worker("old"), site_with_worker("new"));
        let changed: Vec<&str> = old
            .keys()
            .filter(|name| new.get(*name) != old.get(*name))
            .map(String::as_str)
            .collect();
        let old_worker = hashed_name("pkg/worker_bg.wasm", b"old");
        assert_eq!(changed, ["index.html", &old_worker, "service-worker.js"]);
        assert!(!new.contains_key(&old_worker));
    }
}
