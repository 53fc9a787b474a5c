//! The packages under `dist/`: the site, the single file and the npm package.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::{Value, json};

use crate::shell::{self, Files};
use crate::wasm::Quality;
use crate::{node, npm, site};

const STYLE_LINK: &str = r#"<link rel="stylesheet" href="styles/main.css">"#;
const LOADER_TAG: &str = r#"<script src="loader.js"></script>"#;

pub fn build() -> Result<()> {
    node::install()?;
    let mut files = site::files(Quality::Optimised)?;
    let page = Page::take_from(&mut files)?;
    shell::write(Path::new("dist/pickdom.html"), page.single_file(&files)?)?;
    page.complete_site(&mut files);
    shell::replace_folder(Path::new("dist/site"), &files)?;
    shell::replace_folder(Path::new("dist/npm"), &npm::package()?)?;
    shell::write(Path::new("dist/site/LICENSE"), shell::read("LICENSE")?)?;
    eprintln!("Wrote dist/site, dist/pickdom.html and dist/npm");
    Ok(())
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
        for (path, content) in files {
            let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
            encoder.write_all(content)?;
            packed.insert(path, BASE64_STANDARD.encode(encoder.finish()?));
        }
        let (styles, loader) = (
            format!("<style>{}</style>", self.styles),
            format!("<script>{}</script>", self.loader),
        );
        let document = self.document_with(&styles, &json!({ "files": packed }), &loader);
        let licence = String::from_utf8(shell::read("LICENSE")?)?;
        Ok(format!("{document}<!--\n{licence}-->\n"))
    }

    fn complete_site(&self, files: &mut Files) {
        files.insert("styles.css".into(), self.styles.clone().into());
        files.insert("loader.js".into(), self.loader.clone().into());
        let mut hasher = DefaultHasher::new();
        (&*files, &self.document, &self.service_worker).hash(&mut hasher);
        let id = format!("{:016x}", hasher.finish());
        let addresses: Vec<_> = files.keys().map(|path| format!("{path}?v={id}")).collect();
        let wasm_bytes: usize = ["pkg/page_bg.wasm", "pkg/worker_bg.wasm"]
            .map(|path| files[path].len())
            .iter()
            .sum();
        let document = self.document_with(
            &format!(r#"<link rel="stylesheet" href="styles.css?v={id}">"#),
            &json!({ "id": id, "wasmBytes": wasm_bytes }),
            &format!(r#"<script src="loader.js?v={id}"></script>"#),
        );
        let release = json!({ "id": id, "addresses": addresses });
        files.insert("index.html".into(), document.into());
        files.insert(
            "service-worker.js".into(),
            format!("const RELEASE = {release};\n{}", self.service_worker).into(),
        );
    }
}
