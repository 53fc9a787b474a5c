//! All the analyses of a study, ready to show: in the page, or as files.

use std::fmt::Write;

use solver_core::Heuristic;
use tiny_sort::stable::sort;

use super::figures::{self, Figure};
use super::markup::escaped;
use super::naming::{self, counted};
use super::study::{Study, Track};
use super::table::Table;
use super::{details, ranking};

/// The analyses of one track.
#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    pub title: &'static str,
    /// None until some trial counts.
    pub ranking: Option<Table>,
    pub figures: Vec<Figure>,
    /// By problem, then by instance.
    pub details: Vec<Table>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// What was run, and what was left out.
    pub notes: Vec<String>,
    pub contradictions: Vec<String>,
    pub sections: Vec<Section>,
    pub failures: Option<Table>,
    pub runs: Table,
}

/// The configurations for the pairwise figures and the Venn diagram: the paper's trio if the study has it, and
/// otherwise the best three.
pub fn default_focus(study: &Study) -> Vec<usize> {
    let order = ranking::order(study);
    let find = |heuristic| {
        order
            .iter()
            .copied()
            .find(|&at| study.configurations[at].options.heuristic == heuristic)
    };
    let trio: Option<Vec<usize>> = [Heuristic::Cacd, Heuristic::Frba, Heuristic::Pick3]
        .into_iter()
        .map(find)
        .collect();
    let mut focus = trio.unwrap_or_else(|| order.iter().copied().take(3).collect());
    sort(&mut focus);
    focus
}

impl Report {
    /// `focus` holds up to three of the study's configurations.
    pub fn new(study: &Study, focus: &[usize]) -> Self {
        let tracks = [
            (Track::Satisfaction, "Satisfaction"),
            (Track::Optimisation, "Optimisation"),
        ];
        let sections = tracks.into_iter().filter_map(|(track, title)| {
            let contests = study.contests(track);
            let by_instance =
                Some(details::by_instance(study, track)).filter(|table| !table.rows.is_empty())?;
            if contests.is_empty() {
                return Some(Section {
                    title,
                    ranking: None,
                    figures: Vec::new(),
                    details: vec![by_instance],
                });
            }
            Some(Section {
                title,
                ranking: Some(ranking::ranking(study, track, &contests)),
                figures: figures::of_track(study, track, &contests, focus),
                details: vec![ranking::by_problem(study, track, &contests), by_instance],
            })
        });
        Self {
            notes: notes(study),
            contradictions: study.contradictions(),
            sections: sections.collect(),
            failures: Some(details::failures(study)).filter(|table| !table.rows.is_empty()),
            runs: details::runs(study),
        }
    }

    /// The name and text of each file: the page, a CSV a table, and an SVG a figure.
    pub fn files(&self) -> Vec<(String, String)> {
        let tables = self
            .sections
            .iter()
            .flat_map(|section| section.ranking.iter().chain(&section.details));
        let tables = tables.chain(&self.failures).chain([&self.runs]);
        let figures = self.sections.iter().flat_map(|section| &section.figures);
        let mut files = vec![("report.html".to_owned(), self.html())];
        files.extend(tables.map(|table| (format!("{}.csv", table.id), table.csv())));
        files.extend(figures.map(|figure| (format!("{}.svg", figure.id), figure.svg.clone())));
        files
    }

    /// One page that needs no other file.
    pub fn html(&self) -> String {
        let mut html = format!(
            "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
             <title>Comparison of heuristics</title><style>\n{}</style></head>\n\
             <body><main><h1>Comparison of heuristics</h1>\n",
            include_str!("report.css")
        );
        if !self.contradictions.is_empty() {
            html.push_str(
                "<div role=\"alert\"><h2>Contradictions: at least one run is wrong</h2><ul>",
            );
            html.extend(
                self.contradictions
                    .iter()
                    .map(|text| format!("<li>{}</li>", escaped(text))),
            );
            html.push_str("</ul></div>\n");
        }
        html.extend(
            self.notes
                .iter()
                .map(|note| format!("<p>{}</p>\n", escaped(note))),
        );
        for section in &self.sections {
            let _ = writeln!(html, "<h2>{}</h2>", section.title);
            html.extend(section.ranking.iter().map(titled));
            html.push_str("<div class=\"figures\">");
            for Figure { svg, caption, .. } in &section.figures {
                let _ = writeln!(
                    html,
                    "<figure>{svg}<figcaption>{}</figcaption></figure>",
                    escaped(caption)
                );
            }
            html.push_str("</div>\n");
            html.extend(section.details.iter().map(titled));
        }
        html.extend(self.failures.iter().map(titled));
        html + "</main></body></html>\n"
    }
}

fn titled(table: &Table) -> String {
    let (title, caption) = (escaped(&table.title), escaped(&table.caption));
    format!(
        "<h3>{title}</h3><p>{caption}</p><div class=\"scroll\" tabindex=\"0\">{}</div>\n",
        table.html(false)
    )
}

fn notes(study: &Study) -> Vec<String> {
    let runs: usize = study
        .trials
        .iter()
        .map(|trial| trial.runs.iter().flatten().count())
        .sum();
    let mut notes = vec![format!(
        "{} of {} on {}. Shared settings: {}.",
        counted(runs, "run"),
        counted(study.series.len(), "configuration"),
        counted(study.instances.len(), "instance"),
        naming::shared_settings(&study.configurations).join(", "),
    )];
    if study.seeds.len() > 1 {
        notes.push(format!(
            "A trial is one instance under one of the {} seeds.",
            study.seeds.len()
        ));
    }
    let unfinished = study
        .trials
        .iter()
        .filter(|trial| trial.runs.iter().any(Option::is_none))
        .count();
    let unread = study
        .instances
        .iter()
        .filter(|instance| instance.track.is_none())
        .count();
    let left_out = [
        (
            unfinished,
            study.trial_noun(),
            "that not every configuration has run",
        ),
        (unread, "instance", "on which no search started"),
        (
            study.contradictions().len(),
            "instance",
            "with a contradiction",
        ),
        (study.repeats, "line", "repeating an earlier run"),
    ];
    let left_out = left_out.iter().filter(|(count, ..)| *count > 0);
    let left_out: Vec<_> = left_out
        .map(|&(count, noun, why)| format!("{} {why}", counted(count, noun)))
        .collect();
    if !left_out.is_empty() {
        notes.push(format!(
            "Left out of rankings and figures: {}.",
            left_out.join("; ")
        ));
    }
    notes
}
