//! What configurations, problems and numbers are called in tables and figures.

pub use notation::{counted, grouped};
use serde_json::Value;
use solver_core::Options;
use solver_core::unstable::options::{Role, Setting};

use super::record::Record;

/// Search options without the seed, and a budget: one competitor of a study.
#[derive(Clone, Debug, PartialEq)]
pub struct Configuration {
    pub options: Options,
    pub time_limit: Option<f64>,
    /// See [`Record::auto_series`].
    auto_series: Option<String>,
}

impl Configuration {
    pub fn new(options: &Options, time_limit: Option<f64>) -> Self {
        let mut options = options.clone();
        options.seed = None;
        Self {
            options,
            time_limit,
            auto_series: None,
        }
    }

    pub fn of(record: &Record) -> Self {
        Self {
            auto_series: record.auto_series(),
            ..Self::new(&record.job.options, record.job.time_limit)
        }
    }

    /// Each setting beside the heuristic, in words, or `None` where it is left to the solver.
    fn settings(&self) -> Vec<Option<String>> {
        let mut settings = Vec::new();
        for setting in Setting::with_role(Role::Strategy) {
            settings.push(in_words(&setting.noun(), setting.get(&self.options)));
        }
        settings.push(Some(match self.time_limit {
            Some(limit) => format!("{limit} s"),
            None => "no time limit".to_owned(),
        }));
        settings.push(Some(match self.options.node_limit {
            Some(limit) => format!("{} nodes", grouped(limit)),
            None => "no node limit".to_owned(),
        }));
        settings
    }
}

/// Such as `luby restarts`, `no nogoods` or `last conflict 2`.
fn in_words(noun: &str, value: Value) -> Option<String> {
    Some(match value {
        Value::Null => return None,
        Value::Bool(true) => noun.to_owned(),
        Value::Bool(false) => format!("no {noun}"),
        Value::String(name) if name == "none" => format!("no {noun}"),
        Value::String(name) => format!("{name} {noun}"),
        number => format!("{noun} {number}"),
    })
}

/// Names each configuration by its heuristic and by the unusual settings that set it apart from the others.
pub fn labels(configurations: &[Configuration]) -> Vec<String> {
    let usual = Configuration::new(&Options::default(), None).settings();
    let settings: Vec<_> = configurations.iter().map(Configuration::settings).collect();
    let mut labels = Vec::new();
    for (configuration, own) in configurations.iter().zip(&settings) {
        let mut apart = Vec::new();
        for (at, words) in own.iter().enumerate() {
            if *words != usual[at] && settings.iter().any(|other| other[at] != *words) {
                apart.extend(words.as_deref());
            }
        }
        let mut all_series = configurations.iter().flat_map(|other| &other.auto_series);
        let version = configuration
            .auto_series
            .as_ref()
            .filter(|&own| all_series.any(|other| other != own))
            .map(|series| format!("version {series}"));
        apart.extend(version.as_deref());
        let heuristic = configuration.options.heuristic;
        labels.push(if apart.is_empty() {
            heuristic.to_string()
        } else {
            format!("{heuristic} ({})", apart.join(", "))
        });
    }
    labels
}

/// The settings that all the configurations share, in words.
pub(crate) fn shared_settings(configurations: &[Configuration]) -> Vec<String> {
    let settings: Vec<_> = configurations.iter().map(Configuration::settings).collect();
    let Some(first) = settings.first() else {
        return Vec::new();
    };
    let mut shared = Vec::new();
    for (at, words) in first.iter().enumerate() {
        if settings.iter().all(|other| other[at] == *words) {
            shared.extend(words.clone());
        }
    }
    shared
}

/// A file's name without the endings of XCSP3 and of compression.
pub fn stem(file_name: &str) -> &str {
    let mut name = file_name;
    for ending in [".lzma", ".xz", ".gz", ".bz2", ".xml"] {
        let cut = name.len().saturating_sub(ending.len());
        if let Some((start, end)) = name.split_at_checked(cut)
            && !start.is_empty()
            && end.eq_ignore_ascii_case(ending)
        {
            name = start;
        }
    }
    name
}

/// Whether a file found in a folder is taken for an instance.
pub fn is_instance_name(file_name: &str) -> bool {
    !file_name.starts_with('.') && stem(file_name) != file_name
}

/// The problem of an instance, by the competitions' convention: `Rlfap-graph-05` is an `Rlfap`, `queens8` a `queens`.
pub(super) fn problem(stem: &str) -> &str {
    let head = match stem.split_once(['-', '_', ' ']) {
        Some((head, _)) => head,
        None => stem.trim_end_matches(|c: char| c.is_ascii_digit()),
    };
    if head.is_empty() { stem } else { head }
}
