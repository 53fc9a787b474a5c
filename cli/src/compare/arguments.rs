//! The arguments of `compare` and `report`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use solver_core::{Heuristic, Options};

use crate::flags::{SearchFlags, seconds, validate};

const DEFAULT_SECONDS: f64 = 60.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Kind {
    #[value(alias = "optimization", alias = "cop")]
    Optimisation,
    #[value(alias = "csp")]
    Satisfaction,
}

#[derive(Debug, Args)]
pub struct CompareArguments {
    /// Instances, or folders that are searched for them
    #[arg(required = true, value_name = "FILE_OR_FOLDER")]
    pub files: Vec<PathBuf>,
    /// The heuristics to compare
    #[arg(long, required = true, value_name = "A,B,...", value_delimiter = ',')]
    heuristics: Vec<Heuristic>,
    /// Where the results go. Runs already there are not repeated
    #[arg(long, value_name = "FOLDER")]
    pub out: PathBuf,
    /// For each run, reading included [default: 60, or none with --node-limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<f64>,
    /// Repeat every run with each of the seeds 1 to N
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=10_000), conflicts_with = "seed")]
    seeds: Option<u64>,
    /// Repeat every run with each of these seeds
    #[arg(long, value_name = "A,B,...", value_delimiter = ',')]
    seed: Vec<u64>,
    /// Keep only one kind of instance
    #[arg(long, value_name = "KIND")]
    pub only: Option<Kind>,
    /// How many runs at a time [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Run nothing, but print a shell command for each run left to do, for GNU parallel or a Slurm array
    #[arg(long, conflicts_with = "alone")]
    pub list: bool,
    /// Give each run a results file of its own, as the listed commands do
    #[arg(long)]
    pub alone: bool,
    #[command(flatten)]
    search: SearchFlags<false>,
}

#[derive(Debug, Args)]
pub struct ReportArguments {
    /// Its .jsonl files, at any depth, are merged, and the report is written into it
    pub folder: PathBuf,
    /// Two or three configurations for the scatter, area and Venn figures [default: cacd,frba,pick3, or the best three]
    #[arg(long, value_name = "A,B,C")]
    pub focus: Option<String>,
}

impl CompareArguments {
    pub fn time_limit(&self) -> Option<f64> {
        self.time_limit.or(self
            .search
            .options
            .node_limit
            .is_none()
            .then_some(DEFAULT_SECONDS))
    }

    pub fn jobs(&self) -> usize {
        self.jobs
            .or_else(|| std::thread::available_parallelism().ok())
            .map_or(1, NonZeroUsize::get)
    }

    /// The options of each run on one file: seed by seed, and heuristic by heuristic.
    pub fn configurations(&self) -> Vec<Options> {
        let seeds = self.seed.iter().copied().chain(1..=self.seeds.unwrap_or(0));
        let mut seeds: Vec<_> = seeds.map(Some).collect();
        if seeds.is_empty() {
            seeds.push(None);
        }
        let mut all = Vec::new();
        for seed in seeds {
            for &heuristic in &self.heuristics {
                let mut options = self.search.options.clone();
                options.heuristic = heuristic;
                options.seed = seed;
                validate(&options);
                if !all.contains(&options) {
                    all.push(options);
                }
            }
        }
        all
    }
}
