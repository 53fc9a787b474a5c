//! A static server on loopback. Each connection has a task of its own, so none waits behind one that is kept alive.

use std::net::Ipv4Addr;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use hyper::header::{CACHE_CONTROL, HeaderValue};
use hyper::server::conn::http1;
use hyper_util::rt::TokioIo;
use hyper_util::service::TowerToHyperService;
use tokio::net::TcpListener;
use tower_http::services::ServeDir;
use tower_http::set_header::SetResponseHeader;

const USUAL_PORT: u16 = 8080;

/// Serves `site`. With `sources`, it looks there first, so that a changed style or example needs only a reload.
pub fn run(site: &Path, sources: Option<&Path>, port: Option<u16>) -> Result<()> {
    ensure!(
        site.join("index.html").is_file(),
        "{} has no index.html",
        site.display()
    );
    let files = ServeDir::new(sources.unwrap_or(site)).fallback(ServeDir::new(site));
    let files =
        SetResponseHeader::overriding(files, CACHE_CONTROL, HeaderValue::from_static("no-store"));
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_io()
        .build()?;
    runtime.block_on(async {
        let listener = listen(port).await?;
        let address = listener.local_addr()?;
        println!("pickdom is at http://{address}/ (Ctrl+C stops it)");
        loop {
            // A browser that hangs up is no fault of the server's.
            let Ok((stream, _)) = listener.accept().await else {
                continue;
            };
            stream.set_nodelay(true).ok();
            let service = TowerToHyperService::new(files.clone());
            tokio::spawn(http1::Builder::new().serve_connection(TokioIo::new(stream), service));
        }
    })
}

async fn listen(port: Option<u16>) -> Result<TcpListener> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    if port.is_none()
        && let Ok(listener) = bind(USUAL_PORT).await
    {
        return Ok(listener);
    }
    let port = port.unwrap_or(0);
    bind(port)
        .await
        .with_context(|| format!("cannot use port {port}"))
}
