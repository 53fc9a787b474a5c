//! The report on the results that are shown. It is costly for a large study, so it is kept until they change.

use study::{Configuration, Record, Report, Series, Study, default_focus};

use super::plan::{MOST_ENTRANTS, Plan, titled};

pub struct Analysis {
    /// With the heuristics named as in Explore.
    pub report: Report,
    /// The same as the command writes it.
    pub exported: Report,
    pub configurations: Vec<Configuration>,
    pub series: Vec<Series>,
    /// The name and digest of each instance, as the figures number them.
    pub instances: Vec<(String, String)>,
    /// The configurations of the pairwise figures.
    pub focus: Vec<usize>,
}

impl Analysis {
    /// Entrants of the plan keep their colours. `focus` holds labels; if too few are known, the default is taken.
    pub fn new(records: &[Record], plan: &Plan, focus: &[String]) -> Self {
        let mut study = Study::new(records);
        let own: Vec<_> = study
            .configurations
            .iter()
            .map(|it| plan.colour_of(&it.options))
            .collect();
        let mut free =
            (0..).filter(|&colour| colour >= MOST_ENTRANTS || !own.contains(&Some(colour)));
        for (at, series) in study.series.iter_mut().enumerate() {
            let kept = own[at].filter(|_| !own[..at].contains(&own[at]));
            series.colour = kept.or_else(|| free.next()).unwrap_or(at) % MOST_ENTRANTS;
        }
        let mut series = study.series.clone();
        for (series, configuration) in series.iter_mut().zip(&study.configurations) {
            series.label = titled(&series.label, configuration.options.heuristic);
        }
        let chosen: Vec<_> = (0..study.series.len())
            .filter(|&at| focus.contains(&series[at].label))
            .collect();
        let focus = if chosen.len() < 2 {
            default_focus(&study)
        } else {
            chosen
        };
        let exported = Report::new(&study, &focus);
        study.series = series;
        Self {
            report: Report::new(&study, &focus),
            exported,
            instances: study
                .instances
                .into_iter()
                .map(|instance| (instance.name, instance.digest))
                .collect(),
            configurations: study.configurations,
            series: study.series,
            focus,
        }
    }
}
