//! Every node at once, as an icicle: time runs to the right and depth downwards, and a node spans its subtree.

use std::ops::Range;

use replay::{Ending, IndexedTree};

use super::picture::Picture;
use super::wording;
use crate::page::drawing::{Anchor, Canvas, Colour, Paint, Point, Surface, text_width};
use crate::page::format;
use crate::page::state::State;

const LEFT: f64 = 38.0;
const RIGHT: f64 = 12.0;
const TOP: f64 = 24.0;
const BOTTOM: f64 = 28.0;
const TALLEST_ROW: f64 = 22.0;
/// Narrower nodes are drawn a column of pixels at a time.
const NARROWEST_NODE: f64 = 3.0;
const FEWEST_IN_VIEW: f64 = 8.0;

#[derive(Default)]
pub struct Overview {
    /// The first node in view and how many there are, unless all are.
    window: Option<(f64, f64)>,
    nodes: f64,
    cursor: f64,
    width: f64,
    row: f64,
}

impl Overview {
    fn window(&self) -> (f64, f64) {
        self.window.unwrap_or((0.0, self.nodes.max(1.0)))
    }

    fn set_window(&mut self, first: f64, count: f64) {
        self.window = (count < self.nodes).then(|| (first.clamp(0.0, self.nodes - count), count));
    }

    fn x_of(&self, node: f64) -> f64 {
        let (first, count) = self.window();
        LEFT + ((node - first) / count).clamp(0.0, 1.0) * self.width
    }

    fn node_at_x(&self, x: f64) -> f64 {
        let (first, count) = self.window();
        first + (x - LEFT) / self.width * count
    }

    fn y_of(&self, level: u32) -> f64 {
        TOP + f64::from(level) * self.row
    }

    fn draw_nodes(&self, canvas: &mut Canvas, tree: &IndexedTree, nodes: Range<u32>) {
        let rows_in_sight = if self.row >= 1.0 { usize::MAX } else { 0 };
        for node in tree
            .ancestry(nodes.start)
            .skip(1)
            .take(rows_in_sight)
            .chain(nodes)
        {
            let (left, right) = (
                self.x_of(node.into()),
                self.x_of(tree.subtree(node).end.into()),
            );
            let paint = match tree.ending(node) {
                Ending::Conflict => Colour::Failure.into(),
                Ending::Solution => Colour::Solution.into(),
                Ending::Pending | Ending::Fixpoint => Paint(Colour::Branch, 0.45),
            };
            let height = if self.row > 4.0 {
                self.row - 1.0
            } else {
                self.row.max(1.0)
            };
            canvas.rectangle(
                (left, self.y_of(tree.level(node))),
                ((right - left - 1.0).max(0.0), height),
                paint,
            );
        }
    }

    /// Dark down to the depth that the search never left in a column, and light down to its deepest node.
    fn draw_columns(&self, canvas: &mut Canvas, tree: &IndexedTree) {
        let (mut deepest, mut shallowest) = (vec![(LEFT, TOP)], vec![(LEFT, TOP)]);
        for x in (0..self.width as u32).map(|column| LEFT + f64::from(column)) {
            let first = (self.node_at_x(x) as u32).min(tree.len() - 1);
            let (least, greatest) = tree
                .levels_in(first..(self.node_at_x(x + 1.0) as u32).clamp(first + 1, tree.len()));
            for (outline, y) in [
                (&mut deepest, self.y_of(greatest + 1)),
                (&mut shallowest, self.y_of(least + 1)),
            ] {
                match outline
                    .len()
                    .checked_sub(2)
                    .filter(|&before| before > 0 && outline[before].1 == y)
                {
                    Some(before) => outline[before + 1].0 = x + 1.0,
                    None => outline.extend([(x, y), (x + 1.0, y)]),
                }
            }
        }
        for mut outline in [deepest, shallowest] {
            outline.push((LEFT + self.width.floor(), TOP));
            canvas.polygon(&outline, Paint(Colour::Branch, 0.35));
        }
    }

