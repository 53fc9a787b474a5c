//! The figures of a study and of a race, as SVG.

mod area;
mod bounds;
mod branching;
mod cactus;
mod drawing;
mod overlap;
mod plot;
mod scatter;
mod spread;
mod tree;
mod venn;

pub use bounds::bounds_figure;
pub use branching::branching_figure;
pub use overlap::overlap_figure;
pub use spread::spread_figure;
pub use tree::{TreeScale, tree_figure};

use super::study::{Contest, Study, Track};

#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// The name of its file, without the ending.
    pub id: String,
    pub title: String,
    pub caption: String,
    pub svg: String,
}

impl Figure {
    fn new(id: &str, title: String, explanation: &str, drawing: drawing::Drawing) -> Self {
        let words: Vec<&str> = id
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|w| !w.is_empty())
            .collect();
        let id = words.join("-").chars().take(200).collect();
        Self {
            id,
            caption: format!("{title}. {explanation}"),
            svg: drawing.finish(&title),
            title,
        }
    }
}

pub(super) fn of_track(
    study: &Study,
    track: Track,
    contests: &[Contest],
    focus: &[usize],
) -> Vec<Figure> {
    let pairs = || {
        focus
            .iter()
            .enumerate()
            .flat_map(|(at, &a)| focus[at + 1..].iter().map(move |&b| [a, b]))
    };
    let mut figures: Vec<_> = pairs()
        .map(|pair| scatter::draw(study, track, contests, pair))
        .collect();
    if track == Track::Optimisation {
        figures.extend(pairs().map(|pair| area::draw(study, contests, pair)));
    }
    figures.extend(matches!(focus.len(), 2 | 3).then(|| venn::draw(study, track, contests, focus)));
    figures.push(cactus::draw(study, track, contests));
    figures
}

/// What a solved instance is called on each track.
fn solved(track: Track) -> &'static str {
    if track == Track::Satisfaction {
        "solved"
    } else {
        "closed by a proof"
    }
}
