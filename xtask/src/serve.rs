//! A static server on loopback. It looks in `www/` first, so that a changed style or example needs only a reload.

use std::fs::File;
use std::path::{Component, Path, PathBuf};
use std::thread;

use anyhow::{Result, anyhow};
use percent_encoding::percent_decode_str;
use tiny_http::{Header, Request, Response, Server};

const USUAL_PORT: u16 = 8080;

pub fn run(site: &Path, port: Option<u16>) -> Result<()> {
    let listen = |port| {
        Server::http(("127.0.0.1", port))
            .map_err(|cause| anyhow!("cannot use port {port}: {cause}"))
    };
    let server = match port {
        Some(port) => listen(port)?,
        None => listen(USUAL_PORT).or_else(|_| listen(0))?,
    };
    println!(
        "pickdom is at http://{}/ (Ctrl+C stops it)",
        server.server_addr()
    );
    thread::scope(|scope| {
        for request in server.incoming_requests() {
            scope.spawn(|| answer(request, site));
        }
    });
    Ok(())
}

fn answer(request: Request, site: &Path) {
    let found = relative_path(request.url()).and_then(|path| {
        let path = [Path::new("www"), site]
            .map(|folder| folder.join(&path))
            .into_iter()
            .find(|path| path.is_file())?;
        Some((File::open(&path).ok()?, media_type(&path)))
    });
    let header =
        |name: &str, value: &str| Header::from_bytes(name, value).expect("the header is ASCII");
    // A browser that hangs up is no fault of the server's.
    let _ = match found {
        Some((file, media_type)) => request.respond(
            Response::from_file(file)
                .with_chunked_threshold(usize::MAX)
                .with_header(header("Content-Type", media_type))
                .with_header(header("Cache-Control", "no-store")),
        ),
        None => request.respond(Response::from_string("Not found").with_status_code(404)),
    };
}

/// The file that an address asks for, unless it lies outside the site.
fn relative_path(url: &str) -> Option<PathBuf> {
    let path = percent_decode_str(url.split('?').next()?.strip_prefix('/')?)
        .decode_utf8()
        .ok()?;
    let path = PathBuf::from(if path.is_empty() { "index.html" } else { &path });
    path.components()
        .all(|part| matches!(part, Component::Normal(_)))
        .then_some(path)
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn addresses_stay_inside_the_site() {
        assert_eq!(relative_path("/?example=queens"), Some("index.html".into()));
        assert_eq!(
            relative_path("/examples/a%20b.xml"),
            Some("examples/a b.xml".into())
        );
        for outside in [
            "/../Cargo.toml",
            "/styles/%2e%2e/%2e%2e/Cargo.toml",
            "//Cargo.toml",
        ] {
            assert_eq!(relative_path(outside), None, "{outside}");
        }
    }
}