    fn draw_landmarks(
        &self,
        canvas: &mut Canvas,
        tree: &IndexedTree,
        nodes: Range<u32>,
        state: &State,
    ) {
        let Some(outline) = &state.outline else {
            return;
        };
        let mut run = tree.run_of(nodes.start);
        while let Some(&root) = tree.roots().get(run).filter(|&&root| root < nodes.end) {
            let (left, right) = (
                self.x_of(root.into()),
                self.x_of(tree.subtree(root).end.into()),
            );
            canvas.rectangle((left, TOP - 6.0), (1.0, 6.0), Colour::Muted.into());
            let label = wording::opening(tree, outline, root);
            let mut wordings = [
                label.as_str(),
                label.split_once(" · ").map_or("", |(_, who)| who),
            ]
            .into_iter();
            if let Some(label) = wordings.find(|label| text_width(label) + 6.0 < right - left) {
                canvas.text(
                    label,
                    (left + 4.0, TOP - 11.0),
                    Anchor::Start,
                    Colour::Muted.into(),
                );
            }
            run = (run + 1).max(tree.run_of(self.node_at_x(left + 3.0) as u32));
        }
        let mut rest = nodes.clone();
        let centre = |node: u32| {
            (
                self.x_of(f64::from(node) + 0.5),
                self.y_of(tree.level(node) + 1) + 6.0,
            )
        };
        while let Some(&node) = tree.solutions_in(rest.clone()).first() {
            canvas.diamond(centre(node), 5.0, Colour::Solution.into());
            rest.start = (node + 1).max(self.node_at_x(centre(node).0 + 4.0) as u32);
        }
        if let Some(&best) = tree
            .solutions()
            .last()
            .filter(|best| outline.goal.is_some() && nodes.contains(best))
        {
            canvas.diamond(centre(best), 6.5, Colour::Best.into());
        }
    }
}

impl Picture for Overview {
    fn draw(&mut self, canvas: &mut Canvas, state: &State) -> bool {
        let (tree, cursor) = (state.tree.borrow(), state.cursor().node);
        (self.nodes, self.width) = (tree.len().into(), (canvas.width - LEFT - RIGHT).max(1.0));
        if tree.is_empty() {
            return false;
        }
        let (first, count) = self.window();
        let has_moved = std::mem::replace(&mut self.cursor, cursor.into()) != f64::from(cursor);
        if has_moved && !(first.floor()..first + count).contains(&self.cursor) {
            self.set_window(self.cursor - count / 2.0, count);
        }
        let (first, count) = self.window();
        let nodes = first as u32..((first + count).ceil() as u32).min(tree.len());
        let deepest = tree.levels_in(nodes.clone()).1;
        self.row = ((canvas.height - TOP - BOTTOM - 8.0) / f64::from(deepest + 1)).min(TALLEST_ROW);
        if self.width / count >= NARROWEST_NODE {
            self.draw_nodes(canvas, &tree, nodes.clone());
        } else {
            self.draw_columns(canvas, &tree);
        }
        self.draw_landmarks(canvas, &tree, nodes.clone(), state);
        if nodes.contains(&cursor) {
            let centre = (
                self.x_of(self.cursor + 0.5),
                self.y_of(tree.level(cursor)) + self.row / 2.0,
            );
            canvas.line(
                (centre.0, TOP),
                (centre.0, (centre.1 - 6.0).max(TOP)),
                1.0,
                Colour::Accent.into(),
            );
            canvas.ring(centre, 6.0, 1.8, Colour::Accent.into());
        }
        let (muted, base) = (Colour::Muted.into(), canvas.height - 11.0);
        for level in [0, deepest] {
            canvas.text(
                &format::short_count(level),
                (LEFT - 6.0, self.y_of(level) + self.row / 2.0),
                Anchor::End,
                muted,
            );
        }
        canvas.text(
            &format!("node {}", format::count(nodes.start)),
            (LEFT, base),
            Anchor::Start,
            muted,
        );
        canvas.text(
            "depth ↓   time →",
            (LEFT + self.width / 2.0, base),
            Anchor::Middle,
            muted,
        );
        canvas.text(
            &format::count(nodes.end - 1),
            (LEFT + self.width, base),
            Anchor::End,
            muted,
        );
        false
    }

    fn node_at(&self, (x, y): Point, state: &State) -> Option<u32> {
        let (tree, node) = (state.tree.borrow(), self.node_at_x(x) as u32);
        if !(LEFT..LEFT + self.width).contains(&x) || node >= tree.len() {
            return None;
        }
        let level = ((y - TOP) / self.row) as u32;
        tree.ancestry(node)
            .find(|&above| tree.level(above) <= level)
    }

    fn pan(&mut self, (x, _): Point) {
        self.set_window(self.node_at_x(LEFT - x), self.window().1);
    }

    fn zoom(&mut self, factor: f64, around: Option<Point>) {
        let x = around.map_or(self.x_of(self.cursor + 0.5), |point| point.0);
        // Millions of nodes are a long way down.
        let count = (self.window().1 / factor.powi(2)).max(FEWEST_IN_VIEW);
        self.set_window(self.node_at_x(x) - (x - LEFT) / self.width * count, count);
    }

    fn fit(&mut self) {
        self.window = None;
    }
}
