//! Every check, the quick ones first.

use std::env;

use anyhow::Result;

use crate::shell::{command, run};
use crate::toolchain::Toolchain;
use crate::{dist, install, node, python};

const TEST_PRODUCT: &str = "cargo test --workspace --exclude xtask --locked";

pub fn require_browsers() -> Result<()> {
    if env::var_os("PICKDOM_CHROMIUM").is_none() {
        install::CHROMIUM.require(
            &["chromium", "chromium-browser", "google-chrome"],
            "Testing the page",
        )?;
    }
    if env::var_os("PICKDOM_FIREFOX").is_none() {
        install::FIREFOX.require(&["firefox-esr", "firefox"], "Testing the page")?;
    }
    Ok(())
}

pub fn all() -> Result<()> {
    run(&mut command("cargo fmt --all --check"))?;
    run(&mut command(
        "cargo fmt --manifest-path fuzz/Cargo.toml --check",
    ))?;
    node::install()?;
    run(&mut node::tool("biome check --error-on-warnings"))?;
    python::lint()?;
    require_browsers()?;
    install::PARALLEL.require(&["parallel"], "Testing pickdom compare")?;
    // Found now, so that two threads do not both set out to install packages.
    Toolchain::find()?;
    let python = python::with(&[python::PYCSP3, python::JUPYTER].concat())?;
    // The wasm builds spend most of their time on one core, so the native ones go beside them.
    std::thread::scope(|scope| {
        let packages = scope.spawn(dist::build);
        let native = run(&mut command(
            "cargo clippy --workspace --all-targets --features pickdom-python/bindings --locked -- --deny warnings",
        ))
        // Alone, xtask finds its dependencies built. With the others, they would be built again with more features.
        .and_then(|()| run(&mut command("cargo test --package xtask --locked")))
        .and_then(|()| run(&mut command(TEST_PRODUCT)))
        .and_then(|()| {
            run(
                command(&format!("{TEST_PRODUCT} --test it -- --ignored with_pycsp3"))
                    .env("PICKDOM_PYTHON", &python),
            )
        });
        packages
            .join()
            .expect("packaging does not panic")
            .and(native)
    })?;
    run(&mut node::tool("tsc"))?;
    run(&mut node::tool("tsc --project web-ui/types/service-worker"))?;
    run(node::tool("playwright test")
        .env("PICKDOM_SITE", "dist/site")
        .env("PICKDOM_PYTHON", python))
}
