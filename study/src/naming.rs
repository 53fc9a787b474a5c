//! What configurations, problems and numbers are called in tables and figures.

use solver_core::Options;

/// Search options without the seed, and a budget: one competitor of a study.
#[derive(Clone, Debug, PartialEq)]
pub struct Configuration {
    pub options: Options,
    pub time_limit: Option<f64>,
}

impl Configuration {
    pub fn new(options: &Options, time_limit: Option<f64>) -> Self {
        Self {
            options: {
                let mut options = options.clone();
                options.seed = None;
                options
            },
            time_limit,
        }
    }

    /// Each setting beside the heuristic, in words.
    fn settings(&self) -> [String; 8] {
        let options = &self.options;
        let switch = |on: bool, what: &str| {
            if on {
                what.to_owned()
            } else {
                format!("no {what}")
            }
        };
        [
            format!("{} value", options.value),
            format!("{} restarts", options.restarts).replace("none", "no"),
            switch(options.nogoods, "nogoods"),
            format!("last conflict {}", options.last_conflict),
            switch(options.solution_saving, "solution saving"),
            format!("{} propagation", options.propagation),
            self.time_limit
                .map_or("no time limit".to_owned(), |limit| format!("{limit} s")),
            options
                .node_limit
                .map_or("no node limit".to_owned(), |limit| {
                    format!("{} nodes", grouped(limit))
                }),
        ]
    }
}

/// Names each configuration by its heuristic and by the unusual settings that set it apart from the others.
pub fn labels(configurations: &[Configuration]) -> Vec<String> {
    let usual = Configuration::new(&Options::default(), None).settings();
    let settings: Vec<_> = configurations.iter().map(Configuration::settings).collect();
    let label = |(configuration, own): (&Configuration, &[String; 8])| {
        let sets_apart =
            |&at: &usize| own[at] != usual[at] && settings.iter().any(|other| other[at] != own[at]);
        let apart: Vec<&str> = (0..own.len())
            .filter(sets_apart)
            .map(|at| own[at].as_str())
            .collect();
        let heuristic = configuration.options.heuristic;
        if apart.is_empty() {
            heuristic.to_string()
        } else {
            format!("{heuristic} ({})", apart.join(", "))
        }
    };
    configurations.iter().zip(&settings).map(label).collect()
}

/// The settings that all the configurations share, in words.
pub(super) fn shared_settings(configurations: &[Configuration]) -> Vec<String> {
    let settings: Vec<_> = configurations.iter().map(Configuration::settings).collect();
    let Some(first) = settings.first() else {
        return Vec::new();
    };
    (0..first.len())
        .filter(|&at| settings.iter().all(|own| own[at] == first[at]))
        .map(|at| first[at].clone())
        .collect()
}

/// A file's name without the endings of XCSP3 and of compression.
pub fn stem(file_name: &str) -> &str {
    [".lzma", ".xz", ".gz", ".bz2", ".xml"]
        .iter()
        .fold(file_name, |name, ending| {
            let cut = name.len().saturating_sub(ending.len());
            if cut > 0
                && name
                    .get(cut..)
                    .is_some_and(|end| end.eq_ignore_ascii_case(ending))
            {
                &name[..cut]
            } else {
                name
            }
        })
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

/// `1234567` as `1,234,567`.
pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (at, digit) in digits.chars().enumerate() {
        if at > 0 && (digits.len() - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 run`, `2 runs`.
pub fn counted(number: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(number as u64),
        if number == 1 { "" } else { "s" }
    )
}
