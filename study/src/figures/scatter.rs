//! The paper's Figures 1 and 2: the effort of one configuration against that of another.

use super::drawing::{Marker, Paint, polyline};
use super::plot::{Axis, Plot};
use super::{Figure, solved};
use crate::naming::counted;
use crate::record::{Outcome, Record};
use crate::study::{Contest, Study, Track};

pub fn draw(study: &Study, track: Track, contests: &[Contest], pair: [usize; 2]) -> Figure {
    let (unit, limit) = (study.measure.unit, study.measure.limit);
    let [across, up] = pair.map(|at| study.series[at].label.as_str());
    let effort = |run: &Record| {
        if run.is_solved() {
            unit.effort(run)
        } else {
            limit
        }
    };
    let shown: Vec<_> = contests
        .iter()
        .filter(|c| pair.iter().any(|&at| c.runs[at].is_solved()))
        .collect();
    // All the scatter plots of a track share one scale.
    let axis = Axis::effort(
        "",
        study.measure,
        contests.iter().flat_map(|c| &c.runs).map(|run| effort(run)),
    );
    let [x, y] = [across, up].map(|label| axis.titled(format!("{label}: {}", unit.title())));
    let mut plot = Plot::new((300.0, 300.0), x, y);
    plot.heading(&format!(
        "{} of {} {}",
        shown.len(),
        counted(contests.len(), study.trial_noun()),
        solved(track)
    ));

    let (corner, end) = ((plot.left, plot.bottom), plot.at(limit, limit));
    let limit_style = format!("{} stroke-dasharray=\"4 3\"", Paint::Muted.stroke());
    plot.drawing
        .path(&polyline([corner, end]), &Paint::Muted.stroke());
    plot.drawing.path(
        &polyline([(corner.0, end.1), end, (end.0, corner.1)]),
        &limit_style,
    );
    plot.drawing.text(
        (corner.0 + 18.0, end.1 + 16.0),
        "start",
        Paint::Muted,
        &format!("{across} is faster"),
    );
    plot.drawing.text(
        (end.0 - 10.0, corner.1 - 24.0),
        "end",
        Paint::Muted,
        &format!("{up} is faster"),
    );

    // Colours stand for configurations everywhere, so the answer is told by shape alone.
    let filled = format!("{} fill-opacity=\"0.65\"", Paint::Ink.fill());
    let hollow = format!(
        "{} stroke-width=\"1.3\" pointer-events=\"all\"",
        Paint::Ink.stroke()
    );
    let marks = [(Marker::Circle, filled), (Marker::Triangle, hollow)];
    for contest in shown {
        let [a, b] = pair.map(|at| contest.runs[at]);
        let told = |run: &Record| {
            if run.is_solved() {
                unit.amount(effort(run))
            } else {
                "unfinished".to_owned()
            }
        };
        let hint = format!(
            "{}\n{across}: {}\n{up}: {}",
            study.trial_name(contest),
            told(a),
            told(b)
        );
        let (shape, style) =
            &marks[usize::from([a.status, b.status].contains(&Outcome::Unsatisfiable))];
        plot.drawing.hinted(
            &shape.at(plot.at(effort(a), effort(b)), 3.8),
            style,
            &hint,
            Some(contest.instance),
        );
    }
    let labels = [
        if track == Track::Satisfaction {
            "SAT"
        } else {
            "Optimum"
        },
        "UNSAT",
        "Limit",
    ];
    plot.drawing
        .legend(&labels, plot.left, |drawing, at, (x, y)| {
            match marks.get(at) {
                Some((shape, style)) => drawing.path(&shape.at((x + 6.0, y), 3.8), style),
                None => drawing.path(&polyline([(x - 9.0, y), (x + 12.0, y)]), &limit_style),
            }
        });
    let explanation = format!(
        "Each mark is one {} {} by at least one of the two. A run that did not finish lies on the limit.",
        study.trial_noun(),
        solved(track)
    );
    let title = format!("Scatter plot of {across} and {up} on {}", track.name());
    Figure::new(
        &format!("scatter {} {across} {up}", track.name()),
        title,
        &explanation,
        plot.drawing,
    )
}
