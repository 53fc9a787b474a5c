//! Runs the native solver, the wasm solver and the peers side by side on a folder of instances, and prints Markdown.

mod contender;
mod tables;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};

use self::contender::{Contender, Outcome};
use self::tables::Goal;
use crate::dist;
use crate::shell::{self, command};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Measure {
    /// Competition points under each solver's own search
    Race,
    /// Time to exhaust one fixed-order search
    SameTree,
    /// Time and peak memory to read, compile and propagate the root
    Load,
}

#[derive(Args)]
pub struct Settings {
    /// Holds .xml and .xml.lzma files
    folder: PathBuf,
    #[arg(long, value_enum, default_value = "race")]
    measure: Measure,
    /// The limit of each run
    #[arg(long, default_value_t = 10)]
    seconds: u64,
    /// Any of native, wasm, ace and choco, or native-without-PART for an ablation of auto. Ratios are over the last
    #[arg(long, value_delimiter = ',', default_value = "native,wasm,choco,ace")]
    solvers: Vec<String>,
    /// Keep the files whose names hold one of these
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
}

fn instances(folder: &Path, only: &[String]) -> Result<Vec<(String, PathBuf)>> {
    let mut found = Vec::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let name = file.trim_end_matches(".lzma").strip_suffix(".xml");
        let is_wanted =
            |name: &&str| only.is_empty() || only.iter().any(|part| name.contains(part));
        found.extend(
            name.filter(is_wanted)
                .map(|name| (name.to_owned(), path.clone())),
        );
    }
    ensure!(!found.is_empty(), "no instance in {}", folder.display());
    Ok(found)
}

/// `origin` is where the command was given.
pub fn run(settings: &Settings, origin: &Path) -> Result<()> {
    let instances = instances(&origin.join(&settings.folder), &settings.only)?;
    let contenders = settings
        .solvers
        .iter()
        .map(|name| Contender::named(name, settings.measure));
    let contenders = contenders.collect::<Result<Vec<_>>>()?;
    shell::run(&mut command("cargo build --release"))?;
    if settings.solvers.iter().any(|name| name == "wasm") {
        dist::build()?;
    }
    let mut table = tables::Table::begin(settings.measure, &settings.solvers);
    for (name, path) in instances {
        let outcomes = contenders
            .iter()
            .map(|contender| contender.solve(&path, settings.measure, settings.seconds));
        let outcomes = outcomes.collect::<Result<Vec<Outcome>>>()?;
        // A child starts with the peak memory of its parent, so files are unpacked here only where that is not measured.
        let goal = if settings.measure == Measure::Race {
            Goal::of(&path)?
        } else {
            None
        };
        table.add(&name, goal, &outcomes);
    }
    table.end();
    Ok(())
}
