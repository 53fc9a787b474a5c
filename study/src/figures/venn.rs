//! The paper's Figure 4: which of two or three configurations do best on each instance.

use super::Figure;
use super::drawing::{Drawing, Marker, Paint, Point, polyline, series_line};
use crate::naming::counted;
use crate::ranking::within;
use crate::study::{Contest, Study, Track};

const RADIUS: f64 = 100.0;
const CENTRES: [Point; 3] = [(135.0, 135.0), (245.0, 135.0), (190.0, 230.0)];
/// The middle of each region, by the bit set of the circles that it lies in, less one.
const REGIONS: [Point; 7] = [
    (92.0, 112.0),
    (288.0, 112.0),
    (190.0, 98.0),
    (190.0, 280.0),
    (130.0, 200.0),
    (250.0, 200.0),
    (190.0, 166.0),
];
const REGIONS_OF_TWO: [Point; 3] = [(90.0, 135.0), (290.0, 135.0), (190.0, 135.0)];
/// More names than this would not fit a tooltip.
const NAMES_SHOWN: usize = 20;
/// A region shows a dot for each instance if it has no more than this.
const DOTS_SHOWN: usize = 15;

pub fn draw(study: &Study, track: Track, contests: &[Contest], focus: &[usize]) -> Figure {
    let places: &[Point] = if focus.len() == 2 {
        &REGIONS_OF_TWO
    } else {
        &REGIONS
    };
    let mut regions = vec![Vec::new(); places.len() + 1];
    for contest in contests {
        let leaders = study
            .measure
            .leaders(&focus.iter().map(|&at| contest.runs[at]).collect::<Vec<_>>());
        regions[leaders
            .iter()
            .rev()
            .fold(0, |set, &leads| 2 * set + usize::from(leads))]
        .push(contest);
    }
    let series: Vec<_> = focus.iter().map(|&at| &study.series[at]).collect();
    let mut drawing = Drawing::new(380.0, CENTRES[focus.len() - 1].1 + RADIUS + 12.0);
    let total = counted(contests.len(), study.trial_noun());
    let heading = format!(
        "{} of {total} with a result",
        contests.len() - regions[0].len()
    );
    drawing.text((190.0, 10.0), "middle", Paint::Ink, &heading);
    for (series, centre) in series.iter().zip(CENTRES) {
        let circle = Marker::Circle.at(centre, RADIUS);
        drawing.path(
            &circle,
            &format!(
                "{} fill-opacity=\"0.14\"",
                Paint::Series(series.colour).fill()
            ),
        );
        drawing.path(&circle, &series_line(series.colour));
    }
    for (members, &(x, y)) in regions[1..].iter().zip(places) {
        let style = format!("{} font-size=\"17\"", Paint::Ink.fill());
        drawing.styled_text((x, y - 8.0), "middle", &style, &members.len().to_string());
        let mut names: Vec<String> = members
            .iter()
            .take(NAMES_SHOWN)
            .map(|c| study.trial_name(c))
            .collect();
        names.extend(
            (members.len() > NAMES_SHOWN)
                .then(|| format!("and {} more", members.len() - NAMES_SHOWN)),
        );
        let unseen = "fill=\"none\" pointer-events=\"all\"";
        drawing.hinted(
            &Marker::Circle.at((x, y - 8.0), 14.0),
            unseen,
            &names.join("\n"),
            None,
        );
        for (row, dots) in members
            .chunks(5)
            .enumerate()
            .filter(|_| members.len() <= DOTS_SHOWN)
        {
            for (at, contest) in dots.iter().enumerate() {
                let place = (
                    x + 7.5 * (at as f64 - (dots.len() - 1) as f64 / 2.0),
                    y + 7.0 + 7.5 * row as f64,
                );
                let (dot, name) = (Marker::Circle.at(place, 2.8), study.trial_name(contest));
                drawing.hinted(&dot, &Paint::Muted.fill(), &name, Some(contest.instance));
            }
        }
    }
    let labels: Vec<&str> = series.iter().map(|series| series.label.as_str()).collect();
    drawing.legend(&labels, 70.0, |drawing, at, (x, y)| {
        drawing.path(
            &polyline([(x - 12.0, y), (x + 12.0, y)]),
            &series_line(series[at].colour),
        );
    });
    let explanation = format!(
        "Each {} lies in the circles of those that reached the best result with the least effort{}.",
        study.trial_noun(),
        within(study.measure)
    );
    Figure::new(
        &format!("venn {}", track.name()),
        format!("Venn diagram on {}", track.name()),
        &explanation,
        drawing,
    )
}
