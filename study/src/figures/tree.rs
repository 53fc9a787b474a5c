//! One run's search tree, on a scale that it shares with its rivals: nodes across, in the order of their visit, and
//! depth downwards. A small tree is drawn edge by edge, and a large one as its outline.

use super::Figure;
use super::drawing::{Marker, Paint, polyline};
use super::plot::{Axis, Plot};
use crate::race::Outline;
use crate::study::Series;

/// Past this many nodes, the squares of the failures would hide the edges.
const MARKED_NODES: u64 = 150;

/// The extent of the largest of several trees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TreeScale {
    nodes: u64,
    depth: u32,
    /// One tree is too large for its edges, so all are drawn as outlines.
    is_outlined: bool,
}

impl TreeScale {
    pub fn fitting<'a>(outlines: impl Iterator<Item = &'a Outline>) -> Self {
        outlines.fold(Self::default(), |scale, outline| Self {
            nodes: scale.nodes.max(outline.decisions()),
            depth: outline
                .slices()
                .iter()
                .map(|slice| slice.deepest)
                .fold(scale.depth, u32::max),
            is_outlined: scale.is_outlined || !outline.is_exact(),
        })
    }
}

pub fn tree_figure(series: &Series, outline: &Outline, scale: TreeScale) -> Figure {
    let x = Axis::linear("nodes, in the order visited", 0.0, scale.nodes as f64, 1.0);
    let y = Axis::linear("depth", -f64::from(scale.depth.max(1)), 0.0, 1.0).unsigned();
    let mut plot = Plot::new((300.0, 150.0), x, y);
    plot.heading(&series.label);
    let paint = Paint::Series(series.colour);
    let slices = outline.slices();
    // Roots take room in the outline but are not counted as nodes.
    let stride = outline.decisions() as f64 / slices.len().saturating_sub(1).max(1) as f64;
    let place = |at: usize, depth: u32| plot.at(at as f64 * stride, -f64::from(depth));
    let tips: Vec<_> = slices
        .iter()
        .enumerate()
        .map(|(at, slice)| place(at, slice.deepest))
        .collect();
    if !scale.is_outlined {
        let (mut branch, mut edges) = (Vec::new(), String::new());
        for (slice, &tip) in slices.iter().zip(&tips) {
            branch.truncate(slice.deepest as usize);
            edges += &branch
                .last()
                .map(|&parent| polyline([parent, tip]))
                .unwrap_or_default();
            branch.push(tip);
        }
        plot.drawing.path(&edges, &paint.stroke());
    } else if !slices.is_empty() {
        let shallowest = slices
            .iter()
            .enumerate()
            .rev()
            .map(|(at, slice)| place(at, slice.shallowest));
        let band = polyline(tips.iter().copied().chain(shallowest)) + "Z";
        let above = polyline(
            [place(0, 0)]
                .into_iter()
                .chain(tips.iter().copied())
                .chain([place(slices.len().saturating_sub(1), 0)]),
        );
        plot.drawing
            .path(&above, &format!("{} fill-opacity=\"0.18\"", paint.fill()));
        plot.drawing.path(&band, &paint.fill());
        plot.drawing
            .path(&band, &format!("{} stroke-width=\"0.5\"", paint.stroke()));
    }
    let (mut failures, mut solutions) = (String::new(), String::new());
    for (slice, &tip) in slices.iter().zip(&tips) {
        if slice.has_solution {
            solutions += &Marker::Diamond.at(tip, 3.2);
        } else if slice.has_failure && scale.nodes <= MARKED_NODES {
            failures += &Marker::Square.at(tip, 2.2);
        }
    }
    plot.drawing.path(&failures, &Paint::Failure.fill());
    plot.drawing.path(&solutions, &Paint::Solution.fill());
    plot.drawing.path(
        &solutions,
        &format!("{} stroke-width=\"0.6\"", Paint::Ink.stroke()),
    );
    Figure::new(
        &format!("tree {}", series.label),
        format!("Tree of {}", series.label),
        "",
        plot.drawing,
    )
}
