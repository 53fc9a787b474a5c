//! `pickdom compare` and `pickdom report`: the paper's experiment on any files.
//!
//! Each run is a process of its own, so a crash or a lack of memory costs one run and no more.

mod arguments;
mod campaign;
mod child;
mod folder;
mod instances;
mod listing;
mod report;

use std::process::ExitCode;

use anyhow::{Context, Result};
use study::{Job, counted};

pub use arguments::{CompareArguments, ReportArguments};
pub use child::carry_out_job;
pub use report::report;

use folder::Journal;

/// The exit code when two runs contradict each other.
const CONTRADICTION: u8 = 3;

pub fn compare(arguments: &CompareArguments) -> Result<ExitCode> {
    let configurations = arguments.configurations();
    let instances = instances::gather(&arguments.files, arguments.only)?;
    let mut runs = Vec::new();
    for instance in &instances {
        runs.extend(configurations.iter().map(|options| {
            let (name, digest) = (instance.name.clone(), instance.digest.clone());
            let job = Job {
                instance: name,
                digest,
                options: options.clone(),
                time_limit: arguments.time_limit(),
            };
            campaign::Planned {
                path: &instance.path,
                job,
            }
        }));
    }
    if arguments.list {
        let known = if arguments.out.exists() {
            folder::read(&arguments.out)?
        } else {
            Vec::new()
        };
        listing::print(&campaign::remaining(runs, &known), &arguments.out)
            .context("cannot list the runs")?;
        return Ok(ExitCode::SUCCESS);
    }
    if arguments.alone {
        // Nothing else in the folder is read or written, so any number of these can share a network file system.
        for run in runs {
            let (journal, known) = Journal::open_for_one(&arguments.out, &run.job)?;
            campaign::run(
                &campaign::remaining(vec![run], &known),
                journal,
                known,
                1,
                false,
            )?;
        }
        return Ok(ExitCode::SUCCESS);
    }
    let journal = Journal::open(&arguments.out)?;
    let (known, planned) = (folder::read(&arguments.out)?, runs.len());
    let (runs, workers) = (campaign::remaining(runs, &known), arguments.jobs());
    eprintln!(
        "{}: {} done before, {} to do, {workers} at a time",
        counted(planned, "run"),
        planned - runs.len(),
        runs.len()
    );
    let records = campaign::run(&runs, journal, known, workers, true)?;
    let exit = report::summarise(&records, &[]).1;
    eprintln!(
        "For all the tables and figures: pickdom report {}",
        listing::path_word(&arguments.out)
    );
    Ok(exit)
}
